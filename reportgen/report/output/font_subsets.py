"""Cuts a PDF's fonts down to the glyphs that it uses, in the same way on every machine.

WeasyPrint would use the system's libharfbuzz-subset, and without it fontTools, which writes the
clock into the font. The HarfBuzz inside uharfbuzz is always there.
"""

import io
from collections.abc import Iterable
from functools import partial
from typing import Any

import uharfbuzz as harfbuzz

# Text is already laid out when a font is embedded.
_UNUSED_TABLES = (b"BASE", b"DSIG", b"GPOS", b"GSUB", b"JSTF", b"MATH", b"SVG ")


class SubsettingFonts(dict[Any, Any]):
    """Stands in for a WeasyPrint document's `fonts`, and takes over the subsetting of each."""

    def __setitem__(self, key: Any, font: Any) -> None:
        font.subset = partial(_subset, font)
        font.clean = partial(_clean, font)
        super().__setitem__(key, font)


def _subset(font: Any, glyphs: Iterable[int], hinting: bool) -> None:
    wanted = harfbuzz.SubsetInput()
    wanted.glyph_set.update(set(glyphs))
    if not wanted.glyph_set:
        return
    wanted.drop_table_tag_set.update({int.from_bytes(tag) for tag in _UNUSED_TABLES})
    flags = harfbuzz.SubsetFlags
    wanted.flags = flags.RETAIN_GIDS | flags.NO_HINTING | flags.DESUBROUTINIZE
    if font.missing:
        wanted.flags |= flags.NOTDEF_OUTLINE
    try:
        subset = harfbuzz.subset(harfbuzz.Face(font.file_content, font.index), wanted)
    except RuntimeError:
        # A font that HarfBuzz cannot cut down is embedded whole.
        return
    font.file_content, font.index = bytes(subset.blob.data), 0


def _clean(font: Any, glyphs: Iterable[int], hinting: bool) -> None:
    type(font).clean(font, glyphs, hinting)
    # WeasyPrint passes variable and coloured fonts through fontTools after subsetting them.
    if "fvar" in font.tables or font.png or font.svg or font.colr:
        font.file_content = _without_clock(font.file_content, font.index)


def _without_clock(content: bytes, index: int) -> bytes:
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(content), fontNumber=index, recalcTimestamp=False)
    font["head"].modified = font["head"].created
    saved = io.BytesIO()
    font.save(saved)
    return saved.getvalue()
