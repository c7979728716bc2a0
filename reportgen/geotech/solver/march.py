"""Solves for the excess pore pressure in every cell of every loading, step by step.

    mv·∂u/∂t = ∂/∂z(cv·mk·∂u/∂z) − mk·λ·u + mv·∂Δσ/∂t

On first loading mk is mv. On swelling and reloading it stays what mv was on the virgin line.

The unknown is the strain, in which that equation is close to linear even where mv jumps, and with
which no water is lost. Each step is Alexander's implicit one of two stages, which damps at any
contrast between layers. Nothing is iterated to a tolerance and no matrix library is called, so
every machine gets the same.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.solver import grid
from reportgen.geotech.solver.column import Column
from reportgen.geotech.solver.flow import Flow, flow_at

_STAGE = 1 - math.sqrt(0.5)
_CARRIED = 1 / _STAGE - 1
_NOISE = 1e-9


@dataclass(frozen=True)
class State:
    """At a `time` in s, before any load that comes on or goes just then. Stresses are in Pa.

    `greatest` is the greatest effective stress that each cell has borne.
    """

    time: float
    added: Array
    effective: Array
    greatest: Array

    @classmethod
    def unloaded(cls, column: Column) -> "State":
        return cls(0.0, np.zeros_like(column.initial), column.initial, column.preconsolidation)

    def excess(self, column: Column) -> Array:
        return column.initial + self.added - self.effective


class _Equations:
    """The strain of each cell in one stage, from the water it would lose if none strained."""

    def __init__(self, storage: Array, flow: Flow, duration: float) -> None:
        self.by_top, by_bottom = _rows(duration * flow.by_top), _rows(duration * flow.by_bottom)
        # Thomas's elimination, written with no subtraction so that no contrast loses digits.
        self.pivots, self.shares, passed_on = [], [], 1.0
        for stored, top, bottom in zip(_rows(storage), self.by_top, by_bottom, strict=True):
            kept = stored + top * passed_on
            self.pivots.append(kept + bottom)
            self.shares.append(bottom / self.pivots[-1])
            passed_on = kept / self.pivots[-1]

    def solve(self, water: Array) -> Array:
        values = _rows(water.copy())
        for row, share in enumerate(self.shares[:-1]):
            values[row + 1] += share * values[row]
        values[-1] /= self.pivots[-1]
        for row in reversed(range(len(values) - 1)):
            values[row] += self.by_top[row + 1] * values[row + 1]
            values[row] /= self.pivots[row]
        return np.array(values).reshape(water.shape)


def _rows(values: Array) -> list[Any]:
    """For one loading, plain numbers are many times as quick as arrays of one."""
    return values.ravel().tolist() if values.shape[1] == 1 else list(values)


def _step(
    column: Column, effective: Array, yielding: Array, start: Array, end: Array, duration: float
) -> Array:
    """The effective stress after a step in which the added stress goes from `start` to `end`."""
    stage, thickness = _STAGE * duration, column.thickness
    may_swell = column.load.may_fall and not column.is_linear
    # A finer grid is only asked for where the usual one had trouble, so it takes no shortcut.
    is_hard = may_swell or (column.fineness.steps < grid.FINENESS.steps and not column.is_linear)
    if end is start and column.radial is None and not is_hard:
        flow = flow_at(column, column.initial + end, effective, yielding)
        equations, water = _Equations(thickness, flow, stage), stage * flow.outflow
        carried = _CARRIED * thickness * equations.solve(water)
        return column.stress_after(effective, equations.solve(carried + water), yielding)

    totals = column.initial + start + _STAGE * (end - start), column.initial + end
    radial = stage * (np.zeros_like(start) if column.radial is None else column.radial)
    changes, reached = [np.zeros_like(start)] * 2, [effective] * 2
    likely = totals[1] + (effective - totals[1]) * np.exp(-radial / _STAGE)
    # Many cells may pass their yield or start to swell within one step. Further tries find them.
    tries = 3 if may_swell else 1 if column.is_linear else 2
    for _ in range(tries):
        # The drains take pressure at one rate whatever mv is, so they need its chord over the step.
        chord = 0.0 if column.radial is None else column.chord(effective, likely, yielding)
        rate = radial
        if may_swell and column.radial is not None:
            rate = radial * column.permeability(effective, likely, yielding) / chord
        for at, total in enumerate(totals):
            flow = flow_at(column, total, reached[at], yielding)
            carried = _CARRIED * changes[0] if at else np.zeros_like(start)
            to_drains = rate * (chord * (total - effective) - changes[at])
            water = thickness * (carried + to_drains - changes[at]) + stage * flow.outflow
            equations = _Equations(thickness * (1 + rate), flow, stage)
            changes[at] = changes[at] + equations.solve(water)
            reached[at] = column.stress_after(effective, changes[at], yielding)
        likely = reached[1]
    return likely


def march(column: Column, ends: Sequence[float]) -> Iterator[State]:
    """The state at each of the times `ends`, which include each time at which a load changes."""
    state, load, peak = State.unloaded(column), column.load, np.zeros_like(column.initial)
    for time in ends:
        start = load.after(column.added, state.time) if state.time in load.times else state.added
        end, greatest = load.before(column.added, time), state.greatest
        if load.may_fall:
            greatest = _remembered(column, state, np.minimum(start, end), peak)
            peak = np.maximum(peak, np.maximum(start, end))
        effective = _step(column, state.effective, greatest, start, end, time - state.time)
        state = State(time, end, effective, greatest)
        yield state


def _remembered(column: Column, state: State, least: Array, peak: Array) -> Array:
    """Return the greatest effective stress in Pa. Only a cell that will swell needs it raised.

    `least` is the least added stress in the coming step, and `peak` the greatest before it.
    """
    will_swell = (state.effective > column.initial + least) & (least < peak * (1 - _NOISE))
    # A step may overshoot, and that must not be remembered.
    reached = np.maximum(state.greatest, np.minimum(state.effective, column.initial + peak))
    return np.where(will_swell, reached, state.greatest)
