"""A stack under each loading of a batch, cut into cells, with its soil and its loads."""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.sheet import Values
from reportgen.geotech.consolidation import rate
from reportgen.geotech.consolidation.compressibility import Clay
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.solver import drains, grid
from reportgen.geotech.solver.curves import Curve, curve_of
from reportgen.geotech.solver.soil import preconsolidation_of
from reportgen.geotech.solver.stacks import Stack
from reportgen.geotech.stress.load import StagedLoad

# Water that is pressed into unloaded soil may lift it. A logarithm must still have a value.
LEAST_OF_INITIAL = 0.05
# In metres.
_NO_COVER = 1e-6


@dataclass(frozen=True)
class Pace:
    """Roughly how long a stack's `quickest` layer and its `whole` take to drain, in s."""

    quickest: float
    whole: float


def _rough_cv(loadings: Loadings, index: int, clay: Clay) -> float:
    """In m²/s. From a permeability it is that at the middle of the layer, before any load."""
    if clay.layer.cv:
        return clay.layer.cv.si
    assert clay.layer.permeability
    ground = loadings.ground
    initial = ground.initial_stress(np.array([ground.tops[index] + ground.bottoms[index]]) / 2)
    mv = curve_of(clay, initial, initial, is_unloaded=False).slope(initial, initial)
    water = loadings.analysis.water_unit_weight.si
    return rate.FROM_PERMEABILITY(k=clay.layer.permeability.si, m_v=mv, gamma_w=water).item()


def pace_of(loadings: Loadings, stack: Stack, clays: Sequence[Clay]) -> Pace:
    ground, roots, radial = loadings.ground, [], []
    for index, clay in zip(stack.layers, clays, strict=True):
        cv = _rough_cv(loadings, index, clay)
        roots.append(float(ground.bottoms[index] - ground.tops[index]) / math.sqrt(cv))
        if stack.has_drains and ground.profile.drains:
            ch = clay.layer.ch.si if clay.layer.ch else cv
            radial.append(1 / (ch * drains.rate_for_unit_coefficient(ground.profile.drains)))
    whole = sum(roots) ** 2
    if stack.barrier:
        next_to_it = 0 if stack.top.barrier else -1
        cv = _rough_cv(loadings, stack.layers[next_to_it], clays[next_to_it])
        whole = (sum(roots) + stack.barrier / math.sqrt(cv)) ** 2
    return Pace(min([min(roots) ** 2 / 20, *radial]), max([whole, *radial]))


def is_linear(clays: Sequence[Clay]) -> bool:
    """Whether each has one mv at every stress."""
    return all(clay.mv for clay in clays)


def at_faces(of_cells: Array) -> Array:
    """The value on the way across each face of a layer's cells: a row more than they have."""
    return np.vstack([of_cells[0], (of_cells[:-1] + of_cells[1:]) / 2, of_cells[-1]])


@dataclass(frozen=True)
class LayerCells:
    """`paths` is the length in m that water flows within the layer, across each of its faces."""

    rows: slice
    in_cells: Curve
    across_faces: Curve
    initial_at_faces: Array
    paths: Array


class Column:
    """Arrays have a row for each cell and a column for each of the loadings `which`, in SI units.

    `rows` gives the cells of each layer. `added` holds the added stress at each of `load.times`.
    The cells are fine enough for a result `wait` seconds after a change of load. `settling` is
    the thickness of each cell below the base, and 0 above it. `pending` is the part of the
    overburden that the water still bears, which counts as added at time zero.
    """

    def __init__(
        self,
        loadings: Loadings,
        stack: Stack,
        clays: Sequence[Clay],
        load: StagedLoad,
        wait: float,
        fineness: grid.Fineness,
        which: Indices,
    ) -> None:
        self.loadings, self.stack, self.clays, self.load = loadings, stack, clays, load
        self.fineness, self.is_linear, self.which = fineness, is_linear(clays), which
        self.base = loadings.sheet["D"][which]
        parts = [
            self._cells_of(index, clay, wait)
            for index, clay in zip(stack.layers, clays, strict=True)
        ]
        ends = np.cumsum([sum(len(cells.centres) for cells in part) for part in parts]).tolist()
        self.rows = [slice(start, end) for start, end in zip([0, *ends], ends, strict=False)]
        every = [cells for part in parts for cells in part]
        self.edges = np.concatenate([*(cells.edges[:-1] for cells in every), every[-1].edges[-1:]])
        self.centres = np.concatenate([cells.centres for cells in every])
        self.thickness = np.diff(self.edges, axis=0)
        self.settling = np.where(self.centres > self.base, self.thickness, 0.0)
        overburden = loadings.ground.initial_stress(self.centres)
        self.pending = np.zeros_like(overburden)
        for clay, rows in zip(clays, self.rows, strict=True):
            if clay.layer.ocr and clay.layer.is_underconsolidated:
                self.pending[rows] = (1 - clay.layer.ocr.si) * overburden[rows]
        self.initial = overburden - self.pending
        typed = [
            preconsolidation_of(clay.layer, self.initial[rows])
            for clay, rows in zip(clays, self.rows, strict=True)
        ]
        self.preconsolidation = np.maximum(np.concatenate(typed), self.initial)
        self.layers = list(map(self._layer, clays, self.rows))
        self.added = load.pore_pressures(which, self.centres, self.pending)

    def _cells_of(self, index: int, clay: Clay, wait: float) -> list[grid.Cells]:
        """Return the cells of one layer, which is cut where the drains end and at the base."""
        loadings, ground = self.loadings, self.loadings.ground
        depths = [float(ground.tops[index]), float(ground.bottoms[index])]
        if self.stack.has_drains and depths[0] < ground.drains_end < depths[1]:
            depths.insert(1, ground.drains_end)
        reach = math.sqrt(_rough_cv(loadings, index, clay) * wait)
        width, found = loadings.sheet["B"][self.which], []
        for top, bottom in pairwise(depths):
            # The footing's stress varies over its width, and more slowly further down.
            varies_over = width + np.maximum(top - self.base, 0.0)
            for upper, lower in pairwise(self._cuts(index, top, bottom)):
                found.append(
                    grid.graded_cells(upper, lower, bottom - top, reach, varies_over, self.fineness)
                )
        return found

    def _cuts(self, index: int, top: float, bottom: float) -> list[Array]:
        """Return the depths in m between which the cells of a part of a layer are graded."""
        tops, bottoms = np.full(self.base.shape, top), np.full(self.base.shape, bottom)
        if not self.stack.has_cover:
            return [np.maximum(self.base, top), bottoms]
        if index != self.loadings.base_layer or top > self.loadings.ground.tops[index]:
            return [tops, bottoms]
        # Every loading needs as many cells, so one that has no cover is cut half way down.
        return [tops, np.where(self.base > top + _NO_COVER, self.base, (top + bottom) / 2), bottoms]

    def _layer(self, clay: Clay, rows: slice) -> LayerCells:
        stresses = self.initial[rows], self.preconsolidation[rows]
        initial, preconsolidation = map(at_faces, stresses)
        depths = np.vstack([self.edges[rows.start], self.centres[rows], self.edges[rows.stop]])
        if rows.start == 0:
            depths[0] -= self.stack.top.barrier
        if rows.stop == len(self.centres):
            depths[-1] += self.stack.bottom.barrier
        return LayerCells(
            rows,
            curve_of(clay, *stresses, self.load.may_fall),
            curve_of(clay, initial, preconsolidation, self.load.may_fall),
            initial,
            np.diff(depths, axis=0),
        )

    def loaded_at_once(self) -> "Column":
        """The same cells, under the greatest added stress from time zero on."""
        column = copy(self)
        column.added = [self.peak]
        column.load = StagedLoad([0.0], self.load.loads[-1:], may_fall=False)
        return column

    @cached_property
    def peak(self) -> Array:
        """The greatest added stress at any time."""
        return np.asarray(np.maximum.reduce(self.added))

    @cached_property
    def cv(self) -> Values:
        """Each layer's in m²/s (rows). From a permeability it is the secant under the peak load."""
        layers = [clay.layer for clay in self.clays]
        typed = Values.of([layer.cv for layer in layers], as_rows=True)
        if all(layer.cv for layer in layers):
            return typed
        added = np.maximum(self.peak, 1e-3 * self.initial)
        compression = self.strain(self.initial + added, self.preconsolidation) * self.thickness
        secant = self.by_layer(compression) / self.by_layer(added * self.thickness)
        permeability = Values.of([layer.permeability for layer in layers], as_rows=True).si
        water = self.loadings.analysis.water_unit_weight.si
        derived = rate.FROM_PERMEABILITY(k=permeability, m_v=secant, gamma_w=water)
        return Values(np.where(np.isnan(typed.si), derived, typed.si))

    @cached_property
    def ch(self) -> Values:
        """Each layer's in m²/s (rows)."""
        typed = Values.of([clay.layer.ch or clay.layer.cv for clay in self.clays], as_rows=True)
        if np.isnan(typed.si).any():
            return Values(np.where(np.isnan(typed.si), self.cv.si, typed.si))
        return typed

    @cached_property
    def radial(self) -> Array | None:
        """Each cell's rate of radial drainage, in 1/s."""
        ground = self.loadings.ground
        if not (self.stack.has_drains and ground.profile.drains):
            return None
        ch = np.repeat(self.ch.si, [rows.stop - rows.start for rows in self.rows], axis=0)
        rates = ch * drains.rate_for_unit_coefficient(ground.profile.drains)
        return np.where(self.centres < ground.drains_end, rates, 0.0)

    def stress_after(self, effective: Array, strain: Array, greatest: Array) -> Array:
        """After a further strain. It is bounded, as a logarithm would blow up an overshoot."""
        found = np.concatenate(
            [
                layer.in_cells.stress_after(
                    effective[layer.rows], strain[layer.rows], greatest[layer.rows]
                )
                for layer in self.layers
            ]
        )
        return found if self.is_linear else np.clip(found, *self._bounds)

    @cached_property
    def _bounds(self) -> tuple[Array, Array]:
        """No cell can bear more than the greatest stress that is added anywhere above or below."""
        least = LEAST_OF_INITIAL * self.initial
        for clay, rows in zip(self.clays, self.rows, strict=True):
            if clay.mv:
                least[rows] = -np.inf
        return least, self.initial + self.peak.max(axis=0)

    def slope(self, effective: Array, greatest: Array) -> Array:
        return np.concatenate(
            [
                layer.in_cells.slope(effective[layer.rows], greatest[layer.rows])
                for layer in self.layers
            ]
        )

    def chord(self, first: Array, second: Array, greatest: Array) -> Array:
        return np.concatenate(
            [
                layer.in_cells.chord(first[layer.rows], second[layer.rows], greatest[layer.rows])
                for layer in self.layers
            ]
        )

    def swells(self, greatest: Array) -> Mask:
        """Return where a cell would swell from its virgin line, having borne `greatest` in Pa."""
        has_yielded = (greatest > self.preconsolidation) | (self.preconsolidation <= self.initial)
        return np.asarray(has_yielded & self.load.may_fall)

    def permeability(self, first: Array, second: Array, greatest: Array) -> Array:
        """Return each cell's mean permeability between two stresses over cv·γw, in 1/Pa."""
        swells = self.swells(greatest)
        return np.concatenate(
            [
                layer.in_cells.permeability(first[rows], second[rows], greatest[rows], swells[rows])
                for layer, rows in zip(self.layers, self.rows, strict=True)
            ]
        )

    def strain(self, effective: Array, greatest: Array) -> Array:
        return np.concatenate(
            [
                layer.in_cells.strain(effective[layer.rows], greatest[layer.rows])
                for layer in self.layers
            ]
        )

    def compression(self, effective: Array, greatest: Array) -> Array:
        """Return the compression in m of each cell below the base, and 0 for one above it."""
        return np.asarray(self.strain(effective, greatest) * self.settling)

    def by_layer(self, of_cells: Array) -> Array:
        """The sum over each layer's cells: one row a layer."""
        return np.array([of_cells[rows].sum(axis=0) for rows in self.rows])
