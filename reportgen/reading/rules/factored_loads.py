"""Warns where a combination's factors or limits will not do what the engineer may expect."""

import math
from collections.abc import Sequence

from reportgen.codes import en1997
from reportgen.codes.generated import named
from reportgen.diagnostics import Findings, listing
from reportgen.model.loads import Load
from reportgen.model.project import STABILITY_CHECKS, Case, PlacedFooting
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.state import Origin

# The other limits are on settlement.
_CHECK_OF_LIMIT = {
    "bearing_safety_factor": "bearing",
    "sliding_safety_factor": "sliding",
    "overturning_safety_factor": "overturning",
    "uplift_safety_factor": "uplift",
    "heave_safety_factor": "bearing",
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
    if isinstance(file.combinations, str):
        _warn_of_destabilising_dead_load(file, bounded, origin, findings)
    else:
        _warn_of_low_factors(file, stability, origin, findings)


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
            due = by_role["dead" if action.is_permanent else "variable"]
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


def _warn_of_destabilising_dead_load(
    file: ProjectFile, footings: Sequence[PlacedFooting], origin: Origin, findings: Findings
) -> None:
    """Warn of a dead load that works against the weight, with which it shares one factor."""
    for name in named(file.design.actions, "dead"):
        if upset := [placed.name for placed in footings if _destabilises(placed, name)]:
            message = (
                f"The dead load '{name}' lifts or pushes {listing(upset)} more than it bears down."
                f" In sliding and bearing, '{file.combinations}' gives it the same factor as the"
                " weight that resists it. If it has another source, as earth pressure has, make"
                " its action 'earth'."
            )
            where = origin.at("design", "actions", name).name_where
            findings.warn("destabilising-dead-load", message, where)


def _destabilises(placed: PlacedFooting, load_case: str) -> bool:
    load = placed.loads.get(load_case, Load())
    given = {key: value.si for key, value in load.components.items()}
    # A net pressure below zero still bears down.
    pressure = given.get("gross_pressure", 0.0) + abs(given.get("net_pressure", 0.0))
    across, along = (side.si if side else 1.0 for side in placed.footing.sides)
    area = across if placed.footing.shape == "strip" else across * along
    downward = given.get("force", 0.0) + pressure * area
    if downward == 0:
        return any(key != "moment_z" for key in given)
    return math.hypot(given.get("force_x", 0.0), given.get("force_y", 0.0)) > downward
