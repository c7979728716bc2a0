"""What every method of immediate settlement takes and gives."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress


@dataclass(frozen=True)
class Outcome:
    """`by_layer` weighs each layer's part. `aged` works `S_et` on a sheet that knows `t`."""

    settlement: Array
    by_layer: Array
    corner: Array | None = None
    aged: Callable[[Sheet], Array] | None = None


@dataclass(frozen=True)
class Method:
    """`neighbours` says how they enter: as elastic settlement, as stress, or not at all."""

    title: str
    book: Book
    work: Callable[[Loadings, AddedStress], Outcome]
    neighbours: str
    variant: str
    limits: str


def sand_layers(loadings: Loadings, reached: Mask, has_data: Mask, what: str, method: str) -> Mask:
    """The layers (rows) that a method for sand uses. It passes over a clay that lacks its data."""
    layers = loadings.ground.layers
    consolidates = np.array([[layer.consolidates] for layer in layers])
    loadings.require(reached & ~has_data & ~consolidates, what, f"'{method}'")
    for index in np.flatnonzero(reached.any(axis=1)):
        layer = layers[index]
        if layer.consolidates and not has_data[index]:
            message = (
                f"'{method}' passes over layer '{layer.name}' under {FOOTINGS}: it has no {what}. "
                "Its consolidation is counted, and its immediate settlement is not."
            )
            loadings.warn_of_settlement(
                "layer-passed-over", reached[index], message, loadings.place_of_layer(int(index))
            )
            loadings.sheet.note("{layer} consolidates and is passed over here.", layer=layer.name)
        elif layer.consolidates or layer.is_fine_grained:
            message = (
                f"'{method}' is a method for sand and gravel, and under {FOOTINGS} it is applied "
                f"to layer '{layer.name}', which is {layer.soil_type or 'a consolidating soil'}."
            )
            loadings.warn_of_settlement(
                "method-range", reached[index], message, loadings.place_of_layer(int(index))
            )
    return reached & has_data
