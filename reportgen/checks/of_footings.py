"""Checks that are made on each footing in each combination."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, ClassVar, Generic

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.kinds import Kind
from reportgen.checks.comparison import MOST_UTILISATION, Check, Checks, compare, utilisation
from reportgen.checks.fields import ResultField, per_length
from reportgen.checks.kind import CheckKind
from reportgen.model.project import Case
from reportgen.site.batches import Batch, WorkedLoading
from reportgen.site.grids import Results, assert_all_same, empty_grid, gather


class FootingCheck(CheckKind, Generic[Results]):
    """`fields` name attributes of its results. JSON nests them under any `json_group`.

    A check states `where_it_applies`, from the inputs and never from its own results. There it
    compares the field `checked_field` with the limit, and the run stops if that has no value. At
    `standard` detail it is worked where it governs, and for the worst footing of each other of its
    `methods_of`.
    """

    fields: ClassVar[tuple[ResultField, ...]]
    json_group: ClassVar[str] = ""
    checked_field: str

    def is_made_in(self, case: Case) -> bool:
        return self.key in case.checks

    @property
    @abstractmethod
    def results(self) -> Results | None:
        """The results for the whole site, as grids. None if the check applies nowhere."""

    @abstractmethod
    def where_it_applies(self) -> Mask:
        """Return a grid of the loadings that call for this check, whatever their results are."""

    def nothing_acts(self) -> Mask:
        """Return a grid of the loadings that pass with no value, since no load acts."""
        return np.zeros(self.applies.shape, dtype=bool)

    def nothing_resists(self) -> Mask:
        """Return a grid of the loadings that fail with no value, since the footing cannot stand."""
        return np.zeros(self.applies.shape, dtype=bool)

    @abstractmethod
    def work(self, worked: WorkedLoading) -> None:
        """Writes the working of one loading and its verdict."""

    def methods_of(self, footing: int, case: int) -> set[Hashable]:
        """The methods that the working of a loading shows. If none, only a limit gets it worked."""
        return set()

    @property
    def columns(self) -> list[ResultField]:
        """The fields in its table in the report."""
        return [field for field in self.fields if field.heading]

    def grid(self, name: str) -> NDArray[Any]:
        """One field of the results, with a row for each footing and a column for each case."""
        if self.results is None:
            return empty_grid(self.project)
        grid: NDArray[Any] = getattr(self.results, name)
        return grid

    @cached_property
    def applies(self) -> Mask:
        """A grid of the loadings that have this check's results, with a limit or without."""
        is_made = np.array([self.is_made_in(case) for case in self.project.cases])
        applies = np.asarray(self.where_it_applies() & is_made)
        for index, case in enumerate(self.project.cases):
            if case.unbuilt:
                applies[np.isin(self.site.names, list(case.unbuilt)), index] = False
        return applies

    @property
    def is_shown(self) -> Mask:
        """A grid of the loadings that the report tabulates."""
        return self.applies

    @property
    def table_title(self) -> str:
        return self.name

    def limits(self) -> Array:
        """The limit in SI units, as a grid. It is NaN where none is set."""
        typed = (self.limit_in(case) for case in self.project.cases)
        in_each_case = [limit.si if limit else np.nan for limit in typed]
        return np.broadcast_to(in_each_case, self.applies.shape)

    def values(self) -> Array:
        """What is compared with the limit, in SI units, as a grid."""
        return self.grid(self.checked_field)

    def terminal_columns(self) -> list[tuple[str, Kind, Array]]:
        """The heading, the kind and the grid of each of its columns in the terminal."""
        return [
            (field.terminal_heading, field.kind, self.grid(field.name))
            for field in self.fields
            if field.terminal_heading and field.kind and self.is_shown.any()
            if field.is_always_given or not np.isnan(self.grid(field.name)).all()
        ]

    def judge(self) -> Checks:
        has_limit = np.array([self.has_limit_in(case) for case in self.project.cases])
        cases, footings = np.nonzero((self.applies & has_limit).T)
        values, limits = self.values()[footings, cases], self.limits()[footings, cases]
        nothing_acts = self.nothing_acts()[footings, cases]
        is_explained = nothing_acts | self.nothing_resists()[footings, cases]
        self.refuse_unknown(footings[~(np.isfinite(values + limits) | is_explained)])
        return compare(self.comparison, footings[:, None], cases, values, limits, nothing_acts)

    def check_of(self, footing: int, case: int) -> Check | None:
        index = int(self._index_of_check[footing, case])
        return self.checks[index] if index >= 0 else None

    @cached_property
    def severity(self) -> Array:
        """Each loading's utilisation as a grid, with -inf where the check does not apply.

        Where no limit is set, any limit ranks the loadings alike, and 1 is taken.
        """
        values, limits = self.values(), np.nan_to_num(self.limits(), nan=1.0)
        demand, capacity = self.comparison.demand_and_capacity(values, limits)
        used = np.where(self.nothing_resists(), MOST_UTILISATION, utilisation(demand, capacity))
        return np.where(self.applies, used, -np.inf)

    def worst_cases(self) -> list[tuple[int, int]]:
        """Each footing that the report shows, with the combination that governs it."""
        worst = np.where(self.is_shown, self.severity, -np.inf).argmax(axis=1).tolist()
        footings = np.flatnonzero(self.is_shown.any(axis=1)).tolist()
        return [(footing, worst[footing]) for footing in footings]

    def write_verdict(self, worked: WorkedLoading) -> None:
        if check := self.check_of(worked.footing, worked.case):
            worked.write([self.verdict(check)])

    def kind_of_value(self, footing: int) -> Kind:
        kind = self.comparison.value.kind
        return per_length(kind) if self.site.plan.is_endless[footing] else kind

    @cached_property
    def _index_of_check(self) -> Indices:
        grid = np.full(self.applies.shape, -1)
        grid[self.checks.footings[:, 0], self.checks.cases] = np.arange(len(self.checks))
        return grid


class BatchCheck(FootingCheck[Results]):
    """A check whose results for one loading owe nothing to any other."""

    @abstractmethod
    def applies_in(self, batch: Batch) -> Mask | bool:
        """Return which loadings of a batch call for this check, judged by their inputs."""

    @abstractmethod
    def compute(self, batch: Batch) -> Results | None:
        """Return the results of a batch, one value a loading, or None after refusing its input."""

    def batches(self) -> Iterable[Batch]:
        """Return the batches that may call for this check."""
        cases = [index for index, case in enumerate(self.project.cases) if self.is_made_in(case)]
        return self.site.batches(cases)

    @cached_property
    def _batches(self) -> list[tuple[Batch, Mask | bool]]:
        return [(batch, self.applies_in(batch)) for batch in self.batches()]

    def where_it_applies(self) -> Mask:
        grid = np.zeros((len(self.project.footings), len(self.project.cases)), dtype=bool)
        for batch, applies in self._batches:
            grid[batch.loadings.footings, batch.loadings.cases] = applies
        return grid

    @cached_property
    def results(self) -> Results | None:
        computed = [
            (batch.loadings, results)
            for batch, applies in self._batches
            if np.any(applies) and (results := self.compute(batch)) is not None
        ]
        return gather(self.project, computed) if computed else None

    def work(self, worked: WorkedLoading) -> None:
        results = self.compute(worked)
        assert results is not None and self.results is not None
        assert_all_same(results, self.results, worked.footing, worked.case)
        self.write_verdict(worked)


def footing_checks(kinds: Iterable[CheckKind]) -> list[FootingCheck[Any]]:
    return [kind for kind in kinds if isinstance(kind, FootingCheck)]


def public_fields(kinds: Iterable[CheckKind]) -> dict[str, tuple[FootingCheck[Any], ResultField]]:
    """Each result that a calculation may take, by its name, with the check that holds it."""
    return {
        field.name: (kind, field)
        for kind in footing_checks(kinds)
        for field in kind.fields
        if field.title and field.kind and not field.json_name
    }
