"""The schedule, the drains and the points: as inputs, and the points' results and working."""

from collections.abc import Iterator

import numpy as np

from reportgen.calc.entries import Column, Note, Table
from reportgen.calc.kinds import LENGTH, SETTLEMENT, TIME, System
from reportgen.calc.prose import prose
from reportgen.calc.sheet import Appendix
from reportgen.model.project import Project
from reportgen.model.soil import Drains
from reportgen.report.document import Block, Section, table, words
from reportgen.report.wording import as_understood, digits
from reportgen.site.probes import PointSettlement

_PARTS = {
    "immediate": "Immediate",
    "primary": "Primary",
    "secondary": "Secondary",
    "total": "Total",
    "after": "After handover",
}
_MOST_TIMES = 5


def drains_note(drains: Drains, system: System) -> Note:
    spacing, bottom = (
        as_understood(own, LENGTH, system, with_unit=True)
        for own in (drains.spacing, drains.bottom)
    )
    diameter, smear = (
        as_understood(own, SETTLEMENT, system, with_unit=True)
        for own in (drains.diameter, drains.smear_diameter)
    )
    text = prose(
        "Vertical drains of diameter $d_d$ = {diameter} stand $s_d$ = {spacing} apart on a"
        " {pattern} grid, down to {bottom}. ",
        diameter=diameter,
        spacing=spacing,
        pattern=drains.pattern,
        bottom=bottom,
    )
    if not drains.smear_ratio:
        return Note(f"{text}There is no smear.")
    about_smear = "The smeared zone has $d_sm$ = {smear} and $kappa$ = {ratio}."
    return Note(text + prose(about_smear, smear=smear, ratio=drains.smear_ratio.digits))


def schedule_blocks(project: Project) -> Iterator[Block]:
    """When each load case acts, and the water that any of them lowers."""
    system = project.report.units
    for name, depth in project.water_tables.items():
        level = as_understood(depth, LENGTH, system, with_unit=True)
        yield Note(
            f"{name} lowers the water table to {level}. The finished building's stability does not rely on that."
        )
    if not project.schedule:
        return
    text = "A load rises linearly, and goes at once. A footing is built as its first load comes on."
    if len(project.schedule) < len(project.load_cases):
        text += " The other load cases act from time zero, for good."
    if any(not project.places.was_typed("schedule", name) for name in project.schedule):
        text += " A variable load with no time of its own starts at handover."
    text += " The total is that of the loads that stay. Stability is checked at every stage."
    yield Note(text, leads_on=True)
    rows = [
        (
            name,
            *(
                as_understood(own, TIME, system) or "never"
                for own in (timing.start, timing.duration, timing.end)
            ),
        )
        for name, timing in project.schedule.items()
    ]
    headings = [Column(title, TIME.si.label) for title in ("Starts", "Rises over", "Goes")]
    yield table("Schedule", [words("Load case"), *headings], rows)


def points_table(project: Project) -> Table:
    system = project.report.units
    rows = [
        (
            name,
            *(as_understood(own, LENGTH, system) for own in (point.x, point.y, point.depth)),
            point.profile or "" if len(project.profiles) > 1 else "",
        )
        for name, point in project.points.items()
    ]
    lengths = [Column(title, LENGTH.unit(system).label) for title in ("x", "y", "Depth")]
    return table("Points", [words("Point"), *lengths, words("Profile")], rows)


def points_results(points: PointSettlement) -> Iterator[Table]:
    project, system = points.site.project, points.site.project.report.units
    times = [f"{digits(time, TIME, system)} yr" for time in project.analysis.times]
    groups = {"Settlement at the points": {_PARTS[name]: own for name, own in points.parts.items()}}
    at_times = list(zip(times, points.at_times, strict=True))
    for start in range(0, len(times), _MOST_TIMES):
        caption = "Total settlement at the points in time" + (", continued" if start else "")
        groups.setdefault(caption, {}).update(at_times[start : start + _MOST_TIMES])
    for caption, grids in groups.items():
        rows = [
            (
                name,
                project.cases[case].name,
                *(digits(float(grid[index, case]), SETTLEMENT, system) for grid in grids.values()),
            )
            for index, name in enumerate(points.names)
            for case in _cases_shown(points, index)
        ]
        columns = [Column(title, SETTLEMENT.unit(system).label) for title in grids]
        if rows:
            yield table(caption, [words("Point"), words("Under"), *columns], rows)


def _cases_shown(points: PointSettlement, point: int) -> list[int]:
    """Every combination that settles, or of generated ones the worst."""
    cases = points.site.project.settlement_cases
    if cases and points.site.project.combination_rule:
        return [cases[int(points.parts["total"][point, cases].argmax())]]
    return cases


def points_working(points: PointSettlement, appendix: Appendix) -> Iterator[Section]:
    """The point that settles most, or at `full` detail every one."""
    project = points.site.project
    chosen = [(own, case) for own in range(len(points.names)) for case in _cases_shown(points, own)]
    if chosen and project.report.detail != "full":
        chosen = [chosen[int(np.argmax([points.parts["total"][own] for own in chosen]))]]
    for index, case in chosen:
        name = points.names[index]
        point = project.points[name]
        depth = as_understood(point.depth, LENGTH, project.report.units, with_unit=True)
        lead = prose(
            "A point on {profile} at $D$ = {depth}. It settles as an unloaded footing there would.",
            profile=point.profile,
            depth=depth,
        )
        blocks: list[Block] = [Note(lead, leads_on=True), *points.working(index, case, appendix)]
        yield Section(
            f"{name} under {project.cases[case].label}", blocks, profile=point.profile or ""
        )
