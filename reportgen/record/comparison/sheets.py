"""Finds where one sheet looks or reads differently from another."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from reportgen.record.comparison.viewer import PAPER, Pixels, Viewer, widened
from reportgen.record.findings import quoted
from reportgen.report.output.printing import Area

# Pixels a point. Sheets that are equal at the first scale need no closer look.
_QUICK_SCALE, _CLOSE_SCALE = 2, 4
# Levels of 255 by which a pixel may differ. On plain paper that is less than the watermark's 16.
# Among strokes, moving print by 0.1 pt makes up to 31, and another digit in 6 pt grey at least 59.
_ALLOWED_ON_PAPER, _ALLOWED_AMONG_STROKES = 8, 42
# A seal may overlap the frame of its area by this many points.
AREA_MARGIN = 2.0
_MOST_WORDS = 5000
_MILLIMETRES_A_POINT = 25.4 / 72

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class SheetChange:
    """How a sheet differs. `description` is about all that lies outside the signing areas."""

    sheet: int
    marked_areas: tuple[str, ...]
    description: str
    is_on_blank_paper: bool = False


def compare_sheet(
    found: Viewer, reference: Viewer, sheet: int, areas: Mapping[str, Area]
) -> SheetChange | None:
    """None if the sheet looks and reads the same in both."""
    sizes = found.size(sheet), reference.size(sheet)
    if not np.allclose(*sizes, atol=0.05):
        description = f"Sheet {sheet + 1} was cropped, turned or resized."
        return SheetChange(sheet, (), description)
    on_sheet = {
        name: widened(area, AREA_MARGIN) for name, area in areas.items() if area.sheet == sheet
    }
    wording = _text_change(found, reference, sheet, list(on_sheet.values()))
    if np.array_equal(found.pixels(sheet, _QUICK_SCALE), reference.pixels(sheet, _QUICK_SCALE)):
        return SheetChange(sheet, (), wording) if wording else None

    wanted = reference.pixels(sheet, _CLOSE_SCALE)
    changed = changed_pixels(found.pixels(sheet, _CLOSE_SCALE), wanted)
    marked = []
    for name, area in on_sheet.items():
        window = reference.window(area, _CLOSE_SCALE)
        if changed[window].any():
            marked.append(name)
        changed[window] = False
    if wording or not changed.any():
        return SheetChange(sheet, tuple(marked), wording) if wording or marked else None

    height, width = changed.shape
    touches_print = bool((wanted[:height, :width][changed] < PAPER).any())
    description = _visible_change(reference, sheet, changed, touches_print)
    return SheetChange(sheet, tuple(marked), description, is_on_blank_paper=not touches_print)


def changed_pixels(one: Pixels, other: Pixels) -> Mask:
    """Where either picture shows something that the other lacks, within a pixel of that place.

    The allowance is for libraries that round a letter's position differently.
    """
    height, width = np.minimum(one.shape[:2], other.shape[:2])
    one, other = one[:height, :width], other[:height, :width]
    changed: Mask = np.zeros((height, width), bool)
    unequal = np.asarray((one != other).any(axis=2))
    if unequal.any():
        window = _bounds(unequal, margin=4)
        one, other = _blurred(one[window]), _blurred(other[window])
        changed[window] = _stands_out(one, other) | _stands_out(other, one)
    return changed


def _blurred(pixels: Pixels) -> Pixels:
    """A thin line then has the same darkness whether it falls on one pixel or across two."""
    return np.asarray(Image.fromarray(pixels).filter(ImageFilter.BoxBlur(1)))


def _stands_out(pixels: Pixels, other: Pixels) -> Mask:
    """Where a pixel is darker, or lighter, than all nine around its place in the other picture."""
    darkest, lightest = _among_neighbours(np.minimum, other), _among_neighbours(np.maximum, other)
    gap = pixels.astype(np.int16) - np.clip(pixels, darkest, lightest)
    allowed = np.clip(lightest - darkest, _ALLOWED_ON_PAPER, _ALLOWED_AMONG_STROKES)
    return np.asarray((np.abs(gap) > allowed).any(axis=2))


def _among_neighbours(choose: np.ufunc, pixels: Pixels) -> Pixels:
    padded = np.pad(pixels, ((1, 1), (1, 1), (0, 0)), mode="edge")
    rows = choose(choose(padded[:-2], padded[1:-1]), padded[2:])
    return np.asarray(choose(choose(rows[:, :-2], rows[:, 1:-1]), rows[:, 2:]))


def _bounds(mask: Mask, margin: int = 0) -> tuple[slice, slice]:
    """The rows and columns that hold all of a mask, which must not be empty."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    return (
        slice(max(int(rows[0]) - margin, 0), int(rows[-1]) + 1 + margin),
        slice(max(int(columns[0]) - margin, 0), int(columns[-1]) + 1 + margin),
    )


def _visible_change(reference: Viewer, sheet: int, changed: Mask, touches_print: bool) -> str:
    rows, columns = _bounds(changed)
    down, across = (edge.start / _CLOSE_SCALE * _MILLIMETRES_A_POINT for edge in (rows, columns))
    place = f"{down:.0f} mm from the top and {across:.0f} mm from the left"
    if not touches_print:
        return f"Sheet {sheet + 1} has a mark where the paper should be blank, {place}."
    printed = reference.text_in(reference.area_of(sheet, rows, columns, _CLOSE_SCALE))
    if printed:
        return f"Sheet {sheet + 1} looks different {place}, where it should show {quoted(printed)}."
    return f"Sheet {sheet + 1} looks different {place}."


def _text_change(found: Viewer, reference: Viewer, sheet: int, areas: list[Area]) -> str:
    """A sentence on the first words that differ, or nothing. Spacing does not count."""
    read, wanted = found.text(sheet, areas).split(), reference.text(sheet, areas).split()
    if "".join(read) == "".join(wanted):
        return ""
    matcher = difflib.SequenceMatcher(None, read[:_MOST_WORDS], wanted[:_MOST_WORDS], False)
    for _, start, end, wanted_start, wanted_end in matcher.get_opcodes():
        words, wanted_words = read[start:end], wanted[wanted_start:wanted_end]
        if "".join(words) == "".join(wanted_words):
            continue
        if not wanted_words:
            return f"Sheet {sheet + 1} has the extra text {quoted(' '.join(words))}."
        if not words:
            return f"Sheet {sheet + 1} lacks the text {quoted(' '.join(wanted_words))}."
        return (
            f"Sheet {sheet + 1} reads {quoted(' '.join(words))} where it should read"
            f" {quoted(' '.join(wanted_words))}."
        )
    return f"Sheet {sheet + 1} has other text near its end."
