"""The vertical stress that a loaded area adds: Boussinesq, Westergaard and the 2:1 spread."""

from functools import cache

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Outline
from reportgen.geotech.symbols import COMMON, GEOMETRY, STATICS

BOUSSINESQ = Source("Boussinesq (1885)", "Stress in an elastic half-space under a surface load.")
WESTERGAARD = Source(
    "Westergaard (1938)", "Stress in a laterally restrained soil, with a Poisson's ratio of 0."
)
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
_UNDER_CENTRE: dict[tuple[str, Outline], tuple[Formula, ...]] = {
    ("boussinesq", "rectangle"): (*CORNER["boussinesq"], _FOUR_CORNERS),
    ("boussinesq", "circle"): (
        _own("q * (1 - (z / sqrt(z**2 + r**2))**3)", "a circle", BOUSSINESQ),
    ),
    ("boussinesq", "endless"): (
        _SUBTENDED,
        _own("q / pi * (alpha + sin(alpha))", "a strip", BOUSSINESQ),
    ),
    ("westergaard", "rectangle"): (*CORNER["westergaard"], _FOUR_CORNERS),
    ("westergaard", "circle"): (
        _own("q * (1 - z / sqrt(z**2 + 2*r**2))", "a circle", WESTERGAARD),
    ),
    ("westergaard", "endless"): (
        _own("2*q / pi * atan(B / (sqrt(2) * z))", "a strip", WESTERGAARD),
    ),
    ("two_to_one", "rectangle"): (SPREAD_RECTANGLE,),
    ("two_to_one", "circle"): (_own("q * B**2 / (B + z)**2", "a circle", SPREAD),),
    ("two_to_one", "endless"): (SPREAD_STRIP,),
}

# The limits of the above for a load that is small beside its distance, per unit of pressure.
POINT = {
    "boussinesq": BOOK.case("I_q = 3 * A * z**3 / (2*pi * sqrt(r**2 + z**2)**5)", "a distant load"),
    "westergaard": BOOK.case(
        "I_q = A * z / (pi * sqrt(2*r**2 + z**2)**3)", "a distant load", WESTERGAARD
    ),
}

ALONE = "alone"
_LEVELS = {"t": "top", "m": "middle", "b": "bottom"}
for _suffix, _level in _LEVELS.items():
    BOOK.given(f"z_{_suffix}", LENGTH, f"Depth of the sublayer's {_level} below the base")


@cache
def at_level(formula: Formula, suffix: str) -> Formula:
    """The formula for the top, middle or bottom of a sublayer, or for a footing `ALONE`."""
    if not suffix:
        return formula
    if suffix == ALONE:
        is_last = formula.symbol.name == "Delta_sigma_q"
        names = {"Delta_sigma_q": "Delta_sigma"}
        return (
            _LEVEL_BOOK.renamed(formula, BOOK["Delta_sigma"].meaning, names) if is_last else formula
        )
    names = {name: f"{name}_{suffix}" for name in ("z", "R", "alpha")}
    names.update(I_q=f"I_q{suffix}", Delta_sigma_q=f"Delta_sigma_{suffix}")
    return _LEVEL_BOOK.renamed(formula, f"{formula.symbol.meaning}, {_LEVELS[suffix]}", names)


_LEVEL_BOOK = Book(BOUSSINESQ, (BOOK,))
for _suffix, _level in _LEVELS.items():
    BOOK.given(f"Delta_sigma_{_suffix}", STRESS, f"Stress from the footing's own load, {_level}")
SIMPSON = BOOK.case(
    "Delta_sigma_q = (Delta_sigma_t + 4*Delta_sigma_m + Delta_sigma_b) / 6",
    "averaged",
    Source("Simpson's rule"),
)
OPERANDS = ("q", "B", "L", "a", "b", "r", "D")


def prepare(sheet: Sheet, method: str, outline: Outline) -> None:
    """Works the lengths that are the same at every depth."""
    if method != "two_to_one" and outline == "rectangle":
        sheet.work(HALF_WIDTH, HALF_LENGTH)
    elif method != "two_to_one" and outline == "circle":
        sheet.work(RADIUS)


def under_centre(sheet: Sheet, method: str, outline: Outline, suffix: str = "") -> Array:
    """The footing's own stress at `z`, or with a suffix at `z_t`, `z_m` or `z_b`."""
    chain = (UNDER_WIDE,) if outline == "wide" else _UNDER_CENTRE[method, outline]
    *leading, last = (at_level(formula, suffix) for formula in chain)
    is_at_base = sheet[f"z_{suffix}" if suffix in _LEVELS else "z"] <= 0
    # At the base itself the leading formulas divide by zero, so those rows do not print them.
    with sheet.only_where(~is_at_base):
        for formula in leading:
            sheet.work(formula)
    return sheet.choose(is_at_base, at_level(AT_BASE, suffix), last)
