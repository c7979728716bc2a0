"""A project's checks, by footing: for the schedule, and for a search that analyses it often."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reportgen.analysis.calculations.results import Worked, work_calculations
from reportgen.analysis.results import Analysed
from reportgen.calc.evaluation import Array, Indices
from reportgen.checks.comparison import MOST_UTILISATION
from reportgen.checks.kind import CheckKind
from reportgen.checks.kinds import KINDS
from reportgen.diagnostics import Diagnostic, Findings
from reportgen.model.project import Project
from reportgen.site.site import Site

Scope = Literal["all", "stability", "movement"]
# A utilisation that fails is at least this, also where a check needs strictly less than its limit.
_FAILING = 1 + 1e-9


class Usage(NamedTuple):
    """One kind of check: each footing's greatest utilisation, which is over 1 where it fails.

    Between two footings it counts for the one that settles more, and `partners` has the other.
    Elsewhere that is -1. It `is_shared` if a footing's result depends on the other footings.
    """

    kind: str
    name: str
    utilisations: Array
    partners: Indices
    is_shared: bool


@dataclass(frozen=True)
class Trial:
    """A footing that a method refuses counts as failing, under the code of that error."""

    usages: list[Usage]
    errors: list[Diagnostic]

    @property
    def table(self) -> Array:
        """The utilisations: one row a kind, one column a footing."""
        return np.array([usage.utilisations for usage in self.usages])

    @property
    def utilisations(self) -> Array:
        return np.asarray(self.table.max(axis=0))

    @property
    def passes(self) -> bool:
        return bool(self.table.max() <= 1)

    def governing(self, footing: int | None = None) -> tuple[Usage, int]:
        """The worst kind for one footing or for any, and that footing."""
        at = int(self.utilisations.argmax()) if footing is None else footing
        return self.usages[int(self.table[:, at].argmax())], at


def trial(project: Project, scope: Scope = "all") -> Trial:
    """The scope `stability` computes no settlement. `movement` has what a stiffness can change."""
    findings = Findings()
    site = Site(project, findings, settles=scope != "stability")
    kinds = [kind(site) for kind in KINDS if _is_within(kind, scope)]
    site.problems.hand_to(findings)
    usages = [_usage(kind) for kind in kinds]
    if scope == "all" and not findings.errors:
        usages += _of_calculations(work_calculations(project, kinds, findings), site.names)
    if findings.errors:
        refused = np.isin(site.names, list(site.problems.refused) or site.names)
        first = findings.errors[0]
        utilisations = np.where(refused, MOST_UTILISATION + 1, 0.0)
        usages.append(Usage(first.code, first.message, utilisations, _alone(site.names), True))
    return Trial(usages, findings.errors)


class MostUsed(NamedTuple):
    kind: str
    utilisation: float
    ok: bool


def most_used(analysed: Analysed) -> list[MostUsed | None]:
    """Each footing's worst check, or None if it has none.

    A pair counts for both of its own. An engineer's check that names no footing counts if it fails.
    """
    names = [placed.name for placed in analysed.project.footings]
    usages = [_usage(kind, either_way=True) for kind in analysed.kinds]
    usages += _of_calculations(analysed.calculations, names, unnamed_must_fail=True)
    table = Trial(usages, []).table
    is_checked = table > 0
    for row, kind in enumerate(analysed.kinds):
        is_checked[row, kind.checks.footings.ravel()] = True
    table = np.where(is_checked, table, -1.0)
    worst = zip(table.argmax(axis=0).tolist(), table.max(axis=0).tolist(), strict=True)
    return [
        MostUsed(usages[row].kind, 1.0 if used == _FAILING else used, used <= 1)
        if used >= 0
        else None
        for row, used in worst
    ]


def _is_within(kind: type[CheckKind], scope: Scope) -> bool:
    if scope == "movement":
        return kind.is_of_settlement or kind.is_a_slope
    return scope == "all" or not kind.is_of_settlement


def _alone(names: list[str]) -> Indices:
    return np.full(len(names), -1)


def _usage(kind: CheckKind, either_way: bool = False) -> Usage:
    checks = kind.checks
    utilisations, partners = kind.by_footing(either_way)
    is_failing = np.zeros(len(utilisations), dtype=bool)
    is_failing[checks.footings[~checks.ok, 0]] = True
    if checks.ok.all():
        utilisations = np.minimum(utilisations, 1.0)
    utilisations = np.where(is_failing, np.maximum(utilisations, _FAILING), utilisations)
    return Usage(
        kind.key, kind.name, utilisations, partners, kind.is_of_settlement or kind.is_shared
    )


def _of_calculations(
    calculations: list[Worked], names: list[str], unnamed_must_fail: bool = False
) -> Iterator[Usage]:
    """A check that names no footing counts for them all."""
    rows = {name: index for index, name in enumerate(names)}
    for worked in calculations:
        worst = worked.worst_checks()
        table = {check.path: np.zeros(len(names)) for check in worst}
        for check in worked.checks:
            if unnamed_must_fail and check.ok and not check.footings:
                continue
            used = min(check.utilisation, 1.0) if check.ok else max(check.utilisation, _FAILING)
            np.maximum.at(table[check.path], [rows[own] for own in check.footings or names], used)
        for check in worst:
            yield Usage("calculation", check.description, table[check.path], _alone(names), True)
