"""The slope that the settlement from its neighbours gives the ground across each footing.

It is the slope between two pairs of points near opposite sides, which a rigid base follows. Across
a wall it is taken opposite each neighbour.
The neighbours add their elastic compression, and consolidate the clays with the footing's load.
On a large site, one that is not close acts as a point load, by its gradient at the centre.
"""

from copy import copy
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.problems import Problems
from reportgen.geotech.stability.clay_tilt import strain_between
from reportgen.geotech.stress import unit_pressure
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.neighbours import CLUSTER_BEYOND_DEPTHS
from reportgen.site.outlines import Points
from reportgen.site.probes import in_batches

if TYPE_CHECKING:
    from reportgen.site.site import Site

# A neighbour acts as a point load beyond this many times the sum of the two footings' radii.
_POINT_BEYOND_RADII = 2.5
# The points lie at these shares of the half sides: along the slope, and to each side of its line.
# The first is Gauss's point for the contact pressure under a rigid base that rocks.
ALONG, ASIDE = 0.866, 0.6
# A sublayer of clay is at most this share of its depth, plus this many metres, thick.
_GROWTH, _THINNEST = 0.15, 0.15
# The effect of a point load is tabulated at so many distances, and at levels so many m apart.
_DISTANCES, _LEVEL_STEP = 600, 0.25
_PAIRS_AT_ONCE = 150


def is_elastic(footing_type: FootingType) -> bool:
    """Say whether every layer below the base has the stiffness for an elastic settlement."""
    layers = footing_type.ground.layers[footing_type.base_layer :]
    return all(stiffness.modulus_of(layer) and stiffness.poisson_of(layer) for layer in layers)


@dataclass(frozen=True)
class Slopes:
    """Slopes that fall towards +x and towards +y of each footing's axes (first axis).

    The other axes are the place, the footing and the combination. A wall has two places: where it
    leans most to each side.
    """

    immediate: Array
    consolidation: Array


def neighbour_slopes(site: "Site", footings: Indices, cases: list[int]) -> Slopes:
    """Return the slopes across `footings` in the combinations `cases`. Other footings have 0."""
    places = 2 if site.plan.is_wall[footings].any() else 1
    found = np.zeros((2, 2, places, len(site.names), len(cases)))
    for footing_type, of_type in site.by_type.items():
        if not (alike := np.intersect1d(of_type, footings).tolist()):
            continue
        stations = _Stations(site, footing_type, np.array(alike), cases)
        with np.errstate(all="ignore"):
            slopes = stations.slopes()
        if not footing_type.is_strip:
            found[:, :, :, alike] = slopes[:, :, None]
            continue
        for wall in alike:
            of_wall = slopes[:, :, stations.footings == wall]
            across = of_wall[:, 0].sum(axis=0)
            for place, rows in enumerate((across.argmin(axis=0), across.argmax(axis=0))):
                found[:, 0, place, wall] = of_wall[:, 0, rows, np.arange(len(cases))]
                found[:, 1, place, wall] = of_wall[:, 1, 0]
    return Slopes(*found)


class _Stations:
    """The places at which slopes are taken on like footings: one for each, or several on a wall.

    A station measures over its `spans` in m, along x and along y (rows). A span of 0 has no slope.
    """

    def __init__(
        self, site: "Site", footing_type: FootingType, footings: Indices, cases: list[int]
    ) -> None:
        self.site, self.footing_type, self.cases = site, footing_type, cases
        outlines, self.ground = site.outlines, footing_type.ground
        self.footings, self.points = footings, outlines.centre[footings]
        is_whole = np.ones(len(footings), dtype=bool)
        if footing_type.is_strip:
            places = [self._along_wall(wall) for wall in footings.tolist()]
            self.footings = footings.repeat([len(points) for points in places])
            self.points = np.concatenate(places)
            is_whole = (np.diff(self.footings, prepend=-1) != 0) & (
                footing_type.outline != "endless"
            )
        sides = np.array(
            [
                outlines.side_x[self.footings],
                np.where(is_whole, outlines.side_y[self.footings], 0.0),
            ]
        )
        if footing_type.outline == "circle":
            sides *= np.sqrt(np.pi) / 2
        self.spans = ALONG * sides
        self.axes: Points = outlines.turn[self.footings] * np.array([[1], [1j]])
        self.asides = (self.axes * sides)[::-1] * (0.0 if footing_type.is_strip else ASIDE / 2)
        # The 2:1 spread is level within its edge, and so gives no slope.
        self.method = footing_type.analysis.stress.replace("two_to_one", "boussinesq")
        self.pressures = site.settlement.neighbours.pressures[:, cases]
        self.layers, self.edges = _sublayers_of_clay(self.ground, footing_type.base_layer)
        self.depths = self.edges.mean(axis=0)

    def slopes(self) -> Array:
        """Return the immediate slope and that of consolidation, by axis, station and case."""
        count = len(self.footings)
        # Along the second last axis come the elastic settlement, and the stress in each sublayer.
        means = np.zeros((2, count, 1 + len(self.depths), len(self.cases)))
        gradients = np.zeros_like(means)
        stations, sources = self._add_point_loads(means, gradients)
        self._add_outlines(stations, sources, means, gradients)
        immediate = (
            gradients[:, :, 0] if is_elastic(self.footing_type) else np.zeros_like(means[:, :, 0])
        )
        return np.array([immediate, self._consolidation(means[:, :, 1:], gradients[:, :, 1:])])

    def _along_wall(self, wall: int) -> Points:
        outlines = self.site.outlines
        along = np.append(0.0, self.site.walls.places_beside_neighbours(wall))
        is_endless = self.site.plan.is_endless[wall] and len(along) > 1
        return outlines.on_line(wall, along[1:] if is_endless else along)

    def _acts(self, stations: Indices, sources: Indices) -> Mask:
        """Say which sources (columns) tilt each station (rows). What is joined to it does not."""
        footings = self.footings[stations, None]
        acts = footings != sources
        for wall, joints in self.site.joints.items():
            if joints and (wall in footings or wall in sources):
                others = [joint.other for joint in joints]
                acts &= ~((footings == wall) & np.isin(sources, others))
                acts &= ~(np.isin(footings, others) & (sources == wall))
        return np.asarray(acts)

    def _add_point_loads(self, means: Array, gradients: Array) -> tuple[Indices, Indices]:
        """Add what the distant neighbours do. Return each station with each of its close ones."""
        plan, neighbours = self.site.plan, self.site.settlement.neighbours
        reach = np.inf if neighbours.is_exact else CLUSTER_BEYOND_DEPTHS * neighbours.deepest
        table = None if neighbours.is_exact else _PointLoads(self)
        radii, close = np.hypot(*self.spans) / 2, []
        for block in plan.blocks():
            stations = np.flatnonzero(np.isin(self.footings, block.footings))
            if not len(stations):
                continue
            sources, _ = plan.around(block, reach)
            offsets = self.points[stations, None] - self.site.outlines.centre[sources]
            apart, acts = np.abs(offsets), self._acts(stations, sources)
            is_far = apart > _POINT_BEYOND_RADII * (radii[stations, None] + plan.radius[sources])
            rows, columns = np.nonzero(acts & ~is_far if table else acts)
            close.append((stations[rows], sources[columns]))
            if table:
                loads = self.pressures[sources] * plan.area[sources, None]
                values, rates = table.at(self.footings[stations], sources, apart)
                is_point = acts & is_far
                means[:, stations] = np.where(is_point[:, None], values, 0.0) @ loads
                directions = np.where(is_point, offsets / apart, 0.0)
                for axis, along in enumerate(self.axes[:, stations, None]):
                    cosines = (directions * along.conj()).real
                    gradients[axis, stations] = (rates * cosines[:, None]) @ loads
        gradients[self.spans == 0] = 0.0
        stations, sources = np.concatenate(close, axis=1)
        return stations, sources

    def _add_outlines(
        self, stations: Indices, sources: Indices, means: Array, gradients: Array
    ) -> None:
        """Add what each source does, by its whole outline, at the ends of its station's spans."""
        signs = np.array([-1, 1])[:, None, None]
        ends = self.points + self.axes * self.spans / 2 * signs + self.asides * signs[:, None]
        plan = _with_probes(self.site.plan, np.tile(self.footings, 8), ends.ravel())
        probes = len(self.site.names) + np.arange(ends.size).reshape(ends.shape)
        for start in range(0, len(stations), _PAIRS_AT_ONCE):
            at, source = (each[start : start + _PAIRS_AT_ONCE] for each in (stations, sources))
            targets, acting = probes[..., at].ravel(), np.tile(source, 8)
            elastic = unit_pressure.compliance(plan, self.ground, targets, acting)
            stress = unit_pressure.stress_factor(
                plan, self.method, targets[:, None], acting[:, None], self.depths
            )
            found = np.column_stack([elastic, stress]).reshape(2, 2, 2, len(at), -1, 1)
            before, after = found.mean(axis=0)
            spans = np.where(self.spans[:, at] > 0, self.spans[:, at], np.inf)[..., None, None]
            firsts = np.flatnonzero(np.diff(at, prepend=-1))
            for total, each in (
                (means, (before + after) / 2),
                (gradients, (after - before) / spans),
            ):
                loaded = each * self.pressures[source, None]
                total[:, at[firsts]] += np.add.reduceat(loaded, firsts, axis=1)

    def _consolidation(self, means: Array, gradients: Array) -> Array:
        """Return the slope from the neighbours' stress in the clays, given with its gradient."""
        slope = np.zeros((2, len(self.footings), len(self.cases)))
        if not len(self.depths):
            return slope
        spans, added = self.spans[:, :, None, None], means + self._without_neighbours()
        lesser, greater = (np.maximum(added + gradients * spans / 2 * end, 0.0) for end in (-1, 1))
        base = self.site.plan.depth[self.footings, None]
        thickness = np.maximum(self.edges[1] - np.maximum(self.edges[0], base), 0.0)
        initial = self.ground.initial_stress(self.depths)[:, None]
        for index in np.unique(self.layers).tolist():
            rows = self.layers == index
            strain = strain_between(
                self.ground.layers[index], initial[rows], lesser[:, :, rows], greater[:, :, rows]
            )
            slope += (strain * thickness[:, rows, None]).sum(axis=2)
        factor = self.footing_type.analysis.consolidation_factor.si
        return np.where(spans[..., 0] > 0, factor * slope / spans[..., 0], 0.0)

    def _without_neighbours(self) -> Array:
        """Return the stress in Pa from the footing and wide loads, by station, depth and case."""
        site, found = self.site, []
        neighbours = site.settlement.neighbours
        for footings, cases in in_batches(self.footings, self.cases):
            loadings = Loadings.of(
                site.project, self.footing_type, footings, cases, site.load_table, Problems()
            )
            pressure = Values(neighbours.pressures[footings, cases])
            stress = AddedStress(loadings, pressure, neighbours, interaction=True)
            which, depth = np.meshgrid(np.arange(loadings.count), self.depths)
            at = which.ravel(), depth.ravel()
            found.append((stress.own(*at) + stress.wide_at(*at)).reshape(depth.shape))
        return np.hstack(found).reshape(len(self.depths), -1, len(self.cases)).swapaxes(0, 1)


class _PointLoads:
    """A table of what a unit force does at each distance: settlement, then stress by sublayer."""

    def __init__(self, stations: _Stations) -> None:
        plan, ground = stations.site.plan, stations.ground
        nearest = plan.radius.min()
        places = np.append(stations.points, stations.site.outlines.centre[plan.bounded])
        across = np.hypot(np.ptp(places.real), np.ptp(places.imag))
        distances = np.geomspace(nearest, 2 * nearest + across, _DISTANCES)
        self._first, self._step = distances[0], np.log(distances[1] / distances[0])
        _, self._level = np.unique(np.round(plan.depth / _LEVEL_STEP), return_inverse=True)
        levels = np.bincount(self._level, plan.depth) / np.bincount(self._level)
        tops = np.unique(self._level[stations.footings])
        self._top = np.searchsorted(tops, self._level)
        one, base = np.ones(()), levels[:, None]
        values = np.empty((1 + len(stations.depths), len(tops), len(levels), _DISTANCES))
        for row, top in enumerate(levels[tops]):
            values[0, row] = unit_pressure.point_compliance(ground, top, base, one, distances)
        below = stations.depths[:, None, None, None] - base
        values[1:] = unit_pressure.point_stress_factor(stations.method, one, distances, below)
        self._shape = values.shape[1:]
        self._tables = [
            np.nan_to_num(each).reshape(len(values), -1)
            for each in (values, np.gradient(values, distances, axis=-1))
        ]

    def at(self, footings: Indices, sources: Indices, apart: Array) -> list[Array]:
        """Return the values and their rates with distance, by footing, quantity and source."""
        node = np.rint(np.log(np.maximum(apart / self._first, 1.0)) / self._step).astype(np.intp)
        where = self._top[footings, None], self._level[sources], node
        index = np.ravel_multi_index(where, self._shape, mode="clip")
        return [table.take(index, axis=1).swapaxes(0, 1) for table in self._tables]


def _sublayers_of_clay(ground: Ground, first: int) -> tuple[Indices, Array]:
    """Return each sublayer's layer, and the depths in m of its top and its bottom (rows)."""
    layers: list[int] = []
    edges: list[tuple[float, float]] = []
    shift = _THINNEST / _GROWTH
    for index in range(first, len(ground.layers)):
        if ground.layers[index].consolidates:
            top, bottom = ground.tops[index] + shift, ground.bottoms[index] + shift
            count = int(np.ceil(np.log(bottom / top) / _GROWTH))
            depths = np.geomspace(top, bottom, count + 1) - shift
            layers += [index] * count
            edges += pairwise(depths)
    return np.array(layers, dtype=np.intp), np.array(edges).reshape(-1, 2).T


def _with_probes(plan: Plan, footings: Indices, points: Points) -> Plan:
    """Return the plan with a copy of each of `footings` moved to a point, to feel the loads there.

    A large site has too many of these to build each from a footing of the model.
    """
    count, moved = len(plan.x), copy(plan)
    for name, values in vars(plan).items():
        if isinstance(values, np.ndarray) and len(values) == count:
            setattr(moved, name, np.concatenate([values, values[footings]]))
    moved.x[count:], moved.y[count:] = points.real, points.imag
    return moved
