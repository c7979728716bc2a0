"""Values beside their limits: whether each holds, and how much of its limit it uses."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.formula import Symbol

# Stands for a utilisation that has no bound, since JSON has no infinity.
MOST_UTILISATION = 999.0
# A value that differs from its limit only by the rounding of floats is at the limit.
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Comparison:
    """What must hold: `value` `operator` `limit`. `subject` starts the sentence of a verdict."""

    value: Symbol
    operator: Literal["<=", ">="]
    limit: Symbol
    subject: str

    def demand_and_capacity(self, values: Array, limits: Array) -> tuple[Array, Array]:
        """The two sides, with the one that must be the smaller first."""
        return (values, limits) if self.operator == "<=" else (limits, values)


class Check(NamedTuple):
    """One value beside its limit, in SI units. `footings` and `case` index the project's.

    `value` is None where nothing acts, or where it has no bound.
    """

    footings: tuple[int, ...]
    case: int
    value: float | None
    limit: float
    utilisation: float
    ok: bool


@dataclass(frozen=True)
class Checks:
    """All the checks of one kind, ordered by combination. `footings` has a row for each check."""

    footings: Indices
    cases: Indices
    values: Array
    limits: Array
    utilisations: Array
    ok: Mask

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, index: int) -> Check:
        return next(iter(self.among(np.array([index]))))

    def __iter__(self) -> Iterator[Check]:
        columns = self.footings, self.cases, self.values, self.limits, self.utilisations, self.ok
        rows = zip(*(column.tolist() for column in columns), strict=True)
        for footings, case, value, limit, used, ok in rows:
            yield Check(
                tuple(footings), case, value if math.isfinite(value) else None, limit, used, ok
            )

    def among(self, chosen: Indices | Mask) -> "Checks":
        return Checks(**{name: column[chosen] for name, column in vars(self).items()})

    def worst(self) -> Check | None:
        return self[int(np.argmax(self.utilisations))] if len(self) else None


def compare(
    comparison: Comparison,
    footings: Indices,
    cases: Indices,
    values: Array,
    limits: Array,
    nothing_acts: Mask | bool = False,
) -> Checks:
    """Judge each value. One that is not finite fails, unless it is known that `nothing_acts`."""
    demand, capacity = comparison.demand_and_capacity(values, limits)
    is_within = (demand <= capacity) | np.isclose(demand, capacity, rtol=_ROUNDING, atol=0)
    is_known = np.isfinite(values) & np.isfinite(limits)
    ok = (is_within & is_known & (capacity > 0)) | nothing_acts
    used = np.where(is_known, utilisation(demand, capacity), MOST_UTILISATION)
    return Checks(footings, cases, values, limits, np.where(nothing_acts, 0.0, used), ok)


def utilisation(demand: Array, capacity: Array) -> Array:
    """Demand over capacity, from 0 to MOST_UTILISATION. It is 0 where either is NaN."""
    with np.errstate(all="ignore"):
        ratio = np.clip(np.nan_to_num(demand / capacity), 0.0, MOST_UTILISATION)
    return np.where(capacity <= 0, MOST_UTILISATION, ratio)
