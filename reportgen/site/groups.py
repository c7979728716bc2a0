"""Finds the groups of footings that stand close enough to fail in bearing as one block."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.geotech.loading.plan import ENDLESS, Cluster, Plan

# Up to this many footings, the rectangle around every two is tried. A larger site tries those
# around near pairs, and those around its halves, its quarters and so on.
_EVERY_PAIR_UP_TO = 64
_NEAREST = 25
_NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Groups:
    """Rectangles in plan, with sides in m. Each has the axes and the depth of its `leads` footing.

    The last three arrays have an entry for each member of each group: the index of the group, that
    of the footing, and the footing's area in m² within the rectangle. Endless strips and their
    groups are taken at the length that stands for them in the plan.
    """

    leads: Indices
    widths: Array
    lengths: Array
    groups: Indices
    members: Indices
    areas: Array

    @classmethod
    def joined(cls, parts: list["Groups"]) -> "Groups":
        starts = np.cumsum([0, *(len(part.leads) for part in parts)])
        columns = {
            name: np.concatenate([getattr(part, name) for part in parts]) for name in vars(parts[0])
        }
        columns["groups"] = np.concatenate(
            [part.groups + start for part, start in zip(parts, starts, strict=False)]
        )
        return cls(**columns)

    @property
    def is_endless(self) -> Mask:
        return self.lengths >= ENDLESS


def close_groups(plan: Plan, reach: float) -> Groups:
    """Return each footing alone, in the plan's order, and then every group that may be worse.

    `reach` is the distance in m beyond which footings are not paired on a large site.
    """
    every = np.arange(len(plan.x))
    half_x, half_y = plan.half_x, plan.half_y
    sides = 2 * np.minimum(half_x, half_y), 2 * np.maximum(half_x, half_y)
    parts = [Groups(every, *sides, every, every, plan.area)]
    is_small = len(every) <= _EVERY_PAIR_UP_TO
    for block in plan.blocks():
        others, _ = plan.around(block, np.inf if is_small else reach)
        gaps = np.round(plan.gap(block.footings[:, None], others), 6)
        order = np.argsort(gaps, axis=1, kind="stable")[:, : None if is_small else _NEAREST]
        parts.append(_around_pairs(plan, block.footings, others[order]))
    if plan.root and not is_small:
        parts += _around_clusters(plan, plan.root)
    return Groups.joined(parts)


def _extents(plan: Plan, leads: Indices, others: Indices) -> tuple[Array, Array]:
    """Return the low and the high ends of `others`, along the x and y axes (rows) of `leads`."""
    east, north = plan.x[others] - plan.x[leads], plan.y[others] - plan.y[leads]
    cos, sin = plan.cos[leads], plan.sin[leads]
    centre = np.array([east * cos + north * sin, north * cos - east * sin])
    turn = np.where(plan.is_circle[others], 0.0, plan.angle[others] - plan.angle[leads])
    along, across = np.abs(np.cos(turn)).round(12), np.abs(np.sin(turn)).round(12)
    half_x, half_y = plan.half_x[others], plan.half_y[others]
    half = np.array([half_x * along + half_y * across, half_x * across + half_y * along])
    # An endless strip is the same wherever along it its centre is typed.
    centre = np.where(half >= ENDLESS, 0.0, centre)
    return centre - half, centre + half


def _around_pairs(plan: Plan, leads: Indices, near: Indices) -> Groups:
    """Return the rectangles around each of `leads` and one of its row of `near` footings."""
    low, high = _extents(plan, leads[:, None], near)
    lead_low, lead_high = _extents(plan, leads[:, None], leads[:, None])
    # Of a wall, only the length beside the lead takes part.
    is_along_wall = plan.is_wall[near] & (high - low > 2 * plan.half_x[near] + _NEGLIGIBLE)
    is_cut = is_along_wall & (low < lead_high) & (high > lead_low)
    box_low = np.where(is_cut, lead_low, np.minimum(low, lead_low))
    box_high = np.where(is_cut, lead_high, np.maximum(high, lead_high))
    inside = np.minimum(box_high[..., None], high[:, :, None]) - np.maximum(
        box_low[..., None], low[:, :, None]
    )
    shares = np.prod(np.maximum(inside, 0.0) / (high - low)[:, :, None], axis=0)
    areas = shares * plan.area[near][:, None]
    sides = box_high - box_low
    is_endless = plan.is_endless[leads, None]
    areas = np.where(is_endless[..., None] & ~plan.is_endless[near][:, None], 0.0, areas)
    is_group = (near != leads[:, None]) & (sides[0] < ENDLESS)
    is_group &= np.where(is_endless, plan.is_endless[near], sides[1] < ENDLESS)
    is_group &= plan.depth[near] <= plan.depth[leads, None]
    is_group &= _is_compact(sides, areas, _perimeters_per_area(plan)[near][:, None])
    row, column = np.nonzero(is_group)
    group, member = np.nonzero(areas[row, column] > _NEGLIGIBLE)
    return Groups(
        leads[row],
        sides.min(axis=0)[row, column],
        sides.max(axis=0)[row, column],
        group,
        near[row[group], member],
        areas[row[group], column[group], member],
    )


def _perimeters_per_area(plan: Plan) -> Array:
    return np.asarray(1 / plan.half_x + 1 / plan.half_y)


def _is_compact(sides: Array, areas: Array, perimeters_per_area: Array) -> Mask:
    """Tell which blocks may bear less than their members do apart.

    A block that has more perimeter than they have, and over twice their area, bears more.
    """
    has_less_perimeter = 2 * sides.sum(axis=0) < (areas * perimeters_per_area).sum(axis=-1)
    return np.asarray(has_less_perimeter | (sides.prod(axis=0) < 2 * areas.sum(axis=-1)))


def _around_clusters(plan: Plan, cluster: Cluster) -> Iterator[Groups]:
    members = cluster.footings
    if len(members) < _NEAREST / 2:
        return
    lead = members[[np.argmax(plan.depth[members])]]
    low, high = _extents(plan, lead, members)
    sides = np.sort(high.max(axis=1) - low.min(axis=1))
    yield Groups(lead, sides[:1], sides[1:], np.zeros_like(members), members, plan.area[members])
    for half in cluster.halves:
        yield from _around_clusters(plan, half)
