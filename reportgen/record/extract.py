"""Writes the inputs that are attached to a report back into a folder."""

import posixpath
import re
import tempfile
from pathlib import Path, PurePosixPath

from reportgen.diagnostics import refusal
from reportgen.record.issued import Issued
from reportgen.record.writing import write_files

_MOST_STEPS_UP = 8
_UNSAFE_PART = re.compile(r"\.git[. ]*|git~\d|\.*|.*[\\:\x00-\x1f].*", re.IGNORECASE | re.DOTALL)


def extract(issued: Issued, folder: Path) -> list[Path]:
    """Returns the files written, the project file first.

    Where an input lay above the project file, the project file goes into a subfolder.
    """
    steps_up = max(
        PurePosixPath(posixpath.normpath(name)).parts.count("..") for name in issued.files
    )
    subfolder = "project/" * min(steps_up, _MOST_STEPS_UP)
    files = {}
    for name in dict.fromkeys([issued.manifest.main, *issued.files]):
        inside = posixpath.normpath(posixpath.join(subfolder, name))
        target = folder / inside
        is_unsafe = any(map(_UNSAFE_PART.fullmatch, inside.split("/")))
        if is_unsafe or not target.resolve().is_relative_to(folder.resolve()):
            message = (
                f"The attachment '{name[:80]}' cannot be written safely inside '{folder}'. Nothing"
                " was written."
            )
            raise refusal("unsafe-path", message)
        if target.exists() and (target.is_dir() or target.read_bytes() != issued.files[name]):
            message = f"'{target}' exists and differs. Extract into an empty folder."
            raise refusal("cannot-write", message)
        files[target] = issued.files[name]
    _refuse_clashes(files, folder)
    write_files(files)
    return list(files)


def _refuse_clashes(files: dict[Path, bytes], folder: Path) -> None:
    first_spelling: dict[str, Path] = {}
    for path, content in files.items():
        other = first_spelling.setdefault(str(path).casefold(), path)
        if files[other] != content and _ignores_letter_case(folder):
            message = (
                f"'{other}' and '{path}' differ only in letter case, which this disk ignores."
                " Extract on one that does not, as on Linux."
            )
            raise refusal("cannot-write", message)


def _ignores_letter_case(folder: Path) -> bool:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(prefix="case-", dir=folder) as probe:
        return (folder / Path(probe.name).name.upper()).exists()
