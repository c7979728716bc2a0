"""The settlement of sand from a constant of compressibility."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import MODULUS, RATIO, SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.geotech.ground.gradient import work_at_depth
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.immediate.method import Method, OwnSettlement
from reportgen.geotech.immediate.sand import sand_layers
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import added_stress
from reportgen.geotech.stress.division import divide, missed_by_sublayers
from reportgen.geotech.stress.load import AppliedLoad

DE_BEER = Source("De Beer and Martens (1957)")
BOOK = Book(DE_BEER, (added_stress.BOOK,))
BOOK.given("q_c", MODULUS, "Cone resistance")
FROM_CONE = BOOK.formula("C = 1.5 * q_c / sigma'_0", RATIO, "Constant of compressibility")
COMPRESSION = BOOK.case("s = h / C * ln((sigma'_0 + Delta_sigma) / sigma'_0)")
OF_LAYER = BOOK.formula("S_l = sum(s)", SETTLEMENT, "Settlement of the layer")
TOTAL = BOOK.case("S_e = sum(S_l)")


def settle(loadings: Loadings, load: AppliedLoad) -> OwnSettlement:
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
    load.stress.write_lengths(sheet)
    by_layer, missed = np.zeros((2, *used.shape))
    for index in np.flatnonzero(used.any(axis=1)).tolist():
        by_layer[index], missed[index] = _settle_layer(loadings, load, index)
    layers = sheet.rows(used)
    layers.let(S_l=by_layer)
    return OwnSettlement(layers.total(TOTAL), by_layer, understated=missed.sum(axis=0))


def _settle_layer(loadings: Loadings, load: AppliedLoad, index: int) -> tuple[Array, Array]:
    """Return one layer's settlement, and what coarse sublayers miss of it, in m."""
    sheet, layer = loadings.sheet.scope(), loadings.ground.layers[index]

    def strain(depth: Array, initial: Array, added: Array) -> Array:
        point = Sheet(BOOK)
        point.let({"sigma'_0": initial}, d=depth, h=1.0, Delta_sigma=added)
        return _compress(point, loadings.ground, index)

    sublayers = divide(loadings, load.stress, index, load.sublayers, strain)
    sheet.note("In {layer}:", layer=layer.name)
    rows = sheet.rows(sublayers.in_use)
    stress = load.stress.in_sublayers(rows, sublayers)
    rows.let({"sigma'_0": stress.initial}, Delta_sigma=stress.added)
    _compress(rows, loadings.ground, index)
    caption, columns = f"Sublayers of {layer.name}", f"{load.stress.columns} C s"
    worked = rows.tabulate_largest(caption, "Sublayer", sublayers.labels, columns)
    settlement = rows.total(OF_LAYER)
    missed = missed_by_sublayers(loadings, load.stress, index, strain, settlement)
    load.stress.explain_neighbours(sheet, sublayers, stress, worked)
    return settlement, missed


def _compress(sheet: Sheet, ground: Ground, index: int) -> Array:
    """The compression in m, on a sheet that knows the depth, the thickness and the stresses."""
    layer, extent = ground.layers[index], ground.extents[index]
    if layer.compressibility:
        work_at_depth(sheet, BOOK["C"], layer.compressibility, extent, sheet["d"])
    elif layer.cone_resistance:
        work_at_depth(sheet, BOOK["q_c"], layer.cone_resistance, extent, sheet["d"])
        sheet.work(FROM_CONE)
    return sheet.work(COMPRESSION)


METHOD = Method(
    title="De Beer",
    book=BOOK,
    settle=settle,
    neighbours="stress",
    settings=("stress", "sublayers", "averaging"),
    variant=(
        "Buisman's form, summed over sublayers to the end of the profile. The constant of "
        "compressibility is as given, or else 1.5 times the cone resistance over the effective "
        "overburden."
    ),
    limits="For normally consolidated sand. It tends to overstate, most of all on preloaded sand.",
)
