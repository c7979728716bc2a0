"""Plants small faults in the code, one at a time, and lists those that no test notices.

It works on a temporary copy, and needs the `mutation` extra and a system that can fork.
See docs/testing.md.
"""

import argparse
import contextlib
import gc
import json
import multiprocessing
import multiprocessing.connection
import os
import random
import shutil
import sys
import tempfile
import tomllib
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path

from scripts.mutation.mutants import Mutant, mutants_of
from scripts.mutation.survey import SkipPdfTests, Survey, take_survey
from scripts.mutation.trial import Outcome, try_mutant

ROOT = Path(__file__).resolve().parents[1]
EQUIVALENT = Path("tests/data/equivalent-mutants.toml")
SURVIVORS = Path("build/survivors.json")
ENGINE = ("geotech", "site", "checks", "codes")
# tests/test_docs.py is not among them: it would notice every change to a formula's text, and
# says nothing of its value.
TEST_FOLDERS = (*ENGINE, "model", "analysis", "report")
_PROGRESS_EVERY = 50

Key = tuple[str, str, str]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m scripts.mutate", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", help=f"files or folders of reportgen/ (default: {', '.join(ENGINE)})")
    add("--sample", type=int, metavar="N", help="try only N valid mutants, drawn at random")
    add("--seed", type=int, default=0, metavar="S", help="the seed of the sample (default: 0)")
    add("--jobs", type=int, default=os.cpu_count() or 1, help="mutants at a time")
    add("--tests", nargs="+", metavar="PATH", help="use only these files or folders of tests")
    add("--timeout", type=int, default=30, metavar="SECONDS", help="how long a test may overrun")
    add("--formulas", action="store_true", help="try only the mutants of formulas")
    add("--survivors", action="store_true", help="try only the survivors of the last run")
    arguments = parser.parse_args()
    if arguments.jobs < 1 or arguments.timeout < 1:
        parser.error("--jobs and --timeout are at least 1.")
    return arguments


def modules_in(paths: list[str]) -> list[str]:
    """The Python files at or under `paths`, relative to the repository."""
    places = [Path(path).resolve() for path in paths]
    for place in places:
        if not (place.exists() and place.is_relative_to(ROOT / "reportgen")):
            sys.exit(f"{place} is not a file or folder of {ROOT / 'reportgen'}.")
    places = places or [ROOT / "reportgen" / name for name in ENGINE]
    files = {file for place in places for file in (place, *place.rglob("*.py"))}
    return sorted(file.relative_to(ROOT).as_posix() for file in files if file.suffix == ".py")


def default_tests(modules: list[str]) -> list[str]:
    """The usual folders of tests, and those that mirror the modules."""
    names = dict.fromkeys([*TEST_FOLDERS, *(Path(module).parts[1] for module in modules)])
    return [f"tests/{name}" for name in names if (ROOT / "tests" / name).is_dir()]


def equivalent_mutants() -> set[Key]:
    """The mutants that are listed as changing no behaviour. Warns of entries that are stale."""
    keys = set()
    for entry in tomllib.loads((ROOT / EQUIVALENT).read_text(encoding="utf-8")).get("mutant", ()):
        if not all(entry.get(name) for name in ("path", "was", "becomes", "reason")):
            sys.exit(f"{EQUIVALENT}: each entry needs path, was, becomes and reason: {entry}")
        file = ROOT / entry["path"]
        source = file.read_text(encoding="utf-8") if file.is_file() else ""
        if entry["was"] not in " ".join(source.split()):
            print(f"{EQUIVALENT}: {entry['path']} no longer has the line {entry['was']}")
        keys.add((entry["path"], entry["was"], entry["becomes"]))
    return keys


def last_survivors() -> set[Key]:
    if not (ROOT / SURVIVORS).is_file():
        sys.exit(f"There is no {SURVIVORS}. Run without --survivors first.")
    return {tuple(key) for key in json.loads((ROOT / SURVIVORS).read_text(encoding="utf-8"))}


def save_survivors(keys: set[Key]) -> None:
    (ROOT / SURVIVORS).parent.mkdir(exist_ok=True)
    (ROOT / SURVIVORS).write_text(json.dumps(sorted(keys), indent=1), encoding="utf-8")


@contextlib.contextmanager
def in_temporary_copy() -> Iterator[None]:
    """Makes a copy of the repository the current folder, and the place that imports come from."""
    with tempfile.TemporaryDirectory(prefix="mutate-") as folder:
        copy = Path(folder).resolve() / "repository"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "__pycache__"))
        sys.path.insert(0, str(copy))
        # The survey leaves bytecode in the copy, which spares each mutant the compiling.
        sys.dont_write_bytecode = False
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        os.environ["PYTEST_DEBUG_TEMPROOT"] = folder
        sys.meta_path.insert(0, SkipPdfTests())
        with contextlib.chdir(copy):
            yield


def surveyed(modules: list[str], tests: list[str]) -> Survey:
    print("Running the tests with no fault.", flush=True)
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        survey = pool.submit(take_survey, modules, tests).result()
    if survey is None:
        sys.exit("The tests must pass before faults are planted.")
    return survey


def import_libraries(names: list[str]) -> None:
    """Imports once what each forked process would otherwise import for itself."""
    with warnings.catch_warnings(action="ignore"):
        for name in names:
            with contextlib.suppress(ImportError):
                import_module(name)
    gc.freeze()


def outcomes(
    mutants: list[Mutant], survey: Survey, arguments: argparse.Namespace
) -> Iterator[tuple[Mutant, Outcome]]:
    """Tries the mutants in order, until the sample is full. An invalid one does not count."""
    context = multiprocessing.get_context("fork")
    waiting = mutants[::-1]
    wanted = len(mutants) if arguments.sample is None else arguments.sample
    running = {}
    while running or (waiting and wanted > 0):
        while waiting and len(running) < min(arguments.jobs, wanted):
            mutant = waiting.pop()
            process = context.Process(target=try_mutant, args=(mutant, survey, arguments.timeout))
            process.start()
            running[process.sentinel] = process, mutant
        for sentinel in multiprocessing.connection.wait(list(running)):
            process, mutant = running.pop(sentinel)
            process.join()
            try:
                outcome = Outcome(process.exitcode)
            except ValueError:
                print(f"Not counted, as pytest ended with {process.exitcode}: {described(mutant)}")
                outcome = Outcome.INVALID
            if outcome != Outcome.INVALID:
                wanted -= 1
            yield mutant, outcome


def described(mutant: Mutant) -> str:
    return f"{mutant.path}:{mutant.line}\n  - {mutant.was}\n  + {mutant.becomes}"


def print_score(counts: Counter[Outcome]) -> None:
    killed = counts[Outcome.KILLED] + counts[Outcome.TIMED_OUT]
    tried = killed + counts[Outcome.SURVIVED]
    if not tried:
        print("No valid mutant was tried.")
        return
    print(
        f"Killed {killed} of {tried} ({100 * killed / tried:.1f} %), "
        f"{counts[Outcome.TIMED_OUT]} of them by the time-out. "
        f"Not counted: {counts[Outcome.INVALID]} invalid.",
        flush=True,
    )


def main() -> int:
    """Returns 1 if a mutant survives."""
    arguments = parse_arguments()
    modules = modules_in(arguments.paths)
    equivalent = equivalent_mutants()
    survivors = last_survivors() if arguments.survivors else set()
    if arguments.survivors and not arguments.paths:
        modules = sorted({path for path, _, _ in survivors if (ROOT / path).is_file()})
    tests = [os.path.relpath(path, ROOT) for path in arguments.tests or ()]
    counts: Counter[Outcome] = Counter()
    with in_temporary_copy():
        survey = surveyed(modules, tests or default_tests(modules))
        import_libraries(survey.libraries)
        mutants = [
            mutant
            for path in modules
            for mutant in mutants_of(path, Path(path).read_text("utf-8"), survey.tests_of_formula)
            if mutant.key in survivors or not arguments.survivors
        ]
        if arguments.formulas:
            mutants = [mutant for mutant in mutants if mutant.formulas]
        listed = sum(mutant.key in equivalent for mutant in mutants)
        print(f"{len(mutants)} mutants, of which {listed} are listed as equivalent.", flush=True)
        mutants = [mutant for mutant in mutants if mutant.key not in equivalent]
        if arguments.sample is not None:
            random.Random(arguments.seed).shuffle(mutants)
        # A mutant stays on the list until it is killed, so an interrupted run loses none.
        alive = set()
        for mutant, outcome in outcomes(mutants, survey, arguments):
            counts[outcome] += 1
            if outcome == Outcome.SURVIVED:
                alive.add(mutant.key)
                reach = "" if survey.tests_for(mutant) else ", and no test runs it"
                print(f"Survived{reach}: {described(mutant)}", flush=True)
            if counts.total() % _PROGRESS_EVERY == 0:
                print_score(counts)
            survivors.discard(mutant.key)
            save_survivors(survivors | alive)
    print_score(counts)
    return 1 if counts[Outcome.SURVIVED] else 0


if __name__ == "__main__":
    sys.exit(main())
