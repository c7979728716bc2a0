"""Steinbrenner's settlement with one mean modulus, as the textbooks give it."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import confined, fox, steinbrenner_factors, stiffness
from reportgen.geotech.elastic.mean_modulus import warn_of_hidden_layer
from reportgen.geotech.elastic.steinbrenner_factors import ByRigidity, Point, Rectangle
from reportgen.geotech.immediate import layered
from reportgen.geotech.immediate.method import Method, OwnSettlement
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.load import AppliedLoad

BOOK = Book(steinbrenner_factors.STEINBRENNER, (steinbrenner_factors.BOOK,))
AT_CENTRE = ByRigidity.of(BOOK, "q * alpha * B' * (1 - mu**2) / E * I_s * I_f")
AT_CORNER = BOOK.renamed(AT_CENTRE.flexible, "Elastic settlement at a corner", {"S_e": "S_ec"})


def settle(loadings: Loadings, load: AppliedLoad) -> OwnSettlement:
    sheet = loadings.sheet
    rectangle = steinbrenner_factors.loaded_rectangle(loadings, load.area)
    loadings.require_depth(2 * rectangle.width.si, "twice the width", "steinbrenner")
    centre = steinbrenner_factors.centre_of(loadings, rectangle)
    mean = stiffness.mean_stiffness(loadings, rectangle.width, rectangle.soil_below)
    sheet.let(q=load.pressure, E=mean.modulus, mu=mean.poisson)
    sheet.let(
        {"B'": centre.width}, alpha=centre.corners, m=rectangle.aspect, H=rectangle.soil_below
    )
    to_shape_factor = (
        steinbrenner_factors.DEPTH_RATIO,
        *steinbrenner_factors.factor_formulas(loadings),
        steinbrenner_factors.SHAPE_FACTOR,
    )
    sheet.work(*to_shape_factor)
    depth_factor = fox.depth_factor(
        loadings, rectangle.width, rectangle.length, rectangle.soil_below, mean.poisson
    )
    sheet.let(I_f=depth_factor)
    settlement = sheet.work(AT_CENTRE.formula_for(loadings))
    by_layer = _compare_with_layered(loadings, load, rectangle, centre, depth_factor, settlement)

    def under_corner(writing: Loadings) -> Array:
        corner = steinbrenner_factors.corner_of(writing, rectangle)
        scope = sheet.scope(silent=not writing.sheet.recording)
        scope.let({"B'": corner.width}, alpha=corner.corners)
        row = scope.rows(np.ones((1, 1), dtype=bool))
        scope.let(I_s=row.work(*to_shape_factor))
        columns = "B' n A_0 A_1 A_2 F_1 F_2 I_s"
        row.tabulate("Shape factor at a corner", "Point", ["Corner"], columns, None)
        return scope.work(AT_CORNER)

    at_corner = None
    if steinbrenner_factors.has_corner(loadings):
        at_corner = steinbrenner_factors.in_one_line(loadings, BOOK, under_corner)
    return OwnSettlement(settlement, by_layer, at_corner)


def _compare_with_layered(
    loadings: Loadings,
    load: AppliedLoad,
    rectangle: Rectangle,
    centre: Point,
    depth_factor: Values,
    settlement: Array,
) -> Array:
    """Warn of a hidden soft layer or thin soil, and return each layer's compression in m."""
    silent = loadings.scope(silent=True)
    layers = steinbrenner_factors.compress_layers(silent, load.pressure, rectangle, centre)
    formula = layered.SETTLEMENT.formula_for(loadings)
    by_layers = layered.sum_layers(silent, layers, depth_factor, formula)
    has_softer = by_layers > 1.01 * settlement
    in_full = layered.at_centre(silent, load.pressure, rectangle, centre, layers, depth_factor)
    warn_of_hidden_layer(loadings, settlement, np.where(has_softer, in_full, 0.0), "steinbrenner")
    confined.warn_of_thin_soil(
        loadings, settlement, np.where(has_softer, 0.0, in_full), "immediate"
    )
    layered.warn_of_chosen_factor(loadings, load.pressure, rectangle, centre, by_layers)
    return loadings.ground.slices.summed_by_layer(layers.compression)


METHOD = Method(
    title="Steinbrenner with a mean modulus",
    book=BOOK,
    settle=settle,
    neighbours="elastic",
    settings=("depth_factor",),
    variant=(
        "The modulus and Poisson's ratio are means, weighted by thickness, over five widths or to "
        "the end of the profile. A rigid footing settles 0.93 times the centre of a flexible one. "
        "At its centre, a circle is the square of equal area."
    ),
    limits=(
        "A mean hides a soft layer near the base. Where the layers one by one give over 20 % "
        "more, a warning gives both results."
    ),
)
