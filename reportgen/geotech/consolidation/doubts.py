"""Warnings about the parameters of a consolidating layer."""

import numpy as np

from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS

_LARGE_STRAIN = 0.5


def warn_of_missing_parameters(loadings: Loadings) -> None:
    layers = loadings.ground.layers
    for index in range(loadings.base_layer, len(layers)):
        layer = layers[index]
        if layer.is_fine_grained and not layer.consolidates:
            message = (
                f"Layer '{layer.name}' is {layer.soil_type} and has no consolidation parameters, "
                "so no consolidation is counted in it. Give 'compression_index', 'mv' or the like."
            )
            place = loadings.place_of_layer(index)
            loadings.warn_of_settlement("no-consolidation-parameters", True, message, place)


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
        "weight, that settlement is not counted."
    )
    loadings.warn_of_settlement("underconsolidated", is_below, message, place)

    lost = np.where(in_use, compressed.compression.settlement, 0.0).sum(axis=0)
    is_large = lost > _LARGE_STRAIN * compressed.sublayers.thickness.sum(axis=0)
    message = (
        f"Layer '{layer.name}' loses over half its thickness under {FOOTINGS}. Check its "
        "parameters."
    )
    loadings.warn_of_settlement("large-strain", is_large, message, place)


def warn_of_drainage(loadings: Loadings, index: int) -> None:
    """Warns where a layer is set to drain into another that consolidates."""
    layers = loadings.ground.layers
    layer = layers[index]
    for face, other in (("top", index - 1), ("bottom", index + 1)):
        is_below_base = loadings.base_layer <= other < len(layers)
        if is_below_base and layers[other].consolidates and layer.drainage in (face, "both"):
            message = (
                f"Layer '{layer.name}' is set to drain at its {face}, where it touches "
                f"'{layers[other].name}', which also consolidates. It will be slower than is "
                "computed: check its 'drainage'."
            )
            place = loadings.place_of_layer(index, "drainage")
            loadings.warn_of_settlement("drainage", True, message, place)
