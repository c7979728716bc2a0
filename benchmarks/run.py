"""Times reportgen beside its peers, as whole processes, and prints a table in Markdown.

    python benchmarks/run.py [--peers DIR] [--repeats N] [WORK...]

WORK is any of blocks, pad, site, wind, release, clays, table, ags, aids, idle, watch, length,
sheets and css.

It runs on Linux and macOS, and needs pdflatex. The peers are installed in DIR if it is new.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pypdf
import workloads

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "projects"
REPORTGEN = Path(sys.executable).with_name("reportgen")
COMBINATIONS = 10
# The version that `release` compares with, and its commit.
RELEASE, RELEASE_COMMIT = "0.4.0", "f3e6d16"

Row = tuple[str, str, str, str]


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass(frozen=True)
class Bench:
    folder: Path
    peers: Path
    repeats: int

    def side_by_side(self, *commands: list[object], repeats: int = 0) -> list[Timing]:
        """The median run of each. They take turns, so that a noisy machine slows them alike."""
        rounds = [[self.once(own) for own in commands] for _ in range(repeats or self.repeats)]
        return [
            sorted(runs, key=lambda run: run.seconds)[(len(runs) - 1) // 2]
            for runs in zip(*rounds, strict=True)
        ]

    def once(self, command: list[object]) -> Timing:
        measured = self.folder / "measured.txt"
        timer = [sys.executable, "-S", HERE / "timer.py", measured]
        with tempfile.TemporaryFile() as output:
            done = subprocess.run(list(map(str, timer + command)), cwd=self.folder, stdout=output)
            # `check` exits with 1 where a design check fails, which is no fault here.
            if done.returncode not in (0, int("check" in command)):
                sys.exit(f"{command} failed")
            output.seek(0)
            seconds, megabytes = map(float, measured.read_text().split())
            return Timing(seconds, megabytes, output.read(1000).decode(errors="replace"))

    def peer(self, script: str, *arguments: object) -> list[object]:
        return [self.peers / "bin" / "python", HERE / "peers" / script, *arguments]

    def handcalcs(self, count: int) -> list[object]:
        inputs = self.folder / f"inputs-{count}.json"
        inputs.write_text(json.dumps(workloads.block_inputs(count)))
        return self.peer("handcalcs_blocks.py", inputs)

    def build(self, project: Path, *options: str) -> list[object]:
        return [REPORTGEN, "build", project, "-o", self.folder / "build", *options]


def blocks(bench: Bench) -> Iterator[Row]:
    ours = bench.build(workloads.write_blocks(bench.folder, 100), "--force")
    own, peer = bench.side_by_side(ours, bench.handcalcs(100), repeats=min(bench.repeats, 3))
    ratio = f"{peer.seconds / own.seconds:.1f} times as fast"
    yield "100 Steinbrenner blocks to PDF", str(own), f"handcalcs: {peer}", ratio


def pad(bench: Bench) -> Iterator[Row]:
    names = "elastic-pad", "pad-footing"
    builds = (bench.build(EXAMPLES / f"{name}.yaml", "--force") for name in names)
    peer, *ours = bench.side_by_side(bench.handcalcs(1), *builds)
    for name, own in zip(names, ours, strict=True):
        ratio = f"{own.seconds / peer.seconds:.2f} of its time"
        yield f"`{name}` to PDF", str(own), f"handcalcs, one block: {peer}", ratio


def site(bench: Bench) -> Iterator[Row]:
    counts = 100, 1000, 10_000
    checks = ([REPORTGEN, "check", workloads.write_site(bench.folder, count)] for count in counts)
    peer, *ours = bench.side_by_side(
        bench.peer("groundhog_footings.py"), *checks, repeats=min(bench.repeats, 3)
    )
    each = float(peer.output)
    for count, own in zip(counts, ours, strict=True):
        ratio = f"{each * count * COMBINATIONS / own.seconds:,.0f} times as fast"
        yield f"`check`, {count:,} footings", str(own), f"groundhog: {each:.2f} s a loading", ratio


def wind(bench: Bench) -> Iterator[Row]:
    projects = [workloads.write_site(bench.folder, 1000)]
    projects += [workloads.write_site_in_wind(bench.folder, 1000, code) for code in (False, True)]
    calm, *windy = bench.side_by_side(*([REPORTGEN, "check", project] for project in projects))
    for title, own in zip(("in wind, every check", "in wind, to DA1"), windy, strict=True):
        ratio = f"{own.seconds / calm.seconds:.1f} times the time"
        yield f"`check`, 1,000 footings {title}", str(own), f"settlement alone: {calm}", ratio


def release(bench: Bench) -> Iterator[Row]:
    released = bench.folder / "released"
    subprocess.run(["git", "clone", "--quiet", HERE.parent, released], check=True)
    subprocess.run(["git", "-C", released, "checkout", "--quiet", RELEASE_COMMIT], check=True)
    start = "import sys; sys.path.insert(0, {!r}); from reportgen.__main__ import main; main()"
    projects = {
        "1,000 footings in wind": workloads.write_site_in_wind(bench.folder, 1000, False),
        "1,000 footings in wind, to DA1": workloads.write_site_in_wind(bench.folder, 1000, True),
        "`pad-footing`": EXAMPLES / "pad-footing.yaml",
    }
    for title, project in projects.items():
        own, earlier = bench.side_by_side(
            *(
                [sys.executable, "-c", start.format(str(tree)), "check", project]
                for tree in (HERE.parent, released)
            )
        )
        ratio = f"{own.seconds / earlier.seconds:.2f} times the time"
        yield f"`check`, {title}", str(own), f"{RELEASE}: {earlier}", ratio


def clays(bench: Bench) -> Iterator[Row]:
    for count in (1, COMBINATIONS):
        projects = (
            workloads.write_site_on_clays(bench.folder, 1000, count, own) for own in (False, True)
        )
        final, own = bench.side_by_side(*([REPORTGEN, "check", project] for project in projects))
        title = f"`check`, {count * 1000:,} loadings on three touching clays, at 5 times"
        ratio = f"{own.seconds / final.seconds:.1f} times the time"
        yield title, str(own), f"with no times: {final}", ratio


def table(bench: Bench) -> Iterator[Row]:
    for used in (5, 50):
        book, project = workloads.write_export(bench.folder, 1000, 50, used)
        own, peer = bench.side_by_side(
            [sys.executable, "-c", f"import reportgen; reportgen.load({str(project)!r})"],
            [sys.executable, "-c", f"import openpyxl; openpyxl.load_workbook({str(book)!r})"],
            repeats=min(bench.repeats, 3),
        )
        title = f"Reading a workbook of 50,000 rows, {used * 1000:,} of them used"
        ratio = f"{own.seconds / peer.seconds:.2f} of its time"
        yield title, str(own), f"openpyxl, to open it: {peer}", ratio


def ags(bench: Bench) -> Iterator[Row]:
    for has_cones, what in ((True, "cone readings"), (False, "boreholes")):
        file = workloads.write_investigation(bench.folder, 20, has_cones)
        code = f"from python_ags4 import AGS4; AGS4.AGS4_to_dataframe({str(file)!r})"
        own, peer = bench.side_by_side(
            [REPORTGEN, "holes", file], [bench.peers / "bin" / "python", "-c", code]
        )
        title = f"`holes`, {file.stat().st_size / 1e6:.0f} MB of AGS: {what}"
        yield (
            title,
            str(own),
            f"python-ags4: {peer}",
            f"{own.seconds / peer.seconds:.2f} of its time",
        )


def aids(bench: Bench) -> Iterator[Row]:
    plain_site = partial(workloads.write_site, limits={"angular_distortion": "1/250"})
    for title, site in (("", plain_site), (" in wind", workloads.write_site_to_size)):
        plain = site(bench.folder, 100)
        content, varied = json.loads(plain.read_text()), plain.with_name("varied.yaml")
        varied.write_text(json.dumps(content | {"sensitivity": True}))
        check, *ours = bench.side_by_side(
            [REPORTGEN, "check", plain],
            [REPORTGEN, "size", plain],
            [REPORTGEN, "check", varied],
            repeats=min(bench.repeats, 3),
        )
        for work, own in zip(("`size`", "`sensitivity`"), ours, strict=True):
            ratio = f"{own.seconds / check.seconds:.1f} times the time"
            yield f"{work}, 100 footings{title}", str(own), f"`check`: {check}", ratio


def idle(bench: Bench) -> Iterator[Row]:
    build = bench.build(EXAMPLES / "warehouse.yaml")
    bench.once(build)
    peer, *ours = bench.side_by_side(_IMPORT, build, [REPORTGEN, "--help"])
    for title, own in zip(("`build` with nothing changed", "`--help`"), ours, strict=True):
        yield _beside_import(title, own.seconds, str(own), peer)


def watch(bench: Bench) -> Iterator[Row]:
    project = shutil.copytree(EXAMPLES, bench.folder / "watched") / "warehouse.yaml"
    text, delays = project.read_text(), []
    with subprocess.Popen([REPORTGEN, "watch", project], stdout=subprocess.PIPE, text=True) as run:
        try:
            url = next(
                found[0] for line in run.stdout or () if (found := re.search(r"http\S+", line))
            )
            for edition in range(1, 2 * bench.repeats):
                time.sleep(5)
                start = time.perf_counter()
                project.write_text(text.replace("38 MPa", f"{38 + edition} MPa"))
                for address in (f"{url}edition?{edition}", url):
                    with _DIRECT.open(address) as answer:
                        answer.read()
                delays.append(time.perf_counter() - start)
        finally:
            run.terminate()
    seconds, (peer,) = statistics.median(delays), bench.side_by_side(_IMPORT)
    yield _beside_import("Save to new preview, 25 footings", seconds, f"{seconds:.2f} s", peer)


def length(bench: Bench) -> Iterator[Row]:
    usual, long = bench.side_by_side(
        *(bench.build(workloads.write_blocks(bench.folder, n), "--force") for n in (100, 1000)),
        repeats=1,
    )
    ratio = f"{long.seconds / usual.seconds:.1f} times the time"
    yield "1,000 blocks to PDF", str(long), f"100 blocks: {usual}", ratio


def sheets(bench: Bench) -> Iterator[Row]:
    for count in (25, 250):
        project = workloads.write_unlike_site(bench.folder, count)
        own, check = bench.side_by_side(
            bench.build(project, "--force"), [REPORTGEN, "check", project], repeats=1
        )
        length = len(pypdf.PdfReader(bench.folder / "build" / f"{project.stem}.pdf").pages)
        ratio = f"{own.seconds / check.seconds:.1f} times the time"
        yield (
            f"{count} unlike footings to PDF: {length} sheets",
            str(own),
            f"`check`: {check}",
            ratio,
        )


def css(bench: Bench) -> Iterator[Row]:
    folder = shutil.copytree(EXAMPLES, bench.folder / "styled")
    plain = folder / "warehouse.yaml"
    lines = (
        "td { color: #17624a }",
        "tr:nth-child(even) { background: #eee }",
        "body { font-family: serif }",
    )
    builds = [bench.build(plain, "--force")]
    for number, line in enumerate(lines):
        (folder / f"own{number}").mkdir()
        (folder / f"own{number}" / "office.css").write_text(line)
        styled = plain.with_stem(f"styled{number}")
        styled.write_text(f"{plain.read_text()}report: {{templates: own{number}}}\n")
        builds.append(bench.build(styled, "--force"))
    without, *ours = bench.side_by_side(*builds)
    for line, own in zip(lines, ours, strict=True):
        ratio = f"{own.seconds / without.seconds:.2f} times the time"
        yield f"`warehouse` to PDF, with `{line}`", str(own), f"without: {without}", ratio


def _beside_import(title: str, seconds: float, shown: str, peer: Timing) -> Row:
    return (
        title,
        shown,
        f"importing WeasyPrint: {peer}",
        f"{seconds / peer.seconds:.2f} of its time",
    )


_IMPORT: list[object] = [sys.executable, "-c", "import weasyprint"]
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
WORK = {
    work.__name__: work
    for work in (
        blocks,
        pad,
        site,
        wind,
        release,
        clays,
        table,
        ags,
        aids,
        idle,
        watch,
        length,
        sheets,
        css,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", nargs="*", default=list(WORK))
    parser.add_argument("--peers", type=Path, default=HERE / ".venv")
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    if not options.peers.exists():
        subprocess.run([sys.executable, "-m", "venv", options.peers], check=True)
        install = ["install", "--quiet", "--requirement", HERE / "peers" / "requirements.txt"]
        subprocess.run([options.peers / "bin" / "pip", *install], check=True)
    # Users' installs have compiled bytecode, so neither side is timed without it.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print("| Work | reportgen | Beside it | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.peers.resolve(), options.repeats)
        for name in options.work:
            for row in WORK[name](bench):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
