"""Builds many projects, on every core. One that is bad does not stop the others."""

import gc
import re
import signal
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from reportgen.cli import terminal
from reportgen.cli.print_process import background_printer, core_count
from reportgen.diagnostics import InputError, refusal
from reportgen.record.build import BuildRequest, Built, build_report, up_to_date

_SECTION = re.compile(
    rb"""(?im)(^|^\W{1,3}|[{,]\s*)["']?(format|project|soil.profiles|footings|load.cases|calculations)["']?\s*:"""
)
Outcome = Built | InputError


def build_all(
    paths: Sequence[Path],
    output: Path | None,
    formats: Sequence[str],
    force: bool,
    strict: bool,
    since: str | None,
) -> int:
    """Builds and reports on each project, and returns the exit status."""
    sources = {source.resolve(): source for path in paths for source in _projects_in(path)}
    requests = [
        BuildRequest.of(source, output, formats, force, since) for source in sources.values()
    ]
    if since and len(requests) > 1:
        raise refusal(
            "usage", "--since compares one project with its earlier self. Build one file."
        )
    _refuse_shared_outputs(requests)
    status = 0
    for request, outcome in _outcomes(requests):
        if isinstance(outcome, InputError):
            terminal.print_errors(outcome)
            status = 2
            continue
        terminal.warn(outcome.warnings)
        terminal.say(_summary(request, outcome))
        if strict and outcome.status == "fail":
            status = max(status, 1)
    return status


def _refuse_shared_outputs(requests: list[BuildRequest]) -> None:
    owners: dict[str, Path] = {}
    for request in requests:
        other = owners.setdefault(str(request.stamp_path.resolve()).casefold(), request.source)
        if other != request.source:
            message = f"'{other}' and '{request.source}' would write the same files. Rename one."
            raise refusal("usage", message)


def _summary(request: BuildRequest, built: Built) -> str:
    files = ", ".join(map(str, built.files))
    line = f"Wrote {files} ({built.reason})." if built.reason else f"{files} is up to date."
    if built.status == "fail":
        line += f" FAIL: a design check fails; 'reportgen check {request.source}' shows which."
    return line


def _projects_in(path: Path) -> list[Path]:
    """The file itself, or the project files directly in a folder."""
    if not path.is_dir():
        return [path]
    found = []
    for file in sorted(path.iterdir()):
        if (
            file.suffix.lower() in (".yaml", ".yml")
            and file.is_file()
            and not file.name.startswith(".")
        ):
            with file.open("rb") as content:
                is_project = _SECTION.search(content.read(1_000_000).replace(b"\0", b""))
            if is_project:
                found.append(file)
            else:
                print(f"{file}: skipped, as it has no section of a project file", file=sys.stderr)
    if not found:
        raise refusal(
            "usage", f"There is no project file in '{path}'. 'reportgen init' writes one."
        )
    return found


def _attempt(request: BuildRequest, is_alone: bool = False) -> Outcome:
    try:
        if is_alone and "pdf" in request.formats:
            with background_printer() as printer:
                return build_report(request, printer=printer)
        return build_report(request)
    except InputError as error:
        return error
    except Exception as error:
        return terminal.unexpected(error)


def _attempt_in_worker(request: BuildRequest) -> Outcome:
    gc.collect()
    return _attempt(request)


def _outcomes(requests: list[BuildRequest]) -> Iterator[tuple[BuildRequest, Outcome]]:
    pending = []
    for request in requests:
        if built := up_to_date(request):
            yield request, built
        else:
            pending.append(request)
    if len(pending) > 1:
        yield from _in_parallel(pending)
    elif pending:
        yield pending[0], _attempt(pending[0], is_alone=True)


def _in_parallel(requests: list[BuildRequest]) -> Iterator[tuple[BuildRequest, Outcome]]:
    from concurrent.futures import ProcessPoolExecutor, as_completed
    from concurrent.futures.process import BrokenProcessPool

    from rich.console import Console
    from rich.progress import Progress

    # Ctrl-C is left to this process, so that a worker finishes or discards its files cleanly.
    pool = ProcessPoolExecutor(
        max_workers=min(core_count(), len(requests)),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    futures = {pool.submit(_attempt_in_worker, request): request for request in requests}
    is_terminal = sys.stderr.isatty() and sys.stdout.isatty()
    try:
        with Progress(console=Console(stderr=True), transient=True, disable=not is_terminal) as bar:
            for future in bar.track(as_completed(futures), len(futures), description="Building"):
                try:
                    yield futures[future], future.result()
                except BrokenProcessPool:
                    message = (
                        f"The process that was to build '{futures[future].source}' was ended. Is"
                        " memory short?"
                    )
                    yield futures[future], refusal("system", message)
    finally:
        pool.shutdown(cancel_futures=True)
