"""Turns a table of footings or loads into the nodes that the same input in YAML would give."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.calc.kinds import FORCE, LINE_LOAD, STRESS
from reportgen.calc.unit_spelling import read_unit
from reportgen.decoding import narrow
from reportgen.diagnostics import Position, listing, refusal
from reportgen.model import size_limits
from reportgen.model.footings import Footing
from reportgen.model.settings import Analysis
from reportgen.reading.folder import Folder
from reportgen.reading.nodes import Items, Node, Pairs, Refused, Scalar
from reportgen.reading.sections import read_section
from reportgen.reading.state import Reading
from reportgen.reading.tables.grids import Row, column_letters, read_sheets
from reportgen.reading.tables.headers import (
    HeadedRows,
    TableColumn,
    find_table,
    is_unit,
    refuse_repeated_columns,
)
from reportgen.reading.tables.horizontal import VERTICAL_COLUMNS, set_aside_unreadable
from reportgen.reading.tables.source import TableSource


def _spellings(**words: str) -> dict[str, str]:
    return {word: key for key, others in words.items() for word in (key, *others.split())}


_NAMES = "footing_id footing_name id name mark label pad support joint node column"
FOOTING_COLUMNS = _spellings(
    footing=_NAMES,
    **{
        key: ""
        for key in (*Footing.declarations(), *Analysis.declarations())
        if key not in ("analysis", "profile")
    },
    profile="soil_profile borehole",
)
LOAD_COLUMNS = _spellings(
    footing=_NAMES,
    case="load_case loadcase output_case outputcase case_name lc",
    force="fz p load axial vertical vertical_load axial_load",
    line_load="",
    net_pressure="pressure",
    gross_pressure="",
    moment_x="mx",
    moment_y="my",
    force_x="fx hx",
    force_y="fy hy",
    moment_z="mz torsion",
)


def is_table(node: Node | None) -> bool:
    if isinstance(node, Pairs):
        return isinstance(node.get("table"), Scalar)
    return isinstance(node, Scalar) and not node.is_empty


def read_table(node: Node, section: str, folder: Folder, reading: Reading) -> Node:
    """The `footings` or `load_cases` that the table named by `node` stands for."""
    source, origin = read_section(TableSource, node, reading)
    if not origin.is_sound:
        return Refused(node.where)
    path, content = folder.read(source.table, origin.place("table"))
    file = folder.display(path)
    spellings = FOOTING_COLUMNS if section == "footings" else LOAD_COLUMNS
    # Reading stops where a table has too many rows, which leaves room for titles and headers.
    too_many = (
        11 * size_limits.FOOTINGS // 10 if section == "footings" else size_limits.TABLE_ROWS + 1
    )
    sheets = read_sheets(content, file, source.sheet, too_many, reading)
    table = find_table(sheets, source, origin, spellings, file)
    set_aside_unreadable(table, source)
    refuse_repeated_columns(table)
    if section == "footings":
        if table.rows_in_sheet == too_many or len(table.rows) > size_limits.FOOTINGS:
            message = f"This table has more than the limit of {size_limits.FOOTINGS:,} footings."
            raise refusal("limit", message, Position(file))
        entries = _footings(table, reading)
    else:
        entries = _load_cases(
            table, source, posixpath.splitext(posixpath.basename(path))[0], reading
        )
    for column in table.columns:
        if column.key is None and column.header.text:
            message = (
                f"The column '{column.header.text}' of {path} is not used. {column.why_unused}"
            )
            reading.warn("unused-column", message, column.header.where)
            reading.unused_columns.append(f"'{column.header.text}' of {path}")
        elif column.key is None and any(column.cell(row) for row in table.rows):
            letters = column_letters(column.index + 1)
            reading.unused_columns.append(f"column {letters} of {path}")
    return entries


def _named_rows(table: HeadedRows, reading: Reading) -> Iterator[tuple[Scalar, Row]]:
    names = table.column("footing")
    assert names is not None
    headed = {column.index for column in table.columns if column.header.text}
    for row in table.rows:
        stray = next(
            (cell for index, cell in enumerate(row) if cell.text and index not in headed), None
        )
        name = names.cell(row)
        if stray and stray.where.column > max(headed):
            message = (
                f"'{stray.text}' lies beyond the last header. If a number in this row holds a "
                "comma, put it in quotes; else give the column a header."
            )
            reading.error("table", message, stray.where)
        elif name is None:
            reading.error(
                "table",
                "This row has no footing's name.",
                row[min(names.index, len(row) - 1)].where,
            )
        else:
            yield name, row
    for column in table.columns:
        if not column.header.text and any(column.cell(row) for row in table.rows):
            message = f"A column without a header is not used ({column.header.where.cell})."
            reading.warn("unused-column", message, column.header.where)


def _footings(table: HeadedRows, reading: Reading) -> Pairs:
    footings = Pairs(table.columns[0].header.where)
    for name, row in _named_rows(table, reading):
        footing, analysis = Pairs(name.where), Pairs(name.where)
        for column in table.columns:
            if column.key not in (None, "footing") and (cell := column.cell(row)):
                section = footing if column.key in Footing.declarations() else analysis
                section.pairs.append((Scalar(column.key or "", cell.where), _listed(column, cell)))
        if analysis.pairs:
            footing.pairs.append((Scalar("analysis", name.where), analysis))
        footings.pairs.append((name, footing))
    return footings


def _listed(column: TableColumn, cell: Scalar) -> Node:
    if column.key not in ("compare", "times"):
        return cell
    return Items(cell.where, [replace(cell, text=part) for part in re.split(r"; *|, +", cell.text)])


def _load_cases(table: HeadedRows, source: TableSource, stem: str, reading: Reading) -> Pairs:
    is_negated = source.downward == "negative"
    if any(column.key in VERTICAL_COLUMNS for column in table.columns):
        loads = _one_row_per_case(table, stem, is_negated, reading)
    else:
        loads = _one_column_per_case(table, is_negated, reading)
    cases: dict[str, tuple[Scalar, Pairs]] = {}
    for case, footing, load in loads:
        # A row for 'Dead' among those for 'DEAD' must not drop out as a case of its own.
        name = narrow(case.text).casefold().rstrip(".,;")
        cases.setdefault(name, (case, Pairs(case.where)))[1].pairs.append((footing, load))
    return Pairs(
        table.columns[0].header.where,
        [
            (case, Pairs(case.where, [(Scalar("loads", case.where), own)]))
            for case, own in cases.values()
        ],
    )


def _one_row_per_case(
    table: HeadedRows, stem: str, is_negated: bool, reading: Reading
) -> Iterator[tuple[Scalar, Scalar, Node]]:
    cases = table.column("case")
    values = [column for column in table.columns if column.key not in (None, "footing", "case")]
    vertical = next(column for column in values if column.key in VERTICAL_COLUMNS)
    for name, row in _named_rows(table, reading):
        case = cases.cell(row) if cases else Scalar(stem, name.where)
        cells = [(column.key or "", cell) for column in values if (cell := column.cell(row))]
        if case is None or not any(key in VERTICAL_COLUMNS for key, _ in cells):
            blank = vertical if case or cases is None else cases
            message = f"This row has no '{blank.header.text}'. Fill it in; write 0 for no load."
            reading.error("missing-value", message, row[min(blank.index, len(row) - 1)].where)
            continue
        load = Pairs(name.where)
        for key, cell in cells:
            cell.is_negated = is_negated and key in VERTICAL_COLUMNS
            load.pairs.append((Scalar("force" if key == "line_load" else key, cell.where), cell))
        yield case, name, load


def _one_column_per_case(
    table: HeadedRows, is_negated: bool, reading: Reading
) -> Iterator[tuple[Scalar, Scalar, Node]]:
    cases = [
        column for column in table.columns if column.key is None and _holds_loads(table, column)
    ]
    if not cases or any(column.key not in (None, "footing") for column in table.columns):
        message = (
            "No column of vertical loads was found. Head it 'Force (kN)', map it with "
            "'columns: {force: ...}', or give only one column per load case, such as 'Dead (kN)'."
        )
        raise refusal("table", message, table.columns[0].header.where)
    rows = list(_named_rows(table, reading))
    for column in cases:
        column.key = "case"
        for name, row in rows:
            if cell := column.cell(row):
                yield (
                    replace(column.header, text=column.name),
                    name,
                    replace(cell, is_negated=is_negated),
                )
        if blanks := [name.text for name, row in rows if column.cell(row) is None]:
            message = (
                f"Load case '{column.name}' is blank for {listing(blanks)}, which is taken as no "
                "load. Write 0 to confirm it."
            )
            reading.warn("blank-load", message, column.header.where)


def _holds_loads(table: HeadedRows, column: TableColumn) -> bool:
    """Whether it holds numbers that are, or might be, loads. One with no unit is refused later."""
    texts = [cell.text for row in table.rows if (cell := column.cell(row))]
    if not column.header.text or not any(re.match(r"[+−–-]?[.,]?\d", text) for text in texts):
        return False
    loads = (FORCE.dimension, LINE_LOAD.dimension, STRESS.dimension)
    return not is_unit(column.unit) or read_unit(column.unit).as_weight().dimension in loads
