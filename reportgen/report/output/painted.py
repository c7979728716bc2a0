"""Steps, tables and the title block as drawings, which WeasyPrint need only put on sheets.

Laying out every cell as a box takes several times as long as all the rest of a PDF. So these
mirror report.css, and are used unless the office has templates of its own, whose CSS must apply.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from reportgen.calc.prose import pieces
from reportgen.report.drawing import ALERT, GREY, INK, TEXT_WIDTH, Colour, Drawing, Text, corners_of
from reportgen.report.fonts import BOLD, SANS, Font
from reportgen.report.output.view import View
from reportgen.report.typeset.boxes import Box
from reportgen.report.typeset.notation import symbol

_MARGIN_COLUMN, _EQUATION_LEFT, _PADDING = 116.0, 122.0, 4.0
_SHADE, _ROW_RULE = "e4e9f1", "d5d8dd"
_ROWS_KEPT_WHOLE, _ROWS_PER_PIECE, _TALLEST = 10, 3, 400.0
_WORD = re.compile(r"[^ ]+ *| +")


@dataclass
class _Line:
    """A line of text: its width, and its runs of words and its symbols, each with its offset."""

    width: float = 0.0
    parts: list[tuple[float, str | Box]] = field(default_factory=list)

    def add(self, x: float, word: str | Box) -> None:
        if self.parts and isinstance(word, str):
            start, last = self.parts[-1]
            if isinstance(last, str):
                self.parts[-1] = start, last + word
                return
        self.parts.append((x, word))


def paint(block: View) -> View | None:
    """The block as drawings, or None where it is better left to HTML."""
    match block["kind"]:
        case "step" if len(block["equation"].drawings) == 1:
            head, drawings = None, [_step(block)]
        case "glossary":
            head, drawings = None, _glossary(block["terms"])
        case "table":
            head, drawings = _table(block)
        case _:
            return None
    if any(drawing.height > _TALLEST for drawing in drawings) and block["kind"] != "step":
        return None
    return {**block, "kind": "painted", "style": block["kind"], "head": head, "drawings": drawings}


@lru_cache(maxsize=8192)
def _wrap(text: str, size: float, font: Font, room: float) -> tuple[_Line, ...]:
    """`text` broken into lines of at most `room` points."""
    if not text:
        return ()
    words: list[str | Box] = []
    for part, is_symbol in pieces(text.replace("\n", " ")):
        if is_symbol:
            words.append(symbol(part, size * 1.06))
        else:
            words += _words(part, size, font, room)
    lines = [_Line()]
    x, follows_space = 0.0, False
    for word in words:
        if isinstance(word, Box):
            visible = advance = word.width
        else:
            visible, advance = font.width(word.rstrip(" "), size), font.width(word, size)
        overflows = x > 0 and x + visible > room + 0.01
        if overflows and (follows_space or visible > 3 * size):
            lines.append(_Line())
            x = 0.0
        lines[-1].add(x, word)
        lines[-1].width = x + visible
        x += advance
        follows_space = isinstance(word, str) and word.endswith(" ")
    return tuple(lines)


def _words(text: str, size: float, font: Font, room: float) -> list[str]:
    """The words, each with the spaces after it. One that is wider than `room` is cut up."""
    words = []
    for word in _WORD.findall(text):
        while font.width(word.rstrip(), size) > room + 0.01 and len(word) > 1:
            head = font.fitted(word[:200], size, room).removesuffix("…") or word[0]
            words.append(head + " ")
            word = word[len(head) :]
        words.append(word)
    return words


def _write(
    drawing: Drawing,
    text: str,
    area: tuple[float, float, float],
    size: float,
    font: Font = SANS,
    colour: Colour = INK,
    to_right: bool = False,
) -> float:
    """Writes wrapped text, and returns the y of its bottom. `area` is its left, top and width."""
    left, y, room = area
    for line in _wrap(text, size, font, room):
        start = left + (room - line.width) if to_right else left
        for x, part in line.parts:
            if isinstance(part, Box):
                part.draw(start + x, y + 0.88 * size, drawing.marks)
            else:
                shown = part.rstrip("\u2007\u2008 ")
                drawing.marks.append(Text(start + x, y + 0.88 * size, shown, size, font, colour))
        y += 1.16 * size
    return y


def _step(block: View) -> Drawing:
    equation = block["equation"]
    (lines,) = equation.drawings
    drawing = Drawing(max(TEXT_WIDTH, _EQUATION_LEFT + lines.width), 0)
    end = _write(drawing, block["meaning"], (0, 2.5 + block["drop"], _MARGIN_COLUMN), 8)
    end = _write(drawing, block["source"], (0, end, _MARGIN_COLUMN), 7, colour=GREY)
    drawing.include(lines, _EQUATION_LEFT, 2.5)
    drawing.height = max(end, 2.5 + lines.height) + 2.5
    return drawing


def _glossary(terms: Sequence[tuple[str, str]]) -> list[Drawing]:
    drawings, half = [], TEXT_WIDTH / 2
    for start in range(0, len(terms), 2):
        drawing = Drawing(TEXT_WIDTH, 0)
        for left, (term, meaning) in zip((0, half), terms[start : start + 2], strict=False):
            _write(drawing, term, (left, 1, half), 8)
            drawing.height = max(
                drawing.height, _write(drawing, meaning, (left + 32, 1, half - 38), 8) + 1
            )
        drawings.append(drawing)
    return [_stacked(drawings[start : start + 4]) for start in range(0, len(drawings), 4)]


def _table(block: View) -> tuple[Drawing | None, list[Drawing]]:
    """The head to repeat on each sheet, and the rows in pieces between which a sheet may end.

    A short table is one piece, with its caption and head in it, and has no head to repeat.
    """
    head = _head(block)
    rows = [_row(block, index) for index in range(len(block["rows"]))]
    if len(rows) <= _ROWS_KEPT_WHOLE and sum(row.height for row in rows) < _TALLEST / 2:
        caption = Drawing(TEXT_WIDTH, 0)
        caption.height = _write(caption, block["caption"], (0, 0, TEXT_WIDTH), 8.5, colour=GREY) + 3
        return None, [_stacked([caption, head, *rows])]
    size = _ROWS_PER_PIECE * (1 + len(rows) // 200)
    starts = list(range(0, max(len(rows) - 1, 1), min(size, 12)))
    return head, [
        _stacked(rows[start:end])
        for start, end in zip(starts, [*starts[1:], len(rows)], strict=True)
    ]


def _head(block: View) -> Drawing:
    drawing, left, size = Drawing(block["width"], 0), 0.0, block["size"]
    for column, width in zip(block["columns"], block["widths"], strict=True):
        x, room, to_right = left + _PADDING, width - 2 * _PADDING, column.is_numeric
        end = _write(drawing, column.heading, (x, 2.5, room), size, BOLD, to_right=to_right)
        if column.unit:
            end = _write(drawing, f"({column.unit})", (x, end, room), 0.9 * size, to_right=to_right)
        drawing.height, left = max(drawing.height, end + 2.5), left + width
    drawing.line([(0, 0.35), (drawing.width, 0.35)], GREY, 0.7)
    drawing.line([(0, drawing.height - 0.2), (drawing.width, drawing.height - 0.2)], GREY, 0.4)
    return drawing


def _row(block: View, index: int) -> Drawing:
    cells, left = Drawing(block["width"], 0), 0.0
    for (cell, style), width in zip(block["rows"][index], block["widths"], strict=True):
        font, colour = (BOLD, ALERT) if style == "fail" else (SANS, INK)
        area = left + _PADDING, 2.0, width - 2 * _PADDING
        end = _write(cells, cell, area, block["size"], font, colour, to_right=style == "n")
        cells.height, left = max(cells.height, end + 1.8), left + width
    drawing = Drawing(cells.width, cells.height)
    if index == block["marked_row"]:
        drawing.box((0, 0), (cells.width, cells.height), _SHADE)
    colour, weight = (GREY, 0.7) if index == len(block["rows"]) - 1 else (_ROW_RULE, 0.25)
    drawing.line(
        [(0, cells.height - weight / 2), (cells.width, cells.height - weight / 2)], colour, weight
    )
    drawing.marks += cells.marks
    return drawing


def _stacked(parts: Sequence[Drawing]) -> Drawing:
    drawing = Drawing(max(part.width for part in parts), 0)
    for part in parts:
        drawing.include(part, 0, drawing.height)
        drawing.height += part.height
    return drawing


def title_block(project: View, fingerprint: str) -> Drawing:
    """All of it but the sheet's number, which only the page knows."""
    revision = project["revision"]
    fields = (
        (
            ("Project", project["title"], 320),
            ("Job number", project["number"], 87),
            (project["status"].upper(), "", 89),
        ),
        (
            ("Office", project["company"]["name"], 170),
            ("Input fingerprint", fingerprint, 92),
            ("Revision", revision["id"], 58),
            *((key.title(), revision[key], 58) for key in ("date", "by", "checked")),
        ),
    )
    drawing = Drawing(TEXT_WIDTH, 47)
    for top, line in zip((0.5, 23.5), fields, strict=True):
        left = 0.0
        for label, value, width in line:
            font = BOLD if label == "Project" else SANS
            if left > 0:
                drawing.line([(left, top), (left, top + 23)], "888888", 0.4)
            drawing.text((left + 4.5, top + 8.5), label, 6.5, colour=GREY)
            drawing.text((left + 4.5, top + 18), font.fitted(value, 8.5, width - 8), 8.5, font=font)
            left += width
    drawing.line([(0, 23.5), (TEXT_WIDTH, 23.5)], "888888", 0.4)
    frame = corners_of((0.35, 0.5), (TEXT_WIDTH - 0.35, 46.5))
    drawing.line([*frame, *frame[:2]], INK, 0.7)
    return drawing
