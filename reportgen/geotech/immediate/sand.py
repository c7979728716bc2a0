"""Which layers a method for sand and gravel uses."""

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS


def sand_layers(loadings: Loadings, reached: Mask, has_data: Mask, what: str, method: str) -> Mask:
    """The layers (rows) that each loading has `reached` and that have `what` the method needs.

    A layer without it is refused, unless it consolidates: then it is passed over with a warning.
    """
    layers = loadings.ground.layers
    consolidates = np.array([[layer.consolidates] for layer in layers])
    loadings.require(reached & ~has_data & ~consolidates, what, f"'{method}'")
    for index in np.flatnonzero(reached.any(axis=1)).tolist():
        layer, place = layers[index], loadings.place_of_layer(index)
        if layer.consolidates and not has_data[index]:
            message = (
                f"'{method}' passes over layer '{layer.name}' under {FOOTINGS}: it has no {what}. "
                "Its consolidation is counted, and its immediate settlement is not."
            )
            loadings.warn_of_settlement("layer-passed-over", reached[index], message, place)
            loadings.sheet.note("{layer} consolidates and is passed over here.", layer=layer.name)
        elif layer.consolidates or layer.is_fine_grained:
            message = (
                f"'{method}' is a method for sand and gravel, and under {FOOTINGS} it is applied "
                f"to layer '{layer.name}', which is {layer.soil_type or 'a consolidating soil'}."
            )
            loadings.warn_of_settlement("method-range", reached[index], message, place)
    return reached & has_data
