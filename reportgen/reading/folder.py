"""Where a project's files come from. Every read goes through here, is confined and is recorded."""

import os
import posixpath
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from itertools import islice
from pathlib import Path

from reportgen.diagnostics import Position, refusal
from reportgen.model import size_limits


class Folder(ABC):
    """The folder of a project file. Paths are relative to it, with forward slashes."""

    def __init__(self, main: str) -> None:
        self.main = main
        self.files: dict[str, bytes] = {}
        self.wanted: set[str] = set()
        self.listed: set[str] = set()

    def read(self, typed: str, where: Position | None) -> tuple[str, bytes]:
        """The tidied path and the content of a file."""
        path = typed if where is None else _relative(typed, where)
        self.wanted.add(path)
        if path not in self.files:
            try:
                content = self._content(path)
            except OSError as error:
                raise refusal("unreadable-file", self._cannot_read(path, error), where) from None
            total = len(content) + sum(map(len, self.files.values()))
            if len(content) > size_limits.FILE_BYTES or total > size_limits.ALL_FILES_BYTES:
                message = (
                    f"'{path}' is too large. The limit is {size_limits.FILE_BYTES // 10**6} MB a "
                    f"file and {size_limits.ALL_FILES_BYTES // 10**6} MB for all the files of a "
                    "project."
                )
                raise refusal("limit", message, where or Position(self.display(path)))
            self.files[path] = content
        return path, self.files[path]

    def read_all(self, typed: str, where: Position) -> dict[str, bytes]:
        """Every file below a folder, by its path within that folder."""
        path = _relative(typed, where)
        self.listed.add(path)
        try:
            names = self.names_below(path)
        except OSError as error:
            raise refusal("unreadable-file", self._cannot_read(path, error), where) from None
        if len(names) > size_limits.TEMPLATE_FILES:
            message = f"'{path}' holds more than {size_limits.TEMPLATE_FILES} files."
            raise refusal("limit", message, where)
        return {name: self.read(f"{path}/{name}", where)[1] for name in names}

    def names_below(self, path: str) -> list[str]:
        visible = (name for name in self._names_below(path) if not re.search(r"(^|/)\.", name))
        return sorted(visible)

    def display(self, path: str) -> str:
        """The path as an error message gives it."""
        return path

    def _cannot_read(self, path: str, error: OSError) -> str:
        return f"Cannot read '{self.display(path)}': {error.strerror or error}."

    @abstractmethod
    def _content(self, path: str) -> bytes: ...

    @abstractmethod
    def _names_below(self, path: str) -> list[str]: ...


class DiskFolder(Folder):
    """Reads nothing outside the project's git work tree, or its folder if it is not in one."""

    def __init__(self, file: Path) -> None:
        super().__init__(file.name)
        self.folder = file.parent
        here = Path(os.path.realpath(self.folder))
        self.root = next((up for up in (here, *here.parents) if (up / ".git").exists()), here)

    def display(self, path: str) -> str:
        return os.path.normpath(self.folder / path)

    def _confined(self, path: str) -> Path:
        target = Path(os.path.realpath(self.folder / path))
        is_inside = target.is_relative_to(self.root)
        if not is_inside or ".git" in map(str.lower, target.relative_to(self.root).parts):
            raise OSError("it lies outside the project's folder or git work tree. Copy it in")
        return target

    def _content(self, path: str) -> bytes:
        target = self.folder / path if path == self.main else self._confined(path)
        if target.exists() and not target.is_file():
            raise OSError("it is not a file")
        with target.open("rb") as file:
            return file.read(size_limits.FILE_BYTES + 1)

    def _names_below(self, path: str) -> list[str]:
        target = self._confined(path)
        if not target.is_dir():
            raise OSError("there is no such folder")
        found = (file for file in target.rglob("*") if file.is_symlink() or not file.is_dir())
        most = 10 * size_limits.TEMPLATE_FILES
        return [file.relative_to(target).as_posix() for file in islice(found, most)]


class MemoryFolder(Folder):
    """Files that are already in memory, such as those attached to a report."""

    def __init__(self, main: str, contents: Mapping[str, bytes]) -> None:
        super().__init__(main)
        self.contents = contents

    def _content(self, path: str) -> bytes:
        if path not in self.contents:
            raise OSError("it is not among the attached files")
        return self.contents[path]

    def _names_below(self, path: str) -> list[str]:
        prefix = "" if path == "." else f"{path}/"
        return [name.removeprefix(prefix) for name in self.contents if name.startswith(prefix)]


def _relative(typed: str, where: Position) -> str:
    path = posixpath.normpath(typed.replace("\\", "/"))
    if path.startswith("/") or ":" in path:
        message = (
            f"'{typed}' is not a relative path. Name a file by its path from the project file."
        )
        raise refusal("unreadable-file", message, where)
    return path
