"""Judges what a PDF holds besides its sheets, and how it is stored."""

import zlib
from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject

from reportgen.diagnostics import listing
from reportgen.record.attachments import MANIFEST, RESULTS
from reportgen.record.findings import Finding, fault, note, unconfirmed
from reportgen.record.integrity import are_results_altered
from reportgen.record.issued import Issued

_CHUNK_BYTES = 1_000_000
_MOST_STREAM_BYTES = 300_000_000
_OUR_FONTS = "+Report-"


def judge_container(issued: Issued) -> list[Finding]:
    """What can be told from the file alone."""
    findings = []
    if not issued.content.rstrip(b"\r\n \0").endswith(b"%%EOF"):
        findings.append(fault("Something follows the end of the PDF, or its end is missing."))
    objects = list(_dictionaries(issued.reader))
    if not all(_is_whole(found) for found in objects if isinstance(found, StreamObject)):
        findings.append(fault("The file is damaged: part of it cannot be decompressed."))
    if are_results_altered(issued):
        findings.append(fault("The attached results were altered after the report was built."))
    if "/OCProperties" in issued.reader.root_object or any("/OC" in found for found in objects):
        text = "It has layers, which were compared as a screen first shows them. Print may differ."
        findings.append(unconfirmed("the layers", text))
    if any("/JS" in found or "/XFA" in found for found in objects):
        text = "It holds a script, which may change what a viewer shows. It was not run."
        findings.append(unconfirmed("a script", text))
    ours = {MANIFEST, RESULTS, *issued.manifest.files.values()}
    if others := [name[:60] for name in issued.attachments if name not in ours]:
        findings.append(note(f"It has attachments that are no part of it: {listing(others)}."))
    return findings


def compare_containers(issued: Issued, rebuilt: Issued, is_signed: bool) -> list[Finding]:
    """Why the file's bytes are not those of the rebuilt report."""
    if issued.content == rebuilt.content:
        return []
    made, ours = issued.manifest, rebuilt.manifest
    findings = []
    if made.source != ours.source:
        findings.append(note(f"It was made by another commit of reportgen {ours.version}."))
    if others := [name for name, own in ours.toolchain.items() if made.toolchain.get(name) != own]:
        findings.append(note(f"It was made with another {listing(others, most=12)}."))
    if not findings and not is_signed:
        if len(issued.content) == len(rebuilt.content):
            findings.append(fault("Some bytes of the file were overwritten after it was built."))
        else:
            findings.append(note("It was saved again by another program, or built elsewhere."))
    if _title_and_bookmarks(issued.reader) != _title_and_bookmarks(rebuilt.reader):
        findings.append(note("Its title or its bookmarks are not those of the rebuilt report."))
    return findings


def has_machine_fonts(reader: PdfReader) -> bool:
    """Whether a PDF, as we built it, holds a font that is not one of ours."""
    names = (str(found["/BaseFont"]) for found in _dictionaries(reader) if "/BaseFont" in found)
    return any(_OUR_FONTS not in name for name in names)


def _dictionaries(reader: PdfReader) -> Iterator[DictionaryObject]:
    """Every dictionary and stream that the document refers to, once."""
    seen: set[int] = set()
    waiting: list[Any] = [reader.root_object]
    while waiting:
        value = waiting.pop()
        if isinstance(value, IndirectObject) and value.idnum not in seen:
            seen.add(value.idnum)
            waiting.append(value.get_object())
        elif isinstance(value, ArrayObject):
            waiting += value
        elif isinstance(value, DictionaryObject):
            yield value
            waiting += [value.raw_get(key) for key in value]


def _is_whole(stream: StreamObject) -> bool:
    """PDF readers pass over a compressed stream's checksum in silence."""
    if stream.get("/Filter") not in ("/FlateDecode", ["/FlateDecode"]):
        return True
    inflater, rest, size = zlib.decompressobj(), stream._data, 0
    try:
        while rest and not inflater.eof and size < _MOST_STREAM_BYTES:
            size += len(inflater.decompress(rest, _CHUNK_BYTES))
            rest = inflater.unconsumed_tail
    except zlib.error:
        return False
    return True


def _title_and_bookmarks(reader: PdfReader) -> tuple[str | None, list[Any]]:
    def titles(outline: list[Any]) -> list[Any]:
        return [titles(item) if isinstance(item, list) else item.title for item in outline]

    return reader.metadata.title if reader.metadata else None, titles(reader.outline)
