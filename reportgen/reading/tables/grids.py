"""CSV and XLSX files as rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from reportgen.decoding import clean, decode
from reportgen.diagnostics import InputError, Position, refusal, suggestion
from reportgen.model import size_limits
from reportgen.reading.nodes import Scalar
from reportgen.reading.state import Reading

Row = list[Scalar]

_UNSAVED_FORMULA = "(a formula with no saved value: open the workbook and save it again)"


def read_sheets(
    content: bytes, file: str, sheet: str, most: int, reading: Reading
) -> dict[str, list[Row]]:
    """The first `most` rows that are not empty, of the sheet named or else of every sheet."""
    reading.marks[file].is_table = True
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = "This is an old or encrypted Excel workbook. Save it as .xlsx or as CSV."
        raise refusal("table", message, Position(file))
    if not content.startswith(b"PK\x03\x04"):
        return {"": list(islice(_csv_rows(decode(content, file, reading), file, reading), most))}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _read_workbook(content, file, sheet, most)
    except InputError:
        raise
    except Exception:
        message = "This workbook cannot be read. Open it and save it again as .xlsx."
        raise refusal("table", message, Position(file)) from None


def column_letters(number: int) -> str:
    """A column as a spreadsheet names it: 1 is A, and 27 is AA."""
    high, low = divmod(number - 1, 26)
    return (column_letters(high) if high else "") + chr(ord("A") + low)


def _csv_rows(text: str, file: str, reading: Reading) -> Iterator[Row]:
    lines = text.split("\n")
    delimiter = _delimiter(lines)
    _check_size(len(lines), 0, text.count(delimiter), Position(file))
    reading.marks[file].expects_commas = delimiter == ";"
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            _check_size(0, len(cells), 0, Position(file, line))
            row = _row(((cell, False) for cell in cells), file, line, lines[line - 1], "")
            if any(cell.text for cell in row):
                yield row
            line = reader.line_num + 1
    except csv.Error:
        message = "This row cannot be read. Check that each quote in it is closed."
        raise refusal("table", message, Position(file, line)) from None


def _delimiter(lines: list[str]) -> str:
    """The one that most lines have. A comma loses a tie, since it may be a decimal mark."""
    if declared := re.fullmatch(r'"?sep=([,;\t|])"?\s*', lines[0]):
        return declared[1]
    sample = [re.sub(r'"[^"]*"', "", line[:2000]) for line in lines[:200] if line.strip()]
    return max(";\t|,", key=lambda mark: (sum(mark in line for line in sample), mark != ","))


def _row(cells: Iterable[tuple[str, bool]], file: str, line: int, source: str, sheet: str) -> Row:
    place = f"sheet '{sheet}', row {line}" if sheet else f"row {line}"
    return [
        Scalar(
            " ".join(clean(text).split()),
            Position(file, line, column, source, f"{place}, column {column_letters(column)}"),
            is_quoted=True,
            is_exact=is_exact,
        )
        for column, (text, is_exact) in enumerate(cells, 1)
    ]


def _check_size(rows: int, columns: int, cells: int, where: Position) -> None:
    if (
        rows > size_limits.TABLE_ROWS
        or columns > size_limits.TABLE_COLUMNS
        or cells > size_limits.TABLE_CELLS
    ):
        message = (
            f"This table is too large. The limit is {size_limits.TABLE_ROWS:,} rows, "
            f"{size_limits.TABLE_COLUMNS} columns and {size_limits.TABLE_CELLS:,} cells."
        )
        raise refusal("limit", message, where)


def _read_workbook(content: bytes, file: str, wanted: str, most: int) -> dict[str, list[Row]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > size_limits.UNZIPPED_BYTES:
            message = (
                "This workbook unzips to more than the limit of"
                f" {size_limits.UNZIPPED_BYTES // 10**6} MB."
            )
            raise refusal("limit", message, Position(file))
        has_formulas = False
        for part in map(archive.read, archive.infolist()):
            _check_size(part.count(b"</row>"), 0, part.count(b"</c>"), Position(file))
            has_formulas |= b"</f>" in part or b":f>" in part
    load = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
    values = load(io.BytesIO(content), data_only=True)
    # A second reading, as slow as the first, tells a formula with no saved value from a blank.
    formulas = load(io.BytesIO(content)) if has_formulas else None
    names = [sheet.title for sheet in values.worksheets]
    chosen = [name for name in names if not wanted or clean(name).casefold() == wanted.casefold()]
    if not chosen:
        message = f"There is no sheet '{wanted}'. {suggestion(wanted, names)}"
        raise refusal("table", message, Position(file))
    return {
        name: list(islice(_sheet_rows(values[name], formulas and formulas[name], file), most))
        for name in chosen
    }


def _sheet_rows(values: Any, formulas: Any, file: str) -> Iterator[Row]:
    # A sheet's stated size may be wrong, and openpyxl would then cut it short or pad it.
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()
    seen = 0
    rows: Iterable[tuple[Any, Any]] = (
        zip(values, formulas.values, strict=True)
        if formulas
        else ((cells, [None] * len(cells)) for cells in values)
    )
    for line, (cells, typed) in enumerate(rows, 1):
        seen += len(cells)
        _check_size(line, 0, seen, Position(file, line))
        texts = [_cell_text(cell, formula) for cell, formula in zip(cells, typed, strict=True)]
        while texts and not texts[-1][0].strip():
            texts.pop()
        _check_size(0, len(texts), 0, Position(file, line))
        if texts:
            source = " | ".join(text for text, _ in texts)
            yield _row(texts, file, line, source, clean(values.title))


def _cell_text(cell: Any, formula: object) -> tuple[str, bool]:
    value = cell.value
    if value is None:
        is_unsaved = formula is not None and cell.data_type != "str"
        return _UNSAVED_FORMULA if is_unsaved else "", False
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value), False
    # An id such as 010 or 1.10 is a number with a format. The format never rounds a value.
    if pattern := re.fullmatch(r"(0+)(?:\.(0+))?", cell.number_format or ""):
        formatted = f"{value:0{len(pattern[0])}.{len(pattern[2] or '')}f}"
        if float(formatted) == value:
            return formatted, True
    return f"{value:.15g}", True
