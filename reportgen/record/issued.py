"""Opens a PDF of ours and reads what is attached to it. The file may come from anyone."""

import io
import json
import logging
import posixpath
import re
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import BaseModel
from pypdf import PdfReader

from reportgen.diagnostics import InputError, refusal
from reportgen.model import size_limits
from reportgen.reading.folder import MemoryFolder
from reportgen.record.attachments import MANIFEST, RESULTS
from reportgen.record.writing import write_files

MOST_PDF_BYTES = 300_000_000
_MOST_ATTACHMENTS = size_limits.TEMPLATE_FILES + 20
_MOST_STEPS_UP = 8
_UNSAFE_PART = re.compile(r"\.git[. ]*|git~\d|\.*|.*[\\:\x00-\x1f].*", re.IGNORECASE | re.DOTALL)
DAMAGED = "damaged-report"


class Manifest(BaseModel):
    format: int
    version: str
    toolchain: dict[str, Any]
    fingerprint: str
    main: str
    files: dict[str, str]
    areas: dict[str, tuple[int, float, float, float, float]]
    changes: dict[str, Any] | None = None


@dataclass(frozen=True)
class Issued:
    content: bytes
    reader: PdfReader
    manifest: Manifest
    files: dict[str, bytes]
    results: dict[str, Any]

    def folder(self) -> MemoryFolder:
        return MemoryFolder(self.manifest.main, self.files)


def open_issued(path: Path) -> Issued:
    content = read_bounded(path, MOST_PDF_BYTES)
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(content))
        attached = _attachments(reader)
        manifest = Manifest.model_validate_json(attached[MANIFEST])
        files = {name: attached[attachment] for name, attachment in manifest.files.items()}
        results = json.loads(attached[RESULTS])
        if manifest.main not in files or not isinstance(results, dict):
            raise ValueError("its project file or its results are missing")
    except Exception as error:
        # pypdf raises many kinds of exception for a broken file, and documents few of them.
        if b"reportgen" not in content or not content.startswith(b"%PDF"):
            raise refusal(
                "not-a-report",
                f"'{path}' is not a PDF made by reportgen, or its attachments were removed.",
            ) from None
        cause = (
            f"{error} is not attached"
            if isinstance(error, KeyError)
            else str(error).partition("\n")[0][:120]
        )
        raise refusal(DAMAGED, f"'{path}' is damaged or was altered: {cause}.") from None
    if manifest.format != 1:
        raise refusal(
            "format-version", f"'{path}' was made by a newer reportgen. Upgrade to read it."
        )
    return Issued(content, reader, manifest, files, results)


def read_bounded(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1) if path.stat().st_size <= most else None
    except OSError as error:
        raise refusal(
            "unreadable-file", f"Cannot read '{path}': {error.strerror or error}."
        ) from None
    if content is None or len(content) > most:
        raise refusal("limit", f"'{path}' is larger than the limit of {most // 10**6} MB.")
    return content


def _attachments(reader: PdfReader) -> dict[str, bytes]:
    attached: dict[str, bytes] = {}
    for count, file in enumerate(reader.attachment_list):
        name, content = file.alternative_name or file.name, file.content
        if attached.setdefault(name, content) != content:
            raise ValueError(f"two attachments are named {name}")
        if count > _MOST_ATTACHMENTS or sum(map(len, attached.values())) > MOST_PDF_BYTES:
            raise ValueError("its attachments are too many or too large")
    return attached


def extract(issued: Issued, folder: Path) -> list[Path]:
    """Writes the inputs, the project file first. One that lay above it puts it in a subfolder."""
    steps_up = max(
        PurePosixPath(posixpath.normpath(name)).parts.count("..") for name in issued.files
    )
    files = {}
    for name in dict.fromkeys([issued.manifest.main, *issued.files]):
        inside = posixpath.normpath(
            posixpath.join("project/" * min(steps_up, _MOST_STEPS_UP), name)
        )
        if any(map(_UNSAFE_PART.fullmatch, inside.split("/"))):
            raise _escapes(name, folder)
        target = folder / inside
        if not target.resolve().is_relative_to(folder.resolve()):
            raise _escapes(name, folder)
        if target.exists() and (target.is_dir() or target.read_bytes() != issued.files[name]):
            raise refusal(
                "cannot-write", f"'{target}' exists and differs. Extract into an empty folder."
            )
        files[target] = issued.files[name]
    write_files(files)
    return list(files)


def _escapes(name: str, folder: Path) -> InputError:
    return refusal(
        "unsafe-path",
        f"The attachment '{name[:80]}' cannot be written safely inside '{folder}'. Nothing was"
        " written.",
    )
