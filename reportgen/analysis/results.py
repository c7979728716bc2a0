"""The analysis of a whole project, and its results as plain data."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from reportgen.analysis.calculations import Worked, work_calculation
from reportgen.analysis.checks import Check, site_checks
from reportgen.analysis.overlap import check_overlaps
from reportgen.analysis.pairs import Pairs
from reportgen.analysis.quantities import ALWAYS_GIVEN, RESULTS, json_key
from reportgen.analysis.site import Site
from reportgen.calc.kinds import SETTLEMENT, TIME
from reportgen.diagnostics import Diagnostic, Findings, listing
from reportgen.model.project import Project

Json = dict[str, Any]


@dataclass(frozen=True)
class Analysed:
    """`site` and `pairs` are None for a project that holds only calculations."""

    project: Project
    site: Site | None
    pairs: Pairs | None
    calculations: list[Worked]
    checks: tuple[Check, ...]
    warnings: tuple[Diagnostic, ...] = field(default=())

    @cached_property
    def status(self) -> Literal["pass", "fail"]:
        return "pass" if all(check.ok for check in self.checks) else "fail"

    def governing(self) -> list[Check]:
        """The worst check of each kind, and every check of the engineer's own."""
        worst: dict[object, Check] = {}
        for index, check in enumerate(self.checks):
            key = index if check.kind == "calculation" else check.kind
            if key not in worst or (not check.ok, check.utilisation) > (
                not worst[key].ok,
                worst[key].utilisation,
            ):
                worst[key] = check
        return list(worst.values())

    def as_json(self) -> Json:
        found: Json = {
            "format": 1,
            "status": self.status,
            "warnings": [
                {"code": warning.code, "message": warning.message} for warning in self.warnings
            ],
            "results": _rows(self.site) if self.site else [],
            "checks": [_check_as_json(check) for check in self.checks],
        }
        if self.calculations:
            found["calculations"] = [
                {
                    "calculation": worked.name,
                    "symbol": name,
                    "value": value / unit.size,
                    "unit": unit.text,
                }
                for worked in self.calculations
                for name, (value, unit) in worked.values.items()
                if isinstance(value, float)
            ]
        return found


def analyse_project(project: Project) -> Analysed:
    findings = Findings(warnings=list(project.warnings))
    site = pairs = None
    checks: list[Check] = []
    if project.footings:
        site = Site(project)
        check_overlaps(project, site.plan, findings)
        if len(findings.errors) < 20:
            site.analyse(findings)
        findings.raise_errors()
        pairs = _compare_footings(site, findings)
        checks += site_checks(site, pairs)
    worked = [
        work_calculation(calculation, project, site, findings)
        for calculation in project.calculations
    ]
    findings.raise_errors()
    checks += (check for calculation in worked for check in calculation.checks)
    return Analysed(
        project, site, pairs, worked, tuple(checks), tuple(dict.fromkeys(findings.warnings))
    )


def _compare_footings(site: Site, findings: Findings) -> Pairs:
    project = site.project
    within, members = project.limits.adjacent_within, project.footings
    cases = project.settlement_cases
    pairs = Pairs(
        site.plan,
        site.values["total"],
        cases,
        project.has_positions,
        within.si if within else math.inf,
    )
    if within and not project.has_positions:
        message = (
            "'adjacent_within' needs the footings' positions. Without them every pair is compared."
        )
        findings.warn("unused-parameter", message, project.places.of("limits", "adjacent_within"))
    elif (
        within
        and cases
        and len(members) - len(site.plan.wides) > 1
        and not pairs.by_differential[cases[0]]
    ):
        message = (
            f"No two footings lie within {within.text}, so differential settlement is not checked."
        )
        findings.warn("no-adjacent-pairs", message, project.places.of("limits", "adjacent_within"))
    if pairs.coincident and project.limits.angular_distortion:
        named = listing(
            f"{members[one].name} with {members[other].name}" for one, other in pairs.coincident
        )
        message = (
            "Angular distortion is not checked where two footings cross or share a centre:"
            f" {named}."
        )
        findings.warn(
            "coincident-footings",
            message,
            project.places.of("footings", members[pairs.coincident[0][1]].name),
        )
    if not cases:
        message = "No combination is used for settlement, so settlement is not checked."
        findings.warn("unused-load-case", message, None)
    return pairs


def _rows(site: Site) -> list[Json]:
    millimetre, year = SETTLEMENT.si.size, TIME.si.size
    columns = {
        name: (site.values[name] / about.kind.si.size).tolist()
        for name, about in RESULTS.items()
        if name in site.values
    }
    keys = {
        is_endless: {name: json_key(name, is_endless) for name in columns}
        for is_endless in (False, True)
    }
    times = [(table / millimetre).tolist() for table in site.times.values()]
    compared = {name: (table / millimetre).tolist() for name, table in site.compared.items()}
    rows = []
    for case, combination in enumerate(site.project.cases):
        for footing, placed in enumerate(site.project.footings):
            row: Json = {"footing": placed.name, "case": combination.name}
            for name, key in keys[placed.footing.is_endless].items():
                value = _number(columns[name][footing][case])
                if value is not None or name in ALWAYS_GIVEN:
                    (row.setdefault("bearing", {}) if RESULTS[name].is_of_bearing else row)[key] = (
                        value
                    )
            if placed.analysis.times:
                row["times"] = [
                    {"years": time.si / year, "total_mm": _number(table[footing][case])}
                    for time, table in zip(placed.analysis.times, times, strict=False)
                ]
            if placed.analysis.compare:
                row["compare_mm"] = {
                    name: _number(compared[name][footing][case]) for name in placed.analysis.compare
                }
            rows.append(row)
    return rows


def _number(value: float) -> float | None:
    return None if math.isnan(value) else value + 0.0


def _check_as_json(check: Check) -> Json:
    found = {
        "kind": check.kind,
        "case": check.case,
        "footings": list(check.footings),
        "value": check.value,
        "limit": check.limit,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "ok": check.ok,
    }
    if check.calculation:
        found.update(calculation=check.calculation, description=check.description)
    return found
