"""The pairs of footings with the greatest differential settlement and angular distortion."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.symbols import DEFINITION, GEOMETRY

BOOK = Book(DEFINITION)
for _end in "12":
    BOOK.given(f"S_{_end}", SETTLEMENT, "Total settlement of one footing of a pair")
    BOOK.given(f"x_{_end}", LENGTH, "Position of one footing of a pair")
    BOOK.given(f"y_{_end}", LENGTH, "Position of one footing of a pair")
DIFFERENTIAL = BOOK.formula("Delta_S = S_1 - S_2", SETTLEMENT, "Differential settlement")
DISTANCE = BOOK.formula("l = sqrt((x_1 - x_2)**2 + (y_1 - y_2)**2)", LENGTH, "Distance", GEOMETRY)
DISTORTION = BOOK.formula("beta = Delta_S / l", RATIO, "Angular distortion")

KEPT = 8
COINCIDENT = 1e-6


@dataclass(frozen=True)
class Pair:
    """`first` settles more. `distance` is None without positions."""

    first: int
    second: int
    case: int
    differential: float
    distance: float | None

    @property
    def distortion(self) -> float | None:
        if self.distance is None or self.distance < COINCIDENT:
            return None
        return float(DISTORTION(Delta_S=self.differential, l=self.distance))


class Pairs:
    """The worst pairs of each combination, worst first. `totals` has a column for each."""

    def __init__(
        self, plan: Plan, totals: Array, cases: list[int], is_placed: bool, within: float
    ) -> None:
        self.plan, self.totals, self.is_placed = plan, totals, is_placed
        self.by_differential: dict[int, list[Pair]] = {case: [] for case in cases}
        self.by_distortion: dict[int, list[Pair]] = {case: [] for case in cases}
        self.coincident: list[tuple[int, int]] = []
        self._least = {case: [-1.0, -1.0] for case in cases}
        footings = np.flatnonzero(~plan.is_wide)
        if len(footings) < 2 or not cases:
            return
        is_limited = is_placed and within < np.inf
        for case in () if is_limited else cases:
            ordered = footings[np.argsort(totals[footings, case], kind="stable")]
            extremes = np.unique(np.concatenate([ordered[:KEPT], ordered[-KEPT:]]))
            row, column = np.triu_indices(len(extremes), 1)
            self._keep(0, case, extremes[row], extremes[column], np.ones(len(row)))
        spread = np.ptp(totals[footings], axis=0)
        for first, second, distance in self._candidates(spread, within) if is_placed else ():
            apart = distance >= COINCIDENT
            self.coincident += zip(
                first[~apart][:KEPT].tolist(), second[~apart][:KEPT].tolist(), strict=True
            )
            for case in cases:
                if is_limited:
                    self._keep(0, case, first, second, np.ones(len(first)))
                self._keep(1, case, first[apart], second[apart], distance[apart])

    def _candidates(self, spread: Array, within: float) -> Iterator[tuple[Indices, Indices, Array]]:
        """Pairs in blocks, leaving out those too far apart to beat the worst ones found so far."""
        for block in self.plan.blocks():
            reach = within
            if within == np.inf:
                reach = max(
                    0.0 if not spread[case] else spread[case] / least if least > 0 else np.inf
                    for case, (_, least) in self._least.items()
                )
            others = self.plan.around(block, reach)[0]
            distance = self.plan.distance(block.footings[:, None], others)
            row, column = np.nonzero(
                (block.footings[:, None] < others) & (np.round(distance - within, 9) <= 0)
            )
            yield block.footings[row], others[column], distance[row, column]

    def _keep(
        self, measure: int, case: int, first: Indices, second: Indices, divisor: Array
    ) -> None:
        kept = (self.by_differential, self.by_distortion)[measure][case]
        totals = self.totals[:, case]
        difference = DIFFERENTIAL(S_1=totals[first], S_2=totals[second])
        size = np.abs(difference) / divisor
        better = np.flatnonzero(size > self._least[case][measure])
        for index in better[np.argsort(-size[better], kind="stable")[:KEPT]].tolist():
            ends = (first[index], second[index])[:: 1 if difference[index] >= 0 else -1]
            distance = self.plan.distance(*map(np.array, ends)).item() if self.is_placed else None
            kept.append(
                Pair(int(ends[0]), int(ends[1]), case, abs(difference[index].item()), distance)
            )

        def size_of(pair: Pair) -> float:
            return (pair.distortion or 0.0) if measure else pair.differential

        kept.sort(key=size_of, reverse=True)
        del kept[KEPT:]
        if len(kept) == KEPT:
            self._least[case][measure] = size_of(kept[-1])
