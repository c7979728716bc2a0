"""Warns where a mean modulus hides a soft layer, as it does with rock among the layers."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS

_HIDDEN_SOFTNESS = 1.2


def understatement(by_mean: Array, by_layers: Array) -> Array:
    """Return how much more, in m, the layers one by one give, where that is over a fifth."""
    return np.where(by_layers > _HIDDEN_SOFTNESS * by_mean, by_layers - by_mean, 0.0)


def warn_of_hidden_layer(loadings: Loadings, by_mean: Array, by_layers: Array, method: str) -> None:
    """Compare the settlement in m that `method` gives with that of the layers one by one."""

    def message(worst: int) -> str:
        mean, true = loadings.settlements_in_words(worst, by_mean, by_layers)
        return (
            f"The mean modulus of '{method}' hides a soft layer under {FOOTINGS}: at worst it "
            f"gives {mean}, where the layers one by one give {true}. Use 'immediate: layered'."
        )

    hidden = understatement(by_mean, by_layers)
    is_hidden = (hidden > 0) & loadings.for_settlement
    if is_hidden.any():
        place = loadings.place_of_setting("immediate")
        loadings.warn_of_worst("mean-modulus", is_hidden, hidden, message, place, method)
