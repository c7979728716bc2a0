"""The footings in plan, as arrays, with a tree that finds the ones near each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.geotech.loading.batch import outline_of
from reportgen.model.project import PlacedFooting

# Half the length that stands for an endless strip. What lies beyond adds under 1e-5 of its share.
ENDLESS = 5e6
_BLOCK_SIZE = 32
_SMALLEST_CLUSTER = 4


@dataclass(frozen=True, eq=False)
class Cluster:
    """Footings that all lie within `radius` of a point."""

    footings: Indices
    x: float
    y: float
    radius: float
    halves: tuple["Cluster", ...]

    def gap(self, other: "Cluster") -> float:
        return abs(complex(self.x - other.x, self.y - other.y)) - self.radius - other.radius


class Plan:
    """The footings in plan. A circle has its `radius`, and the half sides of an equal square.

    The last members may be probes, which feel the others' loads and have none. `owners` gives the
    footing that each is a corner of, or its own index for a point. The others are `real`.
    """

    def __init__(self, members: Sequence[PlacedFooting], owners: Sequence[int] = ()) -> None:
        self.real = len(members) - len(owners)
        self.owner = np.array([*range(self.real), *owners], dtype=np.intp)
        footings = [placed.footing for placed in members]
        outlines = np.array([outline_of(footing) for footing in footings])
        self.is_circle, self.is_endless, self.is_wide = (
            outlines == outline for outline in ("circle", "endless", "wide")
        )
        self.x = np.array([footing.x.si if footing.x else 0.0 for footing in footings])
        self.y = np.array([footing.y.si if footing.y else 0.0 for footing in footings])
        self.depth = np.array([footing.depth.si for footing in footings])
        self.is_wall = np.array([footing.shape == "strip" for footing in footings])
        self.angle = np.array([footing.rotation.si for footing in footings])
        self.cos, self.sin = np.cos(self.angle), np.sin(self.angle)
        halves = [
            [side.si / 2 if side else ENDLESS for side in footing.sides] for footing in footings
        ]
        half_x, half_y = np.array(halves).reshape(-1, 2).T
        self.radius = np.asarray(np.where(self.is_circle, half_x, np.hypot(half_x, half_y)))
        to_square = np.where(self.is_circle, np.sqrt(np.pi) / 2, 1.0)
        self.half_x, self.half_y = half_x * to_square, half_y * to_square
        self.area = 4 * self.half_x * self.half_y
        self.strips = np.flatnonzero(self.is_endless)
        self.wides = np.flatnonzero(self.is_wide)
        self.bounded = np.flatnonzero((~self.is_endless & ~self.is_wide)[: self.real])

    def seen_from(self, targets: Indices, sources: Indices) -> tuple[Array, Array]:
        """Each target's centre in its source's own axes. A circle faces the target."""
        east, north = self.x[targets] - self.x[sources], self.y[targets] - self.y[sources]
        cos, sin, is_circle = self.cos[sources], self.sin[sources], self.is_circle[sources]
        across = np.where(is_circle, np.hypot(east, north), east * cos + north * sin)
        along = np.where(is_circle | self.is_endless[sources], 0.0, north * cos - east * sin)
        return across, along

    def gap(self, targets: Indices, sources: Indices) -> Array:
        """The distance from each target's centre to the edge of its source."""
        across, along = self.seen_from(targets, sources)
        beyond_x = np.maximum(np.abs(across) - self.half_x[sources], 0.0)
        to_sides = np.hypot(beyond_x, np.maximum(np.abs(along) - self.half_y[sources], 0.0))
        to_rim = np.maximum(across - self.radius[sources], 0.0)
        return np.where(self.is_circle[sources], to_rim, to_sides)

    def between_centres(self, first: Indices, second: Indices) -> Array:
        return np.asarray(np.hypot(self.x[first] - self.x[second], self.y[first] - self.y[second]))

    def sine_between(self, first: Indices, second: Indices) -> Array:
        """The sine of the angle between two footings' axes, from 0 to 1."""
        turn = self.cos[first] * self.sin[second] - self.sin[first] * self.cos[second]
        return np.asarray(np.abs(turn))

    @cached_property
    def root(self) -> Cluster | None:
        return self._cluster(self.bounded) if len(self.bounded) else None

    def blocks(self) -> Iterator[Cluster]:
        """The probes, or else every footing but the wide ones, in groups that lie together."""
        has_probes = self.real < len(self.x)
        root = self._cluster(np.arange(self.real, len(self.x))) if has_probes else self.root
        pending = [root] if root else []
        while pending:
            cluster = pending.pop()
            if len(cluster.footings) <= _BLOCK_SIZE:
                yield cluster
            else:
                pending += cluster.halves
        for start in range(0, 0 if has_probes else len(self.strips), _BLOCK_SIZE):
            yield Cluster(self.strips[start : start + _BLOCK_SIZE], 0.0, 0.0, np.inf, ())

    def around(
        self, block: Cluster, reach: float, radii: float = 0.0
    ) -> tuple[Indices, list[Cluster]]:
        """The footings that may lie within `reach` of a block, and clusters of all the others.

        A cluster is also at least `radii` of its own radius away. Endless strips are always near.
        """
        near, far = [self.strips], []
        pending = [self.root] if self.root else []
        while pending:
            cluster = pending.pop()
            if cluster.gap(block) > max(reach, radii * cluster.radius):
                far.append(cluster)
            elif cluster.halves and cluster.gap(block) + 2 * cluster.radius > reach:
                pending += cluster.halves
            else:
                near.append(cluster.footings)
        return np.sort(np.concatenate(near)), far

    def _cluster(self, footings: Indices) -> Cluster:
        x, y = self.x[footings], self.y[footings]
        centre = float(x.min() + x.max()) / 2, float(y.min() + y.max()) / 2
        radius = float((np.hypot(x - centre[0], y - centre[1]) + self.radius[footings]).max())
        halves: tuple[Cluster, ...] = ()
        if len(footings) > _SMALLEST_CLUSTER:
            ordered = footings[np.argsort(x if np.ptp(x) > np.ptp(y) else y, kind="stable")]
            halves = tuple(map(self._cluster, np.array_split(ordered, 2)))
        return Cluster(footings, *centre, radius, halves)
