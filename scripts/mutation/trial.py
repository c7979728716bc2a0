"""Tries one mutant against its tests, in a forked process whose exit status is the outcome."""

import math
import os
import resource
import signal
import sys
from enum import IntEnum
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from itertools import zip_longest
from pathlib import Path
from types import CodeType

import hypothesis
import pytest

from scripts.mutation.mutants import Mutant
from scripts.mutation.survey import PYTEST_OPTIONS, Survey, module_name

_MOST_MEMORY = 4 * 2**30


class Outcome(IntEnum):
    """A mutant is invalid if it cannot be imported, or gives a formula the wrong dimension."""

    KILLED = 70
    SURVIVED = 71
    INVALID = 72
    TIMED_OUT = -signal.SIGALRM


class _MutantImporter(SourceFileLoader):
    """Imports the mutant in place of its module. Files stay as they are, for the other jobs."""

    def __init__(self, mutant: Mutant) -> None:
        super().__init__(module_name(mutant.path), str(Path(mutant.path).resolve()))
        self.mutant = mutant

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name != self.name:
            return None
        return spec_from_file_location(name, self.path, loader=self)

    def get_code(self, fullname: str) -> CodeType:
        source = self.mutant.applied_to(Path(self.path).read_text(encoding="utf-8"))
        return compile(source, self.path, "exec")


class _ChosenTests:
    """A pytest plugin that collects each file only when its turn comes, and ends at a failure."""

    def __init__(self, mutant: Mutant, survey: Survey, timeout: int) -> None:
        self.tests_by_file = survey.tests_for(mutant)
        self.seconds = survey.seconds
        self.timeout = timeout

    def pytest_collection(self) -> bool:
        # Hypothesis need not search for the smallest failing example.
        phases = (hypothesis.Phase.explicit, hypothesis.Phase.generate)
        hypothesis.settings.register_profile("mutation", hypothesis.settings(), phases=phases)
        hypothesis.settings.load_profile("mutation")
        return True

    def pytest_runtestloop(self, session: pytest.Session) -> None:
        for file, tests in self.tests_by_file.items():
            signal.alarm(self.timeout)
            collected = {item.nodeid: item for item in session.perform_collect([file])}
            items = [collected[test] for test in tests if test in collected]
            for item, following in zip_longest(items, items[1:]):
                signal.alarm(self.timeout + math.ceil(5 * self.seconds[item.nodeid]))
                item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        os._exit(Outcome.SURVIVED)

    def pytest_runtest_logreport(self, report: pytest.TestReport | pytest.CollectReport) -> None:
        if report.failed:
            os._exit(Outcome.KILLED)

    pytest_collectreport = pytest_runtest_logreport


def try_mutant(mutant: Mutant, survey: Survey, timeout: int) -> None:
    """Ends the process with an `Outcome`. A test may overrun by `timeout` seconds."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    signal.alarm(timeout)
    sys.meta_path.insert(0, _MutantImporter(mutant))
    if not _is_valid(mutant):
        os._exit(Outcome.INVALID)
    pytest.main([*PYTEST_OPTIONS, "--tb=no"], plugins=[_ChosenTests(mutant, survey, timeout)])


def _is_valid(mutant: Mutant) -> bool:
    try:
        module = import_module(module_name(mutant.path))
        book_type = import_module("reportgen.calc.formula").Book
        for value in vars(module).values():
            if mutant.formulas and isinstance(value, book_type):
                for formula in value.formulas:
                    formula.check_dimensions()
    except Exception:
        return False
    return True
