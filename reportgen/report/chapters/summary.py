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
    if left_out := tuple(own.message for own in analysed.not_checked):
        blocks += [Heading("Not checked"), Bullets(left_out)]
    if advice := tuple(_remedies(analysed)):
        blocks += [Heading("What governs, and the usual remedies"), Bullets(advice)]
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
