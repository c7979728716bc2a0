"""Finds a table's header, and what each column holds and in which unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.decoding import narrow
from reportgen.diagnostics import Position, listing, refusal, suggestion
from reportgen.reading.nodes import Scalar, keyword
from reportgen.reading.state import Origin
from reportgen.reading.tables.grids import Row
from reportgen.reading.tables.source import TableSource

_ROWS_ABOVE_HEADER = 50
_BRACKETED_UNIT = re.compile(r"(.*?)\s*(?:\((.*)\)|\[(.*)\])")
_TRAILING_UNIT = re.compile(r"(.+?)(?:\s*,\s*|\s+/\s+|\s+in\s+|[\s_]+)([^\s_]+)")
_BLANK = {"", "-", "–", "—"}
_NO_UNIT = {"", "-", "–", "—", "text", "unitless"}


@dataclass
class TableColumn:
    """`name` and `unit` are the parts of its header. `key` is what it is read as, if anything."""

    index: int
    header: Scalar
    name: str
    unit: str
    key: str | None
    why_unused: str = "If it should be, rename it or map it with 'columns'."

    def cell(self, row: Row) -> Scalar | None:
        """Its cell of `row` with its unit, unless that is blank."""
        if self.index >= len(row) or row[self.index].text in _BLANK:
            return None
        return replace(row[self.index], unit=self.unit)


@dataclass
class HeadedRows:
    """The rows under a header. `rows_in_sheet` also counts the header and what is above it."""

    columns: list[TableColumn]
    rows: list[Row]
    rows_in_sheet: int

    def column(self, key: str) -> TableColumn | None:
        return next((column for column in self.columns if column.key == key), None)


def find_table(
    sheets: Mapping[str, list[Row]],
    source: TableSource,
    origin: Origin,
    spellings: Mapping[str, str],
    file: str,
) -> HeadedRows:
    """The table under the first row that names the footings' column and another."""
    keys = set(spellings.values())
    mapped = {}
    for ours, theirs in source.columns.items():
        if keyword(ours) not in spellings:
            message = f"'{ours}' is not a column of this table. {suggestion(ours, sorted(keys))}"
            raise refusal("unknown-key", message, origin.at("columns", ours).name_where)
        mapped[keyword(theirs)] = spellings[keyword(ours)]
    known = {word: key for word, key in spellings.items() if key not in mapped.values()} | mapped
    found = {name: table for name, rows in sheets.items() if (table := _under_header(rows, known))}
    if len(found) > 1:
        message = f"Several sheets hold such a table: {listing(found)}. Name one with 'sheet'."
        raise refusal("table", message, origin.place("table"))
    if not found:
        first = next((rows[0][0].where for rows in sheets.values() if rows), Position(file))
        heading = listing((word for word, key in known.items() if key == "footing"), most=12)
        message = (
            f"No header was found: no row has a column for the footing's name ({heading}) and"
            " another. Rename that column, or map it in the project file with 'columns: {footing:"
            " ...}'."
        )
        raise refusal("table", message, first)
    (table,) = found.values()
    _check_columns(table, source, origin, mapped)
    return table


def _under_header(rows: list[Row], known: Mapping[str, str]) -> HeadedRows | None:
    for index, row in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        if len(_name_columns(row, known)) == 0 or sum(bool(cell.text) for cell in row) < 2:
            continue
        columns = [_column(number, cell, known) for number, cell in enumerate(row)]
        names = _name_columns(row, known)
        for other in names[1:]:
            columns[other].key = None
        below = [other for other in rows[index + 1 :] if not _repeats(other, row)]
        if below and _is_unit_row(below[0], names[0]):
            for column, cell in zip(columns, below.pop(0), strict=False):
                _take_unit(column, cell)
        return HeadedRows(columns, below, len(rows))
    return None


def _name_columns(row: Row, known: Mapping[str, str]) -> list[int]:
    """The columns that could name the footing, the likeliest first."""
    ranks = [word for word, key in known.items() if key == "footing"]
    found = [(keyword(cell.text), number) for number, cell in enumerate(row)]
    return [number for rank in ranks for word, number in found if word == rank]


def _repeats(row: Row, header: Row) -> bool:
    return [cell.text for cell in row] == [cell.text for cell in header]


def _column(index: int, header: Scalar, known: Mapping[str, str]) -> TableColumn:
    name, unit = narrow(header.text), ""
    if found := _BRACKETED_UNIT.fullmatch(name):
        name, unit = found[1], (found[2] or found[3] or "").strip()
    elif keyword(name) not in known and (found := _TRAILING_UNIT.fullmatch(name)):
        is_one_letter = len(found[2]) == 1 and keyword(found[1]) not in known
        if is_unit(found[2]) and not is_one_letter:
            name, unit = found[1], found[2]
    key = known.get(keyword(header.text)) or known.get(keyword(name))
    return TableColumn(index, header, name, "" if unit.casefold() in _NO_UNIT else unit, key)


def is_unit(text: str) -> bool:
    try:
        return bool(read_unit(text))
    except UnitError:
        return False


def _unit_in(cell: Scalar) -> str:
    text = cell.text[1:-1].strip() if re.fullmatch(r"\(.*\)|\[.*\]", cell.text) else cell.text
    return "" if text.casefold() in _NO_UNIT else text


def _is_unit_row(row: Row, name_column: int) -> bool:
    texts = [_unit_in(cell) for number, cell in enumerate(row) if number != name_column]
    has_number = any(re.match(r"[+−-]?[.,]?\d", text) for text in texts)
    return not has_number and any(is_unit(text) or text.lower().startswith("ton") for text in texts)


def _take_unit(column: TableColumn, cell: Scalar) -> None:
    unit = _unit_in(cell)
    if is_unit(unit) and is_unit(column.unit) and read_unit(unit) != read_unit(column.unit):
        message = f"The header says {column.unit} and this row says {unit}. Keep one."
        raise refusal("table", message, cell.where)
    column.unit = unit or column.unit


def _check_columns(
    table: HeadedRows, source: TableSource, origin: Origin, mapped: Mapping[str, str]
) -> None:
    for (ours, theirs), key in zip(source.columns.items(), mapped.values(), strict=False):
        if table.column(key) is None:
            names = [column.name for column in table.columns if column.name]
            message = f"The table has no column '{theirs}'. {suggestion(theirs, names)}"
            raise refusal("table", message, origin.at("columns", ours).name_where)
    if not table.rows:
        raise refusal(
            "table", "There are no rows under this header.", table.columns[0].header.where
        )


def refuse_repeated_columns(table: HeadedRows) -> None:
    for column in table.columns:
        first = table.column(column.key) if column.key else column
        if first is not None and first is not column:
            message = (
                f"'{first.header.text}' and '{column.header.text}' both give '{column.key}'. "
                f"Say which is meant with 'columns: {{{column.key}: ...}}'."
            )
            raise refusal("table", message, column.header.where)
