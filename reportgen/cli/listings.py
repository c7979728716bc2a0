"""Results and changes as plain tables, for the terminal."""

from collections.abc import Sequence

from reportgen.analysis.results import Analysed, Json
from reportgen.analysis.site import Site
from reportgen.calc.entries import Note
from reportgen.calc.kinds import RATIO, SETTLEMENT, STRESS, System
from reportgen.calc.quantity import printed
from reportgen.cli.terminal import say
from reportgen.report.wording import describe_check, digits, verdict_sentence

_COLUMNS = {
    "net_pressure": ("Net pressure", STRESS),
    "immediate": ("Immediate", SETTLEMENT),
    "primary": ("Primary", SETTLEMENT),
    "secondary": ("Secondary", SETTLEMENT),
    "total": ("Total", SETTLEMENT),
    "safety_factor": ("Bearing factor", RATIO),
}


def print_results(analysed: Analysed) -> None:
    say(analysed.project.about.title, "")
    if analysed.site:
        _print_table(_footing_rows(analysed, analysed.site), words=2)
    for worked in analysed.calculations:
        values = (
            (name, value) for name, value in worked.values.items() if isinstance(value[0], float)
        )
        say(worked.title, *(f"  {name} = {printed(*value).label}" for name, value in values), "")
    if governing := analysed.governing():
        rows = [tuple(vars(describe_check(check, analysed)).values()) for check in governing]
        _print_table([("Governing check", "Where", "Value", "Limit", "Utilisation", ""), *rows])
    say(f"{analysed.status.upper()}: " * bool(governing) + verdict_sentence(analysed))


def _footing_rows(analysed: Analysed, site: Site) -> list[Sequence[str]]:
    project, system = site.project, site.project.report.units
    columns = {name: about for name, about in _COLUMNS.items() if name in site.values}
    failing = {
        check.loading
        for check in analysed.checks
        if not check.ok and check.kind in ("total", "bearing")
    }
    rows: list[Sequence[str]] = [
        ("Footing", "Case", *(title for title, _ in columns.values()), ""),
        ("", "", *(kind.unit(system).label for _, kind in columns.values()), ""),
    ]
    for case, combination in enumerate(project.cases):
        for footing, placed in enumerate(project.footings):
            cells = (
                digits(site.value(name, footing, case), kind, system)
                for name, (_, kind) in columns.items()
            )
            rows.append(
                (placed.name, combination.name, *cells, "FAIL" * ((footing, case) in failing))
            )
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
    widths = [min(max(map(len, column)), 70) for column in zip(*rows, strict=True)]
    layout = "  ".join(
        f"{{:{'<' if words is None or at < words else '>'}{width or 1}}}"
        for at, width in enumerate(widths)
    )
    say(*(layout.format(*row).rstrip() for row in rows), "")
