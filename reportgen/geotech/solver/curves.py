"""A clay's strain against its effective stress, in a form that can be read both ways.

Stresses are in Pa. `greatest` is the greatest effective stress that the clay has borne.
"""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.geotech.consolidation.compressibility import Clay

# A chord spans at least this part of the stress, so that no slope turns on rounding errors.
LEAST_CHORD = 1e-4
# A clay that does not strain at all would let no water pass, and could take any stress. So no slope
# is less than this part of the steepest. That sets the pace alone, and not the final settlement.
LEAST_OF_STEEPEST = 1 / 15
_LEAST_VOID_CHANGE = 1.5e-4
# A curve is followed this far beyond its readings, in cycles of natural logarithm.
_FAR = 40.0


class Curve(Protocol):
    def strain(self, stress: Array, greatest: Array) -> Array:
        """From the initial state."""

    def stress_after(self, stress: Array, strain: Array, greatest: Array) -> Array:
        """What the `stress` becomes with a further `strain`."""

    def slope(self, stress: Array, greatest: Array) -> Array:
        """The tangent mv in 1/Pa."""

    def chord(self, first: Array, second: Array, greatest: Array) -> Array:
        """The mean mv between two stresses, in 1/Pa."""

    def permeability(self, first: Array, second: Array, greatest: Array, swells: Mask) -> Array:
        """Return the mean permeability between two stresses over cv·γw, in 1/Pa.

        On first loading that is mv. Where the clay `swells` from its virgin line, it stays what it
        was at the greatest stress.
        """

    def permeability_at(self, stress: Array, greatest: Array, swells: Mask) -> Array:
        """Return the permeability over cv·γw, in 1/Pa, at one effective stress in Pa."""


@dataclass(frozen=True)
class _Straight:
    initial: Array
    mv: float

    def strain(self, stress: Array, greatest: Array) -> Array:
        return self.mv * (stress - self.initial)

    def stress_after(self, stress: Array, strain: Array, greatest: Array) -> Array:
        return stress + strain / self.mv

    def slope(self, stress: Array, greatest: Array) -> Array:
        return np.broadcast_to(self.mv, stress.shape)

    def chord(self, first: Array, second: Array, greatest: Array) -> Array:
        return self.slope(first, greatest)

    def permeability(self, first: Array, second: Array, greatest: Array, swells: Mask) -> Array:
        return self.slope(first, greatest)

    def permeability_at(self, stress: Array, greatest: Array, swells: Mask) -> Array:
        return self.slope(stress, greatest)


def _ordered(first: Array, second: Array) -> tuple[Array, Array]:
    return np.minimum(first, second), np.maximum(first, second) * (1 + LEAST_CHORD)


@dataclass(frozen=True)
class _TwoSlopes:
    """The slopes are strains for each cycle of natural logarithm."""

    initial: Array
    preconsolidation: Array
    virgin: float
    reloading: float

    def strain(self, stress: Array, greatest: Array) -> Array:
        beyond = np.log(np.maximum(stress, greatest) / self.preconsolidation)
        recoverable = self.reloading * np.log(stress / self.initial)
        return np.asarray(recoverable + (self.virgin - self.reloading) * beyond)

    def stress_after(self, stress: Array, strain: Array, greatest: Array) -> Array:
        cycles = np.log(stress / greatest)
        beyond = strain + np.maximum(cycles * self.virgin, cycles * self.reloading)
        cycles = np.minimum(beyond / self.virgin, beyond / self.reloading)
        return np.asarray(greatest * np.exp(np.clip(cycles, -_FAR, _FAR)))

    def slope(self, stress: Array, greatest: Array) -> Array:
        below = np.minimum(np.maximum((greatest - stress) / (LEAST_CHORD * stress), 0.0), 1.0)
        return np.asarray((self.virgin + (self.reloading - self.virgin) * below) / stress)

    def chord(self, first: Array, second: Array, greatest: Array) -> Array:
        low, high = _ordered(first, second)
        beyond = np.log(high / np.minimum(np.maximum(greatest, low), high))
        strain = self.reloading * np.log(high / low) + (self.virgin - self.reloading) * beyond
        return np.asarray(strain / (high - low))

    def permeability(self, first: Array, second: Array, greatest: Array, swells: Mask) -> Array:
        low, high = _ordered(first, second)
        turn = np.minimum(np.maximum(greatest, low), high)
        below = np.where(
            swells, self.virgin * (turn - low) / greatest, self.reloading * np.log(turn / low)
        )
        return np.asarray((below + self.virgin * np.log(high / turn)) / (high - low))

    def permeability_at(self, stress: Array, greatest: Array, swells: Mask) -> Array:
        kept = self.virgin / np.maximum(stress, greatest)
        return np.where(swells, kept, self.slope(stress, greatest))


class _Readings:
    """An oedometer curve, on which the clay also swells."""

    def __init__(self, clay: Clay, initial: Array, least_share: float) -> None:
        stresses, voids = np.array(
            [(stress.si, void.si) for stress, void in clay.layer.oedometer]
        ).T
        logs = np.log(stresses)
        slopes = -np.diff(voids) / np.diff(logs)
        slopes = np.maximum(slopes, least_share * max(slopes.max(), _LEAST_VOID_CHANGE))
        self.logs = np.array([logs[0] - _FAR, *logs, logs[-1] + _FAR])
        self.slopes = np.array([slopes[0], *slopes, slopes[-1]])
        self.closed = np.cumsum([0.0, *(self.slopes * np.diff(self.logs))])
        self.at_start = np.interp(np.log(initial), self.logs, self.closed)
        self.volume = 1 + voids[0] + self.closed[1] - self.at_start

    def strain(self, stress: Array, greatest: Array) -> Array:
        closed = np.interp(np.log(stress), self.logs, self.closed)
        return np.asarray((closed - self.at_start) / self.volume)

    def stress_after(self, stress: Array, strain: Array, greatest: Array) -> Array:
        closed = self.at_start + (self.strain(stress, greatest) + strain) * self.volume
        return np.asarray(np.exp(np.interp(closed, self.closed, self.logs)))

    def slope(self, stress: Array, greatest: Array) -> Array:
        return self.chord(stress, stress, greatest)

    def chord(self, first: Array, second: Array, greatest: Array) -> Array:
        low, high = _ordered(first, second)
        return (self.strain(high, greatest) - self.strain(low, greatest)) / (high - low)

    def permeability(self, first: Array, second: Array, greatest: Array, swells: Mask) -> Array:
        return self.chord(first, second, greatest)

    def permeability_at(self, stress: Array, greatest: Array, swells: Mask) -> Array:
        return self.slope(stress, greatest)


def curve_of(
    clay: Clay,
    initial: Array,
    preconsolidation: Array,
    is_unloaded: bool,
    least_share: float = LEAST_OF_STEEPEST,
) -> Curve:
    """Return the clay's curve at depths with these stresses.

    `is_unloaded` says that a load is ever taken off. No slope is under `least_share` of the
    steepest.
    """
    layer = clay.layer
    if clay.mv:
        return _Straight(initial, clay.mv.si.item())
    if layer.oedometer:
        return _Readings(clay, initial, least_share)
    if layer.compression_ratio:
        virgin, typed, solids = layer.compression_ratio.si, layer.recompression_ratio, 1.0
    else:
        assert clay.compression_index and clay.void_ratio
        virgin, typed = clay.compression_index.si.item(), layer.recompression_index
        solids = 1 + clay.void_ratio.si.item()
    reloading = virgin
    if typed and (layer.has_history or is_unloaded):
        reloading = max(typed.si, virgin * least_share)
    per_cycle = 1 / (solids * math.log(10))
    return _TwoSlopes(initial, preconsolidation, virgin * per_cycle, reloading * per_cycle)
