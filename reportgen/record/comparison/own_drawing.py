"""Tells a sheet's own drawing from what an editor added, without building the report again.

WeasyPrint writes a sheet as one flip of the y axis and one q ... Q group. Editors leave that group
alone and draw after it, or else they rewrite it, and then its digest is no longer the recorded one.
"""

import io
import re
from typing import NamedTuple

from pypdf import PageObject, PdfWriter
from pypdf.generic import ContentStream

from reportgen.record.attachments import drawing_digest
from reportgen.record.issued import Issued

_START = re.compile(rb"1\s+0\s+0\s+-1\s+0\s+[\d.]+\s+cm\s+(?=q\s)")
_SAVE_OR_RESTORE = re.compile(rb"(?<!\S)[qQ](?!\S)")


class OwnDrawings(NamedTuple):
    """`added_to` holds the own drawing of each sheet that has more. Sheets are counted from 0."""

    redrawn: list[int]
    added_to: dict[int, bytes]


def own_drawings(issued: Issued) -> OwnDrawings:
    """The report must have as many sheets as it records. Release 0.1.0 recorded none."""
    found = OwnDrawings([], {})
    recorded = issued.manifest.sheets
    for sheet, page in enumerate(issued.reader.pages):
        content = _content_of(page)
        if recorded and drawing_digest(content) == recorded[sheet]:
            continue
        own = _first_group(content)
        if own is None or (recorded and drawing_digest(own) != recorded[sheet]):
            found.redrawn.append(sheet)
        elif own != content.strip():
            found.added_to[sheet] = own
    return found


def with_drawings(issued: Issued, drawings: dict[int, bytes]) -> bytes:
    """A copy of the report in which these sheets have these drawings."""
    writer = PdfWriter(clone_from=issued.reader)
    for sheet, drawing in drawings.items():
        stream = ContentStream(None, writer)
        stream.set_data(drawing)
        writer.pages[sheet].replace_contents(stream)
    copy = io.BytesIO()
    writer.write(copy)
    return copy.getvalue()


def _content_of(page: PageObject) -> bytes:
    contents = page.get_contents()
    return b"" if contents is None else contents.get_data()


def _first_group(content: bytes) -> bytes | None:
    start = _START.search(content)
    if start is None:
        return None
    depth = 0
    for operator in _SAVE_OR_RESTORE.finditer(content, start.end()):
        depth += 1 if operator[0] == b"q" else -1
        if depth == 0:
            return content[start.start() : operator.end()]
    return None
