"""The tables of each footing's results and verdicts, for any kind of check."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from reportgen.calc.entries import Column, Table
from reportgen.calc.evaluation import Array
from reportgen.calc.kinds import Kind
from reportgen.calc.prose import prose
from reportgen.checks.fields import ResultField, per_length
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import one_in, utilisation_text, verdict_text
from reportgen.model.project import Project
from reportgen.report.document import table, words
from reportgen.report.wording import digits
from reportgen.site.site import Site

# Past this, a table for each combination gives way to one of each footing's worst.
_MOST_ROWS = 30
_COLUMNS_AT_ONCE = 10
# A part of the settlement that is zero in every row needs no column.
_PARTS = ("immediate", "primary", "secondary")


def is_abridged(project: Project, footings: int, cases: int) -> bool:
    return project.report.detail != "full" and cases > 1 and footings * cases > _MOST_ROWS


def check_tables(kind: FootingCheck[Any]) -> Iterator[Table]:
    """The check's own tables, then any side tables, whose loadings are the same."""
    for side_table in dict.fromkeys(field.side_table for field in kind.columns):
        yield from side_tables(kind, side_table)


def side_tables(kind: FootingCheck[Any], side_table: str = "") -> Iterator[Table]:
    """Those of one name, or with none the check's own."""
    if fields := [field for field in kind.columns if field.side_table == side_table]:
        for title, footings in _groups(kind, side_table or kind.table_title, fields):
            tables = _tables_of(kind, title, footings, fields)
            yield from (own for own in tables if any(column.is_numeric for column in own.columns))


def _groups(
    kind: FootingCheck[Any], title: str, fields: list[ResultField]
) -> Iterator[tuple[str, list[int]]]:
    """Endless strips have tables of their own where a result of theirs is per length."""
    is_endless, has_results = kind.site.plan.is_endless, kind.is_shown.any(axis=1)
    groups = {title: has_results}
    if any(field.kind and per_length(field.kind) != field.kind for field in fields):
        groups = {
            title: has_results & ~is_endless,
            f"{title} of endless strips": has_results & is_endless,
        }
    for own_title, is_in_group in groups.items():
        if footings := np.flatnonzero(is_in_group).tolist():
            yield own_title, footings


def grid_tables(
    site: Site, caption: str, footings: list[int], columns: Mapping[str, Array], kind: Kind
) -> Iterator[Table]:
    """One quantity, by footing and by title. Each of `columns` has a value for every footing."""
    if not footings:
        return
    system, titles = site.project.report.units, list(columns)
    for start in range(0, len(titles), _COLUMNS_AT_ONCE):
        shown = titles[start : start + _COLUMNS_AT_ONCE]
        values = np.array([columns[title][footings] for title in shown]).T.tolist()
        rows = [
            (site.names[footing], *(digits(value, kind, system) for value in row))
            for footing, row in zip(footings, values, strict=True)
        ]
        headings = [Column(title, kind.unit(system).label) for title in shown]
        yield table(caption, [words("Footing"), *headings], rows)


def _tables_of(
    kind: FootingCheck[Any], title: str, footings: list[int], fields: list[ResultField]
) -> Iterator[Table]:
    project = kind.project
    cases = np.flatnonzero(kind.is_shown[footings].any(axis=0)).tolist()
    if not (project.combination_rule or is_abridged(project, len(footings), len(cases))):
        for case in cases:
            loadings = [(footing, case) for footing in footings if kind.is_shown[footing, case]]
            caption = f"{title} under {project.cases[case].label}"
            yield _table(kind, caption, loadings, fields, names_case=False)
        return
    worst_case = dict(kind.worst_cases())
    worst = [(footing, worst_case[footing]) for footing in footings]
    caption = f"{title} in each footing's worst combination"
    yield _table(kind, caption, worst, fields, names_case=True)
    if project.combination_rule or fields[0].side_table or kind.key != "total":
        return
    values = kind.grid(kind.checked_field)
    yield from grid_tables(
        kind.site,
        f"{kind.comparison.value.meaning} in every combination",
        footings,
        {project.cases[case].name: values[:, case] for case in cases},
        kind.kind_of_value(footings[0]),
    )


def _table(
    kind: FootingCheck[Any],
    caption: str,
    loadings: list[tuple[int, int]],
    fields: list[ResultField],
    *,
    names_case: bool,
) -> Table:
    project, system = kind.project, kind.project.report.units
    is_endless = bool(kind.site.plan.is_endless[loadings[0][0]])

    def column(field: ResultField) -> Column:
        if field.kind is None:
            return words(field.heading)
        return Column(prose(field.heading), field.kind_for(is_endless).unit(system).label)

    def cell(field: ResultField, footing: int, case: int) -> str:
        value = kind.grid(field.name)[footing, case]
        if field.kind is None:
            return value or ""
        if kind.is_a_slope and field.name == kind.checked_field:
            return "" if np.isnan(value) else one_in(float(value))
        return digits(float(value), field.kind_for(is_endless), system)

    at = tuple(np.transpose(loadings))
    fields = [own for own in fields if own.name not in _PARTS or kind.grid(own.name)[at].any()]
    rows = []
    for footing, case in loadings:
        row = [kind.site.names[footing], project.cases[case].label if names_case else ""]
        row += [cell(field, footing, case) for field in fields]
        check = kind.check_of(footing, case)
        if check and not fields[0].side_table:
            row += [utilisation_text(check.utilisation), verdict_text(check.ok)]
        else:
            row += ["", ""]
        rows.append(row)
    values = tuple(
        (row, "", float(kind.grid(field.name)[loading]))
        for field in fields
        if field.kind and field.title
        for row, loading in enumerate(loadings)
    )
    columns = [words("Footing"), words("Under"), *map(column, fields)]
    return table(caption, [*columns, Column("Utilisation"), words("Verdict")], rows, values=values)
