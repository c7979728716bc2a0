"""Checks the combinations, and resolves them into the cases that are analysed."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from reportgen.codes import asce7, en1990, en1997
from reportgen.codes.cases import case_of
from reportgen.codes.generated import TooManyCombinations, as_cases
from reportgen.codes.variable_actions import VariableAction, variable_actions
from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.design import ONE, Design
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.loads import Combination
from reportgen.model.project import STABILITY_CHECKS, Case, PlacedFooting, unused_load_cases
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names
from reportgen.reading.rules.design import refuse_safety_factors, warn_of_idle_factors
from reportgen.reading.rules.steps import Steps
from reportgen.reading.state import Origin

_RULES = {
    "en1990": (en1990.likeness, en1990.combinations),
    "asce7_asd": (asce7.likeness, asce7.combinations),
}
# The most arrangements of one action's load cases. Fewer are tried if these make too many cases.
_ARRANGEMENTS = (64, 32, 16, 8, 4, 2)
_SHORTFALL_THAT_MATTERS = 0.01


def resolve_cases(
    file: ProjectFile,
    footings: Sequence[PlacedFooting],
    steps: Steps,
    origin: Origin,
    findings: Findings,
) -> tuple[Case, ...]:
    """The cases. There are none if what they are made from could not be read."""
    is_unreadable = not file.combinations and not origin.at("combinations").is_sound
    if origin.gave("combinations") and is_unreadable:
        return ()
    if origin.gave("design") and not origin.at("design").is_sound:
        return ()
    if isinstance(file.combinations, str):
        cases = _generated(file.combinations, file, footings, steps, origin, findings)
    elif file.combinations:
        cases = _written(file.combinations, file, origin, findings)
    else:
        return _load_case_alone(file, origin, findings)
    if cases:
        _warn_of_unused(file, cases, origin, findings)
        warn_of_idle_factors(file, cases, origin, findings)
    return cases


def _generated(
    rule: str,
    file: ProjectFile,
    footings: Sequence[PlacedFooting],
    steps: Steps,
    origin: Origin,
    findings: Findings,
) -> tuple[Case, ...]:
    most = min(size_limits.GENERATED_COMBINATIONS, size_limits.LOADINGS // len(file.footings))
    likeness, combinations = _RULES[rule]
    design, groups = file.design, dict[Hashable, list[str]]()
    for name, action in design.actions.items():
        if not action.is_permanent:
            groups.setdefault(name if action.type == "wind" else likeness(action), []).append(name)
    loaded = list(_in_each_step(footings, steps))
    for arrangements in _ARRANGEMENTS if loaded else ():
        variables = variable_actions(list(groups.values()), design.actions, loaded, arrangements)
        with suppress(TooManyCombinations):
            cases = as_cases(combinations(design, variables), design, file.limits, most)
            _warn_of_arrangements_left_out(variables, origin, findings)
            return cases
    if loaded:
        message = (
            f"These actions make more than {most:,} combinations. The limit is"
            f" {size_limits.GENERATED_COMBINATIONS:,}, and {size_limits.LOADINGS:,} footings times"
            " combinations. Merge the load cases that act together, or write the combinations out."
        )
        findings.error("limit", message, origin.place("combinations"))
    return ()


def _in_each_step(footings: Sequence[PlacedFooting], steps: Steps) -> Iterator[PlacedFooting]:
    """Yield each footing once for each step, such as Max and Min, of the load cases with steps."""
    names = {name: list(of_case.values()) for name, of_case in steps.items()}
    for index in range(max(map(len, names.values()), default=1)):
        in_step = {name: each[index % len(each)] for name, each in names.items()}
        for placed in footings:
            loads = {
                name: placed.loads[step] for name, step in in_step.items() if step in placed.loads
            }
            yield replace(placed, loads=FrozenMap({**placed.loads, **loads})) if loads else placed


def _warn_of_arrangements_left_out(
    variables: Sequence[VariableAction], origin: Origin, findings: Findings
) -> None:
    for variable in variables:
        if variable.shortfall > _SHORTFALL_THAT_MATTERS:
            message = (
                f"The load cases {listing(map(repr, variable.load_cases))} can be arranged in too"
                " many ways to check. An arrangement that is left out adds up to"
                f" {100 * variable.shortfall:.0f} % to the load on a footing. Merge the cases that"
                " act together."
            )
            findings.warn("limit", message, origin.place("design", "actions"))


def _written(
    combinations: Mapping[str, Combination], file: ProjectFile, origin: Origin, findings: Findings
) -> tuple[Case, ...]:
    count = len(combinations)
    if count > size_limits.COMBINATIONS or count * len(file.footings) > size_limits.LOADINGS:
        message = (
            f"The limit is {size_limits.COMBINATIONS} combinations, and {size_limits.LOADINGS:,} "
            "footings times combinations."
        )
        findings.error("limit", message, origin.place("combinations"))
    errors_before = len(findings.errors)
    load_cases = Names(file.load_cases, "load case", findings)
    cases = []
    for name, combination in combinations.items():
        own = origin.at("combinations", name)
        factors = {
            load_cases.resolve_key(reference, own.at("factors")) or reference: factor
            for reference, factor in combination.factors.items()
        }
        if own.is_sound and (not factors or len(factors) < len(combination.factors)):
            message = f"Combination '{name}' needs one factor for each load case that it uses."
            findings.error("missing-value", message, own.name_where)
        if own.is_sound:
            _check_situation(combination, file.design, own, findings)
            refuse_safety_factors(file, own.at("limits"), findings)
        combination = replace(combination, factors=FrozenMap(factors))
        cases.append(_case(name, combination, own.gave("checks"), file))
    is_sound = origin.at("combinations").is_sound and len(findings.errors) == errors_before
    if is_sound and not any(case.checks & STABILITY_CHECKS for case in cases):
        _require_stability(file.design, origin, findings)
    return tuple(cases)


def _load_case_alone(file: ProjectFile, origin: Origin, findings: Findings) -> tuple[Case, ...]:
    names = list(file.load_cases)
    if file.design.code != "global":
        _require_stability(file.design, origin, findings)
    elif len(names) > 1:
        factors = ", ".join(f"{name}: 1.0" for name in names[:3])
        message = (
            "There are several load cases, so say how they combine. Add "
            f"'combinations: {{service: {{factors: {{{factors}}}}}}}'."
        )
        findings.error("missing-key", message, origin.at("load_cases", names[1]).name_where)
    return tuple(
        _case(name, Combination(factors=FrozenMap({name: ONE})), False, file) for name in names
    )


def _require_stability(design: Design, origin: Origin, findings: Findings) -> None:
    """Reports that no combination checks stability, which only `global` allows."""
    if design.code == "global":
        return
    remedy = "Write a factored one, with 'checks: [bearing]'"
    if design.situations:
        remedy = (
            "Write 'combinations: en1990', or give a factored one a 'situation', such as"
            f" {design.situations[0]}"
        )
    message = f"No combination checks stability, so '{design.code}' would check nothing. {remedy}."
    findings.error("missing-key", message, origin.place("design", "code"))


def _check_situation(
    combination: Combination, design: Design, origin: Origin, findings: Findings
) -> None:
    situation = combination.situation
    named = STABILITY_CHECKS.intersection(combination.checks) if origin.gave("checks") else set()
    choices = listing(design.situations)
    if situation is None:
        if named and design.code == "en1997":
            message = f"A combination that checks stability needs a 'situation', from {choices}."
            findings.error("missing-key", message, origin.place("checks"))
    elif design.code != "en1997":
        message = (
            f"'situation' belongs to 'en1997', and the code here is '{design.code}'. Remove it, or"
            " write 'design: {code: en1997}'."
        )
        findings.error("conflicting-keys", message, origin.place("situation"))
    elif situation not in design.situations:
        message = (
            f"{design.approach} has no situation {situation}: it has {choices}. Change this, or the"
            " 'approach' of 'design'."
        )
        findings.error("unknown-choice", message, origin.place("situation"))
    else:
        its_own = en1997.VERIFICATIONS[situation].checks
        if others := sorted(named - {"bearing", *its_own}):
            message = (
                f"{situation} checks {listing(its_own)}, not {listing(others)}. Remove 'checks',"
                " and write a combination for each situation."
            )
            findings.error("conflicting-keys", message, origin.place("checks"))


def _case(name: str, combination: Combination, names_checks: bool, file: ProjectFile) -> Case:
    case = case_of(
        name,
        combination.factors,
        _checks(combination, names_checks, file.design),
        combination.self_weight,
        combination.situation,
        file.design,
        replace(file.limits, **combination.limits),
    )
    return replace(case, own_limits=frozenset(combination.limits))


def _checks(combination: Combination, names_checks: bool, design: Design) -> frozenset[str]:
    """All that a written combination is used for."""
    checks: set[str] = set(combination.checks)
    if "bearing" in checks:
        checks |= STABILITY_CHECKS
    if combination.situation:
        checks -= STABILITY_CHECKS.difference(en1997.VERIFICATIONS[combination.situation].checks)
        if not names_checks:
            checks.remove("settlement")
    elif design.code == "en1997":
        checks -= STABILITY_CHECKS
    if "settlement" in checks or (design.code == "global" and "bearing" in checks):
        checks.add("service")
    return frozenset(checks)


def _warn_of_unused(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    if unused := unused_load_cases(file.load_cases, cases):
        loaded = listing(footing for name in unused for footing in file.load_cases[name].loads)
        cause = "'actions' leaves out" if cases[0].is_generated else "No combination uses"
        effect = f"its loads on {loaded} are" if loaded else "it is"
        message = f"{cause} the load case {listing(map(repr, unused))}, so {effect} not analysed."
        findings.warn("unused-load-case", message, origin.at("load_cases", unused[0]).name_where)
