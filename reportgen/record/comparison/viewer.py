"""A PDF's sheets as a reader sees them: drawn by PDFium, and read as text."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray

from reportgen.record.findings import DamageError
from reportgen.report.output.printing import Area

# One row a line of pixels, from the top; one column a pixel; then red, green and blue.
Pixels = NDArray[np.uint8]
# A pixel with no channel darker than this is paper, or the watermark.
PAPER = 230
_MOST_PIXELS = 80_000_000


class Viewer:
    """Sheets are counted from 0. Annotations are left out unless they are asked for."""

    def __init__(self, content: bytes) -> None:
        self._document = pdfium.PdfDocument(content)
        self.count = len(self._document)

    def size(self, sheet: int) -> tuple[float, float]:
        """Width and height as shown, in points."""
        width, height = self._document.get_page_size(sheet)
        return width, height

    def pixels(self, sheet: int, scale: int, with_annotations: bool = False) -> Pixels:
        """The sheet at `scale` pixels a point."""
        width, height = self.size(sheet)
        if width * height * scale**2 > _MOST_PIXELS:
            raise DamageError(f"sheet {sheet + 1} is too large to draw")
        with closing(self._document[sheet]) as page:
            bitmap = page.render(
                scale, draw_annots=with_annotations, may_draw_forms=False, rev_byteorder=True
            )
            with closing(bitmap):
                return np.array(bitmap.to_numpy()[:, :, :3])

    def window(self, area: Area, scale: int) -> tuple[slice, slice]:
        """The rows and columns of `pixels` that an area takes up."""
        with closing(self._document[area.sheet]) as page:
            left, _, _, top = page.get_bbox()

        def span(start: float, end: float) -> slice:
            return slice(max(round(start * scale), 0), max(round(end * scale), 0))

        return span(top - area.top, top - area.bottom), span(area.left - left, area.right - left)

    def area_of(self, sheet: int, rows: slice, columns: slice, scale: int) -> Area:
        """The reverse of `window`."""
        with closing(self._document[sheet]) as page:
            left, _, _, top = page.get_bbox()
        return Area(
            sheet,
            left + columns.start / scale,
            top - rows.stop / scale,
            left + columns.stop / scale,
            top - rows.start / scale,
        )

    def text(self, sheet: int, without: Sequence[Area] = ()) -> str:
        """The sheet's text, hidden text too, but for the letters that lie in these areas."""
        with self._text_page(sheet) as page:
            if not without:
                return str(page.get_text_range())
            return "".join(
                chr(pdfium.raw.FPDFText_GetUnicode(page, index))
                for index in range(page.count_chars())
                if not any(holds(area, Area(sheet, *page.get_charbox(index))) for area in without)
            )

    def text_in(self, area: Area) -> str:
        with self._text_page(area.sheet) as page:
            return str(page.get_text_bounded(*area[1:])).strip()

    @contextmanager
    def _text_page(self, sheet: int) -> Iterator[Any]:
        with closing(self._document[sheet]) as page, closing(page.get_textpage()) as text_page:
            yield text_page


def holds(outer: Area, inner: Area) -> bool:
    return (
        outer.sheet == inner.sheet
        and outer.left <= inner.left
        and outer.bottom <= inner.bottom
        and inner.right <= outer.right
        and inner.top <= outer.top
    )


def widened(area: Area, points: float) -> Area:
    sheet, left, bottom, right, top = area
    return Area(sheet, left - points, bottom - points, right + points, top + points)
