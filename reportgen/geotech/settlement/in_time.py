"""The settlement at the times asked for, and its curve against time."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.entries import Chart, Series
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT, TIME
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import rate, secondary
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.settlement.immediate_part import Immediate
from reportgen.geotech.symbols import DEFINITION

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


def at_times(loadings: Loadings, immediate: Immediate, layers: list[ConsolidatedLayer]) -> Array:
    """The total in m, one row for each of `analysis.times`. No rows if a layer has no rate."""
    sheet, times = loadings.sheet.scope(BOOK), Values.of(loadings.analysis.times, as_rows=True)
    has_rates = all(layer.rate for layer in layers)
    has_curve = sheet.recording and has_rates and any(layer.primary > 0 for layer in layers)
    if has_curve or loadings.analysis.times:
        sheet.heading("Settlement with time")
    totals = np.zeros((0, loadings.count))
    if loadings.analysis.times and has_rates:
        totals = _footing_at(sheet, times, immediate, layers).total
    if has_curve:
        sheet.add(_curve(sheet, times.si.ravel(), totals.ravel(), immediate, layers))
    return totals


def _footing_at(
    sheet: Sheet, times: Values, immediate: Immediate, layers: list[ConsolidatedLayer]
) -> _AtTimes:
    own = immediate.own
    primary = creep = np.zeros((len(times.si), len(own.centre)))
    for layer in layers:
        of_layer, its_creep = _layer_at(sheet, times, layer)
        primary, creep = primary + of_layer, creep + its_creep
    rows = sheet.rows(np.ones(times.si.shape, dtype=bool))
    own_at_times = own.at_times(rows, times, own.centre) if own.at_times else own.centre
    rows.let(t=times, S_et=own_at_times, S_ct=primary, S_st=creep)
    if immediate.from_neighbours is None:
        total = rows.work(ALONE)
        columns = "t S_et S_ct S_st S_t"
    else:
        rows.let(S_n=immediate.from_neighbours)
        total = rows.work(WITH_NEIGHBOURS)
        columns = "t S_et S_n S_ct S_st S_t"
    rows.tabulate_largest("Settlement at each time", "Time", _labels(times), columns)
    return _AtTimes(total, creep)


def _layer_at(sheet: Sheet, times: Values, layer: ConsolidatedLayer) -> tuple[Array, Array]:
    """One layer's primary and secondary settlement in m, one row a time."""
    assert layer.rate
    sheet = sheet.scope(silent=not (layer.primary > 0).all())
    rows = sheet.rows(np.ones(times.si.shape, dtype=bool))
    progress = rate.progress_at(rows, layer.rate, layer.primary, times)
    creep, columns = np.zeros_like(progress.settlement), "t T_v U S_lt"
    if layer.creep:
        creep, columns = secondary.creep_at(rows, layer.creep, times), f"{columns} S_lst"
    if sheet.recording:
        worked = int(np.argmin(np.abs(np.nan_to_num(progress.degree) - _DEGREE_WORKED)))
        name = layer.compressed.clay.layer.name
        rows.tabulate(f"{name} at each time", f"{name}, time", _labels(times), columns, worked)
    return progress.settlement, creep


def _labels(times: Values) -> list[str]:
    return [str(number) for number in range(1, len(times.si) + 1)]


def _curve(
    sheet: Sheet, asked: Array, totals: Array, immediate: Immediate, layers: list[ConsolidatedLayer]
) -> Chart:
    """One loading's settlement against time, with its `totals` at the times `asked` marked."""
    silent, life = sheet.scope(silent=True), sheet["t_L"].item()
    is_marked = asked > 0
    first = min([life / 1000, *asked[is_marked]])
    for layer in layers:
        if layer.rate and layer.primary > 0:
            first = min(first, rate.time_to(silent, layer.rate, 50).item() / 100)
    last = max([life, *asked])
    times = np.geomspace(max(first, last / 1e8), last, _CURVE_POINTS)[:, None]
    curve = _footing_at(silent, Values(times), immediate, layers)

    years = sheet.plotted(times, TIME)
    series = [Series("Total", years, sheet.plotted(curve.total, SETTLEMENT))]
    if curve.secondary.any():
        without = sheet.plotted(curve.total - curve.secondary, SETTLEMENT)
        series.append(Series("Without secondary", years, without, "dashed"))
    if is_marked.any():
        marked = sheet.plotted(totals[is_marked], SETTLEMENT)
        series.append(Series("Tabulated", sheet.plotted(asked[is_marked], TIME), marked, "points"))
    return Chart(
        "Settlement with time",
        sheet.axis("Time", TIME, is_logarithmic=True),
        sheet.axis("Settlement", SETTLEMENT, runs_down=True),
        tuple(series),
    )
