"""The primary consolidation of one layer, summed over sublayers under the footing's centre."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.division import divide
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.stress.sublayers import Sublayers, SublayerStress

SKEMPTON = Source("Skempton and Bjerrum (1957)", "Consolidation under a footing of finite size.")
BOOK = Book(compressibility.TERZAGHI, (rate.BOOK,))
BOOK.given("mu_c", RATIO, "Consolidation factor")
PLAIN_SUM = BOOK.case("S_l = sum(s)")
CORRECTED_SUM = BOOK.case("S_l = mu_c * sum(s)", source=SKEMPTON)


def compress_layer(loadings: Loadings, load: AppliedLoad, index: int) -> CompressedLayer:
    sheet, layer = loadings.sheet.scope(BOOK), loadings.ground.layers[index]
    clay = compressibility.clay_of(sheet, layer)

    def strain(initial: Array, added: Array) -> Array:
        return compressibility.compress(Sheet(BOOK), clay, 1.0, initial, added).settlement

    sublayers = divide(loadings, load.stress, index, load.sublayers, strain)
    rows = sheet.rows(sublayers.in_use)
    stress = load.stress.in_sublayers(rows, sublayers)
    compression = compressibility.compress(
        rows, clay, sublayers.thickness, stress.initial, stress.added
    )
    caption, columns = f"Sublayers of {layer.name}", f"{load.stress.columns} {compression.columns}"
    worked = rows.tabulate_largest(caption, "Sublayer", sublayers.labels, columns)
    factor = loadings.analysis.consolidation_factor
    rows.let(s=compression.settlement, mu_c=factor)
    is_plain = factor.si == 1 or loadings.outline == "wide"
    settlement = rows.total(PLAIN_SUM if is_plain else CORRECTED_SUM)
    load.stress.explain_neighbours(sheet, sublayers, stress, worked)
    if layer.oedometer:
        is_beyond = _refuse_beyond_readings(loadings, index, sublayers, stress)
        settlement = np.where(is_beyond, np.nan, settlement)
    return CompressedLayer(index, clay, sublayers, stress, compression, settlement)


def _refuse_beyond_readings(
    loadings: Loadings, index: int, sublayers: Sublayers, stress: SublayerStress
) -> Mask:
    """Returns the loadings whose final stress lies above the layer's oedometer curve."""
    layer = loadings.ground.layers[index]
    last, _ = layer.oedometer[-1]
    is_above = stress.initial + stress.added > last.si * (1 + 1e-12)
    is_beyond = np.asarray((is_above & sublayers.in_use).any(axis=0))
    message = (
        f"Under {FOOTINGS}, the final stress in layer '{layer.name}' is above its last oedometer "
        f"reading ({last.text}). Add readings at higher stress."
    )
    place = loadings.place_of_layer(index, "oedometer", len(layer.oedometer) - 1, 0)
    loadings.refuse("beyond-readings", is_beyond & loadings.for_settlement, message, place)
    return is_beyond
