"""The summary: the verdict, the governing checks, what was not checked, and every warning."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis.results import Analysed
from reportgen.calc.entries import Column, Heading, Note
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.quantity import printed
from reportgen.checks.of_footings import footing_checks
from reportgen.diagnostics import Diagnostic, listing
from reportgen.report.document import Banner, Block, Bullets, Section, table, words
from reportgen.report.wording import verdict_sentence
from reportgen.site.site import Site

_MOST_FAILURES = 12


def summary(analysed: Analysed, warnings: Sequence[Diagnostic]) -> Section:
    ok = analysed.status == "pass" if analysed.check_count else None
    blocks: list[Block] = [Banner(ok, verdict_sentence(analysed))]
    if governing := analysed.governing_in_words():
        columns = [words("Check"), words("Where"), words("Value"), words("Limit")]
        columns += [Column("Utilisation"), words("Verdict")]
        blocks.append(table("Governing checks", columns, governing))
    if analysed.site:
        blocks += _greatest_settlement(analysed.site)
    blocks += _failing_footings(analysed)
    if advice := tuple(_remedies(analysed)):
        blocks += [Heading("What governs, and the usual remedies"), Bullets(advice)]
    if left_out := tuple(_not_checked(analysed)):
        blocks += [Heading("Not checked"), Bullets(left_out)]
    blocks.append(Heading("Warnings"))
    listed = tuple(f"{warning.message} [{warning.code}]" for warning in warnings)
    blocks.append(Bullets(listed) if listed else Note("There are none."))
    return Section("Summary", blocks)


def _greatest_settlement(site: Site) -> Iterator[Note]:
    project, results = site.project, site.settlement.results
    totals = np.where([case.checks_settlement for case in project.cases], results.total, 0)
    if not totals.any():
        return
    footing, case = divmod(int(totals.argmax()), len(project.cases))
    total, immediate, primary, secondary = (
        printed(float(grid[footing, case]), SETTLEMENT.unit(project.report.units)).label
        for grid in (results.total, results.immediate, results.primary, results.secondary)
    )
    yield Note(
        f"The greatest settlement is {total}, of {site.names[footing]} under "
        f"{project.cases[case].name}: immediate {immediate}, primary {primary} and secondary "
        f"{secondary}."
    )


def _failing_footings(analysed: Analysed) -> Iterator[Note]:
    """The table names only the worst footing, so this names the others that fail."""
    for kind in footing_checks(analysed.kinds):
        failing = dict.fromkeys(kind.checks.footings[~kind.checks.ok, 0].tolist())
        if len(failing) > 1:
            names = (kind.site.names[footing] for footing in failing)
            yield Note(f"{kind.name} fails for {listing(names, _MOST_FAILURES)}.")


def _remedies(analysed: Analysed) -> Iterator[str]:
    """A cause and its remedies for each governing check that fails, with nothing said twice."""
    settlements_explained = set()
    advised: set[str] = set()
    for kind, check in analysed.governing():
        if check.ok:
            continue
        if kind.is_of_settlement:
            if (check.footings, check.case) in settlements_explained:
                continue
            settlements_explained.add((check.footings, check.case))
        remedy = kind.remedy(check)
        advice = [phrase for phrase in remedy.advice if phrase not in advised]
        if len(advice) < len(remedy.advice):
            advice.append("those above")
        advised.update(remedy.advice)
        yield f"{remedy.cause} Usual remedies: {'; '.join(advice)}."


def _not_checked(analysed: Analysed) -> Iterator[str]:
    project, limits = analysed.project, analysed.project.limits
    bounded = project.bounded_footings
    in_bearing = {
        check["footings"][0] for check in analysed.as_json()["checks"] if check["kind"] == "bearing"
    }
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
