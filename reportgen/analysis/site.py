"""Runs the methods on every footing under every combination, and again on one to show it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.sheet import Appendix
from reportgen.diagnostics import Findings
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading import pressure
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.problems import FOOTINGS, Problems
from reportgen.geotech.settlement.total import settle
from reportgen.geotech.stability.bearing import bear
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.model.project import PlacedFooting, Project

_LOADINGS_AT_ONCE = 2500
Key = TypeVar("Key", str, int)


@dataclass(frozen=True)
class Working:
    """One footing under one combination, written down. `by_layer` weighs the layers' parts."""

    pressure: list[Entry]
    settlement: list[Entry]
    in_time: list[Entry]
    bearing: list[Entry]
    by_layer: dict[str, Array]


class Site:
    """Each result is an array with a row for each footing and a column for each combination.

    NaN stands where a result does not apply.
    """

    def __init__(self, project: Project) -> None:
        self.project = project
        self.plan = Plan(project.footings)
        self.values: dict[str, Array] = {}
        self.compared: dict[str, Array] = {}
        self.times: dict[int, Array] = {}
        self._grounds: dict[tuple[str, float], Ground] = {}
        self._problems = Problems()

    def ground(self, placed: PlacedFooting) -> Ground:
        water = placed.analysis.water_unit_weight
        if (key := (placed.profile, water.si)) not in self._grounds:
            self._grounds[key] = Ground(
                placed.profile, self.project.profiles[placed.profile], water
            )
        return self._grounds[key]

    def value(self, name: str, footing: int, case: int) -> float | None:
        found = self.values[name][footing, case] if name in self.values else np.nan
        return None if np.isnan(found) else float(found)

    def analyse(self, findings: Findings) -> None:
        batches = list(self._batches())
        with np.errstate(all="ignore"):
            pressures = [pressure.net_pressure(loadings) for loadings in batches]
            for loadings, own in zip(batches, pressures, strict=True):
                self._store(self.values, loadings, {"net_pressure": own.net.si})
            self.neighbours = Neighbours(self.project, self.plan, self.values["net_pressure"])
            for loadings, own in zip(batches, pressures, strict=True):
                self._analyse(loadings, own)
        self._problems.hand_to(findings)

    def work(self, footing: int, case: int, appendix: Appendix, settles: bool = True) -> Working:
        """The same analysis of one loading, with every step written down."""
        loadings = self._loadings(np.array([footing]), np.array([case]), Problems())
        working = Working([], [], [], [], {})
        with np.errstate(all="ignore"):
            own = pressure.net_pressure(loadings.written_to(working.pressure, appendix))
            if settles and self.value("total", footing, case) is not None:
                written = loadings.written_to(working.settlement, appendix)
                settled = settle(written, own, self.neighbours, working.in_time)
                working.by_layer.update(vars(settled.by_layer))
            if self.value("ultimate", footing, case) is not None:
                bear(loadings.written_to(working.bearing, appendix), own, np.array([True]))
        return working

    def _analyse(self, loadings: Loadings, own: pressure.NetPressure) -> None:
        settlement = settle(loadings, own, self.neighbours)
        parts = ("immediate", "primary", "secondary", "total", "corner")
        self._store(self.values, loadings, {part: getattr(settlement, part) for part in parts})
        compared: dict[str, Array] = dict(
            zip(loadings.analysis.compare, settlement.compared, strict=True)
        )
        self._store(self.compared, loadings, compared)
        self._store(self.times, loadings, dict(enumerate(settlement.at_times)))
        is_lost = ~np.isfinite(settlement.total) & loadings.for_settlement
        if is_lost.any() and not self._problems.has_errors:
            message = (
                f"The settlement of {FOOTINGS} cannot be computed. If a layer that does not "
                "compress has a 'permeability' and secondary compression, give its "
                "'end_of_primary'."
            )
            loadings.refuse("not-computable", is_lost, message, None)
        is_checked = np.array([case.checks_bearing for case in self.project.cases])[loadings.cases]
        if loadings.analysis.bearing != "none" and loadings.outline != "wide":
            values = bear(loadings, own, is_checked)
            checked = {name: np.where(is_checked, value, np.nan) for name, value in values.items()}
            self._store(self.values, loadings, checked)

    def _store(self, table: dict[Key, Array], loadings: Loadings, values: dict[Key, Array]) -> None:
        for name, value in values.items():
            if name not in table:
                table[name] = np.full((len(self.project.footings), len(self.project.cases)), np.nan)
            table[name][loadings.footings, loadings.cases] = np.where(
                np.isfinite(value), value, np.nan
            )

    def _batches(self) -> Iterator[Loadings]:
        alike: dict[object, list[int]] = {}
        for index, placed in enumerate(self.project.footings):
            alike.setdefault(FootingType.of(placed, self.ground(placed)), []).append(index)
        cases = np.arange(len(self.project.cases))
        step = max(1, _LOADINGS_AT_ONCE // len(cases))
        for indices in alike.values():
            for start in range(0, len(indices), step):
                footings = np.array(indices[start : start + step])
                yield self._loadings(
                    footings.repeat(len(cases)), np.tile(cases, len(footings)), self._problems
                )

    def _loadings(self, footings: Indices, cases: Indices, problems: Problems) -> Loadings:
        placed = self.project.footings[int(footings[0])]
        footing_type = FootingType.of(placed, self.ground(placed))
        return Loadings.of(self.project, footing_type, footings, cases, problems)
