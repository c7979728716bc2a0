"""Decides whether a load table's columns of horizontal force and torsion can be read.

A column that cannot is set aside with its reason, and does not stop the table from opening. One
that `columns` maps is always read, and its faults are errors.
"""

from functools import lru_cache

from reportgen.calc.kinds import FORCE, LINE_LOAD, LINE_MOMENT, MOMENT, Kind
from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.reading.nodes import Scalar, keyword
from reportgen.reading.tables.headers import HeadedRows, TableColumn
from reportgen.reading.tables.source import TableSource
from reportgen.reading.values.numbers import BadValue, DecimalMarks, split_value

VERTICAL_COLUMNS = ("force", "line_load", "net_pressure", "gross_pressure")
# What each holds on a pad, and on a strip.
_KINDS = {
    "force_x": (FORCE, LINE_LOAD),
    "force_y": (FORCE, LINE_LOAD),
    "moment_z": (MOMENT, LINE_MOMENT),
}


def set_aside_unreadable(table: HeadedRows, source: TableSource) -> None:
    """Takes the key from each such column that cannot be read, and gives it a `why_unused`."""
    mapped = {keyword(theirs) for theirs in source.columns.values()}
    faults = [
        (column, _fault(table, column))
        for column in table.columns
        if column.key in _KINDS and not mapped & {keyword(column.header.text), keyword(column.name)}
    ]
    for column, fault in faults:
        if fault:
            column.key, column.why_unused = None, fault


def _fault(table: HeadedRows, column: TableColumn) -> str | None:
    vertical = [own for own in table.columns if own.key in VERTICAL_COLUMNS]
    if not vertical:
        return "The table has no column of vertical loads."
    if keyword(vertical[0].name) in ("fx", "fy"):
        return f"With '{vertical[0].name}' vertical its direction is in doubt: map it in 'columns'."
    if sum(own.key == column.key for own in table.columns) > 1:
        return f"Another also gives '{column.key}': say which is meant in 'columns'."
    on_pad, on_strip = _KINDS[column.key or ""]
    for row in table.rows:
        cell = column.cell(row)
        if cell is None or _is_zero(cell):
            continue
        loads = list(filter(None, (own.cell(row) for own in vertical)))
        kinds = [on_pad, on_strip]
        if any(_is_a(load, LINE_LOAD) for load in loads):
            kinds = [on_strip]
        elif any(_is_a(load, FORCE) for load in loads):
            kinds = [on_pad]
        if not any(_is_a(cell, kind) for kind in kinds):
            return (
                f"'{cell.text[:30]}' on line {cell.where.line} is not {kinds[0].name} with its"
                f" unit, such as {kinds[0].si.text}."
            )
    return None


@lru_cache(maxsize=4096)
def _number_and_unit(text: str) -> tuple[float, str] | None:
    """A cell read with either decimal mark. Which is right is settled later."""
    for marks in (DecimalMarks("point"), DecimalMarks("comma")):
        try:
            if split := split_value(text, marks):
                return split.value, split.unit
        except BadValue:
            continue
    return None


def _is_zero(cell: Scalar) -> bool:
    return _number_and_unit(cell.text) == (0, "")


def _is_a(cell: Scalar, kind: Kind) -> bool:
    split = _number_and_unit(cell.text)
    if split is None:
        return False
    try:
        return read_unit(split[1] or cell.unit).as_weight().dimension == kind.dimension
    except UnitError:
        return False
