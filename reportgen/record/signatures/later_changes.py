"""Says what was done to a PDF after it was signed, where that is more than further signing."""

import hashlib
import io
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NullObject, StreamObject

from reportgen.diagnostics import listing
from reportgen.record.comparison.annotations import Annotation, annotations_of
from reportgen.record.comparison.pages import sheet_changes
from reportgen.record.comparison.viewer import Viewer

# Keys that say how an object is stored or where it hangs, and not what it shows.
_STORAGE = frozenset(
    ("/Parent", "/P", "/Data", "/Length", "/Filter", "/DecodeParms", "/Prev", "/Next", "/Last")
)
# Parts of the catalogue that signing and commenting change. The pages are compared one by one.
_FREE_TO_CHANGE = frozenset(("/Pages", "/AcroForm", "/DSS", "/Metadata", "/Extensions", "/Version"))


class LaterChanges(NamedTuple):
    """`alteration` says what was changed, and is empty if things were only added on top."""

    alteration: str = ""
    commented_sheets: tuple[int, ...] = ()
    has_signatures: bool = False


def later_changes(signed: bytes, content: bytes) -> LaterChanges:
    """`signed` is the start of `content` that a signature covers."""
    seen_then, seen_now = Viewer(signed), Viewer(content)
    if seen_then.count != seen_now.count:
        return LaterChanges(f"it had {seen_then.count} sheets, and now has {seen_now.count}")
    if changes := sheet_changes(seen_now, seen_then, {}):
        return LaterChanges(f"sheet {listing(str(change.sheet + 1) for change in changes)} differs")

    then, now = PdfReader(io.BytesIO(signed)), PdfReader(io.BytesIO(content))
    if _body_digests(then) != _body_digests(now):
        return LaterChanges("its attachments, or something else that is not drawn, differ")
    old, new = _annotations_by_digest(then), _annotations_by_digest(now)
    for digest, annotation in old.items():
        is_empty_field = annotation.is_signature_field and not annotation.is_signed
        if digest not in new and not is_empty_field:
            sheet = annotation.area.sheet + 1
            return LaterChanges(f"an annotation on sheet {sheet} was changed or removed")
    added = [annotation for digest, annotation in new.items() if digest not in old]
    for annotation in added:
        if not (annotation.is_comment or annotation.is_signature_field):
            sheet = annotation.area.sheet + 1
            return LaterChanges(f"sheet {sheet} gained an annotation ({annotation.subtype})")
    return LaterChanges(
        commented_sheets=tuple(
            annotation.area.sheet for annotation in added if annotation.is_comment
        ),
        has_signatures=any(annotation.is_signed for annotation in added),
    )


def _body_digests(reader: PdfReader) -> list[dict[str, bytes]]:
    """A digest of each entry of the catalogue and of each page, but for annotations."""
    digests = _Digests()

    def entries(owner: DictionaryObject | PageObject, left_out: frozenset[str]) -> dict[str, bytes]:
        return {key: digests.of(owner.raw_get(key)) for key in sorted(set(owner) - left_out)}

    pages = [entries(page, _STORAGE | {"/Annots"}) for page in reader.pages]
    return [entries(reader.root_object, _FREE_TO_CHANGE), *pages]


def _annotations_by_digest(reader: PdfReader) -> dict[tuple[int, bytes], Annotation]:
    digests = _Digests()
    return {
        (found.area.sheet, digests.of(found.entries)): found for found in annotations_of(reader)
    }


class _Digests:
    """Hashes of what objects hold, the same however they are numbered and compressed."""

    def __init__(self) -> None:
        self._known: dict[int, bytes] = {}

    def of(self, value: Any) -> bytes:
        if isinstance(value, IndirectObject):
            if value.idnum not in self._known:
                self._known[value.idnum] = b"cycle"
                self._known[value.idnum] = self.of(value.get_object())
            return self._known[value.idnum]
        return hashlib.sha256(b"\0".join(self._parts(value))).digest()

    def _parts(self, value: Any) -> list[bytes]:
        if isinstance(value, DictionaryObject):
            if value.get("/Type") == "/Page":
                return [b"page"]
            keys = sorted(set(value) - _STORAGE)
            parts = [key.encode() + self.of(value.raw_get(key)) for key in keys]
            if isinstance(value, StreamObject):
                parts.append(value.get_data())
            return parts
        if isinstance(value, ArrayObject):
            return [self.of(item) for item in value]
        if isinstance(value, int | float):
            return [f"{float(value):.6g}".encode()]
        if value is None or isinstance(value, NullObject):
            return []
        return [repr(value).encode()]
