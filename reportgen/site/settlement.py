"""The settlement of every footing of a site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import FootingType
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.pressure import pressure_at
from reportgen.geotech.settlement import omissions
from reportgen.geotech.settlement.neighbours_ignored import neighbours_matter
from reportgen.geotech.settlement.omissions import Omissions
from reportgen.geotech.settlement.total import Settlement, settle
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.stress.site_loads import SiteLoads
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.project import Project
from reportgen.model.schedule import moments
from reportgen.site.batches import Batch, WorkedLoading
from reportgen.site.grids import assert_all_same, assert_same, empty_grid, gather, store
from reportgen.site.springs import STIFFNESS, spring_of

# The end governs unless a time exceeds it by more than the rounding of floats.
_NOTABLY_MORE = 1 + 1e-9


@dataclass(frozen=True)
class SettlementResults:
    """The net pressure in Pa, and settlements in m.

    `checked` is what settles by the end, after any handover. The `spring`, in N/m, is the
    `spring_load` in N over the total.
    """

    net_pressure: Array
    immediate: Array
    from_neighbours: Array
    corner: Array
    primary: Array
    secondary: Array
    total: Array
    after: Array
    checked: Array
    spring_load: Array
    spring: Array


@dataclass(frozen=True)
class Course:
    """Grids of settlement in m: at the end, and at each time in s. A row is a vertical."""

    project: Project
    total: Array
    checked: Array
    at_times: Mapping[float, Array]

    @cached_property
    def checked_at(self) -> dict[float | None, Array]:
        """Return what has settled since any handover: at the end (None), and at each later time."""
        handover = self.project.footings[0].analysis.settlement_after
        at_handover = self.total - self.checked
        found: dict[float | None, Array] = {None: self.checked}
        for time, grid in sorted(self.at_times.items()):
            if not handover or time > handover.si:
                found[time] = grid - at_handover
        return found

    @cached_property
    def greatest_at(self) -> Array:
        """Return the time in s of the greatest movement up or down, with NaN for the end.

        Only a schedule can make a time count: without one, the ground never comes back up.
        """
        most, found = np.abs(self.checked) * _NOTABLY_MORE, np.full(self.total.shape, np.nan)
        life = max(placed.analysis.design_life.si for placed in self.project.footings)
        for time, grid in self.checked_at.items():
            if time is not None and time <= life and self.project.schedule:
                found[np.abs(grid) > most] = time
                most = np.fmax(most, np.abs(grid))
        return found

    @cached_property
    def greatest(self) -> Array:
        """Return the settlement at `greatest_at`, which is negative for heave."""
        found = self.checked
        for time, grid in self.checked_at.items():
            found = np.where(self.greatest_at == time, grid, found)
        return found


class SiteSettlement:
    """`at_times` has a grid for each time in seconds, and `compared` one for each method's name.

    A footing whose settlement `is_computed` by no method has NaN in all but its net pressure.
    `at_centres` is `checked` under each centre, where a wall's results are those of its deepest
    place. `by_layer` has each footing's immediate and primary settlement by layer, summed over the
    combinations. The `overburden` at its base is in Pa, and its `area` in m².
    """

    def __init__(self, project: Project, plan: Plan, batches: Sequence[Batch]) -> None:
        pressures = empty_grid(project)
        for batch in batches:
            store(pressures, batch.loadings, batch.pressure.net.si)
        self.project = project
        self.loads = _loads_in_time(project, plan, batches, np.nan_to_num(pressures))
        self.neighbours = self.loads.final
        self.at_times: dict[float, Array] = {}
        self.compared: dict[str, Array] = {}
        self.is_computed = np.zeros(len(pressures), dtype=bool)
        self.overburden, self.area = np.zeros((2, len(pressures)))
        self.by_layer: dict[int, Array] = {}
        self.omissions = Omissions(*(empty_grid(project) for _ in fields(Omissions)))
        results = []
        for batch in batches:
            loadings, settlement = batch.loadings, self._settle(batch)
            results.append((loadings, _results(batch, settlement)))
            self._keep_for_verticals(batch, settlement)
            self.is_computed[loadings.footings] = settles = _has_a_method(loadings.footing_type)
            for name, values in vars(settlement.omissions).items() if settles else ():
                store(getattr(self.omissions, name), loadings, values)
            for time, values in zip(loadings.analysis.times, settlement.at_times, strict=False):
                grid = self.at_times.setdefault(time.si, empty_grid(project))
                store(grid, loadings, np.where(settles, values, np.nan))
            for name, values in zip(loadings.analysis.compare, settlement.compared, strict=True):
                store(self.compared.setdefault(name, empty_grid(project)), loadings, values)
        if results:
            self.results = gather(project, results)
        else:
            self.results = SettlementResults(*(pressures for _ in fields(SettlementResults)))
        self.at_centres = self.results.checked.copy()
        # Counting the neighbours under some footings alone would invent a difference between them.
        left_out = self.omissions.from_neighbours
        left_out[:, ~neighbours_matter(left_out, self.results.total).any(axis=0)] = 0.0

    def work_corrected(self, sheet: Sheet, at: tuple[int | slice, int | slice]) -> Array:
        """Work the settlement in m with what the methods leave out, for the loadings `at`."""
        for name, (symbol, _, origin) in omissions.PARTS.items():
            estimate = np.asarray(getattr(self.omissions, name)[at])
            with sheet.only_where(estimate > 0):
                sheet.read(symbol, estimate, origin)
        sheet.let(S=self.results.total[at], S_a=self.results.after[at])
        sheet.work(omissions.LEFT_OUT)
        has_share = np.asarray(self.project.has_handover & (sheet["S"] > 0))
        cases = [
            (has_share & (sheet["S_xr"] == sheet["S_x"]), omissions.ONLY_RELOADING),
            (has_share & (sheet["S_xr"] > 0), omissions.WITH_RELOADING),
            (has_share, omissions.AFTER_HANDOVER),
        ]
        return sheet.select(cases, omissions.CORRECTED)

    @property
    def is_understated(self) -> Mask:
        """A grid of the loadings whose methods leave out a part that matters."""
        return np.asarray(np.any([grid > 0 for grid in vars(self.omissions).values()], axis=0))

    @property
    def corrections(self) -> Array:
        """Return a grid of the corrected settlement less the one that the methods give, in m."""
        if not self.is_understated.any():
            return np.zeros(self.results.total.shape)
        corrected = self.work_corrected(Sheet(omissions.BOOK), np.s_[:, :])
        return np.where(self.is_understated, corrected - np.abs(self.results.checked), 0.0)

    @property
    def course(self) -> Course:
        return Course(self.project, self.results.total, self.results.checked, self.at_times)

    def take_from(
        self, rows: Indices, parts: Mapping[str, Array], at_times: Mapping[float, Array]
    ) -> None:
        """Give each loading the results of the vertical in the grid `rows`, unless that is -1."""
        at = np.nonzero(rows >= 0)
        for name, grid in parts.items():
            getattr(self.results, name)[at] = grid[rows[at], at[1]]
        for time, grid in at_times.items():
            self.at_times[time][at] = grid[rows[at], at[1]]
        self.results.spring[at] = STIFFNESS(
            P_s=self.results.spring_load[at], S=self.results.total[at]
        )

    def _keep_for_verticals(self, batch: Batch, settlement: Settlement) -> None:
        footings, layers = batch.loadings.footings, settlement.by_layer
        self.overburden[footings] = batch.pressure.overburden
        self.area[footings] = batch.pressure.area
        with np.errstate(all="ignore"):
            immediate = layers.immediate / layers.immediate.sum(axis=0) * settlement.immediate
        parts = np.nan_to_num([immediate, layers.primary], posinf=0.0, neginf=0.0)
        distinct, starts = np.unique(footings, return_index=True)
        sums = np.moveaxis(np.add.reduceat(parts, starts, axis=-1), -1, 0)
        self.by_layer.update(zip(distinct.tolist(), sums, strict=True))

    def work(self, worked: WorkedLoading) -> tuple[Settlement, list[Entry]]:
        """Writes one loading's settlement. Returns it, and the working of its course in time."""
        in_time: list[Entry] = []
        settlement = self._settle(worked, in_time)
        analysis, at = worked.loadings.analysis, (worked.footing, worked.case)
        assert_all_same(_results(worked, settlement), self.results, *at)
        for time, value in zip(analysis.times, settlement.at_times, strict=True):
            assert_same(f"the total at {time.text}", value, self.at_times[time.si][at])
        for name, value in zip(analysis.compare, settlement.compared, strict=True):
            assert_same(name, value, self.compared[name][at])
        return settlement, in_time

    def _settle(self, batch: Batch, in_time: list[Entry] | None = None) -> Settlement:
        pressure = batch.pressure
        return batch.run(lambda loadings: settle(loadings, pressure, self.loads, in_time))


def _loads_in_time(
    project: Project, plan: Plan, batches: Sequence[Batch], final: Array
) -> SiteLoads:
    """`final` is the grid of the net pressures that stay, in Pa."""
    course = moments(project.schedule)
    built = dict.fromkeys(project.schedule, 0.0)
    keys = []
    for moment in course:
        built = {name: max(share, built[name]) for name, share in moment.shares.items()}
        keys.append((moment.shares, FrozenMap(built)))
    states = {keys[-1]: Neighbours(project, plan, final, course[-1].shares)}
    for shares, so_far in keys:
        if (shares, so_far) not in states:
            pressures = empty_grid(project)
            for batch in batches:
                store(pressures, batch.loadings, pressure_at(batch.loadings, shares, so_far))
            states[shares, so_far] = Neighbours(project, plan, np.nan_to_num(pressures), shares)
    lessens_water = any(
        own.end for name, own in project.schedule.items() if name in project.water_tables
    )
    return SiteLoads([own.time for own in course], [states[key] for key in keys], lessens_water)


def _has_a_method(footing_type: FootingType) -> bool:
    """Say whether any part of the settlement is computed: the immediate one, or a clay's."""
    layers = footing_type.ground.layers[footing_type.base_layer :]
    return footing_type.analysis.immediate != "none" or any(each.consolidates for each in layers)


def _results(batch: Batch, settlement: Settlement) -> SettlementResults:
    if not _has_a_method(batch.loadings.footing_type):
        unknown = np.full(batch.loadings.count, np.nan)
        nothing = SettlementResults(*(unknown for _ in fields(SettlementResults)))
        return replace(nothing, net_pressure=batch.pressure.net.si)
    load, spring = spring_of(batch, settlement.total)
    return SettlementResults(
        net_pressure=batch.pressure.net.si,
        immediate=settlement.immediate,
        from_neighbours=settlement.from_neighbours,
        corner=settlement.corner,
        primary=settlement.primary,
        secondary=settlement.secondary,
        total=settlement.total,
        after=settlement.after,
        checked=settlement.checked,
        spring_load=load,
        spring=spring,
    )
