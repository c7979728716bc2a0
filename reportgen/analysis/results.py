"""The analysis of a whole project: its checks, its verdict and its warnings."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.analysis.as_json import (
    Json,
    calculations_as_json,
    checks_as_json,
    parameters_as_json,
    points_as_json,
    results_as_json,
)
from reportgen.analysis.calculations.results import OwnCheck, Worked, work_calculations
from reportgen.analysis.not_checked import not_checked
from reportgen.calc.evaluation import Mask
from reportgen.checks.comparison import Check
from reportgen.checks.kind import CheckKind
from reportgen.checks.kinds import KINDS
from reportgen.checks.of_footings import footing_checks
from reportgen.checks.words import CheckWords, NotChecked
from reportgen.diagnostics import Diagnostic, Findings
from reportgen.geotech.stability.fill import heavy_fill
from reportgen.model.project import Project
from reportgen.site.site import Site

__all__ = ["Analysed", "Json", "analyse_project"]

# Footings times generated combinations. Past this, a list of them all is too large to use.
MOST_LISTED = 20_000


@dataclass(frozen=True)
class Analysed:
    """A project that holds only calculations has no `site`, and no `kinds` of check."""

    project: Project
    site: Site | None
    kinds: tuple[CheckKind, ...]
    calculations: list[Worked]
    warnings: tuple[Diagnostic, ...]

    @property
    def own_checks(self) -> list[OwnCheck]:
        return [check for worked in self.calculations for check in worked.checks]

    @cached_property
    def check_count(self) -> int:
        return sum(len(kind.checks) for kind in self.kinds) + len(self.own_checks)

    @cached_property
    def failed_count(self) -> int:
        on_site = sum(int((~kind.checks.ok).sum()) for kind in self.kinds)
        return on_site + len([check for check in self.own_checks if not check.ok])

    @property
    def status(self) -> Literal["pass", "fail"]:
        return "fail" if self.failed_count else "pass"

    @cached_property
    def not_checked(self) -> tuple[NotChecked, ...]:
        return not_checked(self.site, self.kinds) if self.site else ()

    @cached_property
    def governing_loadings(self) -> Mask:
        """A grid of the loadings that govern some check of their footing."""
        governs = np.zeros((len(self.project.footings), len(self.project.cases)), dtype=bool)
        for kind in footing_checks(self.kinds):
            for loading in kind.worst_cases():
                governs[loading] = True
        return governs

    @property
    def is_condensed(self) -> bool:
        """Whether JSON and CSV hold only the loadings that govern a check."""
        loadings = len(self.project.footings) * len(self.project.cases)
        return self.project.combination_rule is not None and loadings > MOST_LISTED

    def governing(self) -> list[tuple[CheckKind, Check]]:
        """The worst check of each kind on the site."""
        return [(kind, check) for kind in self.kinds if (check := kind.checks.worst())]

    def governing_in_words(self) -> list[CheckWords]:
        """The worst check of each kind, and of each of the engineer's own."""
        on_site = [kind.describe(check) for kind, check in self.governing()]
        return on_site + [check.words for own in self.calculations for check in own.worst_checks()]

    def as_json(self) -> Json:
        listed = np.ones((len(self.project.footings), len(self.project.cases)), dtype=bool)
        if self.is_condensed:
            listed = self.governing_loadings
        found: Json = {
            "format": 1,
            "status": self.status,
            "warnings": [
                {"code": warning.code, "message": warning.message} for warning in self.warnings
            ],
            "results": results_as_json(self.site, self.kinds, listed) if self.site else [],
            "checks": checks_as_json(self.kinds, self.own_checks, listed),
            "not_checked": [{"code": own.code, "message": own.message} for own in self.not_checked],
        }
        if self.site and self.site.points:
            found["points"] = points_as_json(self.site.points)
        if self.project.parameters:
            found["parameters"] = parameters_as_json(self.project)
        if self.is_condensed:
            found["condensed"] = True
        if self.calculations:
            found["calculations"] = calculations_as_json(self.calculations)
        return found


def analyse_project(project: Project) -> Analysed:
    """Raises InputError with every error that the analysis finds."""
    findings = Findings(warnings=list(project.warnings))
    site = Site(project, findings) if project.footings else None
    kinds = _check_site(site, findings) if site else ()
    worked = work_calculations(project, kinds, findings)
    findings.raise_errors()
    return Analysed(project, site, kinds, worked, tuple(dict.fromkeys(findings.warnings)))


def _check_site(site: Site, findings: Findings) -> tuple[CheckKind, ...]:
    kinds = tuple(kind(site) for kind in KINDS)
    for ground in dict.fromkeys(footing_type.ground for footing_type in site.footing_types):
        if problem := heavy_fill(site.project, ground):
            site.problems.add(problem, ())
    site.problems.hand_to(findings)
    findings.raise_errors()
    return kinds
