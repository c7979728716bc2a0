"""Each consolidating layer below the base: its primary settlement, its rate and its creep."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.consolidation import doubts
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.consolidation.primary import compress_layer
from reportgen.geotech.consolidation.rate import Rate, has_rate, rate_of
from reportgen.geotech.consolidation.secondary import Creep, creep_of
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.load import AppliedLoad


@dataclass(frozen=True)
class ConsolidatedLayer:
    """`rate` and `creep` are None for a layer that lacks their parameters."""

    compressed: CompressedLayer
    rate: Rate | None
    creep: Creep | None

    @property
    def primary(self) -> Array:
        """The primary settlement in m, one value a loading."""
        return self.compressed.settlement

    @property
    def secondary(self) -> Array:
        """The secondary compression at the design life in m, one value a loading."""
        return self.creep.at_design_life if self.creep else np.zeros_like(self.primary)


def consolidate(loadings: Loadings, load: AppliedLoad) -> list[ConsolidatedLayer]:
    """The layers below the base that consolidate, from the top down."""
    doubts.warn_of_missing_parameters(loadings)
    layers, found = loadings.ground.layers, list[ConsolidatedLayer]()
    for index in range(loadings.base_layer, len(layers)):
        if layers[index].consolidates:
            loadings.sheet.heading(f"Consolidation of {layers[index].name}")
            if not found:
                load.stress.write_lengths(loadings.sheet)
            found.append(_consolidate_layer(loadings, load, index))
    return found


def _consolidate_layer(loadings: Loadings, load: AppliedLoad, index: int) -> ConsolidatedLayer:
    layer = loadings.ground.layers[index]
    compressed = compress_layer(loadings, load, index)
    doubts.warn_of_compression(loadings, compressed)
    # A layer that does not compress has no secant mv, and so no cv from its permeability to show.
    has_cv = layer.cv is not None or bool((compressed.settlement > 0).all())
    sheet = loadings.sheet.scope(silent=not has_cv)
    if has_rate(layer) or layer.creeps:
        sheet.heading(f"{layer.name} in time")
    rate = None
    if has_rate(layer):
        doubts.warn_of_drainage(loadings, index)
        rate = rate_of(sheet, compressed)
    elif loadings.analysis.times:
        message = f"Layer '{layer.name}' needs 'cv' or 'permeability', since 'times' are asked for."
        loadings.refuse("missing-parameter", True, message, loadings.place_of_layer(index))
    creep = creep_of(sheet, compressed, rate) if layer.creeps else None
    return ConsolidatedLayer(compressed, rate, creep)
