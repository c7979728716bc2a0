"""What the solver finds for a stack: its course in time, and what unloading leaves behind."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressibility import Clay
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.solver import estimate, grid
from reportgen.geotech.solver.column import Column, Pace, pace_of
from reportgen.geotech.solver.curves import LEAST_OF_STEEPEST
from reportgen.geotech.solver.guards import OnGrid, Result, gathered, refined, refuse_another_law
from reportgen.geotech.solver.march import State, march
from reportgen.geotech.solver.soil import remembers
from reportgen.geotech.solver.stacks import Stack, with_cover
from reportgen.geotech.stress.load import StagedLoad

# Two grids agree on a settlement within this share of the whole and that of what is still to come,
# or within this many metres. On the end of primary, they agree within this share of the time.
_OF_WHOLE, _OF_REST, _LEAST_DIFFERENCE, _OF_TIME = 0.02, 0.05, 0.001, 0.05
_END_OF_PRIMARY = 0.95


@dataclass(frozen=True)
class Course:
    """The settlement in m of each layer, by time, layer and loading, at the `times` in s.

    `states` are those at the same times. They, the `column` and its `steps` serve one loading only.
    """

    column: Column
    steps: int
    times: Sequence[float]
    by_layer: Array
    states: Sequence[State]


class Memory(NamedTuple):
    """The `greatest` effective stress in Pa that each cell of a `column` ever bears."""

    column: Column
    greatest: Array


@dataclass(frozen=True)
class StackSolver:
    """Every result is found on a coarser grid too, and on finer ones where the two disagree."""

    loadings: Loadings
    stack: Stack
    load: StagedLoad

    @cached_property
    def clays(self) -> list[Clay]:
        sheet, layers = Sheet(compressibility.BOOK), self.loadings.ground.layers
        return [compressibility.clay_of(sheet, layers[index]) for index in self.stack.layers]

    @property
    def below_base(self) -> slice:
        """The places in the stack of the layers that reach below the base."""
        return slice(max(self.loadings.base_layer - self.stack.layers[0], 0), None)

    @cached_property
    def pace(self) -> Pace:
        return pace_of(self.loadings, self.stack, self.clays)

    @property
    def changes(self) -> list[float]:
        return sorted(set(self.load.times))

    @property
    def has_memory(self) -> bool:
        return self.load.may_fall and any(remembers(clay.layer) for clay in self.clays)

    @property
    def drained_by(self) -> float:
        """A time in s after which no cell reaches a greater stress than it had or will end with."""
        return self.changes[-1] + 4 * self.pace.whole

    def _column(self, wait: float, which: Indices, fineness: grid.Fineness) -> Column:
        column = Column(self.loadings, self.stack, self.clays, self.load, wait, fineness, which)
        refuse_another_law(column)
        return column

    def _refined(self, wait: float, solve: Callable[[Column], OnGrid[Result]]) -> list[Result]:
        """Return what `solve` finds on cells that are fine enough `wait` s after a change."""
        return refined(self.loadings.count, lambda *chosen: solve(self._column(wait, *chosen)))

    @property
    def _usual_wait(self) -> float:
        """The time in s that sizes the cells for the total, whatever times are asked for."""
        return min(self.pace.quickest, grid.shortest_wait(self.changes, self.changes))

    @property
    def _quickest_swelling(self) -> float:
        """The time in s that the steps must follow where a clay swells, as it does much faster."""
        return self._usual_wait * LEAST_OF_STEEPEST

    @cached_property
    def column(self) -> Column:
        """The usual cells of every loading."""
        return self._column(self._usual_wait, np.arange(self.loadings.count), grid.FINENESS)

    @cached_property
    def memories(self) -> list[Memory]:
        """The greatest stresses on ever finer grids. The last that holds a loading counts."""

        def solve(column: Column) -> OnGrid[Memory]:
            pace, greatest = self._quickest_swelling, column.preconsolidation
            ends = grid.step_times(self.changes, [self.drained_by], pace, column.fineness)
            for state in march(column, ends):
                greatest = state.greatest
            final = _final(column, greatest).sum(axis=0, keepdims=True)
            return OnGrid(Memory(column, greatest), final, _allowed(final, final))

        return self._refined(self._usual_wait, solve)

    @cached_property
    def end_of_primary(self) -> Array:
        """The time in s in which each layer (rows) would settle 95 %, if loaded all at once.

        It is infinite where it lies beyond the design life and the times asked for.
        """
        latest, life = self._latest_end(), self.loadings.analysis.design_life.si

        def solve(column: Column) -> OnGrid[tuple[Indices, Array]]:
            reached = np.minimum(self._time_to_95(column), latest[column.which])
            figures = np.minimum(reached, life)
            return OnGrid((column.which, reached), figures, _OF_TIME * figures)

        return gathered(self._refined(self._usual_wait, solve))

    def _time_to_95(self, column: Column) -> Array:
        column, analysis = column.loaded_at_once(), self.loadings.analysis
        together = self._alike_layers()
        final = together @ _final(column, column.preconsolidation)
        reached, time, left = np.full(final.shape, np.inf), 0.0, np.ones(final.shape)
        horizon = max(time.si for time in (analysis.design_life, *analysis.times))
        # The steps are laid out to a fixed time, so that they are the same whatever is asked for.
        steps = grid.step_times([0.0], [1e15], self.pace.quickest, column.fineness)
        for state in march(column, steps):
            remaining = np.maximum(1 - together @ _settlement(column, state) / final, 1e-3)
            share = np.log(left / (1 - _END_OF_PRIMARY)) / np.log(left / remaining)
            has_ended = np.isinf(reached) & (remaining <= 1 - _END_OF_PRIMARY) & (final > 0)
            reached = np.where(has_ended, time + share * (state.time - time), reached)
            time, left = state.time, remaining
            if time > horizon or not (np.isinf(reached) & (final > 0)).any():
                break
        return reached

    def _alike_layers(self) -> Array:
        """1 where two layers are parts of one clay, with the same rate, and otherwise 0."""
        rates = [
            (layer.cv and layer.cv.si, layer.permeability and layer.permeability.si)
            for layer in (clay.layer for clay in self.clays)
        ]
        runs = np.cumsum(
            [below != above for below, above in zip(rates, [None, *rates], strict=False)]
        )
        return np.where(runs[:, None] == runs, 1.0, 0.0)

    def _latest_end(self) -> Array:
        """That of the stressed part alone, where the added stress dies away within the stack.

        In one dimension, water that is pressed down into the unstressed soil takes very long to
        return. It really escapes sideways, and a deeper borehole must not put off the creep.
        """
        layer = estimate.equivalent_layer(Sheet(estimate.BOOK), self.column)
        to_95 = rate.time_to(Sheet(rate.BOOK), rate.Rate(layer.cv, layer.path, layer.path), 95)
        return np.where(layer.ends_inside, to_95, np.inf)

    def course(self, times: Sequence[float], worked: Array) -> Course:
        """Return the course at the `times` in s, which ends at the settlement `worked` in m.

        `worked` has a row for each layer that reaches below the base.
        """

        def solve(column: Column) -> OnGrid[Course]:
            course = self._course(column, times, worked[:, column.which])
            reached, final = course.by_layer.sum(axis=1), worked[:, column.which].sum(axis=0)
            whole = np.maximum(final, reached.max(axis=0))
            return OnGrid(course, reached, _allowed(whole, final - reached))

        wait = min(grid.shortest_wait(self.changes, times), self.pace.whole)
        courses = self._refined(wait, solve)
        by_layer = gathered([(course.column.which, course.by_layer) for course in courses])
        return replace(courses[-1], by_layer=by_layer)

    def _course(self, column: Column, times: Sequence[float], worked: Array) -> Course:
        wanted = [*times, self.drained_by] if self.has_memory else times
        quickest = self._quickest_swelling if self.has_memory else math.inf
        ends = grid.step_times(self.changes, wanted, quickest, column.fineness)
        greatest = column.preconsolidation
        states, found = {0.0: State.unloaded(column)}, {0.0: np.zeros_like(worked)}
        for state in march(column, ends):
            greatest = state.greatest
            if state.time in times:
                found[state.time] = _settlement(column, state)[self.below_base]
                if self.loadings.count == 1:
                    states[state.time] = state
        reached = np.array([found[time] for time in times])
        final = _final(column, greatest)[self.below_base]
        # The cells are not the sublayers. The small difference comes in as the layer settles.
        progress = np.where(final > 0, np.clip(reached / final, 0.0, 1.0), 0.0)
        kept = [states[time] for time in times if time in states]
        return Course(column, len(ends), times, reached + (worked - final) * progress, kept)


def solver_for(loadings: Loadings, stack: Stack, load: StagedLoad) -> StackSolver:
    """Return the solver of a stack below the base.

    A base drains what its load presses out, but not the clay all around it, and a point has none.
    """
    if loadings.vertical == "point" or (loadings.outline != "wide" and load.has_wide_loads):
        stack = with_cover(loadings, stack)
    return StackSolver(loadings, stack, load)


def _allowed(whole: Array, rest: Array) -> Array:
    """Return how far in m two grids may differ, where `rest` of the `whole` is still to settle."""
    return np.maximum(np.minimum(_OF_WHOLE * whole, _OF_REST * np.abs(rest)), _LEAST_DIFFERENCE)


def _settlement(column: Column, state: State) -> Array:
    return column.by_layer(column.compression(state.effective, state.greatest))


def _final(column: Column, greatest: Array) -> Array:
    return column.by_layer(column.compression(column.initial + column.added[-1], greatest))
