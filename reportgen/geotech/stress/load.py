"""The load that a batch of footings puts on the ground, as each settlement method takes it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.geotech.stress.added_stress import AddedStress


@dataclass(frozen=True)
class AppliedLoad:
    """For each loading: the net `pressure` in Pa, never below 0, and the base's `area` in m².

    `stress` gives the added stress at any depth, and `sublayers` says how finely to sum it.
    """

    pressure: Values
    area: Array
    stress: AddedStress
    sublayers: Quantity | str


@dataclass(frozen=True)
class StagedLoad:
    """The `loads` at each of the `times` in s, between which they vary linearly.

    Two equal times make a jump, and there is one from nothing at time zero. The last is final.
    `may_fall` says that some load on the site is lessened.
    """

    times: Sequence[float]
    loads: Sequence[AppliedLoad]
    may_fall: bool

    @property
    def is_staged(self) -> bool:
        return len(self.times) > 1

    def before(self, values: Sequence[Array], time: float) -> Array:
        """Of `values` for each of the `times`, the one just before a time."""
        return self._between(values, bisect_left(self.times, time), time)

    def after(self, values: Sequence[Array], time: float) -> Array:
        """Of `values` for each of the `times`, the one at a time, after any jump."""
        return self._between(values, bisect_right(self.times, time), time)

    def _between(self, values: Sequence[Array], following: int, time: float) -> Array:
        if following == len(self.times):
            return values[-1]
        if following == 0 or values[following] is values[following - 1]:
            return values[following]
        start, end = self.times[following - 1], self.times[following]
        share = (time - start) / (end - start)
        return (1 - share) * values[following - 1] + share * values[following]

    def rises(self, values: Sequence[Array]) -> tuple[Array, Array]:
        """The middle in s of each change of load (rows), and its share of all rises in `values`.

        `values` has one for each of the `times`, with one value a loading.
        """
        middles = (np.array([0.0, *self.times[:-1]]) + self.times) / 2
        rises = np.maximum(np.diff(np.array(values), axis=0, prepend=0.0), 0.0)
        total = rises.sum(axis=0)
        return middles[:, None], np.where(rises > 1e-9 * total, rises / total, 0.0)

    @property
    def has_wide_loads(self) -> bool:
        """Whether a wide footing, new fill or lowered water acts on this ground at any time."""
        return any(load.stress.wide_load_depths for load in self.loads)

    def pore_pressures(self, which: Indices, depth: Array, pending: Array) -> list[Array]:
        """Return what each load would cause undrained, in Pa, with a column for each of `which`.

        That is the added stress, with the consolidation factor on the footings' share, and the
        pore pressure that was `pending` before it.
        """
        found: dict[int, Array] = {}
        for stress in (load.stress for load in self.loads):
            if id(stress) in found:
                continue
            flat = stress.at_any_level(np.tile(which, len(depth)), depth.ravel())
            added = flat.reshape(depth.shape)
            loadings = stress.loadings
            factor = loadings.analysis.consolidation_factor.si
            if factor != 1 and loadings.outline != "wide":
                wide = stress.wide_at(which, depth)
                added = wide + factor * (added - wide)
            found[id(stress)] = added + pending
        return [found[id(load.stress)] for load in self.loads]
