"""Steinbrenner's factors for the corner of a rectangle on a layer of finite thickness."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO
from reportgen.calc.prose import prose
from reportgen.calc.sheet import Rows, Values
from reportgen.geotech.elastic import fox, stiffness
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import ASPECT, COMMON, GEOMETRY, SOIL_BELOW

STEINBRENNER = Source("Steinbrenner (1934)")
HALF_SPACE = Source("Elastic half-space")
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
# Under the centre of a whole circle, whose radius stands for B'.
CIRCLE = (
    BOOK.case("F_1 = 2 * (1 - 1 / sqrt(1 + n**2))", "the axis of a circle", HALF_SPACE),
    BOOK.case("F_2 = n * (1 - n / sqrt(1 + n**2))", "the axis of a circle", HALF_SPACE),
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


@dataclass(frozen=True)
class ByRigidity:
    """A method's settlement of a flexible footing, and that of a rigid one."""

    flexible: Formula
    rigid: Formula

    @classmethod
    def of(cls, book: Book, flexible: str) -> "ByRigidity":
        return cls(
            book.case(f"S_e = {flexible}", "flexible"),
            book.case(f"S_e = 0.93 * {flexible}", "rigid", stiffness.BOWLES),
        )

    def formula_for(self, loadings: Loadings) -> Formula:
        return self.rigid if loadings.footing_type.is_rigid else self.flexible


@dataclass(frozen=True)
class Rectangle:
    """The loaded rectangle, in m, one value a loading. A circle is the square of equal area.

    The `length` and the `aspect`, which is length over width, are NaN for an endless strip.
    """

    width: Values
    length: Values
    aspect: Array
    soil_below: Array


@dataclass(frozen=True)
class Point:
    """A point at which so many `corners` meet, each of a rectangle `width` m wide."""

    corners: float
    width: Values


def loaded_rectangle(loadings: Loadings, area: Array) -> Rectangle:
    sheet = loadings.sheet.scope(BOOK)
    if loadings.outline == "circle":
        sheet.let(A=area)
        sheet.let(L=sheet.work(EQUAL_SQUARE))
    soil_below = sheet.work(SOIL_BELOW)
    with sheet.only_where(loadings.outline != "endless"):
        aspect = sheet.work(ASPECT)
    return Rectangle(sheet.names["B"], sheet.names["L"], aspect, soil_below)


def centre_of(loadings: Loadings, rectangle: Rectangle) -> Point:
    sheet, corners = loadings.sheet.scope(BOOK), 4.0
    sheet.let(B=rectangle.width)
    half_width = sheet.work(CENTRE_SIDE)
    with sheet.only_where(not sheet.is_brief):
        sheet.read("alpha", corners, "at the centre", GEOMETRY)
    return Point(corners, Values(half_width))


def has_corner(loadings: Loadings) -> bool:
    """Whether the settlement at a corner is given: for a flexible rectangle it is."""
    return loadings.outline == "rectangle" and not loadings.footing_type.is_rigid


def in_one_line(loadings: Loadings, book: Book, work: Callable[[Loadings], Array]) -> Array:
    """The settlement in m at a corner. A brief working gives only the result, if unchecked."""
    is_checked = any(case.limits.dishing for case in loadings.project.cases)
    if is_checked or not loadings.sheet.is_brief:
        return work(loadings)
    settlement = work(loadings.scope(silent=True))
    origin = prose("likewise with $alpha$ = 1 and $B'$ = $B$")
    return loadings.sheet.scope(book).read("S_ec", settlement, origin)


def corner_of(loadings: Loadings, rectangle: Rectangle) -> Point:
    loadings.sheet.note("At a corner, by the same equations with $alpha$ = 1 and $B'$ = $B$:")
    return Point(1.0, rectangle.width)


def factor_formulas(loadings: Loadings) -> tuple[Formula, ...]:
    """The formulas that lead from `m` and `n` to `F_1` and `F_2`."""
    return ENDLESS if loadings.outline == "endless" else RECTANGLE


@dataclass(frozen=True)
class LayerCompression:
    """Compression in m, one row a slice, one column a loading. It is 0 where not `is_counted`."""

    compression: Array
    is_counted: Mask


def compress_layers(
    loadings: Loadings, pressure: Values, rectangle: Rectangle, point: Point
) -> LayerCompression:
    """Each layer's compression under `point`. One that lacks its stiffness is not counted."""
    sheet, slices = loadings.sheet.scope(BOOK), loadings.ground.slices
    is_below_base = slices.between(sheet["D"], loadings.ground.end) > 0
    properties = stiffness.properties(slices)
    is_counted = is_below_base & np.isfinite(properties["E_i"].si + properties["mu_i"].si)
    rows = sheet.rows(is_counted)
    rows.let(properties, H_i=np.maximum(slices.bottoms[:, None] - sheet["D"], 0.0))
    rows.let({"B'": point.width}, alpha=point.corners, m=rectangle.aspect, q=pressure)
    rows.work(LAYER_DEPTH_RATIO, *factor_formulas(loadings), AT_BOTTOM)
    let_factors_at_top(rows, is_below_base)
    with rows.only_where(rows["F_1t"] > 0):
        rows.work(AT_TOP)
    compression = rows.work(COMPRESSION)
    columns = "H_i n F_1 F_2 E_i mu_i I_sb I_st s"
    if point.corners == 1:
        rows.tabulate("Elastic compression under a corner", "Layer", slices.names, columns, None)
    else:
        caption = "Elastic compression under the centre"
        rows.tabulate_largest(caption, "Layer", slices.names, columns)
    return LayerCompression(np.where(is_counted, compression, 0.0), is_counted)


def under_centre(loadings: Loadings, pressure: Values, area: Array) -> Array:
    """Return each slice's compression in m under the centre, with 0 for one that has no modulus."""
    rectangle = loaded_rectangle(loadings, area)
    return compress_layers(
        loadings, pressure, rectangle, centre_of(loadings, rectangle)
    ).compression


def let_factors_at_top(rows: Rows, is_below_base: Mask) -> None:
    """Give `F_1t` and `F_2t` the factors of the row above, or 0 in the first row below the base."""
    for name in ("F_1", "F_2"):
        factors = np.where(is_below_base, rows[name], 0.0)
        rows.let({f"{name}t": np.concatenate([np.zeros_like(factors[:1]), factors[:-1]])})
