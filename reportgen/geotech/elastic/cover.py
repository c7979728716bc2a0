"""Finds how much of a footing's embedment earns Fox's factor.

Fox's solution has the same soil above the base as below it, and no rock. Weak cover holds the base
up no more than air would, and cuts the base off from any firm soil above it. The limits here were
set against finite elements, which docs/verification.md reports.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.loading.batch import Loadings

# Cover is weak, or soft, with less than these shares of the modulus below the base.
_WEAK, _SOFT = 1 / 3, 2 / 3
# Soil that lies wholly within this share of the embedment, from its top, never ends the cover.
_TOPSOIL = 1 / 3
# A layer with no modulus is weak if it covers the base below this depth, in m.
_UNTESTED_DEPTH = 1.5
# With less soil than this many widths between the base and rock, cover hardly helps.
_LEAST_SOIL = 0.75


@dataclass(frozen=True)
class Cover:
    """The `thickness` in m of the cover that counts, from the base up, with one value a loading.

    `causes` index the `reasons`. Each is a clause that says why the thickness is less than the
    embedment, and the first is empty, for where it is not.
    """

    thickness: Array
    causes: Indices
    reasons: list[str]


def firm_cover(loadings: Loadings, width: Array) -> Cover:
    """Return the cover that counts for footings that are `width` m wide."""
    sheet, ground = loadings.sheet, loadings.ground
    is_rock = np.array([layer.soil_type == "rock" for layer in ground.layers])
    to_rock = np.round(np.append(ground.tops[is_rock], ground.end)[:, None] - sheet["D"], 9)
    is_on_rock = ((to_rock > 0) & (to_rock < np.round(_LEAST_SOIL * width, 9))).any(axis=0)
    limits = [
        ("", sheet["D_e"]),
        ("the footing is not backfilled", np.inf if loadings.footing_type.is_backfilled else 0.0),
        (
            "rock lies within three quarters of the width below the base",
            np.where(is_on_rock, 0, np.inf),
        ),
        *_limits_by_layer(loadings, width),
    ]
    reasons, depths = zip(*limits, strict=True)
    most = np.array(np.broadcast_arrays(*depths))
    return Cover(most.min(axis=0), most.argmin(axis=0), list(reasons))


def has_unknown_modulus(loadings: Loadings, thickness: Array) -> bool:
    """Return whether any soil within `thickness` m above a base has no modulus."""
    slices, base = loadings.ground.slices, loadings.sheet["D"]
    is_unknown = np.isnan(slices.column(stiffness.modulus_of).si)
    return bool((is_unknown & (slices.between(base - thickness, base) > 0)).any())


def _limits_by_layer(loadings: Loadings, width: Array) -> list[tuple[str, Array]]:
    """Return each reason that a layer gives to end the cover, with the thickness in m it leaves."""
    slices, base = loadings.ground.slices, loadings.sheet["D"]
    moduli = slices.column(stiffness.modulus_of).si
    below = slices.between(base, base + width)
    # The mean below is harmonic, as the layers' compression is, so that rock does not dominate it.
    compliance = np.where(below > 0, below / moduli, 0.0).sum(axis=0) / below.sum(axis=0)
    shares = moduli * compliance * (1 + 1e-9)
    counts = slices.between(base - (1 - _TOPSOIL) * loadings.sheet["D_e"], base) > 0
    limits = []
    for row in np.flatnonzero(counts.any(axis=1)).tolist():
        layer, bottom = slices.layers[slices.owners[row]], np.minimum(slices.bottoms[row], base)
        beneath, named = np.round(base - bottom, 9), f"{layer.name}, in the cover,"
        is_untested = np.isnan(moduli[row]) & (layer.consolidates | (bottom > _UNTESTED_DEPTH))
        rules = (
            ("the cover includes peat", layer.soil_type == "peat", beneath),
            (f"{named} has no known modulus", is_untested, beneath),
            (f"{named} has under a third of the modulus below", shares[row] < _WEAK, beneath),
            (
                f"{named} has under two thirds of the modulus below",
                shares[row] < _SOFT,
                np.maximum(beneath, width),
            ),
        )
        limits += [(why, np.where(holds & counts[row], left, np.inf)) for why, holds, left in rules]
    return limits
