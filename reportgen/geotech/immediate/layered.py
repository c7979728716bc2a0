"""Elastic settlement as the sum of each layer's compression, with its own modulus."""

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import confined, fox, steinbrenner_factors, stiffness
from reportgen.geotech.elastic.steinbrenner_factors import (
    ByRigidity,
    LayerCompression,
    Point,
    Rectangle,
)
from reportgen.geotech.immediate.method import Method, OwnSettlement
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.load import AppliedLoad

BOOK = Book(steinbrenner_factors.STEINBRENNER, (confined.BOOK,))
SETTLEMENT = ByRigidity.of(BOOK, "I_f * sum(s)")
ON_THIN_SOIL = ByRigidity(
    BOOK.case("S_e = max(I_f * sum(s), S_o)", "flexible, on thin soil"),
    BOOK.case("S_e = max(0.93 * I_f * sum(s), S_o)", "rigid, on thin soil", stiffness.BOWLES),
)
AT_CORNER = BOOK.renamed(SETTLEMENT.flexible, "Elastic settlement at a corner", {"S_e": "S_ec"})


def settle(loadings: Loadings, load: AppliedLoad) -> OwnSettlement:
    ground = loadings.ground
    rectangle = steinbrenner_factors.loaded_rectangle(loadings, load.area)
    loadings.require_depth(2 * rectangle.width.si, "twice the width", "layered")
    stiffness.require(loadings, ground.between(loadings.sheet["D"], ground.end) > 0)
    centre = steinbrenner_factors.centre_of(loadings, rectangle)
    depth_factor = fox.depth_factor(
        loadings, rectangle.width, rectangle.length, rectangle.soil_below
    )
    layers = steinbrenner_factors.compress_layers(loadings, load.pressure, rectangle, centre)
    settlement = at_centre(loadings, load.pressure, rectangle, centre, layers, depth_factor)
    warn_of_chosen_factor(loadings, load.pressure, rectangle, centre, settlement)

    def under_corner(scope: Loadings) -> Array:
        corner = steinbrenner_factors.corner_of(scope, rectangle)
        under = steinbrenner_factors.compress_layers(scope, load.pressure, rectangle, corner)
        return sum_layers(scope, under, depth_factor, AT_CORNER)

    at_corner = None
    if steinbrenner_factors.has_corner(loadings):
        at_corner = steinbrenner_factors.in_one_line(loadings, BOOK, under_corner)
    return OwnSettlement(settlement, ground.slices.summed_by_layer(layers.compression), at_corner)


def at_centre(
    loadings: Loadings,
    pressure: Values,
    rectangle: Rectangle,
    centre: Point,
    layers: LayerCompression,
    depth_factor: Values,
) -> Array:
    """Work the settlement in m. Unless the depth factor is chosen, thin soil may govern it."""
    silent, formula = loadings.scope(silent=True), SETTLEMENT.formula_for(loadings)
    by_layers = sum_layers(silent, layers, depth_factor, formula)
    if not _is_factor_chosen(loadings):
        least = confined.least_settlement(loadings, pressure, rectangle, centre, by_layers)
        if (least > by_layers).any():
            loadings, formula = loadings.scope(BOOK), ON_THIN_SOIL.formula_for(loadings)
            loadings.sheet.note(
                "The soil that settles is thin beside the footing, and compresses more if it is "
                "taken as confined. With $F_1$ and $F_2$ by the same equations:"
            )
            loadings.sheet.let(S_o=confined.compress(loadings, pressure, rectangle, centre))
    return sum_layers(loadings, layers, depth_factor, formula)


def warn_of_chosen_factor(
    loadings: Loadings, pressure: Values, rectangle: Rectangle, centre: Point, settlement: Array
) -> None:
    """Warn where a depth factor that the engineer chose understates the `settlement`, in m."""
    if _is_factor_chosen(loadings):
        fox.warn_if_unearned(loadings, rectangle.width)
        least = confined.least_settlement(loadings, pressure, rectangle, centre, settlement)
        confined.warn_of_thin_soil(loadings, settlement, least, "depth_factor")


def _is_factor_chosen(loadings: Loadings) -> bool:
    return loadings.analysis.depth_factor not in ("auto", None)


def sum_layers(
    loadings: Loadings, layers: LayerCompression, depth_factor: Values, formula: Formula
) -> Array:
    """The settlement in m by one of this module's formulas, one value a loading."""
    rows = loadings.sheet.scope(BOOK).rows(layers.is_counted)
    rows.let(s=layers.compression, I_f=depth_factor)
    return rows.total(formula)


METHOD = Method(
    title="Steinbrenner, layer by layer",
    book=BOOK,
    settle=settle,
    neighbours="elastic",
    settings=("depth_factor",),
    variant=(
        "Each layer adds Steinbrenner's compression down to its bottom less that down to its top, "
        "with its own modulus and Poisson's ratio. A rigid footing settles 0.93 times the centre "
        "of a flexible one. At its centre, a circle is the square of equal area. Thin soil "
        "compresses at least as if confined."
    ),
    limits=(
        "The soil is linear and elastic, and stress spreads as in a uniform half-space, also "
        "where a stiff layer lies over a soft one. The profile must reach twice the width below "
        "the base, or end on rock."
    ),
)
