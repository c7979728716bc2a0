"""Warns where a combination's factors or limits will not do what the engineer may expect."""

from collections.abc import Sequence

from reportgen.codes import en1997
from reportgen.codes.generated import named
from reportgen.diagnostics import Findings, listing
from reportgen.model.loads import VERTICAL_KEYS, Load
from reportgen.model.project import STABILITY_CHECKS, Case, PlacedFooting
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.state import Origin

# The other limits are on settlement.
_CHECK_OF_LIMIT = {
    "bearing_safety_factor": "bearing",
    "sliding_safety_factor": "sliding",
    "overturning_safety_factor": "overturning",
    "uplift_safety_factor": "uplift",
    "bearing_pressure": "service",
    "tilt": "service",
}


def warn_of_factored_loads(
    file: ProjectFile,
    footings: Sequence[PlacedFooting],
    cases: Sequence[Case],
    origin: Origin,
    findings: Findings,
) -> None:
    """The file, its footings and its cases must all be sound."""
    bounded = [placed for placed in footings if placed.footing.shape != "wide"]
    stability = [case for case in cases if case.checks & STABILITY_CHECKS]
    _warn_of_idle_limits(cases, origin, findings)
    if not bounded or not stability:
        return
    _warn_of_net_pressures(bounded, stability, origin, findings)
    _warn_of_no_bearing_method(file, bounded, origin, findings)
    if isinstance(file.combinations, str):
        _warn_of_overturning_dead_load(file, bounded, stability, origin, findings)
        return
    _warn_of_low_factors(file, stability, origin, findings)
    if any(map(_has_own_weight, bounded)):
        _warn_of_unfactored_weight(file, stability, origin, findings)


def _warn_of_low_factors(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    """Written combinations keep their own factors, which `actions` lets us hold to the code's."""
    low = []
    for situation in [own for own in file.design.situations if own not in ("EQU", "UPL")]:
        by_role = en1997.factors_in(situation, file.design.factors)
        own = [case for case in cases if case.situation == situation]
        for name, action in file.design.actions.items():
            typed = [abs(case.factors[name].si) for case in own if name in case.factors]
            due = by_role["dead" if action.type == "dead" else "variable"]
            if typed and max(typed) < due.si:
                low.append(f"'{name}' in {situation} ({max(typed):g}, not {due.text})")
    if low:
        message = f"No combination gives the code's factor to {listing(low)}. Those typed are used."
        findings.warn("load-factor", message, origin.place("combinations"))


def _warn_of_idle_limits(cases: Sequence[Case], origin: Origin, findings: Findings) -> None:
    for case in cases:
        limits = origin.at("combinations", case.name, "limits")
        for key in map(str, limits.parts):
            if _CHECK_OF_LIMIT.get(key, "settlement") not in case.checks:
                message = f"'{key}' is not used: combination '{case.name}' makes no such check."
                findings.warn("unused-parameter", message, limits.place(key))
    if cases and not any("service" in case.checks for case in cases):
        for key in filter(cases[0].limits.has, ("bearing_pressure", "tilt")):
            if origin.at("limits").gave(key):
                message = f"'{key}' is not used. Add a combination with 'checks: [settlement]'."
                findings.warn("unused-parameter", message, origin.place("limits", key))


def _warn_of_net_pressures(
    footings: Sequence[PlacedFooting], cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    names = [placed.name for placed in footings if placed.load_form == "net_pressure"]
    furthest = max((case.self_weight.si for case in cases), key=lambda factor: abs(factor - 1))
    if names and furthest != 1:
        message = (
            f"The loads on {listing(names)} are net pressures, so the weight that balances the"
            f" overburden takes no factor. The vertical load is out by up to"
            f" {100 * abs(furthest - 1):.0f} % of the overburden at the base. Give forces or gross"
            " pressures."
        )
        findings.warn("unfactored-weight", message, origin.at("footings", names[0]).name_where)


def _warn_of_no_bearing_method(
    file: ProjectFile, footings: Sequence[PlacedFooting], origin: Origin, findings: Findings
) -> None:
    if file.design.code != "lrfd" or origin.at("analysis").gave("bearing"):
        return
    if names := [placed.name for placed in footings if "bearing" not in placed.footing.analysis]:
        message = (
            f"'lrfd' has no method of its own, so the bearing of {listing(names)} is not checked."
            " Choose one, such as 'analysis: {bearing: vesic}'."
        )
        findings.warn("unused-parameter", message, origin.place("design", "resistance_factors"))


def _warn_of_overturning_dead_load(
    file: ProjectFile,
    footings: Sequence[PlacedFooting],
    cases: Sequence[Case],
    origin: Origin,
    findings: Findings,
) -> None:
    """Dead loads all take one factor, which flatters a footing that one of them works against."""
    if all(case.self_weight.si >= 1 for case in cases):
        return
    for name in named(file.design.actions, "dead"):
        if upset := [own.name for own in footings if _only_destabilises(own.loads.get(name))]:
            message = (
                f"The dead load '{name}' lifts or pushes {listing(upset)} and does not bear down."
                f" '{file.combinations}' gives it the same factor as the weight that resists it,"
                " so the margin between the two is lost. Write the combinations out, with the"
                " higher factor on this load."
            )
            where = origin.at("design", "actions", name).name_where
            findings.warn("destabilising-dead-load", message, where)


def _only_destabilises(load: Load | None) -> bool:
    components = load.components if load else {}
    for key in VERTICAL_KEYS:
        if key in components:
            # A net pressure below zero still bears down.
            return components[key].si < 0 and key != "net_pressure"
    return any(key != "moment_z" for key in components)


def _has_own_weight(placed: PlacedFooting) -> bool:
    """Whether a weight that `self_weight` would factor is not among its loads."""
    footing = placed.footing
    if placed.load_form != "force":
        return placed.load_form == "net_pressure"
    return footing.has("thickness") or (footing.backfilled and footing.depth.si > 0)


def _warn_of_unfactored_weight(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    dead = named(file.design.actions, "dead") or _likely_dead_load(cases)
    names = []
    for case in cases:
        on_dead = [case.factors[name].si for name in dead if name in case.factors]
        is_default = not origin.at("combinations", case.name).gave("self_weight")
        if file.design.code == "global" and not file.design.actions:
            # With nothing known of the loads, only a lessened one is plainly meant as a margin.
            on_dead = [factor for factor in on_dead if factor < 1 and len(case.factors) > 1]
        if is_default and on_dead and 1 not in on_dead:
            names.append(case.name)
    if names:
        message = (
            f"In {listing(map(repr, names))} the load case '{dead[0]}' is factored, and the weight"
            " of the footings and their cover is not. Give 'self_weight' the factor on dead load,"
            " or write 'self_weight: 1'."
        )
        findings.warn("unfactored-weight", message, origin.at("combinations", names[0]).name_where)


def _likely_dead_load(cases: Sequence[Case]) -> list[str]:
    """With no `actions`: the first load case that all the combinations hold."""
    return [name for name in cases[0].factors if all(name in own.factors for own in cases)][:1]
