"""Settlement that the chosen methods leave out, although the project's own data show it."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.consolidation.doubts import creep_left_out
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.elastic import steinbrenner_factors
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.settlement.immediate_part import Immediate
from reportgen.geotech.settlement.neighbours_ignored import from_ignored_neighbours
from reportgen.geotech.settlement.recompression import known_recompression
from reportgen.geotech.stress.load import AppliedLoad

# A clay that is passed over counts above this share of the total, and above this many metres.
_SHARE, _LEAST = 0.1, 0.001


@dataclass(frozen=True)
class Omissions:
    """Estimates in m, one value a loading. Each is 0 where it is too small to matter."""

    by_finer_layers: Array
    in_clay_passed_over: Array
    from_neighbours: Array
    by_recompression: Array
    by_creep: Array


def omissions_of(
    loadings: Loadings,
    net_pressure: Array,
    load: AppliedLoad,
    immediate: Immediate,
    layers: list[ConsolidatedLayer],
    total: Array,
) -> Omissions:
    """Estimate what is left out of the `total`, in m, and warn of each part that matters."""
    finer = np.where(load.pressure.si > 0, immediate.own.understated, 0.0)
    creep = loadings.zeros()
    for layer in layers:
        finer = finer + layer.compressed.missed
        if layer.creep:
            creep += creep_left_out(loadings, layer.compressed.index, layer.creep.left_out, total)
    passed_over = _passed_over(loadings.scope(silent=True), load, immediate)
    neighbours = load.stress.neighbours
    return Omissions(
        by_finer_layers=finer,
        in_clay_passed_over=np.where(
            passed_over > np.maximum(_SHARE * total, _LEAST), passed_over, 0.0
        ),
        from_neighbours=from_ignored_neighbours(
            loadings, load, immediate.own.centre, layers, total
        ),
        by_recompression=known_recompression(loadings, net_pressure, neighbours, layers, total),
        by_creep=creep,
    )


def _passed_over(loadings: Loadings, load: AppliedLoad, immediate: Immediate) -> Array:
    """Return the elastic compression in m of the clays to which a method for sand gives none."""
    method, ground, shares = (
        METHODS.get(loadings.analysis.immediate),
        loadings.ground,
        immediate.own.by_layer,
    )
    is_for_sand = method and method.neighbours != "elastic" and shares is not None
    if not is_for_sand or loadings.outline == "wide" or loadings.vertical != "centre":
        return loadings.zeros()
    is_passed_over = (shares == 0) & np.array([[layer.consolidates] for layer in ground.layers])
    if not is_passed_over.any():
        return loadings.zeros()
    rectangle = steinbrenner_factors.loaded_rectangle(loadings, load.area)
    centre = steinbrenner_factors.centre_of(loadings, rectangle)
    slices = steinbrenner_factors.compress_layers(loadings, load.pressure, rectangle, centre)
    by_layer = ground.slices.summed_by_layer(slices.compression)
    return np.asarray(np.where(is_passed_over, by_layer, 0.0).sum(axis=0))
