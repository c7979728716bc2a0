"""A project's loads and combination factors as arrays, made once for all of its batches."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.model.project import Case, PlacedFooting, Project
from reportgen.model.schedule import moments

# Loads that cancel leave this much of themselves as the noise of floats.
NOISE = 1e-12
_VERTICAL = ("force", "gross_pressure", "net_pressure")
_HORIZONTAL = ("force_x", "force_y")
_MOMENTS = ("moment_x", "moment_y")


class LoadTable:
    """Gives SI values with a row for each load case. NaN stands for a load or factor not given.

    Its factors are those for stability, or, with `shares` of the scheduled load cases, those of
    one moment. A load case that `shares` leaves out acts in full.
    """

    def __init__(self, project: Project, shares: Mapping[str, float] | None = None) -> None:
        self._project = project
        self._rows = np.arange(len(project.load_cases))[:, None]
        self._loads: dict[str, Values] = {}
        self._factors = Values.of(
            [_factor(case, name, shares) for name in project.load_cases for case in project.cases]
        )

    def at(self, shares: Mapping[str, float]) -> "LoadTable":
        table = LoadTable(self._project, shares)
        table._loads = self._loads
        return table

    @cached_property
    def final(self) -> "LoadTable":
        """The loads that stay."""
        schedule = self._project.schedule
        return self.at(moments(schedule)[-1].shares) if schedule else self

    def factors(self, cases: Indices) -> Values:
        """The factor on each load case, with a column for each of the combinations `cases`."""
        return self._factors.take(self._rows * len(self._project.cases) + cases)

    def adverse_factors(self, cases: Indices) -> Values:
        """Return `factors`, raised for the permanent loads where a combination splits them."""
        return self._adverse_factors.take(self._rows * len(self._project.cases) + cases)

    @cached_property
    def splits_permanent_loads(self) -> Mask:
        """Whether each combination has a higher factor for what tips or lifts."""
        return np.array([case.adverse_factor is not None for case in self._project.cases])

    @cached_property
    def _adverse_factors(self) -> Values:
        project, factors = self._project, list(self._factors.typed)
        for index, (name, case) in enumerate(product(project.load_cases, project.cases)):
            action, factor = project.design.actions.get(name), factors[index]
            if action and action.is_permanent and factor and factor.si > 0 and case.adverse_factor:
                factors[index] = max(factor, case.adverse_factor, key=lambda each: each.si)
        return Values.of(factors)

    def loads(self, key: str, footings: Indices) -> Values:
        """The component `key` of `Load`, with a column for each of `footings`."""
        project = self._project
        if key not in self._loads:
            cases, placed = project.load_cases, project.footings
            self._loads[key] = Values.of(
                [_load(own, case, key) for case in cases for own in placed]
            )
        return self._loads[key].take(self._rows * len(project.footings) + footings)

    def acts(self, *keys: str) -> Mask:
        """Whether any of these components is given: one row a load case, one column a footing."""
        return np.asarray(np.any([self._of_all(key) != 0 for key in keys], axis=0))

    def any_load(self) -> Mask:
        return self.acts(*_VERTICAL, *_HORIZONTAL, *_MOMENTS)

    def lasting_load(self) -> Mask:
        """Where a vertical load acts that is not known to be wind."""
        actions = self._project.design.actions
        is_wind = [
            name in actions and actions[name].type == "wind" for name in self._project.load_cases
        ]
        lowers_water = [name in self._project.water_tables for name in self._project.load_cases]
        is_a_load = self.acts(*_VERTICAL) | np.array(lowers_water)[:, None]
        return np.asarray(is_a_load & ~np.array(is_wind)[:, None])

    def pulls(self) -> Mask:
        """Where a load case pulls a footing up."""
        return np.asarray((self._of_all("force") < 0) | (self._of_all("gross_pressure") < 0))

    def tips(self) -> Mask:
        """Where a load case puts a moment on a base, itself or by a force above it."""
        is_above_base = [
            bool(placed.footing.height_of_loads.si) for placed in self._project.footings
        ]
        return np.asarray(self.acts(*_MOMENTS) | (self.acts(*_HORIZONTAL) & is_above_base))

    def totals(self, key: str) -> Array:
        """The factored sum of the component `key`: one row a footing, one column a combination."""
        project = self._project
        loads = self._of_all(key)
        factors = np.nan_to_num(self.factors(np.arange(len(project.cases))).si)
        total = loads.T @ factors
        return np.where(np.abs(total) < NOISE * (np.abs(loads).T @ np.abs(factors)), 0.0, total)

    def _of_all(self, key: str) -> Array:
        return np.nan_to_num(self.loads(key, np.arange(len(self._project.footings))).si)


def _factor(case: Case, name: str, shares: Mapping[str, float] | None) -> Quantity | None:
    if shares is None:
        return (case.factors if case.at_peak is None else case.at_peak).get(name)
    factor, share = case.factors.get(name), shares.get(name, 1.0)
    if factor is None or share == 1:
        return factor
    return replace(factor, si=factor.si * share, digits="") if share else None


def _load(placed: PlacedFooting, case: str, key: str) -> Quantity | None:
    load: Quantity | None = getattr(placed.loads.get(case), key, None)
    return load if load and load.si else None
