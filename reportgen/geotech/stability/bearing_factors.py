"""The bearing capacity, shape and depth factors of Terzaghi, Meyerhof and Vesic."""

from collections.abc import Callable
from dataclasses import dataclass

from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import ANGLE, LENGTH, RATIO, STRESS, UNIT_WEIGHT
from reportgen.calc.quantity import constant
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Outline
from reportgen.geotech.symbols import COMMON, DEFINITION

TERZAGHI = Source("Terzaghi (1943)", "Bearing capacity in general shear.")
MEYERHOF = Source("Meyerhof (1963)", "Bearing capacity with shape and depth factors.")
VESIC = Source("Vesic (1973)", "Ultimate loads of shallow foundations.")
_FIT = Source("Coduto (2001)", "A curve fitted to Terzaghi's factor for weight.")

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("phi", ANGLE, "Friction angle")
BOOK.given("c", STRESS, "Cohesion, or undrained strength")
BOOK.given("sigma_s", STRESS, "Surcharge beside the footing")
BOOK.given("gamma_b", UNIT_WEIGHT, "Unit weight below the base")
BOOK.given("B_e", LENGTH, "Effective width")
BOOK.given("L_e", LENGTH, "Effective length")
BOOK.given("q_ult", STRESS, "Ultimate gross bearing capacity")
BOOK.given("k_d", RATIO, "Depth ratio")
for _term, _what in (("c", "cohesion"), ("q", "surcharge"), ("gamma", "weight")):
    for _letter, _factor in (("N", "Bearing"), ("s", "Shape"), ("d", "Depth")):
        BOOK.given(f"{_letter}_{_term}", RATIO, f"{_factor} factor for {_what}")
PASSIVE = BOOK.formula("K_p = tan(45 deg + phi / 2)**2", RATIO, "Passive pressure coefficient")
RADIANS = BOOK.formula("phi_r = pi * phi / (180 deg)", RATIO, "Friction angle in radians")


def _by(source: Source, *texts: str, condition: str = "") -> tuple[Formula, ...]:
    return tuple(BOOK.case(text, condition, source) for text in texts)


def _capacity(source: Source, *, with_depth: bool) -> tuple[Formula, ...]:
    """The drained form, and the undrained one, in which N_q is 1 and N_gamma 0."""
    cohesion, surcharge, weight = (
        (" * d_c", " * s_q * d_q", " * d_gamma") if with_depth else ("", "", "")
    )
    first = f"q_ult = c * N_c * s_c{cohesion}"
    last = f"0.5 * gamma_b * B_e * N_gamma * s_gamma{weight}"
    drained = _by(source, f"{first} + sigma_s * N_q{surcharge} + {last}", condition="drained")
    return *drained, *_by(source, f"{first} + sigma_s", condition="with no friction")


_N_C = "N_c = (N_q - 1) / tan(phi)"
_T_N = (
    RADIANS,
    *_by(TERZAGHI, "N_q = exp((1.5*pi - phi_r) * tan(phi)) / (2 * cos(45 deg + phi/2)**2)", _N_C),
)
_T_N_GAMMA = _by(_FIT, "N_gamma = 2 * (N_q + 1) * tan(phi) / (1 + 0.4 * sin(4 * phi))")
_T_FLAT = _by(TERZAGHI, "N_c = 5.7", condition="with no friction")
_T_SHAPES = {
    "rectangle": _by(TERZAGHI, "s_c = 1 + 0.3 * B_e / L_e", "s_gamma = 1 - 0.2 * B_e / L_e"),
    "circle": _by(TERZAGHI, "s_c = 1.3", "s_gamma = 0.6", condition="a circle"),
}
_M_N = (PASSIVE, *_by(MEYERHOF, "N_q = exp(pi * tan(phi)) * K_p", _N_C))
_M_N_GAMMA = _by(MEYERHOF, "N_gamma = (N_q - 1) * tan(1.4 * phi)")
_M_FLAT = _by(MEYERHOF, "N_c = 2 + pi", condition="with no friction")
_M_SHAPES = _by(
    MEYERHOF, "s_c = 1 + 0.2 * K_p * B_e / L_e", "s_q = 1 + 0.1 * K_p * B_e / L_e", "s_gamma = s_q"
)
_M_DEPTHS = _by(
    MEYERHOF,
    "d_c = 1 + 0.2 * sqrt(K_p) * D_e / B",
    "d_q = 1 + 0.1 * sqrt(K_p) * D_e / B",
    "d_gamma = d_q",
)
_V_N_GAMMA = _by(VESIC, "N_gamma = 2 * (N_q + 1) * tan(phi)")
_V_SHAPES = _by(
    VESIC,
    "s_c = 1 + N_q / N_c * (B_e / L_e)",
    "s_q = 1 + B_e / L_e * tan(phi)",
    "s_gamma = 1 - 0.4 * B_e / L_e",
)
_V_DEEP, _V_SHALLOW = _by(VESIC, "k_d = atan(D_e / B)", "k_d = D_e / B")
_V_DEPTHS = _by(VESIC, "d_c = 1 + 0.4 * k_d", "d_q = 1 + 2 * tan(phi) * (1 - sin(phi))**2 * k_d")


def _terzaghi(sheet: Sheet, outline: Outline, terms: int) -> None:
    sheet.work(*((*_T_N, *_T_N_GAMMA) if terms > 1 else _T_FLAT))
    if outline != "endless":
        sheet.work(*_T_SHAPES[outline][:terms])


def _meyerhof(sheet: Sheet, outline: Outline, terms: int) -> None:
    sheet.work(*((*_M_N, *_M_N_GAMMA) if terms > 1 else (PASSIVE, *_M_FLAT)))
    if terms > 1 and sheet["phi"] < constant("10 deg").si:
        sheet.note("Below 10°, the shape and depth factors for surcharge and weight are 1.")
        terms = 1
    sheet.work(*(() if outline == "endless" else _M_SHAPES[:terms]), *_M_DEPTHS[:terms])


def _vesic(sheet: Sheet, outline: Outline, terms: int) -> None:
    sheet.work(*((*_M_N, *_V_N_GAMMA) if terms > 1 else _M_FLAT))
    sheet.choose(sheet["D_e"] > sheet["B"], _V_DEEP, _V_SHALLOW)
    sheet.work(*(() if outline == "endless" else _V_SHAPES[:terms]), *_V_DEPTHS[:terms])


@dataclass(frozen=True)
class BearingMethod:
    title: str
    factors: Callable[[Sheet, Outline, int], None]
    equations: tuple[Formula, ...]
    variant: str

    def capacity(self, sheet: Sheet, outline: Outline) -> None:
        """Works `q_ult` from `c`, `phi`, `sigma_s`, `gamma_b` and the effective sides."""
        has_friction = bool(sheet["phi"] > 0)
        sheet.let(dict.fromkeys(("N_q", "s_c", "s_q", "s_gamma", "d_q", "d_gamma"), 1.0))
        if outline == "endless":
            sheet.note("The shape factors of an endless strip are 1.")
        self.factors(sheet, outline, 3 if has_friction else 1)
        sheet.work(self.equations[not has_friction])


BEARING_METHODS = {
    "terzaghi": BearingMethod(
        "Terzaghi",
        _terzaghi,
        _capacity(TERZAGHI, with_depth=False),
        "General shear, with shape factors and no depth factors.",
    ),
    "meyerhof": BearingMethod(
        "Meyerhof",
        _meyerhof,
        _capacity(MEYERHOF, with_depth=True),
        "With shape and depth factors, and no inclination factors.",
    ),
    "vesic": BearingMethod(
        "Vesic",
        _vesic,
        _capacity(VESIC, with_depth=True),
        "With shape and depth factors, and no inclination factors; $d_gamma$ is 1.",
    ),
}
