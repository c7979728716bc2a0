"""The vertical stress that a loaded area adds: Boussinesq, Westergaard and the 2:1 spread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.loading.batch import Outline
from reportgen.geotech.symbols import COMMON, GEOMETRY, STATICS

BOUSSINESQ = Source("Boussinesq (1885)")
WESTERGAARD = Source("Westergaard (1938)")
SPREAD = Source("2:1 spread")
SOURCES = {"boussinesq": BOUSSINESQ, "westergaard": WESTERGAARD, "two_to_one": SPREAD}

BOOK = Book(BOUSSINESQ, (COMMON,))
BOOK.given("r", LENGTH, "Distance in plan")
BOOK.given("Delta_sigma_q", STRESS, "Stress from the footing's own load")
HALF_WIDTH = BOOK.formula("a = B / 2", LENGTH, "Side of a corner rectangle", GEOMETRY)
HALF_LENGTH = BOOK.formula("b = L / 2", LENGTH, "Other side of a corner rectangle", GEOMETRY)
RADIUS = BOOK.case("r = B / 2", "from the centre to the edge", GEOMETRY)

_DIAGONAL = BOOK.formula(
    "R = sqrt(a**2 + b**2 + z**2)", LENGTH, "Distance to the far corner", GEOMETRY
)
_BOUSSINESQ_CORNER = BOOK.formula(
    "I_q = 1 / (2*pi) * (atan(a*b / (z*R)) + a*b*z / R * (1/(a**2 + z**2) + 1/(b**2 + z**2)))",
    RATIO,
    "Stress factor under a corner",
)
_WESTERGAARD_CORNER = BOOK.case(
    "I_q = 1 / (2*pi) * atan(sqrt(2) * a*b / (z * sqrt(a**2 + b**2 + 0.5*z**2)))",
    source=WESTERGAARD,
)
CORNER = {"boussinesq": (_DIAGONAL, _BOUSSINESQ_CORNER), "westergaard": (_WESTERGAARD_CORNER,)}

_FOUR_CORNERS = BOOK.case("Delta_sigma_q = 4 * I_q * q", "four corners meeting", STATICS)
_SUBTENDED = BOOK.formula(
    "alpha = 2 * atan(B / (2*z))", RATIO, "Angle subtended, in radians", GEOMETRY
)
AT_BASE = BOOK.case("Delta_sigma_q = q", "at the base", STATICS)
UNDER_WIDE = BOOK.case("Delta_sigma_q = q", "the same at every depth", STATICS)


def _own(text: str, condition: str, source: Source) -> Formula:
    return BOOK.case(f"Delta_sigma_q = {text}", condition, source)


SPREAD_RECTANGLE = _own("q * B * L / ((B + z) * (L + z))", "", SPREAD)
SPREAD_STRIP = _own("q * B / (B + z)", "a strip", SPREAD)
SPREAD_CIRCLE = _own("q * B**2 / (B + z)**2", "a circle", SPREAD)
CIRCLE = {
    "boussinesq": _own("q * (1 - (z / sqrt(z**2 + r**2))**3)", "a circle", BOUSSINESQ),
    "westergaard": _own("q * (1 - z / sqrt(z**2 + 2*r**2))", "a circle", WESTERGAARD),
}
_UNDER_CENTRE: dict[tuple[str, Outline], tuple[Formula, ...]] = {
    ("boussinesq", "rectangle"): (*CORNER["boussinesq"], _FOUR_CORNERS),
    ("boussinesq", "circle"): (CIRCLE["boussinesq"],),
    ("boussinesq", "endless"): (
        _SUBTENDED,
        _own("q / pi * (alpha + sin(alpha))", "a strip", BOUSSINESQ),
    ),
    ("westergaard", "rectangle"): (*CORNER["westergaard"], _FOUR_CORNERS),
    ("westergaard", "circle"): (CIRCLE["westergaard"],),
    ("westergaard", "endless"): (
        _own("2*q / pi * atan(B / (sqrt(2) * z))", "a strip", WESTERGAARD),
    ),
    ("two_to_one", "rectangle"): (SPREAD_RECTANGLE,),
    ("two_to_one", "circle"): (SPREAD_CIRCLE,),
    ("two_to_one", "endless"): (SPREAD_STRIP,),
}

# The limits of the above for a load that is small beside its distance, per unit of pressure.
POINT = {
    "boussinesq": BOOK.case("I_q = 3 * A * z**3 / (2*pi * sqrt(r**2 + z**2)**5)", "a distant load"),
    "westergaard": BOOK.case(
        "I_q = A * z / (pi * sqrt(2*r**2 + z**2)**3)", "a distant load", WESTERGAARD
    ),
}

# The suffixes of the symbols at the three levels of Simpson's rule.
LEVELS = {"t": "top", "m": "middle", "b": "bottom"}
for _suffix, _level in LEVELS.items():
    BOOK.given(f"z_{_suffix}", LENGTH, f"Depth of the sublayer's {_level} below the base")
    BOOK.given(f"Delta_sigma_{_suffix}", STRESS, f"Stress from the footing's own load, {_level}")
SIMPSON = BOOK.case(
    "Delta_sigma_q = (Delta_sigma_t + 4*Delta_sigma_m + Delta_sigma_b) / 6",
    "averaged",
    Source("Simpson's rule"),
)
# Holds the formulas above under other symbols, which the docs need not list again.
_RENAMED = Book(BOUSSINESQ, (BOOK,))


@cache
def as_whole_stress(formula: Formula) -> Formula:
    """A formula for the own stress, as the whole added stress of a footing with no neighbours."""
    meaning = BOOK["Delta_sigma"].meaning
    return _RENAMED.renamed(formula, meaning, {"Delta_sigma_q": "Delta_sigma"})


@cache
def _at_level(formula: Formula, suffix: str) -> Formula:
    names = {name: f"{name}_{suffix}" for name in ("z", "R", "alpha")}
    names.update(I_q=f"I_q{suffix}", Delta_sigma_q=f"Delta_sigma_{suffix}")
    return _RENAMED.renamed(formula, f"{formula.symbol.meaning}, {LEVELS[suffix]}", names)


@dataclass(frozen=True)
class CentreStress:
    """The formulas for a footing's own stress under its centre.

    `lengths` are the same at every depth. `leading` lead up to `below_base`, the stress itself.
    """

    lengths: tuple[Formula, ...]
    leading: tuple[Formula, ...]
    below_base: Formula
    at_base: Formula = AT_BASE
    depth_symbol: str = "z"

    @classmethod
    def of(cls, method: str, outline: Outline) -> "CentreStress":
        if outline == "wide":
            return cls((), (), UNDER_WIDE)
        lengths: tuple[Formula, ...] = ()
        if method != "two_to_one" and outline == "rectangle":
            lengths = (HALF_WIDTH, HALF_LENGTH)
        elif method != "two_to_one" and outline == "circle":
            lengths = (RADIUS,)
        formulas = _UNDER_CENTRE[method, outline]
        return cls(lengths, formulas[:-1], formulas[-1])

    def without_neighbours(self) -> "CentreStress":
        return replace(
            self, below_base=as_whole_stress(self.below_base), at_base=as_whole_stress(self.at_base)
        )

    def at_level(self, suffix: str) -> "CentreStress":
        """The same formulas under the symbols of one of the `LEVELS`."""
        return replace(
            self,
            leading=tuple(_at_level(formula, suffix) for formula in self.leading),
            below_base=_at_level(self.below_base, suffix),
            at_base=_at_level(self.at_base, suffix),
            depth_symbol=f"z_{suffix}",
        )

    def work(self, sheet: Sheet, footing: Mapping[str, Values], depth: Array) -> Array:
        """The stress in Pa at `depth` below the base. `footing` holds q, B, L and the `lengths`."""
        sheet.let({**footing, self.depth_symbol: depth})
        is_at_base = depth <= 0
        # At the base itself the leading formulas divide by zero, so those rows do not print them.
        with sheet.only_where(~is_at_base):
            for formula in self.leading:
                sheet.work(formula)
        return sheet.choose(is_at_base, self.at_base, self.below_base)
