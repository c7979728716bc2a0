"""The summary: the verdict, the governing checks, what was not checked, and every warning."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from reportgen.analysis.results import Analysed
from reportgen.calc.entries import Column, Heading, Note
from reportgen.calc.kinds import LENGTH, SETTLEMENT, STRESS
from reportgen.calc.quantity import printed
from reportgen.checks.of_footings import footing_checks
from reportgen.checks.words import rounded
from reportgen.diagnostics import Diagnostic, listing
from reportgen.report.chapters.inputs import section_figure
from reportgen.report.chapters.results import settlement_in_plan
from reportgen.report.document import Banner, Block, Bullets, Figure, Section, table, words
from reportgen.report.wording import allowable_rows, margin_rows, verdict_sentence
from reportgen.site.site import Site
from reportgen.studies.results import Studied

_MOST_FAILURES = 12


def picture_of(analysed: Analysed) -> Figure | None:
    """The plan of a site's settlement, or else a section through the footing that settles most."""
    site = analysed.site
    if site is None:
        return None
    has_totals = site.project.settlement_cases and len(site.pairs.compared)
    if site.settlement.neighbours.is_placed and has_totals:
        return settlement_in_plan(analysed, site)
    return section_figure(site, list(range(len(site.names))))


def summary(
    analysed: Studied,
    warnings: Sequence[Diagnostic],
    picture: Figure | None,
    worked_in: Mapping[Hashable, str],
) -> Section:
    """`worked_in` has the number of the part that holds each check's verdict."""
    ok = analysed.status == "pass" if analysed.check_count else None
    blocks: list[Block] = [Banner(ok, verdict_sentence(analysed))]
    governing = {
        kind.identity(check): kind.describe(check, is_rounded=True)
        for kind, check in analysed.governing()
    }
    governing |= {
        (own.path, own.in_hand): own.words
        for worked in analysed.calculations
        for own in worked.worst_checks()
    }
    if governing:
        columns = [words("Check"), words("Where"), words("Value"), words("Limit")]
        columns += [Column("Utilisation"), words("Verdict"), words("Working")]
        rows = [(*own, worked_in.get(check, "")) for check, own in governing.items()]
        blocks.append(table("Governing checks", columns, rows, leads_to=tuple(governing)))
    if analysed.site:
        blocks += _greatest_settlement(analysed.site)
    blocks += [*_failing_footings(analysed), *_of_design_aids(analysed)]
    if left_out := tuple(own.message for own in analysed.not_checked):
        blocks += [Heading("Not checked"), Bullets(left_out)]
    if advice := tuple(_remedies(analysed)):
        blocks += [Heading("What governs, and the usual remedies"), Bullets(advice)]
    if listed := tuple(f"{warning.message} [{warning.code}]" for warning in warnings):
        blocks += [Heading("Warnings"), Bullets(listed)]
    else:
        blocks.append(Note("There are no warnings."))
    return Section("Summary", [*blocks, picture] if picture else blocks)


def _of_design_aids(studied: Studied) -> Iterator[Note]:
    system = studied.project.report.units
    for chart in studied.charts:
        unit, rows = LENGTH.unit(system).label, allowable_rows(chart, system)
        listed = listing(
            (f"{row[3]}\u00a0{STRESS.unit(system).label} at {row[0]}\u00a0{unit}" for row in rows),
            most=12,
        )
        yield Note(f"The allowable net pressure '{chart.name}' is {listed}.")
    failing = studied.failing_margins
    if failing and studied.status == "pass":
        ((name, value, fails_at, _, check),) = margin_rows(failing[:1], studied.project)
        yield Note(
            f"The least margin is in '{name}', which is {value}. At {fails_at} a check fails:"
            f" {check}."
        )


def _greatest_settlement(site: Site) -> Iterator[Note]:
    project, results = site.project, site.settlement.results
    totals = np.where([case.checks_settlement for case in project.cases], results.total, 0)
    totals = np.nan_to_num(totals)
    if not totals.any():
        return
    footing, case = divmod(int(totals.argmax()), len(project.cases))
    unit = SETTLEMENT.unit(project.report.units)
    parts = {
        name: rounded(printed(value, unit)).label
        for name in ("total", "immediate", "primary", "secondary")
        if (value := float(getattr(results, name)[footing, case]))
    }
    where = f"{site.names[footing]} under {project.cases[case].name}"
    if total := parts.pop("total", None):
        listed = listing(f"{name} {amount}" for name, amount in parts.items())
        if len(parts) == 1:
            listed = f"all {next(iter(parts))}"
        yield Note(f"The greatest settlement is {total}, of {where}: {listed}.")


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
