"""Bars of each footing's immediate, primary and secondary settlement, against the limit."""

import math
from collections.abc import Sequence
from itertools import accumulate

from reportgen.report.drawing import ACCENT, ALERT, GREY, RULE, TEXT_WIDTH, Drawing
from reportgen.report.figures.axes import LABEL_SIZE, Scale
from reportgen.report.fonts import SANS

MOST_BARS = 210
_PARTS = (("Immediate", "dfe5ee"), ("Primary", "8ba1bf"), ("Secondary", ACCENT))
_TOP = 18.0


def draw_components(
    bars: Sequence[tuple[str, Sequence[float]]], limit: float | None, unit: str
) -> Drawing:
    """Each bar is a footing's name and its three settlements. They and `limit` are in `unit`."""
    if len(bars) <= 12:
        columns, pitch, size = 1, 13.0, LABEL_SIZE
    elif len(bars) <= 60:
        columns, pitch, size = 2, 10.0, LABEL_SIZE
    else:
        columns, pitch, size = 3, 7.5, 6.0
    rows, width = math.ceil(len(bars) / columns), TEXT_WIDTH / columns
    bottom = _TOP + rows * pitch + 4
    drawing = Drawing(TEXT_WIDTH, bottom + 24, "Parts of each footing's settlement")
    margin = min(max(SANS.width(name, size) for name, _ in bars), width / 3) + 6
    largest = max(limit or 0.0, *(sum(parts) for _, parts in bars))
    for column in range(columns):
        x = Scale.over([largest], column * width + margin, (column + 1) * width - 16)
        for at, label in x.labelled():
            drawing.line([(at, _TOP), (at, bottom)], RULE, 0.3)
            drawing.text((at, bottom + 9), label, LABEL_SIZE, "middle")
        for row, (name, parts) in enumerate(bars[column * rows : (column + 1) * rows]):
            y = _TOP + 2 + (row + 0.5) * pitch
            drawing.text(
                (x(0) - 4, y + 0.33 * size), SANS.fitted(name, size, margin - 5.9), size, "end"
            )
            for part, end, (_, colour) in zip(parts, accumulate(parts), _PARTS, strict=True):
                if part > 0:
                    drawing.box(
                        (x(end - part), y - 0.33 * pitch), (x(end), y + 0.33 * pitch), colour, GREY
                    )
        if limit:
            drawing.line([(x(limit), _TOP), (x(limit), bottom)], ALERT, 1.1, (4, 2))
    drawing.text((TEXT_WIDTH / 2, bottom + 21), f"Settlement ({unit})", 8, "middle")
    for index, (name, colour) in enumerate(_PARTS):
        drawing.box((margin + 70 * index, 3), (margin + 70 * index + 12, 10), colour, GREY)
        drawing.text((margin + 70 * index + 16, 9.5), name, LABEL_SIZE)
    if limit:
        drawing.line([(margin + 210, 7), (margin + 226, 7)], ALERT, 1.1, (4, 2))
        drawing.text((margin + 230, 9.5), "Limit", LABEL_SIZE)
    return drawing
