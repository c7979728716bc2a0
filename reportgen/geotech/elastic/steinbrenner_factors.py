"""Steinbrenner's factors for the corner of a rectangle on a layer of finite thickness."""

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO
from reportgen.calc.sheet import Sheet
from reportgen.geotech.elastic import fox, stiffness
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import ASPECT, COMMON, GEOMETRY, SOIL_BELOW

STEINBRENNER = Source(
    "Steinbrenner (1934)", "Elastic compression of a finite layer under a rectangle."
)
BOOK = Book(STEINBRENNER, (COMMON, stiffness.BOOK, fox.BOOK))
BOOK.given("alpha", RATIO, "Corners that meet")
EQUAL_SQUARE = BOOK.case("B = sqrt(A)", "as the square of equal area", GEOMETRY)
CENTRE_SIDE = BOOK.formula("B' = B / 2", LENGTH, "Width of a corner rectangle", GEOMETRY)
DEPTH_RATIO = BOOK.formula("n = H / B'", RATIO, "Relative depth")


def _term(text: str) -> Formula:
    return BOOK.formula(text, RATIO, "Term of the shape factor")


_A0 = _term(
    "A_0 = m * ln((1 + sqrt(m**2 + 1)) * sqrt(m**2 + n**2) / (m * (1 + sqrt(m**2 + n**2 + 1))))"
)
_A1 = _term("A_1 = ln((m + sqrt(m**2 + 1)) * sqrt(1 + n**2) / (m + sqrt(m**2 + n**2 + 1)))")
_A2 = _term("A_2 = m / (n * sqrt(m**2 + n**2 + 1))")
_F1 = BOOK.formula("F_1 = (A_0 + A_1) / pi", RATIO, "First factor")
_F2 = BOOK.formula("F_2 = n / (2*pi) * atan(A_2)", RATIO, "Second factor")
RECTANGLE = (_A0, _A1, _A2, _F1, _F2)
ENDLESS = (
    BOOK.case("F_1 = ln(1 + n**2) / (2*pi)", "an endless strip"),
    BOOK.case("F_2 = n / (2*pi) * atan(1 / n)", "an endless strip"),
)
SHAPE_FACTOR = BOOK.formula("I_s = F_1 + (1 - 2*mu) / (1 - mu) * F_2", RATIO, "Shape factor")

BOOK.given("H_i", LENGTH, "Depth of the layer's bottom below the base")
BOOK.given("F_1t", RATIO, "$F_1$ at the layer's top: that of the row above, or 0")
BOOK.given("F_2t", RATIO, "$F_2$ at the layer's top: that of the row above, or 0")
LAYER_DEPTH_RATIO = BOOK.renamed(DEPTH_RATIO, "Relative depth", {"H": "H_i"})
AT_BOTTOM = BOOK.renamed(
    SHAPE_FACTOR, "Shape factor to the layer's bottom", {"I_s": "I_sb", "mu": "mu_i"}
)
AT_TOP = BOOK.renamed(
    SHAPE_FACTOR,
    "Shape factor to the layer's top",
    {"I_s": "I_st", "mu": "mu_i", "F_1": "F_1t", "F_2": "F_2t"},
)
COMPRESSION = BOOK.case("s = q * alpha * B' * (1 - mu_i**2) / E_i * (I_sb - I_st)")


def for_rigidity(book: Book, expression: str) -> dict[bool, Formula]:
    """The settlement of a flexible footing, and that of a rigid one."""
    return {
        False: book.case(f"S_e = {expression}", "flexible"),
        True: book.case(f"S_e = 0.93 * {expression}", "rigid", stiffness.BOWLES),
    }


def prepare(loadings: Loadings, method: str) -> None:
    """Leaves `H`, `m`, and the centre's `alpha` and `B'` on the sheet."""
    sheet = loadings.sheet
    if loadings.outline == "circle":
        sheet.let(L=sheet.work(EQUAL_SQUARE))
    loadings.require_depth(2 * sheet["B"], "twice the width", method)
    sheet.work(SOIL_BELOW)
    if loadings.outline != "endless":
        sheet.work(ASPECT)
    sheet.work(CENTRE_SIDE)
    sheet.read("alpha", 4.0, "at the centre")


def factors(sheet: Sheet, is_endless: bool = False) -> Array:
    """Works `F_1` and `F_2` from `m` and `n`."""
    return sheet.work(*(ENDLESS if is_endless else RECTANGLE))


def has_corner(loadings: Loadings) -> bool:
    return loadings.outline == "rectangle" and not loadings.footing_type.is_rigid


def at_corner(loadings: Loadings) -> Loadings:
    corner = loadings.scope()
    corner.sheet.let({"alpha": 1.0, "B'": corner.sheet.names["B"]})
    corner.sheet.note("At a corner, by the same equations with $alpha$ = 1 and $B'$ = $B$:")
    return corner
