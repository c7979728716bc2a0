"""The settlement at the times asked for, and its curve against time."""

import numpy as np

from reportgen.calc.entries import Chart, Series
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT, TIME
from reportgen.calc.sheet import Rows, Sheet, Values
from reportgen.geotech.consolidation import primary as consolidation
from reportgen.geotech.consolidation import rate, secondary
from reportgen.geotech.consolidation.primary import Consolidated
from reportgen.geotech.immediate.method import Outcome
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(DEFINITION, (consolidation.BOOK,))
BOOK.given("S_ct", SETTLEMENT, "Primary settlement of all layers at time $t$")
BOOK.given("S_st", SETTLEMENT, "Secondary compression of all layers at time $t$")
ALONE = BOOK.formula("S_t = S_et + S_ct + S_st", SETTLEMENT, "Total settlement at time $t$")
WITH_NEIGHBOURS = BOOK.case("S_t = S_et + S_n + S_ct + S_st")


def at_times(loadings: Loadings, immediate: Outcome, layers: list[Consolidated]) -> Array:
    """The total at each time (rows). The sheet knows `S_e`, and `S_n` if there are neighbours."""
    sheet, times = loadings.sheet.scope(BOOK), Values.of(loadings.analysis.times, as_rows=True)
    has_curve = sheet.recording and any(part.primary > 0 for part in layers)
    has_curve = has_curve and all(rate.has_rate(part.layer) for part in layers)
    if has_curve or times.typed:
        sheet.heading("Settlement with time")
    totals = np.zeros((0, loadings.count))
    if times.typed and all(rate.has_rate(part.layer) for part in layers):
        totals = _totals(sheet, times, immediate, layers)["S_t"]
    if has_curve:
        sheet.add(_curve(sheet, times, totals, immediate, layers))
    return totals


def _totals(sheet: Sheet, times: Values, immediate: Outcome, layers: list[Consolidated]) -> Rows:
    every = np.ones(times.si.shape, dtype=bool)
    labels = [str(number) for number in range(1, len(every) + 1)]
    primary = creep = 0 * times.si * sheet["S_e"]
    for part in layers:
        scope = part.sheet.scope(BOOK)
        scope.entries = sheet.entries if sheet.recording and part.primary > 0 else None
        rows = scope.rows(every)
        rows.let(t=times)
        primary = primary + rate.primary_at_times(rows)
        if part.layer.creeps:
            creep = creep + secondary.creep_at_times(rows)
        columns = "t T_v U S_lt" + " S_lst" * part.layer.creeps
        worked = int(np.argmin(np.abs(np.nan_to_num(rows["U"][:, 0]) - 0.7)))
        rows.tabulate(
            f"{part.layer.name} at each time", f"{part.layer.name}, time", labels, columns, worked
        )
    rows = sheet.rows(every)
    rows.let(t=times, S_ct=primary, S_st=creep, S_et=sheet["S_e"])
    if immediate.aged:
        immediate.aged(rows)
    has_neighbours = "S_n" in sheet.names
    rows.work(WITH_NEIGHBOURS if has_neighbours else ALONE)
    columns = f"t S_et {'S_n ' * has_neighbours}S_ct S_st S_t"
    rows.tabulate_largest("Settlement at each time", "Time", labels, columns)
    return rows


def _curve(
    sheet: Sheet, asked: Values, totals: Array, immediate: Outcome, layers: list[Consolidated]
) -> Chart:
    life = sheet["t_L"].item()
    halfway = [
        rate.time_to(part.sheet.scope(silent=True), 50).item()
        for part in layers
        if part.primary > 0
    ]
    marks = asked.si.ravel() > 0
    first = min([life / 1000, *(time / 100 for time in halfway), *asked.si.ravel()[marks]])
    last = max([life, *asked.si.ravel()])
    times = np.geomspace(max(first, last / 1e8), last, 80)[:, None]
    rows = _totals(sheet.scope(silent=True), Values(times), immediate, layers)
    years = sheet.plotted(times, TIME)
    series = [Series("Total", years, sheet.plotted(rows["S_t"], SETTLEMENT))]
    if rows["S_st"].any():
        series.append(
            Series(
                "Without secondary",
                years,
                sheet.plotted(rows["S_t"] - rows["S_st"], SETTLEMENT),
                "dashed",
            )
        )
    if marks.any():
        points = sheet.plotted(asked.si[marks], TIME), sheet.plotted(totals[marks], SETTLEMENT)
        series.append(Series("Tabulated", *points, "points"))
    time_axis = sheet.axis("Time", TIME, is_logarithmic=True)
    return Chart(
        "Settlement with time",
        time_axis,
        sheet.axis("Settlement", SETTLEMENT, runs_down=True),
        tuple(series),
    )
