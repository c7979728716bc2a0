"""The stress and the elastic settlement that all the other footings add under each one.

Influence is computed once per pair of footings and used for every combination. A small site is
summed exactly. On a large one, the stress from all but the closest neighbours is tabulated against
depth, and distant ones act as point loads, singly or in clusters. docs/methods.md bounds the error.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.plan import Cluster, Plan
from reportgen.geotech.stress import unit_pressure
from reportgen.model.project import Project

EXACT_UP_TO = 64
POINT_BEYOND_DIAGONALS = 5
CLUSTER_BEYOND_DEPTHS = 2
CLUSTER_BEYOND_RADII = 4
# Stress from further than this varies so slowly with depth that a cubic through the nodes holds it.
_SMOOTH_BEYOND = 3.0
_NODE_SPACING = 0.2
_BLOCK_ELEMENTS = 200_000


@dataclass(frozen=True)
class _Surroundings:
    """What lies around a block of `targets` (rows): near `sources`, then far clusters (columns).

    A source `is_near` where it is too close to act as a point load, and `is_sharp` where its
    stress also varies too fast with depth for the table. `distance`, `area` and `depth` describe
    the point loads. `loads` has a row for each column here, and a column for each combination.
    """

    targets: Indices
    sources: Indices
    is_near: Mask
    is_sharp: Mask
    distance: Array
    area: Array
    depth: Array
    loads: Array


class Neighbours:
    """`pressures` are net, in Pa, with a row for each footing and a column for each combination.

    They are those of one moment, at which `shares` of the scheduled load cases act.
    """

    def __init__(
        self, project: Project, plan: Plan, pressures: Array, shares: Mapping[str, float]
    ) -> None:
        self.plan, self.shares = plan, shares
        self.profiles = np.array([placed.profile for placed in project.footings])
        deepest = max(project.profiles[name].bottoms()[-1] for name in set(self.profiles))
        probes = len(plan.x) - plan.real
        self.pressures = np.pad(np.maximum(pressures, 0.0), ((0, probes), (0, 0)))
        self.deepest = deepest
        # A probe needs one footing to act on it, and a footing another.
        least = 1 if probes else 2
        self.is_placed = project.has_positions and plan.real - len(plan.wides) >= least
        self.is_exact = not self.is_placed or plan.real <= EXACT_UP_TO
        count = int(np.log1p(deepest / _SMOOTH_BEYOND) / _NODE_SPACING) + 4
        self._node_step = np.log1p(deepest / _SMOOTH_BEYOND) / (count - 1)
        self._nodes = _SMOOTH_BEYOND * np.expm1(self._node_step * np.arange(count))
        self._stress: dict[str, tuple[list[Indices], Array | None]] = {}
        self._lumps: dict[Cluster, Array] = {}
        self._settlement: dict[str, Array] = {}

    def any_act_on(self, is_wide: bool) -> bool:
        """Whether a wide load, or else any other footing, has neighbours."""
        if is_wide:
            return len(self.plan.wides) > 1
        return self.is_placed or len(self.plan.wides) > 0

    def sources_of(self, footing: int) -> Indices:
        """Every footing that acts on this one."""
        plan = self.plan
        acts = plan.is_wide | (self.is_placed and not plan.is_wide[footing])
        acts[plan.owner[footing]] = False
        return np.flatnonzero(acts[: plan.real])

    def stress(self, method: str, footings: Indices, cases: Indices, depth: Array) -> Array:
        """The added stress in Pa at flat arrays of a footing, a combination and a depth."""
        if method not in self._stress:
            self._stress[method] = self._prepare_stress(method)
        exact, table = self._stress[method]
        added = self._exact_stress(method, exact, footings, cases, depth)
        return added if table is None else added + self._from_table(table, footings, cases, depth)

    def settlement(self, ground: Ground) -> Array:
        """The elastic settlement in m from all but wide loads, shaped as `pressures`.

        Only the rows of the footings on `ground` are filled.
        """
        if ground.name not in self._settlement:
            total = np.zeros_like(self.pressures)
            for block in self._blocks:
                if (rows := self.profiles[block.footings] == ground.name).any():
                    around = self._surroundings(block, rows)
                    total[around.targets] = self._compliance(ground, around) @ around.loads
            self._settlement[ground.name] = total
        return self._settlement[ground.name]

    @cached_property
    def _blocks(self) -> list[Cluster]:
        return list(self.plan.blocks()) if self.is_placed else []

    def _surroundings(self, block: Cluster, rows: Mask | slice) -> _Surroundings:
        plan, targets = self.plan, block.footings[rows, None]
        reach = np.inf if self.is_exact else CLUSTER_BEYOND_DEPTHS * self.deepest
        sources, clusters = plan.around(block, reach, CLUSTER_BEYOND_RADII)
        is_other, gap = plan.owner[targets] != sources, plan.gap(targets, sources)
        is_sharp = self.is_exact | (gap < _SMOOTH_BEYOND + plan.depth[sources] / 2)
        is_near = is_sharp | (gap < POINT_BEYOND_DIAGONALS * 2 * plan.radius[sources])
        lumps = np.array([self._lump(cluster) for cluster in clusters])
        lumps = lumps.reshape(len(clusters), 3 + self.pressures.shape[1])
        x, y, depth = (
            np.concatenate([values[sources], lumps[:, column]])
            for column, values in enumerate((plan.x, plan.y, plan.depth))
        )
        # A cluster's load is a force, so its area is 1.
        point_area = np.where(is_near, 0.0, plan.area[sources])
        area = np.concatenate([point_area, np.ones((len(targets), len(lumps)))], axis=1)
        distance = np.maximum(np.hypot(plan.x[targets] - x, plan.y[targets] - y), _SMOOTH_BEYOND)
        loads = np.concatenate([self.pressures[sources], lumps[:, 3:]])
        return _Surroundings(
            targets=targets[:, 0],
            sources=sources,
            is_near=is_near & is_other,
            is_sharp=is_sharp & is_other,
            distance=distance,
            area=area,
            depth=depth,
            loads=loads,
        )

    def _lump(self, cluster: Cluster) -> Array:
        """A cluster's centre of load in x, y and depth, then its load in each combination."""
        if cluster not in self._lumps:
            plan, footings = self.plan, cluster.footings
            loads = self.pressures[footings] * plan.area[footings, None]
            weights = loads.sum(axis=1) + 1e-9
            centre = [
                values[footings] @ weights / weights.sum()
                for values in (plan.x, plan.y, plan.depth)
            ]
            self._lumps[cluster] = np.concatenate([centre, loads.sum(axis=0)])
        return self._lumps[cluster]

    def _compliance(self, ground: Ground, around: _Surroundings) -> Array:
        """The settlement of each target (rows) for a unit of each load (columns)."""
        plan, found = self.plan, np.zeros_like(around.distance)
        if not self.is_exact:
            for rows in _slices(len(found), found.shape[1] * len(ground.slices.names)):
                top = plan.depth[around.targets[rows], None]
                found[rows] = unit_pressure.point_compliance(
                    ground, top, around.depth, around.area[rows], around.distance[rows]
                )
        row, column = np.nonzero(around.is_near)
        for part in _slices(len(row), len(ground.slices.names)):
            targets, sources = around.targets[row[part]], around.sources[column[part]]
            found[row[part], column[part]] = unit_pressure.compliance(
                plan, ground, targets, sources
            )
        return found

    def _prepare_stress(self, method: str) -> tuple[list[Indices], Array | None]:
        """For each footing, the sources to sum exactly, and a table of the rest against depth."""
        plan, is_spread = self.plan, method == "two_to_one"
        exact = [plan.wides[plan.wides != footing] for footing in range(len(plan.x))]
        shape = len(plan.x), len(self._nodes), self.pressures.shape[1]
        table = None if self.is_exact or is_spread else np.zeros(shape)
        for block in self._blocks:
            around = self._surroundings(block, slice(None))
            is_exact, targets = around.is_sharp, around.targets[:, None]
            if is_spread:
                # The spread ends abruptly, so every neighbour that it can reach from is exact.
                is_exact = (plan.gap(targets, around.sources) < self.deepest) & (
                    plan.owner[targets] != around.sources
                )
            for footing, row in zip(around.targets.tolist(), is_exact, strict=True):
                exact[footing] = np.concatenate([exact[footing], around.sources[row]])
            if table is not None:
                table[around.targets] = self._tabulate(method, around)
        return exact, table

    def _tabulate(self, method: str, around: _Surroundings) -> Array:
        """The stress from all but the sharp sources, by target, depth node and combination."""
        below = self._nodes[:, None] - around.depth
        table = np.empty((len(around.targets), len(self._nodes), around.loads.shape[1]))
        for rows in _slices(len(table), below.size):
            factors = unit_pressure.point_stress_factor(
                method, around.area[rows, None], around.distance[rows, None], below
            )
            row, column = np.nonzero(around.is_near[rows] & ~around.is_sharp[rows])
            targets, sources = around.targets[rows][row, None], around.sources[column, None]
            factors[row, :, column] = unit_pressure.stress_factor(
                self.plan, method, targets, sources, self._nodes
            )
            table[rows] = factors @ around.loads
        return table

    def _from_table(self, table: Array, footings: Indices, cases: Indices, depth: Array) -> Array:
        """Lagrange's cubic through the four nearest nodes."""
        place = np.log1p(depth / _SMOOTH_BEYOND) / self._node_step
        first = (place.astype(np.intp) - 1).clip(0, len(self._nodes) - 4)
        u = place - first
        weights = (
            -(u - 1) * (u - 2) * (u - 3) / 6,
            u * (u - 2) * (u - 3) / 2,
            -u * (u - 1) * (u - 3) / 2,
            u * (u - 1) * (u - 2) / 6,
        )
        terms = (
            weight * table[footings, first + node, cases] for node, weight in enumerate(weights)
        )
        return np.asarray(np.maximum(sum(terms), 0.0))

    def _exact_stress(
        self, method: str, exact: list[Indices], footings: Indices, cases: Indices, depth: Array
    ) -> Array:
        """The stress at each point from the sources that `exact` lists for its footing."""
        distinct, owner = np.unique(footings, return_inverse=True)
        counts = np.array([len(exact[footing]) for footing in distinct.tolist()], dtype=np.intp)
        added, width = np.zeros(len(depth)), int(counts.max(initial=0))
        sources = np.zeros((len(distinct), width), dtype=np.intp)
        for at, footing in enumerate(distinct.tolist()):
            sources[at, : counts[at]] = exact[footing]
        order = np.flatnonzero(counts[owner])
        order = order[np.lexsort((depth[order], owner[order]))]
        for part in _slices(len(order), width):
            points = order[part]
            # Combinations mostly ask for the same depths, so each is computed once.
            is_new = np.ones(len(points), dtype=bool)
            is_new[1:] = (np.diff(depth[points]) != 0) | (np.diff(owner[points]) != 0)
            asked = points[is_new]
            row, column = np.nonzero(np.arange(width) < counts[owner[asked], None])
            factors = np.zeros((len(asked), width))
            point = asked[row]
            factors[row, column] = unit_pressure.stress_factor(
                self.plan, method, footings[point], sources[owner[point], column], depth[point]
            )
            loads = self.pressures[sources[owner[points]], cases[points, None]]
            added[points] = (factors[np.cumsum(is_new) - 1] * loads).sum(axis=1)
        return added


def _slices(count: int, elements_each: int) -> list[slice]:
    """Parts of `count` rows, each small enough for its arrays to stay in the cache."""
    if not elements_each:
        return []
    step = max(1, _BLOCK_ELEMENTS // elements_each)
    return [slice(start, start + step) for start in range(0, count, step)]
