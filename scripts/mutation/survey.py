"""Runs the tests once, with no fault, to learn which of them run each line and each formula."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path, PurePosixPath
from typing import Any

import coverage
import pytest

from scripts.mutation.mutants import Mutant

PYTEST_OPTIONS = ["--quiet", "--exitfirst", "-p", "no:cacheprovider"]
# Stands for a test's name while modules are being imported.
_ON_IMPORT = ""


@dataclass
class Survey:
    """Tests go by pytest's names. `libraries` are the modules from elsewhere that they import."""

    seconds: dict[str, float] = field(default_factory=dict)
    tests_of_line: dict[str, dict[int, list[str]]] = field(default_factory=dict)
    tests_of_formula: dict[str, set[str]] = field(default_factory=dict)
    libraries: list[str] = field(default_factory=list)

    def tests_for(self, mutant: Mutant) -> dict[str, list[str]]:
        """The tests that could notice a mutant, by file, with the likeliest and quickest first."""
        lines = self.tests_of_line.get(mutant.path, {})
        if mutant.formulas:
            reaching = {test for text in mutant.formulas for test in self.tests_of_formula[text]}
        else:
            reaching = {test for line in mutant.statement for test in lines.get(line, ())}
        is_for_every_test = _ON_IMPORT in reaching
        in_module = {test for tests in lines.values() for test in tests}
        by_file = defaultdict(list)
        for test in sorted(self.seconds, key=self.seconds.__getitem__):
            file = test.partition("::")[0]
            if is_for_every_test or test in reaching or file in reaching:
                by_file[file].append(test)

        def rank(file: str) -> tuple[int, bool, float]:
            tests = by_file[file]
            seconds = sum(self.seconds[test] for test in tests)
            return _distance(mutant.path, file), in_module.isdisjoint(tests), seconds

        return {file: by_file[file] for file in sorted(by_file, key=rank)}


def _distance(module_path: str, test_path: str) -> int:
    """0 for a module's own file of tests, 1 for others in its mirror folder, and 2 for the rest."""
    module, test = PurePosixPath(module_path), PurePosixPath(test_path)
    if module.parent.parts[1:] != test.parent.parts[1:]:
        return 2
    return 0 if test.stem == f"test_{module.stem}" else 1


class SkipPdfTests:
    """An import hook that skips any test which comes to need WeasyPrint."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "weasyprint":
            pytest.skip("A PDF takes too long to make for each mutant.", allow_module_level=True)


class _Recorder:
    """A pytest plugin that tells coverage which test is running, and notes the formulas used."""

    def __init__(self, measurement: coverage.Coverage) -> None:
        self.measurement = measurement
        self.survey = Survey()
        self.running = _ON_IMPORT

    def switch_to(self, name: str) -> None:
        self.running = name
        self.measurement.switch_context(name)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        self.switch_to(item.nodeid)
        return (yield)

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Iterator[None]:
        """What a shared fixture runs counts for every test of the file."""
        test = self.running
        if fixturedef.scope != "function":
            self.switch_to(test.partition("::")[0])
        try:
            return (yield)
        finally:
            self.switch_to(test)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" and report.passed:
            self.survey.seconds[report.nodeid] = report.duration

    def watch_formulas(self) -> None:
        """Formulas are defined on import, so the coverage of their lines says nothing."""
        module = import_module("reportgen.calc.formula")
        parse, renamed, evaluate = (
            module.parse_formula,
            module.Book.renamed,
            module.Formula.evaluate,
        )
        tests_of_formula = self.survey.tests_of_formula
        tests_of_tree: dict[int, set[str]] = {}

        def watched_parse(text: str) -> Any:
            name, tree = parse(text)
            tests_of_tree[id(tree)] = tests_of_formula.setdefault(text, set())
            return name, tree

        def watched_renamed(book: Any, formula: Any, *arguments: Any, **named: Any) -> Any:
            copy = renamed(book, formula, *arguments, **named)
            tests_of_tree[id(copy.expression)] = tests_of_tree[id(formula.expression)]
            return copy

        def watched_evaluate(formula: Any, values: Any) -> Any:
            tests_of_tree.get(id(formula.expression), set()).add(self.running)
            return evaluate(formula, values)

        module.parse_formula = watched_parse
        module.Book.renamed = watched_renamed
        module.Formula.evaluate = watched_evaluate


def take_survey(paths: list[str], tests: list[str]) -> Survey | None:
    """None if a test fails. It imports the package, so it needs a process of its own."""
    measurement = coverage.Coverage(data_file=None, include=paths, config_file=False)
    recorder = _Recorder(measurement)
    measurement.start()
    recorder.watch_formulas()
    for path in paths:
        import_module(module_name(path))
    status = pytest.main([*PYTEST_OPTIONS, *tests], plugins=[recorder])
    measurement.stop()
    if status != pytest.ExitCode.OK:
        return None
    survey, data = recorder.survey, measurement.get_data()
    for path in paths:
        survey.tests_of_line[path] = dict(data.contexts_by_lineno(str(Path(path).resolve())))
    own = ("reportgen", "tests", "scripts", "benchmarks", "conftest", "test_", "_")
    survey.libraries = [name for name in sys.modules if not name.startswith(own)]
    return survey


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
