"""Results and changes as plain tables, for the terminal."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.results import Analysed, Json
from reportgen.calc.entries import Note
from reportgen.calc.kinds import System
from reportgen.calc.quantity import printed
from reportgen.checks.of_footings import footing_checks
from reportgen.cli.terminal import say
from reportgen.report.wording import digits, verdict_sentence

_WIDEST_COLUMN = 70


def print_results(analysed: Analysed) -> None:
    say(analysed.project.about.title, "")
    if analysed.site:
        _print_table(_footing_rows(analysed), words=2)
    for worked in analysed.calculations:
        lines = [
            f"  {name} = {printed(value, unit).label}"
            for name, (value, unit) in worked.values.items()
            if isinstance(value, float)
        ]
        say(worked.title, *lines, "")
    if not analysed.check_count:
        say(verdict_sentence(analysed))
        return
    headings = "Governing check", "Where", "Value", "Limit", "Utilisation", ""
    _print_table([headings, *analysed.governing_in_words()])
    say(f"{analysed.status.upper()}: {verdict_sentence(analysed)}")


def _footing_rows(analysed: Analysed) -> list[Sequence[str]]:
    """Two rows of headings, then one for each footing under each combination."""
    project, system = analysed.project, analysed.project.report.units
    kinds = [kind for kind in footing_checks(analysed.kinds) if kind.results is not None]
    is_failing = np.zeros((len(project.footings), len(project.cases)), dtype=bool)
    headings, units, columns = [], [], []
    for kind in kinds:
        failed = ~kind.checks.ok
        is_failing[kind.checks.footings[failed, 0], kind.checks.cases[failed]] = True
        for field in kind.fields:
            if field.terminal_heading and field.kind:
                headings.append(field.terminal_heading)
                units.append(field.kind.unit(system).label)
                columns.append((field.kind, kind.grid(field.name).tolist()))
    rows: list[Sequence[str]] = [("Footing", "Case", *headings, ""), ("", "", *units, "")]
    for case, combination in enumerate(project.cases):
        for footing, placed in enumerate(project.footings):
            cells = [digits(grid[footing][case], of_kind, system) for of_kind, grid in columns]
            verdict = "FAIL" if is_failing[footing, case] else ""
            rows.append((placed.name, combination.name, *cells, verdict))
    return rows


def print_changes(changes: Json, system: System) -> None:
    from reportgen.report.chapters.changes import changes_sheet

    for block in changes_sheet(changes, system):
        if isinstance(block, Note):
            say(block.text, "")
        else:
            say(f"{block.caption}:")
            _print_table([[column.heading for column in block.columns], *block.rows])


def _print_table(rows: Sequence[Sequence[str]], words: int | None = None) -> None:
    """The columns after the first `words` hold numbers."""
    layouts = []
    for index, column in enumerate(zip(*rows, strict=True)):
        width = min(max(map(len, column)), _WIDEST_COLUMN)
        alignment = "<" if words is None or index < words else ">"
        layouts.append(f"{{:{alignment}{width or 1}}}")
    layout = "  ".join(layouts)
    say(*(layout.format(*row).rstrip() for row in rows), "")
