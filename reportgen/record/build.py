"""Builds one project's files, unless they are up to date. Heavy imports wait until then."""

import posixpath
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import reportgen
from reportgen.diagnostics import Diagnostic, Position, refusal, suggestion
from reportgen.reading.folder import DiskFolder
from reportgen.record.stamp import Stamp, hashed, program_signature
from reportgen.record.writing import signed_content, write_files

if TYPE_CHECKING:
    from reportgen.model.project import Project
    from reportgen.record.sides import Side
    from reportgen.report.output.press import Press

FORMATS = ("pdf", "html", "tex", "json", "csv")


@dataclass(frozen=True)
class Order:
    source: Path
    output: Path
    formats: tuple[str, ...]
    force: bool
    since: str | None

    @classmethod
    def of(
        cls,
        source: Path,
        output: Path | None,
        formats: str | Iterable[str],
        force: bool,
        since: str | None,
    ) -> "Order":
        typed = ",".join([formats] if isinstance(formats, str) else formats)
        names = tuple(dict.fromkeys(name.strip().lower() for name in typed.split(",")))
        for name in (name for name in names if name not in FORMATS):
            raise refusal("usage", f"'{name}' is not a format. {suggestion(name, FORMATS)}")
        return cls(source, output or source.parent / "build", names, force, since)

    @property
    def stamp_path(self) -> Path:
        return self.output / f".{self.source.stem}.stamp"


@dataclass(frozen=True)
class Built:
    """`reason` says why the files were written, and is None if they were up to date."""

    files: tuple[Path, ...]
    status: str
    warnings: tuple[Diagnostic, ...]
    reason: str | None


def build_report(
    order: Order, project: "Project | None" = None, press: "Press | None" = None
) -> Built:
    """A `project` that is already loaded is built as it was read."""
    old, since = None, ""
    if order.since:
        from reportgen.record.sides import read_side

        old = read_side(order.since)
        since = old.fingerprint + hashed(repr(old.results).encode())
    reason, stamp = _why(order, since)
    if (
        project
        and stamp
        and stamp.inputs != {path: hashed(content) for path, content in project.files.items()}
    ):
        reason, stamp = "the loaded project differs from its files", None
    if reason is None and stamp:
        return _built(order, stamp, None)
    pdf = order.output / f"{order.source.stem}.pdf"
    if "pdf" in order.formats and signed_content(pdf):
        raise refusal(
            "signed-pdf",
            f"'{pdf}' is signed, so it is not overwritten. Move it, or give another folder"
            " with -o.",
        )
    return _rebuild(order, project, old, since, reason, stamp, press)


def up_to_date(order: Order) -> Built | None:
    reason, stamp = ("", None) if order.since else _why(order, "")
    return _built(order, stamp, None) if stamp and reason is None else None


def _why(order: Order, since: str) -> tuple[str | None, Stamp | None]:
    """Why to build, and the stamp if the outputs that it lists still hold."""
    if (stamp := Stamp.read(order.stamp_path)) is None:
        return "first build", None
    try:
        if reason := stamp.why_stale(order.source, since):
            return reason, None
        return (
            "--force" if order.force else stamp.why_incomplete(order.output, order.formats)
        ), stamp
    except (OSError, AttributeError, TypeError, ValueError):
        return "the record of the last build cannot be read", None


def _rebuild(
    order: Order,
    project: "Project | None",
    old: "Side | None",
    since: str,
    reason: str | None,
    kept: Stamp | None,
    press: "Press | None",
) -> Built:
    from reportgen.analysis.results import analyse_project
    from reportgen.reading.loader import load_project

    project = project or load_project(DiskFolder(order.source))
    analysed = analyse_project(project)

    from reportgen.record.diff import compare
    from reportgen.record.rendering import Rendering
    from reportgen.record.sides import Side

    rendering = Rendering(analysed, compare(old, Side.of(analysed)) if old else None, press)
    made = {kind: rendering.files(kind, order.source.stem) for kind in order.formats}
    files = {
        order.output / name: content for named in made.values() for name, content in named.items()
    }
    inputs = {(order.source.parent / path).resolve() for path in project.files}
    for path in (path for path in files if path.resolve() in inputs):
        raise refusal(
            "cannot-write", f"'{path}' is an input of this project. Give another folder with -o."
        )
    templates = posixpath.normpath(project.report.templates.replace("\\", "/"))
    stamp = Stamp(
        reportgen.__version__,
        program_signature(),
        since,
        {path: hashed(content) for path, content in project.files.items()},
        {templates: list(project.templates)} if project.report.templates else {},
        analysed.status,
        [(warning.code, warning.message, warning.where) for warning in rendering.warnings],
        kept.outputs if kept else {},
    )
    stamp.outputs.update(
        {
            kind: {name: hashed(content) for name, content in named.items()}
            for kind, named in made.items()
        }
    )
    write_files({**files, order.stamp_path: stamp.as_bytes()})
    return _built(order, stamp, reason)


def _built(order: Order, stamp: Stamp, reason: str | None) -> Built:
    files = tuple(order.output / name for kind in order.formats for name in stamp.outputs[kind])
    warnings = tuple(
        Diagnostic(code, message, Position(*where) if where else None)
        for code, message, where in stamp.warnings
    )
    return Built(files, stamp.status, warnings, reason)
