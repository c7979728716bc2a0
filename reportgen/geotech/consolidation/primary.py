"""The primary consolidation of one layer, summed over sublayers under the footing's centre."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO, SETTLEMENT, STRESS
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.consolidation.compressibility import Clay, Compression
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.division import divide, missed_by_sublayers
from reportgen.geotech.stress.in_layer import StressInLayer
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.stress.sublayers import Sublayers, SublayerStress

SKEMPTON = Source("Skempton and Bjerrum (1957)")
BOOK = Book(compressibility.TERZAGHI, (rate.BOOK,))
BOOK.given("mu_c", RATIO, "Consolidation factor")
PLAIN_SUM = BOOK.case("S_l = sum(s)")
CORRECTED_SUM = BOOK.case("S_l = mu_c * sum(s)", source=SKEMPTON)
BOOK.given("Delta_sigma_w", STRESS, "Stress from the wide loads")
BOOK.given("s_w", SETTLEMENT, "Compression under the wide loads alone")
BOOK.given("s_v", SETTLEMENT, "Voids of the sublayer, or its thickness if they are not known")
CORRECTED = BOOK.formula("s_mu = mu_c * s", SETTLEMENT, "Corrected compression", SKEMPTON)
BESIDE_WIDE = BOOK.case("s_mu = s_w + mu_c * (s - s_w)", "the footings' share alone", SKEMPTON)
CLOSED = BOOK.case("s_mu = s_v", "limited to the voids there are")
SUM_OF_CORRECTED = BOOK.case("S_l = sum(s_mu)")


def compress_layer(loadings: Loadings, load: AppliedLoad, index: int) -> CompressedLayer:
    sheet, layer = loadings.sheet.scope(BOOK), loadings.ground.layers[index]
    clay = compressibility.clay_of(sheet, layer)

    def strain(_depth: Array, initial: Array, added: Array) -> Array:
        return compressibility.compress(Sheet(BOOK), clay, 1.0, initial, added).settlement

    sublayers = divide(loadings, load.stress, index, load.sublayers, strain)
    rows = sheet.rows(sublayers.in_use)
    stress = load.stress.in_sublayers(rows, sublayers)
    compression = compressibility.compress(
        rows, clay, sublayers.thickness, stress.initial, stress.added
    )
    uncorrected = np.where(sublayers.in_use, compression.settlement, 0.0).sum(axis=0)
    missed = missed_by_sublayers(loadings, load.stress, index, strain, uncorrected)
    caption, columns = f"Sublayers of {layer.name}", f"{load.stress.columns} {compression.columns}"
    worked = rows.tabulate_largest(caption, "Sublayer", sublayers.labels, columns)
    rows.let(s=compression.settlement, mu_c=loadings.analysis.consolidation_factor)
    if loadings.analysis.consolidation_factor.si == 1 or loadings.outline == "wide":
        by_sublayer, settlement = compression.settlement, rows.total(PLAIN_SUM)
        load.stress.explain_neighbours(sheet, sublayers, stress, worked)
    else:
        load.stress.explain_neighbours(sheet, sublayers, stress, worked)
        by_sublayer, settlement = _corrected(rows, load, clay, sublayers, stress, compression)
    if layer.oedometer:
        is_beyond = _refuse_beyond_readings(loadings, index, sublayers, stress)
        settlement = np.where(is_beyond, np.nan, settlement)
    return CompressedLayer(
        index=index,
        clay=clay,
        sublayers=sublayers,
        stress=stress,
        through_layer=StressInLayer(load.stress, index),
        compression=compression,
        by_sublayer=by_sublayer,
        settlement=settlement,
        missed=missed,
    )


def _corrected(
    uncorrected: Rows,
    load: AppliedLoad,
    clay: Clay,
    sublayers: Sublayers,
    stress: SublayerStress,
    compression: Compression,
) -> tuple[Array, Array]:
    """The settlement in m with the consolidation factor: of each sublayer, and of the layer.

    The factor allows for strain sideways, and a wide load causes none.
    """
    rows = uncorrected.rows(sublayers.in_use)
    formula, columns = CORRECTED, "s s_mu"
    if load.stress.wide_load_depths:
        formula, columns = BESIDE_WIDE, "Delta_sigma_w s_w s s_mu"
        added = load.stress.from_wide_loads(sublayers)
        alone = compressibility.compress(
            Sheet(BOOK), clay, sublayers.thickness, stress.initial, added
        )
        rows.read("Delta_sigma_w", added, "their net pressure")
        rows.read("s_w", alone.settlement, "by the same steps as $s$")
    voids = compressibility.voids_in(sublayers.thickness, compression)
    rows.let(s_v=voids)
    closes = (rows.evaluate(formula) > voids) & sublayers.in_use
    by_sublayer = rows.choose(closes, CLOSED, formula)
    if formula is CORRECTED and not closes.any():
        return by_sublayer, rows.total(CORRECTED_SUM)
    caption = f"Corrected compression of {clay.layer.name}"
    rows.tabulate_largest(caption, "Sublayer", sublayers.labels, columns)
    return by_sublayer, rows.total(SUM_OF_CORRECTED)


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
