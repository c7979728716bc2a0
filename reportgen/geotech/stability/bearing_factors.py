"""The ultimate bearing capacity by Terzaghi, Meyerhof, Vesic and Annex D of EN 1997-1."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import Omitted, choose_briefly, work_where
from reportgen.calc.evaluation import Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import ANGLE, FORCE, LENGTH, RATIO, STRESS, UNIT_WEIGHT
from reportgen.calc.quantity import constant
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Outline
from reportgen.geotech.stability import effective_area, strength
from reportgen.geotech.symbols import DEFINITION, GEOMETRY

TERZAGHI = Source("Terzaghi (1943)")
MEYERHOF = Source("Meyerhof (1963)")
VESIC = Source("Vesic (1973)")
VESIC_INCLINED = Source("Vesic (1975)")
ANNEX_D = Source("EN 1997-1, Annex D")
_FIT = Source("Coduto (2001)")

BOOK = Book(DEFINITION, (effective_area.BOOK, strength.BOOK))
BOOK.given("sigma_z", STRESS, "Surcharge on the layer")
BOOK.given("gamma_b", UNIT_WEIGHT, "Unit weight of the bearing soil")
BOOK.given("D_z", LENGTH, "Cover whose strength the depth factors count")
BOOK.given("H_z", FORCE, "Horizontal force on the layer")
BOOK.given("V_z", FORCE, "Vertical force on the layer")
BOOK.given("H_B", FORCE, "Horizontal force along the effective width")
BOOK.given("H_L", FORCE, "Horizontal force along the effective length")
BOOK.given("q_ult", STRESS, "Ultimate gross bearing capacity")
BOOK.given("k_d", RATIO, "Depth ratio")
_TERMS = {"c": "cohesion", "q": "surcharge", "gamma": "weight"}
_FACTORS = {"N": "Bearing", "s": "Shape", "d": "Depth", "i": "Inclination"}
for _term, _what in _TERMS.items():
    for _letter, _factor in _FACTORS.items():
        BOOK.given(f"{_letter}_{_term}", RATIO, f"{_factor} factor for {_what}")

SIDES = BOOK.formula("r = B' / L'", RATIO, "Ratio of the effective sides", GEOMETRY)
PASSIVE = BOOK.formula("K_p = tan(45 deg + phi_d / 2)**2", RATIO, "Passive pressure coefficient")
RADIANS = BOOK.formula("phi_r = pi * phi_d / (180 deg)", RATIO, "Friction angle in radians")
SLANT = BOOK.formula(
    "theta = atan(H_z / V_z) * 180 deg / pi", ANGLE, "Inclination of the load", GEOMETRY
)
EXPONENT = BOOK.formula(
    "m_i = ((2 + r) * (H_B / H_r)**2 + (1 + 2*r) * (H_L / H_r)**2) / (1 + r)",
    RATIO,
    "Exponent of the inclination factors",
    VESIC_INCLINED,
)
RESERVE = BOOK.formula(
    "x_i = max(1 - H_z / (V_z + A' * c_d / tan(phi_d)), 0)",
    RATIO,
    "Base of the inclination factors",
    VESIC_INCLINED,
)

_FLAT = "with no friction"
_CAPACITY = (
    "q_ult = c_d * N_c * s_c * d_c * i_c + sigma_z * N_q * s_q * d_q * i_q"
    " + 0.5 * gamma_b * B' * N_gamma * s_gamma * d_gamma * i_gamma"
)


def _by(source: Source, *texts: str, condition: str = "") -> tuple[Formula, ...]:
    return tuple(BOOK.case(text, condition, source) for text in texts)


_N_C = "N_c = (N_q - 1) / tan(phi_d)"
_TERZAGHI_N = (
    RADIANS,
    *_by(
        TERZAGHI, "N_q = exp((1.5*pi - phi_r) * tan(phi_d)) / (2 * cos(45 deg + phi_d/2)**2)", _N_C
    ),
    *_by(_FIT, "N_gamma = 2 * (N_q + 1) * tan(phi_d) / (1 + 0.4 * sin(4 * phi_d))"),
)
_TERZAGHI_FLAT = _by(TERZAGHI, "N_c = 5.7", condition=_FLAT)
_TERZAGHI_SHAPES = _by(TERZAGHI, "s_c = 1 + 0.3 * r", "s_gamma = 1 - 0.2 * r")
_TERZAGHI_CIRCLE = _by(TERZAGHI, "s_c = 1.3", "s_gamma = 0.6", condition="a circle")

_PRANDTL_N = (PASSIVE, *_by(MEYERHOF, "N_q = exp(pi * tan(phi_d)) * K_p", _N_C))
_PRANDTL_FLAT = _by(MEYERHOF, "N_c = 2 + pi", condition=_FLAT)
_MEYERHOF_N_GAMMA = _by(MEYERHOF, "N_gamma = (N_q - 1) * tan(1.4 * phi_d)")
_MEYERHOF_DEPTH = _by(MEYERHOF, "k_d = min(D_z / B, 2.5)")
_MEYERHOF_COHESION = _by(MEYERHOF, "s_c = 1 + 0.2 * K_p * r", "d_c = 1 + 0.2 * sqrt(K_p) * k_d")
_MEYERHOF_FRICTION = _by(
    MEYERHOF,
    "s_q = 1 + 0.1 * K_p * r",
    "s_gamma = s_q",
    "d_q = 1 + 0.1 * sqrt(K_p) * k_d",
    "d_gamma = d_q",
)
_MEYERHOF_INCLINED = _by(
    MEYERHOF,
    "i_q = (1 - theta / (90 deg))**2",
    "i_c = i_q",
    "i_gamma = max(1 - theta / phi_d, 0)**2",
)

_VESIC_N_GAMMA = _by(VESIC, "N_gamma = 2 * (N_q + 1) * tan(phi_d)")
_VESIC_DEEP, _VESIC_SHALLOW = _by(VESIC, "k_d = atan(D_z / B)", "k_d = D_z / B")
_VESIC_SHAPES_AND_DEPTHS = _by(
    VESIC,
    "s_c = 1 + N_q / N_c * r",
    "s_q = 1 + r * tan(phi_d)",
    "s_gamma = 1 - 0.4 * r",
    "d_c = 1 + 0.4 * k_d",
    "d_q = 1 + 2 * tan(phi_d) * (1 - sin(phi_d))**2 * k_d",
)
_VESIC_INCLINED = _by(
    VESIC_INCLINED,
    "i_q = x_i**m_i",
    "i_gamma = x_i**(m_i + 1)",
    "i_c = max(i_q - (1 - i_q) / (N_q - 1), 0)",
)
_VESIC_INCLINED_FLAT = _by(
    VESIC_INCLINED, "i_c = max(1 - m_i * H_z / (A' * c_d * N_c), 0)", condition=_FLAT
)

_ANNEX_D_DRAINED = _by(
    ANNEX_D,
    "N_gamma = 2 * (N_q - 1) * tan(phi_d)",
    "s_q = 1 + r * sin(phi_d)",
    "s_gamma = 1 - 0.3 * r",
    "s_c = (s_q * N_q - 1) / (N_q - 1)",
)
_ANNEX_D_FLAT = _by(ANNEX_D, "s_c = 1 + 0.2 * r", condition=_FLAT)
_ANNEX_D_INCLINED_FLAT = _by(
    ANNEX_D, "i_c = 0.5 * (1 + sqrt(1 - H_z / (A' * c_d)))", condition=_FLAT
)


class _Factors:
    """Works factors on a sheet. One whose term is zero, or that does not apply, stays at 1."""

    def __init__(self, sheet: Sheet, outline: Outline) -> None:
        self.sheet, self.outline = sheet, outline
        self.has_friction = bool(np.all(sheet["phi_d"] > 0))
        self.is_inclined: Mask = sheet["H_z"] > 0
        self._unneeded: set[str] = set()
        if not sheet["c_d"].any():
            self._unneeded |= {"s_c", "d_c", "i_c"}
        if not self.has_friction:
            self._unneeded |= {"s_q", "d_q", "s_gamma", "d_gamma", "i_gamma"}
        one, zero = Omitted(np.ones(())), Omitted(np.zeros(()))
        sheet.let({f"{letter}_{term}": one for letter in _FACTORS for term in _TERMS})
        sheet.let(N_gamma=zero, K_p=one)

    def work(self, *formulas: Formula, where: Mask | bool = True) -> None:
        for formula in formulas:
            if formula.symbol.name not in self._unneeded:
                work_where(self.sheet, np.asarray(where), formula, 1.0)

    def work_sides(self) -> None:
        work_where(self.sheet, np.array(self.outline != "endless"), SIDES, 0.0)


def _terzaghi(factors: _Factors) -> None:
    factors.work(*(_TERZAGHI_N if factors.has_friction else _TERZAGHI_FLAT))
    if factors.outline == "circle":
        factors.work(*_TERZAGHI_CIRCLE)
    else:
        factors.work_sides()
        factors.work(*_TERZAGHI_SHAPES)
    factors.work(SLANT, *_MEYERHOF_INCLINED, where=factors.is_inclined)


def _meyerhof(factors: _Factors) -> None:
    sheet = factors.sheet
    factors.work(*((*_PRANDTL_N, *_MEYERHOF_N_GAMMA) if factors.has_friction else _PRANDTL_FLAT))
    factors.work_sides()
    factors.work(*_MEYERHOF_DEPTH, *_MEYERHOF_COHESION)
    is_steep = sheet["phi_d"] >= constant("10 deg").si
    if factors.has_friction and not is_steep.any():
        sheet.note("Below 10°, the shape and depth factors for surcharge and weight are 1.")
    factors.work(*_MEYERHOF_FRICTION, where=is_steep)
    factors.work(SLANT, *_MEYERHOF_INCLINED, where=factors.is_inclined)


def _vesic(factors: _Factors) -> None:
    sheet = factors.sheet
    factors.work(*((*_PRANDTL_N, *_VESIC_N_GAMMA) if factors.has_friction else _PRANDTL_FLAT))
    factors.work_sides()
    is_deep = np.round(sheet["D_z"] - sheet["B"], 9) > 0
    choose_briefly(sheet, is_deep, _VESIC_DEEP, _VESIC_SHALLOW)
    factors.work(*_VESIC_SHAPES_AND_DEPTHS)
    inclined = (RESERVE, *_VESIC_INCLINED) if factors.has_friction else _VESIC_INCLINED_FLAT
    factors.work(EXPONENT, *inclined, where=factors.is_inclined)


def _annex_d(factors: _Factors) -> None:
    factors.work_sides()
    if factors.has_friction:
        factors.work(*_PRANDTL_N, *_ANNEX_D_DRAINED)
        factors.work(EXPONENT, RESERVE, *_VESIC_INCLINED, where=factors.is_inclined)
    else:
        factors.work(*_PRANDTL_FLAT, *_ANNEX_D_FLAT)
        factors.work(*_ANNEX_D_INCLINED_FLAT, where=factors.is_inclined)


@dataclass(frozen=True)
class BearingMethod:
    """One that `limits_shear` has no capacity without friction where H exceeds A′ times c."""

    title: str
    factors: Callable[[_Factors], None]
    equation: Formula
    variant: str
    has_depth_factors: bool = False
    limits_shear: bool = False

    def is_sheared(self, sheet: Sheet) -> Mask:
        """Whether the horizontal force is more than the method allows."""
        is_beyond = sheet["H_z"] > sheet["A'"] * sheet["c_d"]
        return np.asarray(self.limits_shear & (sheet["phi_d"] == 0) & is_beyond)

    def work_factors(self, sheet: Sheet, outline: Outline) -> None:
        """Work the factors of the `equation`, from the symbols that BOOK takes as given."""
        self.factors(_Factors(sheet, outline))


BEARING_METHODS = {
    "terzaghi": BearingMethod(
        "Terzaghi",
        _terzaghi,
        BOOK.case(_CAPACITY, source=TERZAGHI),
        "General shear, with shape factors, Meyerhof's inclination factors and no depth factors.",
    ),
    "meyerhof": BearingMethod(
        "Meyerhof",
        _meyerhof,
        BOOK.case(_CAPACITY, source=MEYERHOF),
        "With shape, depth and inclination factors. Depth counts up to 2.5 widths.",
        has_depth_factors=True,
    ),
    "vesic": BearingMethod(
        "Vesic",
        _vesic,
        BOOK.case(_CAPACITY, source=VESIC),
        "With shape, depth and inclination factors; $d_gamma$ is 1.",
        has_depth_factors=True,
    ),
    "en1997": BearingMethod(
        "EN 1997-1, Annex D",
        _annex_d,
        BOOK.case(_CAPACITY, source=ANNEX_D),
        "With shape and inclination factors, and no depth factors.",
        limits_shear=True,
    ),
}
