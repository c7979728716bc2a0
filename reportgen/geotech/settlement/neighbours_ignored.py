"""Warns where neighbours that the analysis leaves out would add much to a settlement."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.stress.sublayers import Sublayers

_WIDTHS_DEEP = 4
_SUBLAYERS = 6
# What is left out is warned of above this share of the total, and above this many metres.
_SHARE, _LEAST = 0.15, 0.001


def from_ignored_neighbours(
    loadings: Loadings,
    load: AppliedLoad,
    own_immediate: Array,
    layers: list[ConsolidatedLayer],
    total: Array,
) -> Array:
    """Return what the neighbours would add to the `total`, in m. Warn where that matters."""
    analysis, neighbours = loadings.analysis, load.stress.neighbours
    is_wide, method = loadings.outline == "wide", METHODS.get(analysis.immediate)
    if loadings.vertical == "point" and method and method.neighbours == "ignored":
        text = (
            f"'{analysis.immediate}' is for a lone footing, so the footings add no immediate"
            f" settlement at {FOOTINGS}. Use 'layered' or 'de_beer' under 'analysis'."
        )
        place = loadings.place_of_setting("immediate")
        loadings.warn("neighbours-ignored", neighbours.is_placed, text, place)
        return loadings.zeros()
    if not analysis.interaction and neighbours.any_act_on(is_wide):
        stress = AddedStress(loadings, load.pressure, neighbours, interaction=True)
        left_out = own_immediate * _stress_ratio(stress, with_wide_loads=True)
        for layer in layers:
            left_out = left_out + _further_primary(stress, layer)
        key, cause = "interaction", "'interaction: false' leaves out the neighbours"
        advice = "Turn 'interaction' on."
    elif method and method.neighbours == "ignored" and neighbours.is_placed and not is_wide:
        left_out = own_immediate * _stress_ratio(load.stress, with_wide_loads=False)
        key = "immediate"
        cause = f"'{analysis.immediate}' is for a lone footing, and leaves out the neighbours"
        advice = "Use 'layered' or 'de_beer', or enter a close group as one footing."
    else:
        return loadings.zeros()

    def message(worst: int) -> str:
        more, found = loadings.settlements_in_words(worst, left_out, total)
        return (
            f"{cause} of {FOOTINGS}. Judged by the stress that they add, they would at worst add "
            f"roughly {more} to a total of {found}. {advice}"
        )

    matters = neighbours_matter(left_out, total) & loadings.for_settlement
    if matters.any():
        place = loadings.place_of_setting(key)
        loadings.warn_of_worst("neighbours-ignored", matters, left_out, message, place, cause)
    return np.asarray(left_out)


def neighbours_matter(left_out: Array, total: Array) -> Mask:
    """Tell where what ignored neighbours would add is much beside the `total`. Both are in m."""
    return np.asarray(left_out > np.maximum(_SHARE * total, _LEAST))


def _stress_ratio(stress: AddedStress, with_wide_loads: bool) -> Array:
    """The neighbours' stress over the footing's own, each summed over four widths of depth."""
    sheet = stress.loadings.sheet
    depth = np.fmin(_WIDTHS_DEEP * sheet["B"], stress.loadings.ground.end - sheet["D"])
    sublayers = Sublayers(sheet["D"] + depth * np.linspace(0, 1, _SUBLAYERS + 1)[:, None] ** 1.5)
    found = stress.unwritten_in(sublayers)
    own, others = found.own, found.from_neighbours
    if not with_wide_loads:
        others = others - stress.from_wide_footings(sublayers)
    own, others = ((each * sublayers.thickness).sum(axis=0) for each in (own, others))
    return np.where(own > 0, others / own, 0.0)


def _further_primary(stress: AddedStress, layer: ConsolidatedLayer) -> Array:
    """What the neighbours would add to one layer's primary settlement, in m."""
    compressed, sublayers = layer.compressed, layer.compressed.sublayers
    found = stress.unwritten_in(sublayers)
    with_neighbours = compressibility.compress(
        Sheet(compressibility.BOOK),
        compressed.clay,
        sublayers.thickness,
        found.initial,
        found.added,
    )
    further = with_neighbours.settlement - compressed.compression.settlement
    return np.asarray(np.where(sublayers.in_use, further, 0.0).sum(axis=0))
