"""The summary: the verdict, the governing checks, what was not checked, and every warning."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis.results import Analysed
from reportgen.analysis.site import Site
from reportgen.calc.entries import Column, Heading, Note
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.quantity import printed
from reportgen.diagnostics import Diagnostic, listing
from reportgen.report.chapters.remedies import remedies
from reportgen.report.document import Banner, Block, Bullets, Section, table, words
from reportgen.report.wording import describe_check, verdict_sentence

_MOST_FAILURES = 12


def summary(analysed: Analysed, warnings: Sequence[Diagnostic]) -> Section:
    ok = analysed.status == "pass" if analysed.checks else None
    blocks: list[Block] = [Banner(ok, verdict_sentence(analysed))]
    if governing := analysed.governing():
        columns = (
            words("Check"),
            words("Where"),
            words("Value"),
            words("Limit"),
            Column("Utilisation"),
            words("Verdict"),
        )
        rows = [tuple(vars(describe_check(check, analysed)).values()) for check in governing]
        blocks.append(table("Governing checks", columns, rows))
    if analysed.site:
        blocks += _greatest_settlement(analysed.site)
    for kind, title in (("total", "Total settlement"), ("bearing", "Bearing")):
        failing = dict.fromkeys(
            check.footings[0] for check in analysed.checks if check.kind == kind and not check.ok
        )
        if len(failing) > 1:
            blocks.append(Note(f"{title} fails for {listing(failing, _MOST_FAILURES)}."))
    if advice := tuple(remedies(analysed)):
        blocks += [Heading("What governs, and the usual remedies"), Bullets(advice)]
    if left_out := tuple(_not_checked(analysed)):
        blocks += [Heading("Not checked"), Bullets(left_out)]
    blocks.append(Heading("Warnings"))
    listed = tuple(f"{warning.message} [{warning.code}]" for warning in warnings)
    blocks.append(Bullets(listed) if listed else Note("There are none."))
    return Section("Summary", blocks)


def _greatest_settlement(site: Site) -> list[Note]:
    project, unit = site.project, SETTLEMENT.unit(site.project.report.units)
    totals = np.where([case.checks_settlement for case in project.cases], site.values["total"], 0)
    footing, case = divmod(int(totals.argmax()), len(project.cases))
    total, *parts = (
        printed(float(site.values[name][footing, case]), unit).label
        for name in ("total", "immediate", "primary", "secondary")
    )
    where = f"{project.footings[footing].name} under {project.cases[case].name}"
    split = "immediate {}, primary {} and secondary {}".format(*parts)
    return [Note(f"The greatest settlement is {total}, of {where}: {split}.")] * bool(totals.any())


def _not_checked(analysed: Analysed) -> Iterator[str]:
    project, limits = analysed.project, analysed.project.limits
    bounded = project.bounded_footings
    in_bearing = {check.footings[0] for check in analysed.checks if check.kind == "bearing"}
    if project.footings and not in_bearing:
        yield "Bearing capacity is not checked."
    elif without := [placed.name for placed in project.footings if placed.name not in in_bearing]:
        yield f"Bearing capacity is not checked for {listing(without)}."
    if in_bearing:
        yield "Horizontal load is not covered: the bearing check is for vertical load and moment."
    if none := [placed.name for placed in project.footings if placed.analysis.immediate == "none"]:
        yield f"Immediate settlement is not computed for {listing(none)}."
    if len(bounded) > 1 and not project.has_positions:
        yield (
            "The footings have no positions, so angular distortion and their interaction were not"
            " checked."
        )
    elif len(project.footings) > 1 and (
        alone := [m.name for m in project.footings if not m.analysis.interaction]
    ):
        yield f"Interaction is turned off: neighbours add nothing under {listing(alone)}."
    applies = {
        "total settlement": limits.total or not project.footings,
        "differential settlement": limits.differential or len(bounded) < 2,
        "angular distortion": limits.angular_distortion or len(bounded) < 2,
    }
    if off := [name for name, is_covered in applies.items() if not is_covered]:
        yield f"No limit is set on {listing(off)}."
