"""Checks that a PDF is what its attached inputs give, and that its signatures hold."""

import io
import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from pypdf import PdfReader

import reportgen
from reportgen.analysis.results import Analysed, analyse_project
from reportgen.diagnostics import InputError
from reportgen.reading.folder import DiskFolder
from reportgen.reading.loader import load_project
from reportgen.record import pages
from reportgen.record.attachments import toolchain
from reportgen.record.fingerprint import fingerprint
from reportgen.record.issued import DAMAGED, Issued, open_issued
from reportgen.record.rendering import Rendering
from reportgen.record.signatures import Signature, check_signatures, read_certificates

_MOST_LISTED = 8


@dataclass
class Verification:
    """Each finding is 'ok', 'note' or 'FAULT', with a sentence."""

    findings: list[tuple[str, str]] = field(default_factory=list)
    issued: Issued | None = None
    analysed: Analysed | None = None
    signatures: list[Signature] = field(default_factory=list)
    has_compared_pages: bool = False

    @property
    def faults(self) -> list[str]:
        return [text for kind, text in self.findings if kind == "FAULT"]

    def judge(self, faults: Iterator[str] | list[str], otherwise: str) -> bool:
        found = [("FAULT", fault) for fault in islice(faults, _MOST_LISTED)]
        self.findings += found or [("ok", otherwise)] * bool(otherwise)
        return not found

    def note(self, text: str) -> None:
        self.findings.append(("note", text))


def verify(path: Path, against: Path | None = None, trust: Sequence[Path] = ()) -> Verification:
    trusted, found = read_certificates(trust), Verification()
    current = load_project(DiskFolder(against)) if against else None
    try:
        found.issued = issued = open_issued(path)
    except InputError as error:
        if error.errors[0].code != DAMAGED:
            raise
        found.judge([error.errors[0].message], "")
        return found
    attached = fingerprint(issued.manifest.main, issued.files)
    faults = ["The attached inputs are not those that the report was built from."]
    found.judge(
        faults * (attached != issued.manifest.fingerprint),
        f"The attached inputs have the fingerprint {attached[:16]}.",
    )
    for check in (partial(_check_signatures, trusted=trusted), _check_content):
        try:
            check(found, issued)
        except InputError as error:
            found.judge([f"The attached inputs cannot be used: {error.errors[0].message}"], "")
        except Exception as error:
            # The libraries that parse it raise many kinds of exception for a broken file.
            found.judge(
                [
                    "The file is damaged or was altered:"
                    f" {str(error)[:120] or type(error).__name__}."
                ],
                "",
            )
    if current:
        is_stale = fingerprint(current.main, current.files) != attached
        faults = [
            f"The report is stale: '{against}', or a file that it refers to, has changed since."
            " 'reportgen diff' shows how."
        ]
        found.judge(faults * is_stale, f"The report is current with '{against}'.")
    return found


def _check_signatures(found: Verification, issued: Issued, trusted: list[Any]) -> None:
    places = list(pages.signature_places(issued.reader))
    if places or b"/ByteRange" in issued.content:
        found.signatures = check_signatures(issued.content, trusted)
    if not found.signatures:
        found.note("It is not signed.")
    for signature in found.signatures:
        after = (
            "nothing was changed after it"
            if signature.is_last_change
            else "only signatures were added after it"
        )
        after = "the file was changed after it" if signature.is_changed_after else after
        state = (
            f"{'intact' if signature.is_intact else 'broken'},"
            f" {'trusted' if signature.is_trusted else 'not trusted'}"
        )
        text = (
            f"Signature by {signature.signer}: {state}" + f"; {after}" * signature.is_intact + "."
        )
        found.judge([text] * (signature.is_changed_after or not signature.is_intact), text)
    if trusted and not any(signature.is_trusted for signature in found.signatures):
        found.judge(["No signature comes from a certificate that was given with --trust."], "")
    found.judge(
        ["It shows a signature that does not sign it."] * (len(places) > len(found.signatures)), ""
    )
    for sheet, (left, bottom, right, top) in places:
        is_placed = any(
            sheet == own
            and left > west - 1
            and bottom > south - 1
            and right < east + 1
            and top < north + 1
            for own, west, south, east, north in issued.manifest.areas.values()
        )
        if left != right and not is_placed:
            found.note(
                f"A signature on sheet {sheet + 1} lies outside the seal area. See that it covers"
                " nothing."
            )


def _check_content(found: Verification, issued: Issued) -> None:
    found.analysed = analysed = analyse_project(load_project(issued.folder()))
    made_by, running = issued.manifest.version[:40], reportgen.__version__
    rendering = Rendering(analysed, issued.manifest.changes)
    if made_by == running:
        recomputed, attached = json.loads(rendering.results), issued.results
    else:
        keys = ("status", "results", "checks")
        recomputed, attached = (
            {key: side.get(key) for key in keys} for side in (analysed.as_json(), issued.results)
        )
    found.judge(
        _differences(attached, recomputed, "results"),
        "The attached results are what the attached inputs give.",
    )
    if made_by != running:
        is_disguised = f"Made by reportgen {running} " in issued.reader.pages[-1].extract_text()
        found.judge(
            [f"Its last sheet names reportgen {running}, and its record {made_by}."] * is_disguised,
            "",
        )
        found.note(
            f"It was made by reportgen {made_by} and this is {running}, so the pages and the"
            " printed equations could not be compared."
        )
        return
    try:
        rebuilt = rendering.pdf()
    except InputError as error:
        if error.errors[0].code != "no-pango":
            raise
        found.note("The pages could not be compared, because Pango is not installed.")
        return
    found.has_compared_pages = True
    faults = [] if rebuilt == issued.content else _page_faults(found, issued, rebuilt)
    found.judge(faults, "The pages are those that the attached inputs give.")


def _page_faults(found: Verification, issued: Issued, rebuilt: bytes) -> list[str]:
    content, wanted = issued.content, PdfReader(io.BytesIO(rebuilt))
    is_same_toolchain = issued.manifest.toolchain == toolchain()
    faults = list(islice(pages.text_differences(issued.reader, wanted), _MOST_LISTED))
    faults = faults or list(pages.other_differences(issued.reader, wanted, is_same_toolchain))
    if faults or found.signatures:
        return faults
    if content.startswith(rebuilt) or content.count(b"%%EOF") > 1:
        return ["Something was appended to the file after it was built."]
    if not is_same_toolchain:
        found.note(
            "It was made with other libraries, so the text of the pages was compared, and not their"
            " drawing."
        )
    elif len(content) == len(rebuilt) or not pages.is_same_document(issued.reader, wanted):
        return ["The file was changed after it was built, outside its pages."]
    else:
        found.note("It was saved again by another program, with the same content.")
    return []


def _differences(attached: Any, recomputed: Any, path: str) -> Iterator[str]:
    """A key that only the recomputed side has is none, since later versions may add keys."""
    if isinstance(attached, dict) and isinstance(recomputed, dict):
        about = "".join(
            f" {attached[key]}"
            for key in ("kind", "symbol", "footing", "case")
            if attached.get(key)
        )
        for key in attached:
            yield from _differences(
                attached[key], recomputed.get(key), f"{path}{about[:80]}: {key}"
            )
    elif (
        isinstance(attached, list)
        and isinstance(recomputed, list)
        and len(attached) == len(recomputed)
    ):
        for one, other in zip(attached, recomputed, strict=True):
            yield from _differences(one, other, path)
    elif isinstance(attached, float) and isinstance(recomputed, float):
        if not math.isclose(attached, recomputed, rel_tol=1e-7, abs_tol=1e-9):
            yield f"The attached {path} is {attached:.8g}, and the inputs give {recomputed:.8g}."
    elif attached != recomputed:
        yield (
            f"The attached {path} is {str(attached)[:60]}, and the inputs give"
            f" {str(recomputed)[:60]}."
        )
