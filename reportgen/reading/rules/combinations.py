"""Checks the combinations, and resolves them into the cases that are analysed."""

from dataclasses import replace

from reportgen.calc.quantity import constant
from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.loads import Combination
from reportgen.model.project import Case
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names
from reportgen.reading.state import Origin


def resolve_cases(file: ProjectFile, origin: Origin, findings: Findings) -> tuple[Case, ...]:
    if not file.combinations:
        return _load_case_alone(file, origin, findings)
    count = len(file.combinations)
    if count > size_limits.COMBINATIONS or count * len(file.footings) > size_limits.LOADINGS:
        message = (
            f"The limit is {size_limits.COMBINATIONS} combinations, and {size_limits.LOADINGS:,} "
            "footings times combinations."
        )
        findings.error("limit", message, origin.place("combinations"))
    load_cases = Names(file.load_cases, "load case", findings)
    cases = []
    for name, combination in file.combinations.items():
        own = origin.at("combinations", name)
        factors = {
            load_cases.resolve_key(reference, own.at("factors")) or reference: factor
            for reference, factor in combination.factors.items()
        }
        if own.is_sound and (not factors or len(factors) < len(combination.factors)):
            message = f"Combination '{name}' needs one factor for each load case that it uses."
            findings.error("missing-value", message, own.name_where)
        cases.append(_case(name, replace(combination, factors=FrozenMap(factors)), file))
    _warn_of_unused(file, cases, origin, findings)
    return tuple(cases)


def _load_case_alone(file: ProjectFile, origin: Origin, findings: Findings) -> tuple[Case, ...]:
    names = list(file.load_cases)
    if len(names) > 1:
        factors = ", ".join(f"{name}: 1.0" for name in names[:3])
        message = (
            "There are several load cases, so say how they combine. Add "
            f"'combinations: {{service: {{factors: {{{factors}}}}}}}'."
        )
        findings.error("missing-key", message, origin.at("load_cases", names[1]).name_where)
    return tuple(
        _case(name, Combination(factors=FrozenMap({name: constant("1")})), file) for name in names
    )


def _case(name: str, combination: Combination, file: ProjectFile) -> Case:
    checks = set(combination.checks)
    if "bearing" in checks:
        checks |= {"sliding", "overturning", "uplift"}
    return Case(
        name=name,
        factors=combination.factors,
        checks=frozenset(checks),
        self_weight=combination.self_weight,
        water_factor=combination.self_weight,
        limits=replace(file.limits, **combination.limits),
    )


def _warn_of_unused(
    file: ProjectFile, cases: list[Case], origin: Origin, findings: Findings
) -> None:
    used = {name for case in cases for name, factor in case.factors.items() if factor and factor.si}
    if unused := [name for name in file.load_cases if name not in used]:
        loaded = listing(footing for name in unused for footing in file.load_cases[name].loads)
        message = (
            f"No combination uses the load case {listing(map(repr, unused))}, so its loads on"
            f" {loaded} are not analysed."
        )
        findings.warn("unused-load-case", message, origin.at("load_cases", unused[0]).name_where)
