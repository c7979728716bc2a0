"""A project's loads and combination factors as arrays, made once for all of its batches."""

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.model.project import PlacedFooting, Project

# Loads that cancel leave this much of themselves as the noise of floats.
NOISE = 1e-12


class LoadTable:
    """Gives SI values with a row for each load case. NaN stands for a load or factor not given."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._rows = np.arange(len(project.load_cases))[:, None]
        self._loads: dict[str, Values] = {}
        self._factors = Values.of(
            [case.factors.get(name) for name in project.load_cases for case in project.cases]
        )

    def factors(self, cases: Indices) -> Values:
        """The factor on each load case, with a column for each of the combinations `cases`."""
        return self._factors.take(self._rows * len(self._project.cases) + cases)

    def loads(self, key: str, footings: Indices) -> Values:
        """The component `key` of `Load`, with a column for each of `footings`."""
        project = self._project
        if key not in self._loads:
            cases, placed = project.load_cases, project.footings
            self._loads[key] = Values.of([_load(own, case, key) for case in cases for own in placed])
        return self._loads[key].take(self._rows * len(project.footings) + footings)

    def acts(self, key: str) -> Mask:
        """Whether the component `key` is given: one row a load case, one column a footing."""
        return ~np.isnan(self.loads(key, np.arange(len(self._project.footings))).si)

    def totals(self, key: str) -> Array:
        """The factored sum of the component `key`: one row a footing, one column a combination."""
        project = self._project
        loads = np.nan_to_num(self.loads(key, np.arange(len(project.footings))).si)
        factors = np.nan_to_num(self.factors(np.arange(len(project.cases))).si)
        total = loads.T @ factors
        return np.where(np.abs(total) < NOISE * (np.abs(loads).T @ np.abs(factors)), 0.0, total)


def _load(placed: PlacedFooting, case: str, key: str) -> Quantity | None:
    load: Quantity | None = getattr(placed.loads.get(case), key, None)
    return load if load and load.si else None
