"""The sense of loads and combinations."""

from collections.abc import Mapping

from reportgen.calc.kinds import FORCE, LINE_LOAD, LINE_MOMENT, MOMENT
from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.project import Case
from reportgen.model.structure import Footing, Load
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names, at_most_one
from reportgen.reading.values.measures import constant

_FORM_NAMES = {
    "force": "a force",
    "net_pressure": "a net pressure",
    "gross_pressure": "a gross pressure",
}


def loads_by_footing(file: ProjectFile, findings: Findings) -> dict[str, dict[str, Load]]:
    footings = Names(file.footings, "footing", findings)
    loads: dict[str, dict[str, Load]] = {name: {} for name in footings.names}
    for case_name, case in file.load_cases.items():
        for reference, load in case.loads.items():
            if (name := footings.resolve(reference)) is None:
                continue
            if case_name in loads[name]:
                findings.error(
                    "repeated-key", f"'{name}' is loaded twice in this case.", reference.where
                )
            loads[name][str(case_name)] = load
    return loads


def load_form(name: str, footing: Footing, loads: Mapping[str, Load], findings: Findings) -> str:
    """Checks a footing's loads, and says whether they are forces, net or gross pressures."""
    first: str | None = None
    for load in (load for load in loads.values() if load.is_sound):
        _check_load(name, footing, load, findings)
        for form in load.forms[:1]:
            # A bare 0 in a table is no load, whatever the unit of its column.
            if getattr(load, form).si == 0 and form != "gross_pressure":
                continue
            first = first or form
            if form != first:
                message = (
                    f"Footing '{name}' has {_FORM_NAMES[first]} in one case and {_FORM_NAMES[form]}"
                    " here. Give all its loads in one form."
                )
                findings.error("mixed-loads", message, load.place(form))
    is_pressure = footing.shape == "wide" or any(load.net_pressure for load in loads.values())
    return first or ("net_pressure" if is_pressure else "force")


def _check_load(name: str, footing: Footing, load: Load, findings: Findings) -> None:
    at_most_one(load, tuple(_FORM_NAMES), findings)
    if not load.places:
        findings.error(
            "missing-value", "There is no load here. Give one, such as 600 kN.", load.where
        )
    is_strip = footing.shape == "strip"
    for key in ("force", "moment_x", "moment_y", "force_x", "force_y", "moment_z"):
        value = getattr(load, key)
        if value is None or value.si == 0:
            continue
        whole, per_length = (FORCE, LINE_LOAD) if key.startswith("force") else (MOMENT, LINE_MOMENT)
        kind = per_length if is_strip else whole
        if footing.shape == "wide":
            message = f"'{name}' is a wide load and takes only a pressure, such as 20 kPa."
        elif is_strip and key == "moment_x":
            message = f"'{name}' is a strip and takes only 'moment_y', per length."
        elif value.unit.dimension != kind.dimension:
            units = f"{kind.si.text} or {kind.us.text}"
            message = (
                f"'{name}' is a {footing.shape} and takes {kind.name} ({units}), not"
                f" '{value.text}'."
            )
        else:
            continue
        findings.error("wrong-dimension", message, value.where)


def _expanded(checks: tuple[str, ...]) -> frozenset[str]:
    if "bearing" in checks:
        return frozenset({*checks, "sliding", "overturning", "uplift"})
    return frozenset(checks)


def resolve_cases(file: ProjectFile, findings: Findings) -> tuple[Case, ...]:
    if not file.combinations:
        if len(file.load_cases) > 1:
            factors = ", ".join(f"{name}: 1.0" for name in list(file.load_cases)[:3])
            message = (
                "There are several load cases, so say how they combine. Add "
                f"'combinations: {{service: {{factors: {{{factors}}}}}}}'."
            )
            findings.error("missing-key", message, list(file.load_cases)[1].where)
        one, checks = constant("1"), _expanded(("settlement", "bearing"))
        return tuple(
            Case(str(name), {str(name): one}, checks, one, one, file.limits)
            for name in file.load_cases
        )
    count = len(file.combinations)
    if count > size_limits.COMBINATIONS or count * len(file.footings) > size_limits.LOADINGS:
        message = (
            f"The limit is {size_limits.COMBINATIONS} combinations, and {size_limits.LOADINGS:,} "
            "footings times combinations."
        )
        findings.error("limit", message, file.place("combinations"))
    load_cases = Names(file.load_cases, "load case", findings)
    cases = []
    for name, combination in file.combinations.items():
        resolved = {
            load_cases.resolve(case) or case: factor for case, factor in combination.factors.items()
        }
        if combination.is_sound and (not resolved or len(resolved) < len(combination.factors)):
            message = f"Combination '{name}' needs one factor for each load case that it uses."
            findings.error("missing-value", message, name.where)
        cases.append(
            Case(
                str(name),
                resolved,
                _expanded(combination.checks),
                combination.self_weight,
                combination.self_weight,
                file.limits.overridden_by(combination.limits)
                if combination.limits
                else file.limits,
            )
        )
    used = {name for case in cases for name, factor in case.factors.items() if factor and factor.si}
    if unused := [name for name in file.load_cases if name not in used]:
        loaded = listing(footing for name in unused for footing in file.load_cases[name].loads)
        message = (
            f"No combination uses the load case {listing(map(repr, unused))}, so its loads on"
            f" {loaded} are not analysed."
        )
        findings.warn("unused-load-case", message, unused[0].where)
    return tuple(cases)
