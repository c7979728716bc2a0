"""One layer after primary consolidation, sublayer by sublayer."""

from dataclasses import dataclass

from reportgen.calc.evaluation import Array
from reportgen.geotech.consolidation.compressibility import Clay, Compression
from reportgen.geotech.stress.in_layer import StressInLayer
from reportgen.geotech.stress.sublayers import Sublayers, SublayerStress


@dataclass(frozen=True)
class CompressedLayer:
    """The layer `index` of the profile. Its `settlement` is in m, one value a loading.

    That includes the consolidation factor, and is NaN where the layer's data do not reach.
    `by_sublayer` is the same with a row for each sublayer. `missed` is what finer ones would add.
    """

    index: int
    clay: Clay
    sublayers: Sublayers
    stress: SublayerStress
    through_layer: StressInLayer
    compression: Compression
    by_sublayer: Array
    settlement: Array
    missed: Array
