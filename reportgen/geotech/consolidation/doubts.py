"""Warnings about the parameters of a consolidating layer."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.diagnostics import listing
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.solver.soil import has_indices, remembers
from reportgen.geotech.solver.stacks import Stack, says_drained
from reportgen.model.soil import Layer

_LARGE_STRAIN = 0.5
_SIGNS_OF_CLAY = ("undrained_modulus", "undrained_strength", "unconfined_strength")
# Creep that is left out is warned of above this share of the total, and above this many metres.
_CREEP_SHARE, _LEAST_CREEP = 1 / 3, 0.002


def warn_of_missing_parameters(loadings: Loadings) -> None:
    layers = loadings.ground.layers
    for index in range(loadings.base_layer, len(layers)):
        layer = layers[index]
        if not layer.consolidates and (sign := _sign_of_clay(layer)):
            message = (
                f"Layer '{layer.name}' {sign} and has no consolidation parameters, "
                "so no consolidation is counted in it. Give 'compression_index', 'mv' or the like."
            )
            place = loadings.place_of_layer(index)
            loadings.warn_of_settlement("no-consolidation-parameters", True, message, place)


def _sign_of_clay(layer: Layer) -> str | None:
    """What shows that the layer would consolidate, in words that follow its name."""
    if layer.is_fine_grained:
        return f"is {layer.soil_type}"
    key = next(filter(layer.has, _SIGNS_OF_CLAY), None)
    if key and layer.soil_type != "rock":
        return f"has an '{key}', as a clay does,"
    return None


def warn_of_compression(loadings: Loadings, compressed: CompressedLayer) -> None:
    layer, in_use = compressed.clay.layer, compressed.sublayers.in_use
    place = loadings.place_of_layer(compressed.index)
    if isinstance(layer.compression_index, str):
        message = (
            f"The compression index of layer '{layer.name}' is a correlation with its liquid "
            "limit, not a test result."
        )
        of_index = loadings.place_of_layer(compressed.index, "compression_index")
        loadings.warn_of_settlement("correlation", True, message, of_index)

    is_below = np.asarray((compressed.compression.is_underconsolidated & in_use).any(axis=0))
    message = (
        f"The preconsolidation pressure of layer '{layer.name}' is below its effective overburden, "
        "and is taken as equal to it there. If the layer is still consolidating under its own "
        "weight, give it an 'ocr' below 1, so that this settlement is counted."
    )
    loadings.warn_of_settlement("underconsolidated", is_below, message, place)

    lost = np.where(in_use, compressed.compression.settlement, 0.0).sum(axis=0)
    is_large = lost > _LARGE_STRAIN * compressed.sublayers.thickness.sum(axis=0)
    message = (
        f"Layer '{layer.name}' loses over half its thickness under {FOOTINGS}. Check its "
        "parameters."
    )
    loadings.warn_of_settlement("large-strain", is_large, message, place)


def check_stack(loadings: Loadings, stack: Stack, is_unloaded: bool) -> bool:
    """Returns whether its course in time can be found. `is_unloaded` says that a load goes."""
    project, analysis, is_sound = loadings.project, loadings.analysis, True
    needs = {
        "'times' are asked for": analysis.times,
        "'settlement_after' is given": analysis.settlement_after,
        "there is a 'schedule'": project.schedule,
        "its profile has 'drains'": stack.has_drains,
    }
    reason = next((why for why, is_so in needs.items() if is_so), None)
    for index in stack.layers:
        layer, place = loadings.ground.layers[index], loadings.place_of_layer(index)
        if reason and not layer.has_rate:
            message = f"Layer '{layer.name}' needs 'cv' or 'permeability', since {reason}."
            loadings.refuse("missing-parameter", True, message, place)
        if is_unloaded:
            _check_unloading(loadings, index)
        if layer.has_rate:
            _warn_of_drainage(loadings, index)
    if not (stack.drained_faces or stack.has_drains):
        names = listing(repr(loadings.ground.names[index]) for index in stack.layers)
        message = f"No face of {names} drains, so it would never settle. Check its 'drainage'."
        loadings.refuse(
            "conflicting-keys", True, message, loadings.place_of_layer(stack.layers[0], "drainage")
        )
        is_sound = False
    return is_sound


def _check_unloading(loadings: Loadings, index: int) -> None:
    layer, place = loadings.ground.layers[index], loadings.place_of_layer(index)
    if not has_indices(layer):
        message = (
            f"Layer '{layer.name}' has no slope for unloading, so it swells back by all that it"
            " settled under a load that is taken off. A preload does it no good, and what a real"
            " clay would keep is not in the total. Give it 'compression_ratio' and"
            " 'recompression_ratio', or the indices."
        )
        loadings.warn_of_settlement("linear-unloading", True, message, place)
    elif not remembers(layer):
        key = "recompression_ratio" if layer.compression_ratio else "recompression_index"
        message = f"Layer '{layer.name}' needs '{key}', since a load is taken off."
        loadings.refuse("missing-parameter", True, message, place)


def _warn_of_drainage(loadings: Loadings, index: int) -> None:
    """Warns where a layer is set to drain into another that consolidates."""
    layers = loadings.ground.layers
    for face, other in (("top", index - 1), ("bottom", index + 1)):
        is_below_base = loadings.base_layer <= other < len(layers)
        if is_below_base and layers[other].consolidates and says_drained(layers[index], face):
            message = (
                f"Layer '{layers[index].name}' is set to drain at its {face}, where it touches "
                f"'{layers[other].name}', which also consolidates. Unless a seam drains there, both"
                " will be slower than is computed. Leave 'drainage' out, or name the outer face"
                " alone."
            )
            place = loadings.place_of_layer(index, "drainage")
            loadings.warn_of_settlement("drainage", True, message, place)


def creep_left_out(loadings: Loadings, index: int, left_out: Array, total: Array) -> Array:
    """Warn where much soil falls just short of the stress at which creep counts. All are in m.

    Return `left_out` there, and 0 elsewhere.
    """
    name = loadings.ground.names[index]

    def message(worst: int) -> str:
        more, found = loadings.settlements_in_words(worst, left_out, total)
        return (
            f"Creep counts only where the added stress is a tenth of the overburden, and under "
            f"{FOOTINGS} much of layer '{name}' has between a twentieth and a tenth. At worst that "
            f"soil would add roughly {more} to a total of {found}."
        )

    matters = (left_out > np.maximum(_CREEP_SHARE * total, _LEAST_CREEP)) & loadings.for_settlement
    place, topic = loadings.place_of_layer(index), (loadings.ground.name, index)
    loadings.warn_of_worst("creep-left-out", matters, left_out, message, place, topic)
    return np.where(matters, left_out, 0.0)
