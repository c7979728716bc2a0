"""The settlement of soft soil that a method for sand gives little or none."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.elastic import steinbrenner_factors, stiffness
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.settlement.immediate_part import Immediate
from reportgen.geotech.stress.load import AppliedLoad

# A clay counts above the first share of the total, and a loose layer above the second.
_CLAY_SHARE, _LOOSE_SHARE = 0.1, 0.2
# In metres. Less than this never counts.
_LEAST = 0.001
# A layer is loose with under this share of the modulus at the base.
_LOOSE = 0.5


def passed_over(loadings: Loadings, load: AppliedLoad, immediate: Immediate, total: Array) -> Array:
    """Return the elastic compression in m of clay and loose layers that a method for sand misses.

    Each part is 0 where it is small beside the `total` settlement, in m.
    """
    method, slices = METHODS.get(loadings.analysis.immediate), loadings.ground.slices
    if not method or method.neighbours == "elastic":
        return loadings.zeros()
    if loadings.outline == "wide" or loadings.vertical != "centre":
        return loadings.zeros()
    is_clay = np.array([[layer.consolidates] for layer in loadings.ground.layers])
    shares = immediate.own.by_layer
    is_passed_over = (is_clay & (shares == 0 if shares is not None else False))[slices.owners]
    compression = steinbrenner_factors.under_centre(
        loadings.scope(silent=True), load.pressure, load.area
    )
    of_clay = np.where(is_passed_over, compression, 0.0).sum(axis=0)
    found = np.where(of_clay > np.maximum(_CLAY_SHARE * total, _LEAST), of_clay, 0.0)
    if method.neighbours != "ignored":
        return found
    of_others = np.where(is_passed_over, 0.0, compression)
    return found + _of_loose_layers(loadings, of_others, immediate, total)


def _of_loose_layers(
    loadings: Loadings, compression: Array, immediate: Immediate, total: Array
) -> Array:
    """Return in m what loose slices (rows) add to the `compression`, if the method misses it."""
    slices, own = loadings.ground.slices, immediate.own
    moduli = slices.column(stiffness.modulus_of).si
    at_base = moduli[np.argmax(slices.between(loadings.sheet["D"], np.inf) > 0, axis=0), 0]
    is_loose = moduli < _LOOSE * at_base
    added = np.where(is_loose, compression * (1 - moduli / at_base), 0.0).sum(axis=0)
    missed = np.minimum(added, compression.sum(axis=0) - own.centre - own.understated)

    def message(worst: int) -> str:
        more, found = loadings.settlements_in_words(worst, missed, total)
        return (
            f"'{loadings.analysis.immediate}' gives little weight to a loose layer deep under "
            f"{FOOTINGS}. By its modulus, it would at worst add roughly {more} to a total of "
            f"{found}. Use 'immediate: layered'."
        )

    matters = (missed > np.maximum(_LOOSE_SHARE * total, _LEAST)) & loadings.for_settlement
    if matters.any():
        place = loadings.place_of_setting("immediate")
        loadings.warn_of_worst("layer-passed-over", matters, missed, message, place, "loose")
    return np.where(matters, missed, 0.0)
