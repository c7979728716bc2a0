"""Checks that are made on the worst pair of footings in each combination."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.kinds import TIME
from reportgen.calc.quantity import Quantity, printed
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Check, Checks, compare
from reportgen.checks.corrected_total import LEAVE_LESS_OUT
from reportgen.checks.kind import CheckKind
from reportgen.checks.settlement_remedy import remedy_at_places, remedy_in_time, settlement_remedy
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.site import pairs
from reportgen.site.grids import assert_same
from reportgen.site.pairs import Pair


class PairCheck(CheckKind):
    is_of_settlement = True

    @property
    @abstractmethod
    def worst_pairs(self) -> dict[int, list[Pair]]:
        """Those of each combination, worst first."""

    @abstractmethod
    def value_of(self, pair: Pair) -> float:
        """What is compared with the limit, in SI units."""

    def work_value(self, sheet: Sheet, pair: Pair) -> None:
        """Writes the steps from the differential settlement to the value that is compared."""

    def judge(self) -> Checks:
        project, comparisons = self.project, self.site.pairs
        limited = [case for case in self.worst_pairs if self.has_limit_in(project.cases[case])]
        if len(comparisons.compared) > 1:
            self.refuse_unknown(comparisons.unknown_in(limited))
        checked, limits = [], []
        for case, ranked in sorted(self.worst_pairs.items()):
            limit = self.limit_in(self.project.cases[case])
            if limit and ranked:
                checked.append(ranked[0])
                limits.append(limit.si)
        footings = np.array([pair.footings for pair in checked], dtype=np.intp).reshape(-1, 2)
        cases = np.array([pair.case for pair in checked], dtype=np.intp)
        values = np.array([self.value_of(pair) for pair in checked])
        self.refuse_unknown(footings[~np.isfinite(values)])
        return compare(self.comparison, footings, cases, values, np.array(limits))

    def by_footing(self, either_way: bool = False) -> tuple[Array, Indices]:
        limits = {
            int(case): limit
            for case, limit in zip(self.checks.cases, self.checks.limits, strict=True)
        }
        return self.site.pairs.worst_of_each(limits, self.is_a_slope, either_way)

    def not_checked(self) -> Iterator[NotChecked]:
        project = self.project
        settling = [project.cases[index] for index in project.settlement_cases]
        unlimited = [case.name for case in settling if not self.has_limit_in(case)]
        what = f"{self.name} is not checked"
        if len(self.site.pairs.compared if settling else project.bounded_footings) < 2:
            return
        if not settling:
            yield NotChecked(self.key, f"{what}: no combination is used for it.")
        elif len(unlimited) == len(settling):
            yield NotChecked(self.key, f"{what}: no limit is set on it.")
        elif unlimited:
            message = f"{what} under {listing(unlimited)}, which sets no limit on it."
            yield NotChecked(self.key, message)
        for case in project.settlement_cases:
            within = project.cases[case].limits.adjacent_within
            is_limited = self.has_limit_in(project.cases[case])
            if within and is_limited and not self.site.pairs.by_differential[case]:
                yield NotChecked(self.key, f"{what}: no two footings lie within {within.text}.")
        if len(self.checks) and (untimed := listing(self._without_every_time())):
            message = (
                f"{what} in time for {untimed}, since a clay below has no rate of consolidation."
            )
            yield NotChecked(self.key, message)

    def _without_every_time(self) -> Iterator[str]:
        """Name the footings that are not settled at each time at which another one is."""
        types = {footing: self.site.footing_types[footing] for footing in self.site.pairs.compared}
        every_time = {time.si for each in types.values() for time in each.analysis.times}
        for footing, footing_type in types.items():
            if {time.si for time in footing_type.analysis.times} != every_time:
                yield self.site.names[footing]

    def time_in(self, case: int) -> Quantity | None:
        """The one of `times` that governs in a combination, or None if the end does."""
        return self.worst_pairs[case][0].time_as_typed(self.project)

    def further_keys(self, case: int) -> dict[str, object]:
        time = self.time_in(case)
        return {"years": time.si / TIME.si.size} if time else {}

    def where(self, check: Check) -> str:
        time = self.time_in(check.case)
        if self.worst_pairs[check.case][0].time == pairs.CORRECTED:
            return f"{super().where(check)}, corrected"
        if time is None:
            return super().where(check)
        return f"{super().where(check)}, at {printed(time, TIME.si).label}"

    def working(self, check: Check) -> list[Entry]:
        pair = self.worst_pairs[check.case][0]
        entries: list[Entry] = []
        sheet = Sheet(pairs.BOOK, self.project.report.units, entries)
        sheet.heading(f"{self.title}: {self.where(check)}")
        sheet.let(S_1=pair.settlements[0], S_2=pair.settlements[1])
        sheet.work(pairs.DIFFERENTIAL)
        self.work_value(sheet, pair)
        assert_same(self.key, sheet[self.comparison.value.name], check.value)
        return [*entries, self.verdict(check)]

    def remedy(self, check: Check) -> Remedy:
        pair = self.worst_pairs[check.case][0]
        totals = self.site.settlement.results.checked[list(pair.footings), pair.case]
        if pair.time == pairs.CORRECTED:
            cause = f"{self.name} of {self.subject(check)}: the chosen methods leave out a part."
            return Remedy(cause, (LEAVE_LESS_OUT,))
        if pair.time is not None:
            return remedy_in_time(self, check, pair)
        if np.allclose(totals, pair.settlements):
            return settlement_remedy(self, check)
        return remedy_at_places(self, check, pair)
