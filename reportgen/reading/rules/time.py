"""Checks the schedule, the lowered water tables and the points."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.design import Action
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.points import Point
from reportgen.model.project import Case, PlacedFooting
from reportgen.model.schedule import Timing, instant
from reportgen.model.soil import level
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names
from reportgen.reading.rules.steps import Steps
from reportgen.reading.state import Origin


def resolve_schedule(
    file: ProjectFile, steps: Steps, origin: Origin, findings: Findings
) -> FrozenMap[str, Timing]:
    """The timing of each load case, by its proper name. `origin` is that of `schedule`."""
    if len(file.schedule) > size_limits.SCHEDULED:
        message = f"The limit is {size_limits.SCHEDULED} load cases in a schedule."
        findings.error("limit", message, origin.where)
        return FrozenMap()
    load_cases, found = Names(file.load_cases, "load case", findings), {}
    for reference, timing in file.schedule.items():
        name, own = load_cases.resolve_key(reference, origin), origin.at(reference)
        if name is None or not own.is_sound:
            continue
        start, full, gone = timing.changes
        if gone < full or gone == start:
            message = (
                f"'{name}' is taken off before it is fully on. 'end' counts from time zero, so it"
                " must come after 'start' plus 'duration'."
            )
            findings.error("schedule-order", message, own.place("end"))
        for load_case in steps[name].values() if name in steps else [name]:
            if load_case in found:
                message = f"Load case '{name}' is scheduled twice. Keep one."
                findings.error("repeated-key", message, own.name_where)
            found[load_case] = timing
    return FrozenMap(found)


def from_handover(
    schedule: Mapping[str, Timing], actions: Mapping[str, Action], footings: Sequence[PlacedFooting]
) -> FrozenMap[str, Timing]:
    """Start at handover each variable action that the schedule leaves out."""
    handover = footings[0].analysis.settlement_after if footings else None
    if not (handover and handover.si):
        return FrozenMap(schedule)
    later = {
        name: Timing(start=handover)
        for name, action in actions.items()
        if not (action.is_permanent or name in schedule)
    }
    return FrozenMap({**schedule, **later})


def check_load_cases(file: ProjectFile, origin: Origin, findings: Findings) -> None:
    """`origin` is that of `load_cases`."""
    levels = [own.water_table.si for own in file.soil_profiles.values() if own.water_table]
    for name, case in file.load_cases.items():
        own = origin.at(name)
        if own.is_sound and not (own.gave("loads") or case.water_table):
            message = "'loads' is missing. Add it, such as {F1: 600 kN}, or a lower 'water_table'."
            findings.error("missing-key", message, own.where)
        if case.water_table and level(case.water_table.si) <= level(min(levels, default=math.inf)):
            message = (
                f"'{case.water_table.text}' lowers the water in no profile. It is a depth below"
                " the ground surface, and a rise of the water is not computed."
            )
            findings.error("out-of-range", message, own.place("water_table"))


def resolve_points(file: ProjectFile, origin: Origin, findings: Findings) -> FrozenMap[str, Point]:
    """The points, each with its profile. `origin` is that of `points`."""
    profiles, found = Names(file.soil_profiles, "soil profile", findings), {}
    for name, point in file.points.items():
        own = origin.at(name)
        if not own.is_sound:
            continue
        profile = next(iter(file.soil_profiles))
        if point.profile:
            profile = profiles.resolve(point.profile, own.place("profile")) or ""
        elif len(file.soil_profiles) > 1:
            message = (
                f"There are several soil profiles ({listing(file.soil_profiles)}). Give '{name}' a"
                " 'profile'."
            )
            findings.error("missing-key", message, own.name_where)
        if profile and not findings.errors:
            end = file.soil_profiles[profile].bottoms()[-1]
            if level(point.depth.si) >= end:
                message = (
                    f"The point '{name}' is at or below the end of its soil profile ({end:g} m)."
                    " Check its depth, or extend the profile."
                )
                findings.error("below-profile", message, own.place("depth"))
        found[name] = replace(point, profile=profile)
    if found and any(own.shape != "wide" and own.x is None for own in file.footings.values()):
        message = "Points need the footings' positions. Give each footing its 'x' and 'y'."
        findings.error("positions", message, origin.where)
    return FrozenMap(found)


def check_handover(footings: Sequence[PlacedFooting], origin: Origin, findings: Findings) -> None:
    """Settlements that count from different times cannot be compared. `origin` is the file's."""
    times = {placed.name: placed.analysis.settlement_after for placed in footings}
    if len({instant(own.si) if own else None for own in times.values()}) > 1:
        message = (
            "The footings differ in 'settlement_after', so their settlements cannot be compared."
            " Give it once, under the project's 'analysis'."
        )
        own = next(placed for placed in footings if "settlement_after" in placed.footing.analysis)
        where = origin.at("footings", own.name, "analysis").place("settlement_after")
        findings.error("conflicting-keys", message, where)


def check_water_factors(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    """`origin` is that of `load_cases`."""
    for name, load_case in file.load_cases.items():
        negative = [own for own in cases if (factor := own.factors.get(name)) and factor.si < 0]
        if load_case.water_table and negative:
            message = (
                f"'{negative[0].name}' gives this lowered water a negative factor. A rise of the"
                " water is not computed: remove the factor."
            )
            findings.error("out-of-range", message, origin.at(name).place("water_table"))
