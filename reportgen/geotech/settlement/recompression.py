"""Soil swells under an excavation, and settles as the building's weight returns.

The net pressure leaves that settlement out, which matters once the excavation is large and takes
off much of the load.
"""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.kinds import STRESS
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.consolidation.compressibility import Clay
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.elastic.steinbrenner_factors import under_centre
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.stress.sublayers import Sublayers
from reportgen.model.footings import RAFT_WIDTH
from reportgen.model.schedule import instant
from reportgen.model.soil import Layer

# In metres: a raft's least depth, and the least depth of a pit that stays open.
_RAFT_DEPTH, _BASEMENT_DEPTH = 1.0, 2.0
# The settlement is warned of above this share of the total, and above this many metres.
_SHARE, _LEAST = 0.1, 0.005
# In metres. Less than this after handover is not worth a check of its own.
_LEAST_LEFT = 0.001
# A layer with no slope for reloading is taken as this much as compressible as on first loading.
_RELOADING = 0.2
# Soil that does not consolidate is taken as this many times as stiff on reloading.
_STIFFER = 3


def recompression(
    loadings: Loadings,
    pressure: NetPressure,
    neighbours: Neighbours,
    layers: list[ConsolidatedLayer],
    total: Array,
) -> Array:
    """Return how far the soil under an excavation settles as it is reloaded, in m.

    That is 0 where it is small beside the `total` settlement. A clay's part is warned of.

    With a handover, it is the part that comes after it.
    """
    sheet, is_excavation = loadings.sheet, _is_excavation(loadings)
    net = pressure.net.si
    if not is_excavation.any() or loadings.vertical != "centre":
        return loadings.zeros()
    relief = loadings.ground.effective_stress(sheet["D"])
    put_back = np.clip(relief + net, 0.0, relief)
    unloading = AddedStress(loadings, Values(relief), neighbours, interaction=False)
    settlement, left = loadings.zeros(), loadings.zeros()
    for layer in layers:
        reloaded = _reloaded(unloading, layer.compressed, put_back / relief)
        settlement += reloaded
        left += reloaded * _share_after_handover(loadings, layers, layer.compressed.clay.layer)

    def message(worst: int) -> str:
        more, found = loadings.settlements_in_words(worst, settlement, total)
        return (
            f"The clay under {FOOTINGS} swells in the excavation and is then loaded again, which "
            f"the net pressure leaves out. At worst {sheet.show(put_back[worst], STRESS)} is put "
            f"back. If the clay has swelled fully, that adds roughly {more} to a total of {found}."
        )

    is_compensated = is_excavation & (net < 2 * relief) & loadings.for_settlement
    least = np.where(is_compensated, np.maximum(_SHARE * total, _LEAST), np.inf)
    loadings.warn_of_worst("recompression", settlement > least, settlement, message, None)
    in_all = settlement + _of_other_soil(loadings, put_back, pressure.area)
    counted = left if loadings.analysis.settlement_after else in_all
    return np.where((in_all > least) & (counted > _LEAST_LEFT), counted, 0.0)


def _share_after_handover(
    loadings: Loadings, clays: list[ConsolidatedLayer], layer: Layer
) -> Array:
    """Return how much of a clay's recompression is still to come at handover.

    The clay is as much quicker as it is stiffer on reloading. It drains one way, through all the
    clay within a width of the base, from when the last load before handover is on.
    """
    handover, sheet = loadings.analysis.settlement_after, loadings.sheet
    if not (handover and layer.cv):
        return np.ones(loadings.count)
    loaded = (timing.changes[1] for timing in loadings.project.schedule.values())
    since = max((time for time in loaded if time < instant(handover.si)), default=0.0)
    path = np.fmin(sheet["B"], loadings.ground.bottoms[clays[-1].compressed.index] - sheet["D"])
    time_factor = rate.TIME_FACTOR(c_v=layer.cv.si / _RELOADING, t=handover.si - since, H_dr=path)
    return 1 - rate.degree(Sheet(rate.BOOK), time_factor)


def _of_other_soil(loadings: Loadings, put_back: Array, area: Array) -> Array:
    """Return the recompression in m of the layers that do not consolidate and have a modulus."""
    if loadings.outline == "wide" or loadings.analysis.immediate == "none":
        return loadings.zeros()
    ground = loadings.ground
    slices = under_centre(loadings.scope(silent=True), Values(put_back), area)
    is_other = [not layer.consolidates for layer in ground.layers]
    return np.asarray(ground.slices.summed_by_layer(slices)[is_other].sum(axis=0) / _STIFFER)


def _is_excavation(loadings: Loadings) -> Mask:
    """Whether each footing is a raft or stands in a basement, and not in a pit soon filled."""
    sheet = loadings.sheet
    is_wide = (sheet["B"] >= RAFT_WIDTH) | (loadings.outline == "wide")
    left_open = sheet["D"] - sheet["D_e"] if loadings.footing_type.is_backfilled else sheet["D"]
    return (is_wide & (sheet["D"] >= _RAFT_DEPTH)) | (left_open >= _BASEMENT_DEPTH)


def _reloaded(unloading: AddedStress, compressed: CompressedLayer, share: Array) -> Array:
    """A layer's settlement in m as a `share` of the stress that was taken off returns."""
    sublayers = Sublayers(compressed.through_layer.depths)
    stress = unloading.unwritten_in(sublayers)
    swollen = stress.initial + stress.added - 2 * stress.own
    strain = _strain_on_reloading(compressed.clay, swollen, share * stress.own)
    return np.asarray(np.nansum(strain * sublayers.thickness, axis=0))


def _strain_on_reloading(clay: Clay, initial: Array, added: Array) -> Array:
    layer, slope = clay.layer, None
    if layer.recompression_ratio:
        slope = layer.recompression_ratio.si
    elif layer.recompression_index and clay.void_ratio:
        slope = layer.recompression_index.si / (1 + clay.void_ratio.si.item())
    elif layer.compression_ratio:
        slope = _RELOADING * layer.compression_ratio.si
    elif clay.compression_index and clay.void_ratio:
        slope = _RELOADING * clay.compression_index.si.item() / (1 + clay.void_ratio.si.item())
    if slope is not None:
        return np.asarray(slope * np.log10(1 + added / initial))
    on_loading = compressibility.compress(Sheet(compressibility.BOOK), clay, 1.0, initial, added)
    return _RELOADING * on_loading.settlement
