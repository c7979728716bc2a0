"""Divides the part of a layer below the base into sublayers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.quantity import Quantity
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import SIGNIFICANT, AddedStress
from reportgen.geotech.stress.sublayers import Sublayers
from reportgen.model import size_limits

# A layer's strain, from the depth, the effective overburden and the added stress.
Strain = Callable[[Array, Array, Array], Array]
# A value at each point, from flat arrays of a loading's index and a depth.
AtPoints = Callable[[Indices, Array], Array]

# The estimated error that `auto` allows in a layer. It promises 1 %.
_TOLERANCE = 0.006
# The estimate is poorer where the stress is averaged, or jumps at the edge of a 2:1 spread.
_ROUGH_TOLERANCE = _TOLERANCE / 2.5
_MOST_ROUNDS = 30
_ROOT_ROUNDS = 6
# Typed sublayers are warned of where they miss by this share, and by this many metres.
_COARSE_SHARE, _LEAST_MISS = 0.1, 0.001


def divide(
    loadings: Loadings, stress: AddedStress, layer: int, setting: Quantity | str, strain: Strain
) -> Sublayers:
    """The sublayers for a `setting` of `analysis.sublayers`: `auto`, a count or a thickness."""
    top = np.maximum(loadings.sheet["D"], loadings.ground.tops[layer])
    if isinstance(setting, str):
        return _graded(loadings, stress, layer, top, strain)
    return _even(loadings, layer, top, setting)


def missed_by_sublayers(
    loadings: Loadings, stress: AddedStress, layer: int, strain: Strain, found: Array
) -> Array:
    """Warn where typed sublayers give a layer's compression, `found` in m, far from `auto`'s.

    Return how much more `auto` gives there, in m.
    """
    setting, ground = loadings.analysis.sublayers, loadings.ground
    if isinstance(setting, str):
        return loadings.zeros()
    top = np.maximum(loadings.sheet["D"], ground.tops[layer])
    exact = _refined(loadings, stress, layer, top, strain).compression(loadings.count)
    miss = np.abs(found - exact)

    def message(worst: int) -> str:
        coarse, fine = loadings.settlements_in_words(worst, found, exact)
        return (
            f"'sublayers: {setting.text}' is too coarse for layer '{ground.names[layer]}' under "
            f"{FOOTINGS}: at worst it gives {coarse}, where fine sublayers give {fine}. Use "
            "'sublayers: auto'."
        )

    is_coarse = (miss > np.maximum(_COARSE_SHARE * exact, _LEAST_MISS)) & loadings.for_settlement
    if is_coarse.any():
        place, topic = loadings.place_of_setting("sublayers"), (ground.name, layer, setting.text)
        loadings.warn_of_worst("coarse-sublayers", is_coarse, miss, message, place, topic)
    return np.where(is_coarse, np.maximum(exact - found, 0.0), 0.0)


def _even(loadings: Loadings, layer: int, top: Array, setting: Quantity) -> Sublayers:
    ground = loadings.ground
    bottom = float(ground.bottoms[layer])
    if setting.unit:
        counts = np.ceil(np.round((bottom - top) / setting.si, 9))
    else:
        counts = np.full(top.shape, setting.si)
    is_too_many = counts > size_limits.SUBLAYERS
    message = (
        f"'sublayers: {setting.text}' cuts layer '{ground.names[layer]}' into more than "
        f"{size_limits.SUBLAYERS} parts. Give a greater thickness, or 'auto'."
    )
    loadings.refuse("limit", is_too_many, message, loadings.place_of_setting("sublayers"))
    counts = np.where(is_too_many, 1, np.maximum(counts, 1))
    steps = np.arange(counts.max() + 1)[:, None]
    return Sublayers(np.where(steps >= counts, bottom, top + (bottom - top) * steps / counts))


def _graded(
    loadings: Loadings, stress: AddedStress, layer: int, top: Array, strain: Strain
) -> Sublayers:
    parts = _refined(loadings, stress, layer, top, strain)
    which, tops = parts.which, parts.upper
    if loadings.ground.layers[layer].creeps:
        owners, depths = _where_creep_ends(loadings, stress, parts)
        which, tops = np.concatenate([which, owners]), np.concatenate([tops, depths])
    return _packed(which, tops, float(loadings.ground.bottoms[layer]), loadings.count)


def _refined(
    loadings: Loadings, stress: AddedStress, layer: int, top: Array, strain: Strain
) -> "_Parts":
    """Halves the sublayers whose midpoint value is furthest from Simpson's, until the sum holds."""
    ground, count = loadings.ground, loadings.count
    bottom = float(ground.bottoms[layer])
    # The strain has no limit at the ground surface, where there is no overburden.
    surface = 0.0 if ground.layers[layer].new_fill else ground.fill_depth
    shallowest = surface + 1e-4 * np.fmin(loadings.sheet["B"], bottom - surface)

    def strain_at(which: Indices, depth: Array) -> Array:
        depth = np.maximum(depth, shallowest[which])
        found = strain(depth, ground.initial_stress(depth), stress.at(which, depth))
        return np.asarray(np.nan_to_num(found))

    parts = _first_parts(top, bottom, [ground.water, *stress.wide_load_depths], strain_at)
    is_rough = stress.is_averaged or (stress.has_neighbours and stress.method == "two_to_one")
    tolerance = _ROUGH_TOLERANCE if is_rough else _TOLERANCE
    for round_number in range(_MOST_ROUNDS):
        error = parts.error()
        total = parts.compression(count)
        # Three values can agree by chance, so a layer is halved once unless they are the same.
        allowed = 0.0 if round_number == 0 else tolerance * total
        is_too_coarse = np.bincount(parts.which, error, count) > allowed + 1e-12
        worst = np.zeros(count)
        np.maximum.at(worst, parts.which, error)
        split = is_too_coarse[parts.which] & (error >= 0.4 * worst[parts.which])
        if not split.any():
            break
        parts = parts.halved(np.flatnonzero(split), strain_at)
    return parts


def _first_parts(top: Array, bottom: float, breaks: list[float], strain_at: AtPoints) -> "_Parts":
    """The layer cut only at the depths `breaks`, where the strain has a kink or a jump."""
    cuts = np.clip(np.unique(breaks)[:, None], top, bottom)
    edges = np.concatenate([[top], cuts, [np.full(top.shape, bottom)]])
    row, which = np.nonzero(np.diff(edges, axis=0) > 0)
    upper, lower = edges[row, which], edges[row + 1, which]
    # Just inside each end, since a wide load starts with a jump.
    inset = 1e-7 * (lower - upper)
    return _Parts(
        which,
        upper,
        lower,
        top=strain_at(which, upper + inset),
        middle=strain_at(which, (upper + lower) / 2),
        bottom=strain_at(which, lower - inset),
        inherited=np.zeros(len(which)),
    )


@dataclass(frozen=True)
class _Parts:
    """Sublayers of many loadings in flat arrays. `which` is each one's loading.

    `upper` and `lower` are depths, and `top`, `middle` and `bottom` strains. `inherited` is the
    least error that is assumed, from the part that this one is a half of.
    """

    which: Indices
    upper: Array
    lower: Array
    top: Array
    middle: Array
    bottom: Array
    inherited: Array

    def compression(self, count: int) -> Array:
        """The sum of the midpoint compressions in m, for each of `count` loadings."""
        return np.asarray(
            np.bincount(self.which, (self.lower - self.upper) * self.middle, count), float
        )

    def error(self) -> Array:
        """How far each midpoint compression is from Simpson's, in m."""
        estimate = np.abs(self.top - 2 * self.middle + self.bottom) * (self.lower - self.upper) / 6
        return np.maximum(estimate, self.inherited)

    def halved(self, split: Indices, strain_at: AtPoints) -> "_Parts":
        """The same parts, with two halves in place of each one in `split`."""
        centre = (self.upper[split] + self.lower[split]) / 2
        which = np.tile(self.which[split], 2)
        upper = np.concatenate([self.upper[split], centre])
        lower = np.concatenate([centre, self.lower[split]])
        top = np.concatenate([self.top[split], self.middle[split]])
        bottom = np.concatenate([self.middle[split], self.bottom[split]])
        # A half has about an eighth of its parent's error, even where its own estimate is lucky.
        inherited = np.tile(self.error()[split] / 16, 2)
        middle = strain_at(which, (upper + lower) / 2)
        halves = _Parts(which, upper, lower, top, middle, bottom, inherited)
        pairs = zip(vars(self).values(), vars(halves).values(), strict=True)
        return _Parts(*(np.concatenate([np.delete(old, split), new]) for old, new in pairs))


def _where_creep_ends(
    loadings: Loadings, stress: AddedStress, parts: _Parts
) -> tuple[Indices, Array]:
    """The loadings and the depths inside sublayers where the added stress is just significant."""

    def excess(which: Indices, depth: Array) -> Array:
        return stress.at(which, depth) - SIGNIFICANT * loadings.ground.initial_stress(depth)

    crosses = excess(parts.which, parts.upper) * excess(parts.which, parts.lower) < 0
    which = parts.which[crosses]
    return which, depth_of_zero(excess, which, parts.upper[crosses], parts.lower[crosses])


def depth_of_zero(excess: AtPoints, which: Indices, upper: Array, lower: Array) -> Array:
    """The depth at which `excess` changes its sign between `upper` and `lower`, by bisection."""
    above, below = excess(which, upper), excess(which, lower)
    for _ in range(_ROOT_ROUNDS):
        middle = (upper + lower) / 2
        value = excess(which, middle)
        is_deeper = value * above > 0
        upper, above = np.where(is_deeper, middle, upper), np.where(is_deeper, value, above)
        lower, below = np.where(is_deeper, lower, middle), np.where(is_deeper, below, value)
    return upper + (lower - upper) * above / (above - below)


def _packed(which: Indices, tops: Array, bottom: float, count: int) -> Sublayers:
    """Flat arrays of a loading and a sublayer's top, as one column for each of `count` loadings."""
    order = np.lexsort((tops, which))
    counts = np.bincount(which, minlength=count)
    row = np.arange(len(order)) - np.repeat(np.cumsum(counts) - counts, counts)
    edges = np.full((counts.max() + 1, count), bottom)
    edges[row, which[order]] = tops[order]
    return Sublayers(edges)
