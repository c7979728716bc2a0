"""What a PDF carries: its inputs, its results, and a manifest of how it was made."""

import hashlib
import json
import platform
import posixpath
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from typing import Any

import reportgen
from reportgen.record.fingerprint import fingerprint
from reportgen.report.output.archival import Attachment
from reportgen.report.output.printing import Layout
from reportgen.shipped import PACKAGE, templates_folder

MANIFEST, RESULTS = "reportgen-manifest.json", "results.json"
_LIBRARIES = (
    "weasyprint",
    "pydyf",
    "numpy",
    "uharfbuzz",
    "pillow",
    "ziamath",
    "fontpkg-source-sans-3",
)
_TEMPLATE_SUFFIXES = (".html", ".css")


@dataclass(frozen=True)
class Record:
    """The inputs and results of one report. `main` is the project file's key in `files`."""

    main: str
    files: Mapping[str, bytes]
    fingerprint: str
    results: bytes
    changes: dict[str, Any] | None

    def attachments(self, layout: Layout) -> dict[str, Attachment]:
        """The files to attach, by their names in the PDF."""
        names = self._attachment_names()
        manifest = {
            "format": 1,
            "version": reportgen.__version__,
            "source": source_digest(),
            "toolchain": toolchain(),
            "fingerprint": self.fingerprint,
            "main": self.main,
            "files": names,
            "results": hashlib.sha256(self.results).hexdigest(),
            "sheets": [drawing_digest(stream) for stream in layout.content_streams],
            "areas": layout.areas,
            "changes": self.changes,
        }
        attachments = {
            names[path]: Attachment(content, "Source", f"Input: {path}")
            for path, content in self.files.items()
        }
        attachments[RESULTS] = Attachment(
            self.results, "Data", "The results, unrounded, and every printed equation"
        )
        attachments[MANIFEST] = Attachment(
            json.dumps(manifest, indent=1).encode(), "Data", "How this report was made"
        )
        return attachments

    def _attachment_names(self) -> dict[str, str]:
        """For each input's path, a file name that no other attachment has in any letter case."""
        names = {}
        taken = {MANIFEST, RESULTS}
        for path in self.files:
            name = posixpath.basename(path)
            while name.casefold() in taken:
                name = f"_{name}"
            taken.add(name.casefold())
            names[path] = name
        return names


def drawing_digest(content_stream: bytes) -> str:
    """A short SHA-256 of a sheet's drawing operators, whatever white space divides them."""
    return hashlib.sha256(b" ".join(content_stream.split())).hexdigest()[:32]


@cache
def source_digest() -> str:
    """A SHA-256 of reportgen's code and templates, which tells two commits of one version apart.

    It is the same for a checkout and for a wheel made from it, on any system.
    """
    templates = templates_folder()
    files = {path.relative_to(PACKAGE).as_posix(): path for path in PACKAGE.rglob("[!.]*.py")}
    for path in templates.rglob("[!.]*"):
        if path.suffix in _TEMPLATE_SUFFIXES:
            files[path.relative_to(templates).as_posix()] = path
    return fingerprint("__init__.py", {name: path.read_bytes() for name, path in files.items()})


@cache
def toolchain() -> dict[str, Any]:
    """The versions of all else that the bytes of a PDF depend on. It needs Pango."""
    from weasyprint.text.ffi import harfbuzz, pango

    return {
        **{name: version(name) for name in _LIBRARIES},
        "pango": pango.pango_version(),
        "harfbuzz": max(major for major in range(40) if harfbuzz.hb_version_atleast(major, 0, 0)),
        "zlib": zlib.ZLIB_RUNTIME_VERSION,
        "platform": f"{platform.system()} {platform.machine()}",
    }
