"""A check of a footing under its service loads, which is made only where a limit is set."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.quantity import Quantity
from reportgen.checks.coverage import load_cases_left_out
from reportgen.checks.of_footings import BatchCheck
from reportgen.checks.words import NotChecked
from reportgen.model.project import Case
from reportgen.site.grids import Results


class ServiceCheck(BatchCheck[Results]):
    """The project's limit holds in the service combinations, and a combination's own in that one.

    Every written combination has the result, with a limit or without.
    """

    def is_made_in(self, case: Case) -> bool:
        return "service" in case.checks or not case.is_generated

    def limit_in(self, case: Case) -> Quantity | None:
        if "service" in case.checks or self.limit_key in case.own_limits:
            return super().limit_in(case)
        return None

    @cached_property
    def is_shown(self) -> Mask:
        return np.asarray(self.applies & ~np.isnan(self.limits()))

    def left_out(self, is_called_for: Mask) -> Iterator[NotChecked]:
        """Nothing is missed where no limit was asked for."""
        if not any(getattr(case.limits, self.limit_key) for case in self.project.cases):
            return
        if any(map(self.has_limit_in, self.project.cases)):
            yield from load_cases_left_out(self, is_called_for)
        else:
            message = f"{self.name} is not checked: no combination is one of service loads."
            yield NotChecked(self.key, message)
