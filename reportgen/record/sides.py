"""One side of a comparison: a project file, a revision of one in git, or a PDF of ours."""

import posixpath
import subprocess
from dataclasses import dataclass
from pathlib import Path

from reportgen.analysis.results import Analysed, Json, analyse_project
from reportgen.diagnostics import refusal
from reportgen.model import size_limits
from reportgen.model.project import Project
from reportgen.reading.folder import DiskFolder, Folder
from reportgen.reading.loader import load_project
from reportgen.record.fingerprint import fingerprint
from reportgen.record.flatten import flat_checks, flat_results


@dataclass(frozen=True)
class Side:
    project: Project
    results: Json

    @classmethod
    def of(cls, analysed: Analysed) -> "Side":
        return cls(analysed.project, analysed.as_json())

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.project.main, self.project.files)


def read_side(name: str) -> Side:
    path = Path(name)
    revision, _, inside = name.partition(":")
    if path.suffix.lower() == ".pdf":
        return _as_issued(path)
    is_in_git = inside and not path.exists() and not path.drive
    folder = GitFolder(revision, inside) if is_in_git else DiskFolder(path)
    return Side.of(analyse_project(load_project(folder)))


def _as_issued(path: Path) -> Side:
    """With the results that it was issued with, whatever this version would give."""
    from reportgen.record.issued import DAMAGED, open_issued

    issued = open_issued(path)
    try:
        flat_results(issued.results), flat_checks(issued.results), issued.results["status"]
    except (KeyError, TypeError, AttributeError, ValueError):
        raise refusal(DAMAGED, f"The results attached to '{path}' cannot be read.") from None
    return Side(load_project(issued.folder()), issued.results)


class GitFolder(Folder):
    """A project as it was at a revision. Its path is from the current folder, or from the root."""

    def __init__(self, revision: str, path: str) -> None:
        path = path.replace("\\", "/")
        super().__init__(posixpath.basename(path))
        self.revision = revision
        try:
            self.commit = (
                _git("rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
                .decode()
                .strip()
            )
            here = posixpath.normpath(_git("rev-parse", "--show-prefix").decode().strip() + path)
        except OSError as error:
            raise refusal(
                "git",
                f"'{revision}:{path}' is not a file, and git cannot find '{revision}': {error}.",
            ) from None
        from_root = not path.startswith(".") and _git(
            "ls-tree", "--full-tree", self.commit, "--", path
        )
        self.folder = posixpath.dirname(path if from_root else here)

    def display(self, path: str) -> str:
        return f"{self.revision}:{self._in_tree(path)}"

    def _in_tree(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self.folder, path))

    def _content(self, path: str) -> bytes:
        name = f"{self.commit}:{self._in_tree(path)}"
        if int(_git("cat-file", "-s", name)) > size_limits.FILE_BYTES:
            raise OSError("it is larger than the limit")
        return _git("cat-file", "blob", name)

    def _names_below(self, path: str) -> list[str]:
        inside = self._in_tree(path)
        tree = self.commit if inside == "." else f"{self.commit}:{inside}"
        return (
            _git("ls-tree", "-r", "-z", "--name-only", "--full-tree", tree)
            .decode()
            .split("\0")[:-1]
        )


def _git(*arguments: str) -> bytes:
    done = subprocess.run(["git", *arguments], capture_output=True, check=False)
    if done.returncode:
        raise OSError(
            done.stderr.decode(errors="replace").strip().removeprefix("fatal: ").partition("\n")[0]
        )
    return done.stdout
