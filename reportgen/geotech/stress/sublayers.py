"""Divides the part of a layer below the base into sublayers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.added_stress import SIGNIFICANT, AddedStress
from reportgen.model import size_limits

Compression = Callable[[Sheet], Array]

# The estimated error that `auto` allows in a layer. It promises 1 %.
_TOLERANCE = 0.006
_MOST_ROUNDS = 30
_ROOT_ROUNDS = 6


@dataclass(frozen=True)
class Sublayers:
    """`edges` has a column for each loading. A shorter column repeats its last depth."""

    edges: Array

    @property
    def labels(self) -> list[str]:
        return [str(number) for number in range(1, len(self.edges))]


def divide(loadings: Loadings, stress: AddedStress, layer: int, compress: Compression) -> Sublayers:
    """`compress` gives the compression on a sheet that knows `h`, `sigma'_0` and `Delta_sigma`."""
    ground, setting = loadings.ground, loadings.analysis.sublayers
    bottom = float(ground.bottoms[layer])
    top = np.maximum(loadings.sheet["D"], ground.tops[layer])
    if isinstance(setting, str):
        return _graded(loadings, stress, layer, top, compress)
    counts = (
        np.ceil(np.round((bottom - top) / setting.si, 9)) if setting.unit else setting.si + 0 * top
    )
    message = (
        f"'sublayers: {setting.text}' cuts layer '{ground.names[layer]}' into more than "
        f"{size_limits.SUBLAYERS} parts. Give a greater thickness, or 'auto'."
    )
    loadings.refuse(
        "limit", counts > size_limits.SUBLAYERS, message, loadings.place_of_setting("sublayers")
    )
    counts = np.where(counts > size_limits.SUBLAYERS, 1, np.maximum(counts, 1))
    steps = np.arange(counts.max() + 1)[:, None]
    return Sublayers(np.where(steps >= counts, bottom, top + (bottom - top) * steps / counts))


def _graded(
    loadings: Loadings, stress: AddedStress, layer: int, top: Array, compress: Compression
) -> Sublayers:
    """Halves the sublayers whose midpoint value is furthest from Simpson's, until the sum holds."""
    ground, count = loadings.ground, loadings.count
    bottom = float(ground.bottoms[layer])
    # The strain has no limit at the ground surface, where there is no overburden.
    nearest = 1e-4 * np.fmin(loadings.sheet["B"], bottom)

    def strain(which: Indices, depth: Array) -> Array:
        depth = np.maximum(depth, nearest[which])
        sheet = loadings.sheet.scope(silent=True)
        sheet.let(
            {"sigma'_0": ground.effective_stress(depth)}, h=1.0, Delta_sigma=stress.at(which, depth)
        )
        return np.asarray(np.nan_to_num(compress(sheet)))

    plan = stress.neighbours.plan
    breaks = [ground.water, *(plan.depth[plan.wides] if stress.has_neighbours else ())]
    start = np.concatenate(
        [[top], np.clip(np.unique(breaks)[:, None], top, bottom), [0 * top + bottom]]
    )
    row, which = np.nonzero(np.diff(start, axis=0) > 0)
    upper, lower = start[row, which], start[row + 1, which]
    # Just inside each end, since a wide load starts with a jump.
    inset = 1e-7 * (lower - upper)
    ends = strain(which, upper + inset), strain(which, lower - inset)
    parts = _Parts(
        which, upper, lower, ends[0], strain(which, (upper + lower) / 2), ends[1], 0 * upper
    )
    is_rough = stress.is_averaged or (stress.has_neighbours and stress.method == "two_to_one")
    tolerance = _TOLERANCE / (2.5 if is_rough else 1)
    for round_number in range(_MOST_ROUNDS):
        error = parts.error()
        total = np.bincount(parts.which, (parts.lower - parts.upper) * parts.middle, count)
        is_open = np.bincount(parts.which, error, count) > tolerance * total + 1e-12
        # Three values can agree by chance, so a layer is halved once unless they are the same.
        is_open |= (round_number == 0) & (np.bincount(parts.which, error, count) > 1e-12)
        worst = np.zeros(count)
        np.maximum.at(worst, parts.which, error)
        split = is_open[parts.which] & (error >= 0.4 * worst[parts.which])
        if not split.any():
            break
        parts = parts.halved(np.flatnonzero(split), strain)
    which, upper = parts.which, parts.upper
    if ground.layers[layer].creeps:
        owners, depths = _where_creep_ends(loadings, stress, parts)
        which, upper = np.concatenate([which, owners]), np.concatenate([upper, depths])
    return _packed(which, upper, bottom, count)


@dataclass(frozen=True)
class _Parts:
    """Sublayers of many loadings in flat arrays, with the strain at top, middle and bottom."""

    which: Indices
    upper: Array
    lower: Array
    top: Array
    middle: Array
    bottom: Array
    inherited: Array

    def error(self) -> Array:
        own = np.abs(self.top - 2 * self.middle + self.bottom) * (self.lower - self.upper) / 6
        return np.maximum(own, self.inherited)

    def halved(self, split: Indices, strain: Callable[[Indices, Array], Array]) -> "_Parts":
        centre = (self.upper[split] + self.lower[split]) / 2
        which = np.tile(self.which[split], 2)
        upper = np.concatenate([self.upper[split], centre])
        lower = np.concatenate([centre, self.lower[split]])
        top = np.concatenate([self.top[split], self.middle[split]])
        bottom = np.concatenate([self.middle[split], self.bottom[split]])
        # A half has about an eighth of its parent's error, even where its own estimate is lucky.
        inherited = np.tile(self.error()[split] / 16, 2)
        halves = _Parts(
            which, upper, lower, top, strain(which, (upper + lower) / 2), bottom, inherited
        )
        pairs = zip(vars(self).values(), vars(halves).values(), strict=True)
        return _Parts(*(np.concatenate([np.delete(old, split), new]) for old, new in pairs))


def _where_creep_ends(
    loadings: Loadings, stress: AddedStress, parts: _Parts
) -> tuple[Indices, Array]:
    """The depths inside sublayers at which the added stress is just significant."""

    def excess(which: Indices, depth: Array) -> Array:
        return stress.at(which, depth) - SIGNIFICANT * loadings.ground.effective_stress(depth)

    crosses = excess(parts.which, parts.upper) * excess(parts.which, parts.lower) < 0
    which, upper, lower = parts.which[crosses], parts.upper[crosses], parts.lower[crosses]
    above, below = excess(which, upper), excess(which, lower)
    for _ in range(_ROOT_ROUNDS):
        middle = (upper + lower) / 2
        value = excess(which, middle)
        is_deeper = value * above > 0
        upper, above = np.where(is_deeper, middle, upper), np.where(is_deeper, value, above)
        lower, below = np.where(is_deeper, lower, middle), np.where(is_deeper, below, value)
    return which, upper + (lower - upper) * above / (above - below)


def _packed(which: Indices, tops: Array, bottom: float, count: int) -> Sublayers:
    order = np.lexsort((tops, which))
    counts = np.bincount(which, minlength=count)
    row = np.arange(len(order)) - np.repeat(np.cumsum(counts) - counts, counts)
    edges = np.full((counts.max() + 1, count), bottom)
    edges[row, which[order]] = tops[order]
    return Sublayers(edges)
