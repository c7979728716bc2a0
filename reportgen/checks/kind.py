"""What every kind of check declares, and what follows from that."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator
from typing import ClassVar

import numpy as np

from reportgen.calc.entries import Entry, Note, Verdict
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.expression import Name, Number
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import Kind
from reportgen.calc.quantity import Quantity
from reportgen.calc.steps import compared
from reportgen.checks.comparison import MOST_UTILISATION, Check, Checks, Comparison
from reportgen.checks.words import (
    BOUNDS,
    CheckWords,
    NotChecked,
    Remedy,
    in_few_figures,
    one_in,
    utilisation_text,
    verdict_text,
)
from reportgen.geotech.loading.problems import FOOTINGS, Problem
from reportgen.model.project import Case
from reportgen.site.site import Site

_OUTCOMES = {
    "<=": "is within the limit",
    ">": "exceeds the limit",
    ">=": "is enough",
    "<": "is too low",
}


class CheckKind(ABC):
    """One kind of check, made on one site. Subclass `FootingCheck` or `PairCheck`, not this.

    `key` is its `kind` in JSON, `name` what people call it, and `limit_key` its key in `limits`. A
    check that `is_of_settlement` rests on the working of its footings' settlement. One that
    `is_a_slope` reads as 1/500, and one that `is_shared` depends on the footings around.
    """

    key: ClassVar[str]
    name: ClassVar[str]
    limit_key: ClassVar[str]
    is_of_settlement: ClassVar[bool] = False
    is_shared: ClassVar[bool] = False
    is_a_slope: ClassVar[bool] = False
    comparison: Comparison

    def __init__(self, site: Site) -> None:
        self.site = site
        self.project = site.project
        self.checks = self.judge()

    def limit_in(self, case: Case) -> Quantity | None:
        """The limit that was set for a combination, if any."""
        limit: Quantity | None = getattr(case.limits, self.limit_key)
        return limit

    def has_limit_in(self, case: Case) -> bool:
        return self.limit_in(case) is not None

    @abstractmethod
    def judge(self) -> Checks:
        """Every check of this kind on the site."""

    @abstractmethod
    def remedy(self, check: Check) -> Remedy:
        """What to do about a check that fails."""

    def refuse_unknown(self, footings: Indices) -> None:
        """Stop the run for the footings to which this check applies, and that have no result."""
        problems = self.site.problems
        names = [self.site.names[footing] for footing in np.unique(footings).tolist()]
        if names := [name for name in names if name not in problems.refused]:
            message = (
                f"{self.name} of {FOOTINGS} has no finite result, so it can neither pass nor fail."
                " Check the sizes, the loads and the soil's values."
            )
            where = self.project.places.of("footings", names[0])
            problems.add(Problem("not-computable", message, where, is_error=True), names)

    def by_footing(self, either_way: bool = False) -> tuple[Array, Indices]:
        """Each footing's greatest utilisation, and the one that it is compared with, or -1.

        A check between two counts for the one that settles more, or with `either_way` for both.
        """
        worst = np.zeros(len(self.project.footings))
        np.maximum.at(worst, self.checks.footings[:, 0], self.checks.utilisations)
        return worst, np.full(len(worst), -1)

    def not_checked(self) -> Iterator[NotChecked]:
        """Where the project calls for this check and it was not made."""
        return iter(())

    @property
    def title(self) -> str:
        """Its name in the table of governing checks."""
        return self.name

    @property
    def verdict_symbols(self) -> tuple[Symbol, ...]:
        """The symbols of its verdict that no line of its working defines."""
        return (self.comparison.limit,)

    def kind_of_value(self, footing: int) -> Kind:
        return self.comparison.value.kind

    def further_keys(self, case: int) -> dict[str, object]:
        """What its entries in JSON hold in one combination, beside the keys of every check."""
        return {}

    def subject(self, check: Check) -> str:
        return " and ".join(self.site.names[footing] for footing in check.footings)

    def where(self, check: Check) -> str:
        return f"{self.subject(check)}, {self.project.cases[check.case].label}"

    def identity(self, check: Check) -> Hashable:
        """What tells a check from every other, and links the summary to its verdict."""
        return self.key, check.footings, check.case

    def describe(self, check: Check, is_rounded: bool = False) -> CheckWords:
        if self.is_a_slope:
            value, limit = one_in(check.value or 0.0, check.limit), one_in(check.limit)
        else:
            shown_value, _, shown_limit = self._numbers(check)
            if is_rounded:
                is_typed = self.limit_in(self.project.cases[check.case]) is not None
                shown_value, shown_limit = in_few_figures(shown_value, shown_limit, is_typed)
            value, limit = shown_value.label, shown_limit.label
        if check.value is None:
            value = "no net load" if check.ok else "–"
        return CheckWords(
            self.title,
            self.where(check),
            value,
            f"{BOUNDS[self.comparison.operator]}\u00a0{limit}",
            utilisation_text(check.utilisation),
            verdict_text(check.ok),
        )

    def verdict(self, check: Check) -> Entry:
        """The line that ends the working of a check."""
        if check.value is None and check.ok:
            return Note(
                f"PASS. No net pressure acts on {self.subject(check)}, so there is no factor of "
                "safety.",
                check=self.identity(check),
            )
        if check.value is None:
            return Note(
                f"FAIL. Nothing bears the load on {self.subject(check)}.",
                check=self.identity(check),
            )
        comparison = self.comparison
        value, relation, limit = self._numbers(check)
        sentence = f"{comparison.subject} of {self.subject(check)}"
        if self.is_a_slope:
            sentence += f", {self.describe(check).value},"
        sentence += f" {self.outcome(relation)}"
        if check.utilisation < MOST_UTILISATION:
            sentence += f" (utilisation {utilisation_text(check.utilisation)})"
        return Verdict(
            Name(comparison.value.name),
            value.standing_for(comparison.value.name, check.value or 0.0),
            relation,
            Name(comparison.limit.name),
            limit.standing_for(comparison.limit.name, self._limit(check)),
            check.ok,
            f"{sentence}.",
            self.verdict_symbols,
            self.identity(check),
        )

    def outcome(self, relation: str) -> str:
        """The end of a verdict's sentence, for the relation that holds."""
        return _OUTCOMES[relation]

    def _numbers(self, check: Check) -> tuple[Number, str, Number]:
        """The value, the relation that holds, and the limit with the digits that were typed."""
        unit = self.kind_of_value(check.footings[0]).unit(self.project.report.units)
        limit = self._limit(check)
        return compared((check.value or 0.0, unit), self.comparison.operator, (limit, unit))

    def _limit(self, check: Check) -> Quantity | float:
        return self.limit_in(self.project.cases[check.case]) or check.limit
