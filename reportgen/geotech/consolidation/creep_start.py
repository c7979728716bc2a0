"""When a layer's secondary compression begins."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import DIFFUSIVITY, LENGTH, SETTLEMENT, TIME
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.solver.solution import StackSolver
from reportgen.geotech.solver.stacks import Stack
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(DEFINITION, (rate.BOOK,))
BOOK.given("t_p", TIME, "End of primary consolidation")
BOOK.given("S_alpha", SETTLEMENT, "The layer's compression per log cycle")
BOOK.given("H_u", LENGTH, "Drainage path of the upper part")
BOOK.given("c_vu", DIFFUSIVITY, "Coefficient of consolidation of the upper part")
BOOK.given("S_lu", SETTLEMENT, "Primary settlement of the upper part")
BOOK.given("S_alpha_u", SETTLEMENT, "The upper part's compression per log cycle")
AT_95 = BOOK.case("t_p = t_95")
UPPER_AT_95 = BOOK.renamed(
    rate.TIMES_TO[95],
    "Time to 95 % consolidation of the upper part",
    {"t_95": "t_u", "H_dr": "H_u", "c_v": "c_vu"},
)
UPPER_ALONE = BOOK.formula(
    "S_u = S_lu + S_alpha_u * log10(t_L / t_u)", SETTLEMENT, "Settlement of the upper part alone"
)
BROUGHT_FORWARD = BOOK.case("t_p = t_L / 10**((S_u - S_l) / S_alpha)", "brought forward")
_PARTS_TRIED = 24
_AS_IF_DRAINED = (
    "An earlier start gives more creep, so it is found as if each assumed seal drained."
)


@dataclass(frozen=True)
class _UpperPart:
    """The top `thickness` of a layer as if it were the whole, in SI units, one value a loading."""

    thickness: Array
    path: Array
    cv: Array
    primary: Array
    per_cycle: Array


@dataclass(frozen=True)
class CreepClock:
    """Creep begins at `start` in s after a load comes on, one value a loading.

    Under a schedule there are `stages`: the time in s at which each comes on (rows), and its share.
    """

    start: Values
    stages: tuple[Array, Array] | None = None


# Takes a sheet to write on, and each sublayer's compression in m per log cycle (rows).
FindClock = Callable[[Sheet, Array], CreepClock]


def by_series(compressed: CompressedLayer, layer_rate: rate.Rate | None, stack: Stack) -> FindClock:
    """Return how to find the clock of a layer that is a `stack` by itself."""
    typed, quickest = compressed.clay.layer.end_of_primary, stack.at_its_quickest()

    def find(sheet: Sheet, per_cycle: Array) -> CreepClock:
        if typed:
            return CreepClock(Values.single(typed))
        assert layer_rate
        sheet = sheet.scope(BOOK)
        sheet.let(H_c=layer_rate.stressed_thickness)
        path = rate.work_path(sheet.scope(silent=True), quickest)
        with sheet.only_where(path < layer_rate.path):
            sheet.note(_AS_IF_DRAINED)
            rate.work_path(sheet, quickest)
        return CreepClock(_start(sheet, compressed, replace(layer_rate, path=path), per_cycle))

    return find


def by_solver(solver: StackSolver, at: int, is_in_doubt: bool) -> FindClock:
    """Return how to find the clock of the layer `at` that place in the solver's stack.

    `is_in_doubt` says that the solver drains a face which the primary's course does not.
    """
    typed = solver.clays[at].layer.end_of_primary

    def find(sheet: Sheet, _: Array) -> CreepClock:
        column, stages = solver.column, None
        if solver.load.is_staged:
            pressed = [column.by_layer(added * column.thickness)[at] for added in column.added]
            stages = solver.load.rises(pressed)
        if typed:
            return CreepClock(Values.single(typed), stages)
        reached = solver.end_of_primary[at]
        if is_in_doubt:
            sheet.note(_AS_IF_DRAINED)
        with sheet.only_where(np.isfinite(reached)):
            sheet.read("t_p", reached, "at 95 %, by the solver, if loaded at once", DEFINITION)
        with sheet.only_where(np.isinf(reached)):
            sheet.note("Its primary does not reach 95 % within the design life.")
        return CreepClock(Values(reached), stages)

    return find


def _start(
    sheet: Sheet, compressed: CompressedLayer, layer_rate: rate.Rate, per_cycle: Array
) -> Values:
    sheet.let(t_95=rate.time_to(sheet, layer_rate, 95), T_95=rate.time_factor_at(0.95))
    sheet.let(S_l=compressed.settlement, S_alpha=per_cycle.sum(axis=0))

    # A thicker layer drains later, and may lose more creep by that than it gains in primary.
    parts = _upper_parts(sheet, compressed, layer_rate, per_cycle)
    alone = _work_upper_part(sheet.scope(silent=True), parts)
    most = np.argmax(np.nan_to_num(alone, nan=0.0, posinf=0.0), axis=0)[None]
    upper = _UpperPart(*(np.take_along_axis(each, most, 0)[0] for each in vars(parts).values()))
    sheet.let(S_u=np.take_along_axis(alone, most, 0)[0])
    is_sooner = sheet.evaluate(BROUGHT_FORWARD) < 0.999 * np.minimum(sheet["t_95"], sheet["t_L"])
    if sheet.recording and is_sooner:
        sheet.note(
            "The upper part alone would drain sooner and settle more, so creep starts early enough "
            "to give as much:"
        )
        _work_upper_part(sheet, upper)
    return Values(sheet.choose(is_sooner, BROUGHT_FORWARD, AT_95))


def _work_upper_part(sheet: Sheet, part: _UpperPart) -> Array:
    """Its primary and secondary settlement together, in m."""
    sheet.let(H_u=part.path, c_vu=part.cv, S_lu=part.primary, S_alpha_u=part.per_cycle)
    if sheet.recording:
        row = sheet.rows(np.ones((1, 1), dtype=bool))
        caption = "The upper part, drained as the whole layer is, from its share of the sublayers"
        label = f"Top {sheet.show(part.thickness, LENGTH)}"
        row.tabulate(caption, "Part", [label], "H_u c_vu S_lu S_alpha_u", None)
    return sheet.work(UPPER_AT_95, UPPER_ALONE)


def _upper_parts(
    sheet: Sheet, compressed: CompressedLayer, layer_rate: rate.Rate, per_cycle: Array
) -> _UpperPart:
    """Upper parts of many thicknesses (rows): through the stressed part, and to each sublayer."""
    sublayers, clay = compressed.sublayers, compressed.clay
    stressed = layer_rate.stressed_thickness
    shares = np.arange(1, _PARTS_TRIED + 1)[:, None] / _PARTS_TRIED
    thickness = np.concatenate([shares * stressed, sublayers.edges[1:] - sublayers.edges[0]])
    cv = layer_rate.cv.si
    if clay.layer.permeability and not clay.mv:
        compression = sublayers.sum_to(thickness, compressed.compression.settlement)
        stress_area = sublayers.sum_to(thickness, compressed.stress.added * sublayers.thickness)
        cv = rate.FROM_PERMEABILITY(
            k=clay.layer.permeability.si, m_v=compression / stress_area, gamma_w=sheet["gamma_w"]
        )
    return _UpperPart(
        thickness=thickness,
        path=layer_rate.path * np.minimum(thickness / stressed, 1.0),
        cv=np.broadcast_to(cv, thickness.shape),
        primary=sublayers.sum_to(thickness, compressed.by_sublayer),
        per_cycle=sublayers.sum_to(thickness, per_cycle),
    )
