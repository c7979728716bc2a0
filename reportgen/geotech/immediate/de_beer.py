"""The settlement of sand from a constant of compressibility."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import MODULUS, RATIO, SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.geotech.immediate.method import Method, Outcome, sand_layers
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import added_stress
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.sublayers import divide
from reportgen.model.soil import Layer

DE_BEER = Source(
    "De Beer and Martens (1957)", "Settlement of sand from cone resistance, after Buisman."
)
BOOK = Book(DE_BEER, (added_stress.BOOK,))
BOOK.given("q_c", MODULUS, "Cone resistance")
FROM_CONE = BOOK.formula("C = 1.5 * q_c / sigma'_0", RATIO, "Constant of compressibility")
COMPRESSION = BOOK.case("s = h / C * ln((sigma'_0 + Delta_sigma) / sigma'_0)")
OF_LAYER = BOOK.formula("S_l = sum(s)", SETTLEMENT, "Settlement of the layer")
TOTAL = BOOK.case("S_e = sum(S_l)")


def _work(loadings: Loadings, stress: AddedStress) -> Outcome:
    sheet, ground = loadings.sheet, loadings.ground
    if loadings.outline != "wide":
        loadings.require_depth(2 * sheet["B"], "twice the width", "de_beer")
    has_data = np.array(
        [[bool(layer.compressibility or layer.cone_resistance)] for layer in ground.layers]
    )
    reached = ground.between(sheet["D"], ground.end) > 0
    used = sand_layers(
        loadings, reached, has_data, "'cone_resistance' or 'compressibility'", "de_beer"
    )
    stress.introduce(sheet)
    by_layer = np.zeros(used.shape)
    for index in np.flatnonzero(used.any(axis=1)).tolist():
        by_layer[index] = _settle_layer(loadings, stress, index)
    layers = sheet.rows(used)
    layers.let(S_l=by_layer)
    return Outcome(layers.total(TOTAL), by_layer)


def _settle_layer(loadings: Loadings, stress: AddedStress, index: int) -> Array:
    layer = loadings.ground.layers[index]
    sublayers = divide(loadings, stress, index, lambda sheet: _compress(sheet, layer))
    loadings.sheet.note("In {layer}:", layer=layer.name)
    rows = stress.in_sublayers(loadings.sheet, sublayers.edges)
    _compress(rows, layer)
    columns = f"{stress.columns} C s"
    worked = rows.tabulate_largest(
        f"Sublayers of {layer.name}", "Sublayer", sublayers.labels, columns
    )
    settlement = rows.total(OF_LAYER)
    stress.explain_neighbours(rows, worked)
    return settlement


def _compress(sheet: Sheet, layer: Layer) -> Array:
    if layer.compressibility:
        sheet.let(C=layer.compressibility)
    elif layer.cone_resistance:
        sheet.let(q_c=layer.cone_resistance)
        sheet.work(FROM_CONE)
    return sheet.work(COMPRESSION)


METHOD = Method(
    "De Beer",
    BOOK,
    _work,
    neighbours="stress",
    variant=(
        "Buisman's form, summed over sublayers to the end of the profile. The constant of "
        "compressibility is as given, or else 1.5 times the cone resistance over the effective "
        "overburden."
    ),
    limits="For normally consolidated sand. It tends to overstate, most of all on preloaded sand.",
)
