"""The settlement at the times asked for, and its curve against time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Chart, Series
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT, STRESS, TIME
from reportgen.calc.sheet import Rows, Sheet, Values
from reportgen.geotech.consolidation import rate, secondary
from reportgen.geotech.consolidation.layers import ConsolidatedLayer, solved_stacks
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.settlement.immediate_part import Immediate, immediate_settlement
from reportgen.geotech.solver import working
from reportgen.geotech.solver.solution import StackSolver
from reportgen.geotech.stress.load import StagedLoad
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.schedule import instant

BOOK = Book(DEFINITION, (secondary.BOOK,))
BOOK.given("S_ct", SETTLEMENT, "Primary settlement of all layers at time $t$")
BOOK.given("S_st", SETTLEMENT, "Secondary compression of all layers at time $t$")
ALONE = BOOK.formula("S_t = S_et + S_ct + S_st", SETTLEMENT, "Total settlement at time $t$")
WITH_NEIGHBOURS = BOOK.case("S_t = S_et + S_n + S_ct + S_st")
# Of a layer's times, the one nearest to this degree of consolidation is written in full.
_DEGREE_WORKED = 0.7
_CURVE_POINTS = 80


@dataclass(frozen=True)
class _AtTimes:
    """A settlement in m, and the `secondary` part of it: one row a time, one column a loading."""

    total: Array
    secondary: Array


@dataclass(frozen=True)
class InTime:
    """A batch's settlement in time. `immediate` and `layers` are those of the final state."""

    loadings: Loadings
    load: StagedLoad
    immediate: Immediate
    layers: list[ConsolidatedLayer]

    def totals(self) -> Array:
        """In m, one row for each of `analysis.all_times`. No rows if a layer has no rate."""
        sheet, asked = self.loadings.sheet.scope(BOOK), self.loadings.analysis.all_times
        times = Values.of(asked, as_rows=True)
        has_rates = all(layer.rate or layer.solver for layer in self.layers)
        moves = any((layer.primary > 0).any() for layer in self.layers) or self.load.is_staged
        has_curve = sheet.recording and has_rates and moves
        if has_curve or asked:
            sheet.heading("Settlement with time")
        totals = np.zeros((0, self.loadings.count))
        if asked and has_rates:
            totals = self._at(sheet, times, self._labels()).total
        if has_curve and self.load.is_staged:
            sheet.add(self._load_chart(sheet))
        if has_curve:
            sheet.add(self._curve(sheet, times.si.ravel(), totals.ravel()))
        return totals

    def _labels(self) -> list[str]:
        analysis = self.loadings.analysis
        labels = [str(number) for number in range(1, len(analysis.times) + 1)]
        return [*labels, "Handover"] if analysis.settlement_after else labels

    def _solve(self, sheet: Sheet, solver: StackSolver, finals: Array, times: Values) -> Array:
        course = solver.course([instant(time) for time in times.si.ravel().tolist()], finals)
        if sheet.recording:
            working.write_course(sheet, solver, course, self._labels())
        return np.asarray(course.by_layer.sum(axis=1))

    def _at(self, sheet: Sheet, times: Values, labels: list[str]) -> _AtTimes:
        primary = creep = np.zeros((len(times.si), self.loadings.count))
        stacks = solved_stacks(self.layers)
        for layer in self.layers:
            if stack := stacks.get(layer.compressed.index):
                primary = primary + self._solve(sheet, *stack, times)
            of_layer, its_creep = _layer_at(sheet, times, labels, layer)
            primary, creep = primary + of_layer, creep + its_creep
        rows = sheet.rows(np.ones(times.si.shape, dtype=bool))
        rows.let(t=times, S_ct=primary, S_st=creep)
        if self.load.is_staged:
            at_once = self._staged_immediate(times, is_last_handover="Handover" in labels)
            with rows.only_where(at_once != 0):
                rows.read("S_et", at_once, "under the loads of that time, with the neighbours'")
        else:
            rows.let(S_et=_own_at(rows, self.immediate, times))
        if self.load.is_staged or self.immediate.from_neighbours is None:
            total = rows.work(ALONE)
            columns = "t S_et S_ct S_st S_t"
        else:
            rows.let(S_n=self.immediate.from_neighbours)
            total = rows.work(WITH_NEIGHBOURS)
            columns = "t S_et S_n S_ct S_st S_t"
        if sheet.is_brief and len(labels) > 1 and not self.immediate.own.at_times:
            rows.tabulate("Settlement at each time", "Time", labels, columns, None)
        else:
            rows.tabulate_largest("Settlement at each time", "Time", labels, columns)
        return _AtTimes(total, creep)

    @cached_property
    def _immediates(self) -> list[Immediate]:
        """Under each of the loads in turn."""
        silent = self.loadings.scope(silent=True)
        distinct = {id(load): load for load in self.load.loads}
        found = {key: immediate_settlement(silent, load) for key, load in distinct.items()}
        return [found[id(load)] for load in self.load.loads]

    def _staged_immediate(self, times: Values, is_last_handover: bool) -> Array:
        """In m, one row a time. A load that comes on at handover itself counts as after it."""
        rows = self.loadings.sheet.scope(BOOK, silent=True).rows(
            np.ones(times.si.shape, dtype=bool)
        )
        shape = len(times.si), self.loadings.count
        # Sand creeps from when its own load came on.
        origins, shares = self.load.rises([load.pressure.si for load in self.load.loads])
        come = np.where(origins <= times.si[:, :, None], shares, 0.0)
        ages = Values(times.si - np.nan_to_num((come * origins).sum(axis=1) / come.sum(axis=1)))
        under_each = [
            np.broadcast_to(_own_at(rows, part, ages) + part.total - part.own.centre, shape)
            for part in self._immediates
        ]
        moments = [instant(time) for time in times.si.ravel().tolist()]
        found = [
            self.load.after([values[row] for values in under_each], time)
            for row, time in enumerate(moments)
        ]
        if is_last_handover:
            before = self.load.before([values[-1] for values in under_each], moments[-1])
            found[-1] = np.minimum(found[-1], before)
        return np.array(found)

    def _span(self, sheet: Sheet) -> tuple[float, float]:
        """The first and the last time of the charts, in s."""
        life, asked = sheet["t_L"].item(), [time.si for time in self.loadings.analysis.all_times]
        changes = [time for time in self.load.times if time > 0]
        first = min([life / 1000, *(time for time in asked if time > 0), *np.divide(changes, 10)])
        for layer in self.layers:
            if layer.rate and layer.primary > 0:
                first = min(
                    first, rate.time_to(sheet.scope(silent=True), layer.rate, 50).item() / 100
                )
            elif layer.solver and not self.load.is_staged:
                first = min(first, layer.solver.pace.quickest / 10)
        last = max([life, *asked, *np.multiply(changes, 2)])
        return max(first, last / 1e8), last

    def _curve_times(self, sheet: Sheet) -> Array:
        """Even on a logarithmic axis, and closer after each change of load."""
        first, last = self._span(sheet)
        near = np.outer(self.load.times, [1 - 1e-6, 1, 1.01, 1.03, 1.06, 1.1]).ravel()
        times = np.unique([*np.geomspace(first, last, _CURVE_POINTS), *near])
        return np.asarray(times[(times >= first * (1 - 1e-9)) & (times <= last * (1 + 1e-9))])

    def _curve(self, sheet: Sheet, asked: Array, totals: Array) -> Chart:
        """One loading's settlement against time, with its `totals` at the times `asked` marked."""
        times = self._curve_times(sheet)
        curve = self._at(sheet.scope(silent=True), Values(times[:, None]), [])
        years, is_marked = sheet.plotted(times, TIME), asked > 0
        series = [Series("Total", years, sheet.plotted(curve.total, SETTLEMENT))]
        if curve.secondary.any():
            without = sheet.plotted(curve.total - curve.secondary, SETTLEMENT)
            series.append(Series("Without secondary", years, without, "dashed"))
        if is_marked.any():
            marked = sheet.plotted(totals[is_marked], SETTLEMENT)
            series.append(
                Series("Tabulated", sheet.plotted(asked[is_marked], TIME), marked, "points")
            )
        return Chart(
            "Settlement with time",
            sheet.axis("Time", TIME, is_logarithmic=True),
            sheet.axis("Settlement", SETTLEMENT, runs_down=True),
            tuple(series),
        )

    def _load_chart(self, sheet: Sheet) -> Chart:
        """The added stress in the middle of the first clay, or else just under the base."""
        depth, where = sheet["D"] + 1e-6, "under the base"
        if self.layers:
            first = self.layers[0].compressed
            depth = first.sublayers.edges[[0, -1]].mean(axis=0)
            where = f"in the middle of {first.clay.layer.name}"
        added = [load.stress.at(np.zeros(1, dtype=np.intp), depth) for load in self.load.loads]
        times = self._curve_times(sheet)
        stress = np.array(
            [np.ravel(self.load.after(added, instant(time))) for time in times.tolist()]
        )
        return Chart(
            f"Load with time: the added stress {where}",
            sheet.axis("Time", TIME, is_logarithmic=True),
            sheet.axis("Added stress", STRESS),
            (Series("", sheet.plotted(times, TIME), sheet.plotted(stress, STRESS)),),
        )


def _own_at(rows: Rows, immediate: Immediate, times: Values) -> Array:
    alone = immediate.own
    return alone.at_times(rows, times, alone.centre) if alone.at_times else alone.centre


def _layer_at(
    sheet: Sheet, times: Values, labels: list[str], layer: ConsolidatedLayer
) -> tuple[Array, Array]:
    """One layer's primary by Terzaghi's series, if it has a rate, and its creep: in m, by time."""
    sheet = sheet.scope(silent=not (layer.primary > 0).all())
    rows = sheet.rows(np.ones(times.si.shape, dtype=bool))
    primary = creep = np.zeros((len(times.si), len(layer.primary)))
    columns, worked = "t", len(times.si) - 1
    if layer.rate:
        progress = rate.progress_at(rows, layer.rate, layer.primary, times)
        primary, columns = progress.settlement, "t T_v U S_lt"
        worked = int(np.argmin(np.abs(np.nan_to_num(progress.degree[:, 0]) - _DEGREE_WORKED)))
    if layer.creep:
        creep = secondary.creep_at(rows, layer.creep, times)
        columns += " n_c S_lst" if layer.creep.clock.stages else " S_lst"
    if sheet.recording and (layer.rate or creep.any()):
        name = layer.compressed.clay.layer.name
        rows.tabulate(f"{name} at each time", f"{name}, time", labels, columns, worked)
    return primary, creep
