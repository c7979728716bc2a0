"""The rate of primary consolidation in one layer."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import DIFFUSIVITY, LENGTH, RATIO, SETTLEMENT, TIME, VELOCITY
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import compressibility
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.solver.stacks import Stack
from reportgen.geotech.symbols import DEFINITION, GEOMETRY

BOOK = Book(compressibility.TERZAGHI, (compressibility.BOOK,))
BOOK.given("k", VELOCITY, "Permeability")
BOOK.given("H_c", LENGTH, "Stressed thickness of the layer")
BOOK.given("d_c", LENGTH, "Depth of the top of the layer, or of the base if that is lower")
BOOK.given("d_s", LENGTH, "Depth at which the stressed part ends")
BOOK.given("h_b", LENGTH, "Thickness of the soil that the water must pass")
BOOK.given("h_u", LENGTH, "Thickness of the layer below its stressed part")
BOOK.given("H_dr", LENGTH, "Drainage path")
BOOK.given("U", RATIO, "Degree of consolidation")
BOOK.given("S_l", SETTLEMENT, "Primary settlement of the layer")
SECANT = BOOK.case("m_v = sum(s) / sum(Delta_sigma * h)", "the layer's secant value", DEFINITION)
UNFINISHED_SECANT = BOOK.case(
    "m_v = sum(s) / sum((Delta_sigma + (1 - OCR) * sigma'_0) * h)",
    "the secant of a clay still consolidating",
    DEFINITION,
)
FROM_PERMEABILITY = BOOK.formula(
    "c_v = k / (m_v * gamma_w)", DIFFUSIVITY, "Coefficient of consolidation"
)
STRESSED = BOOK.case("H_c = d_s - d_c", source=GEOMETRY)
BOTH_FACES = BOOK.case("H_dr = H_c / 2", "both faces drained", GEOMETRY)
ONE_FACE = BOOK.case("H_dr = H_c", "one face drained", GEOMETRY)
THROUGH_BARRIER = BOOK.case("H_dr = H_c + h_b", "through the soil beyond one face", GEOMETRY)
ABOVE_UNSTRESSED = BOOK.case(
    "H_dr = max(H_c - h_u, H_c / 2)", "with unstressed clay above the sealed face", DEFINITION
)
TIME_FACTOR = BOOK.formula("T_v = c_v * t / H_dr**2", RATIO, "Time factor")
# Each form is within 0.00001 of the whole series on its side of this time factor.
_EARLY = 0.1
EARLY = BOOK.case("U = 2 * sqrt(T_v / pi)", "the sum of the series for $T_v$ below 0.1")
EXPONENT = BOOK.formula("M = pi**2 * T_v / 4", RATIO, "Exponent of the series")
SERIES = BOOK.case("U = 1 - 8 / pi**2 * (exp(-M) + exp(-9*M) / 9 + exp(-25*M) / 25)")
REACHED = BOOK.formula("S_lt = U * S_l", SETTLEMENT, "The layer's primary at time $t$")


def _time_to(percent: int) -> Formula:
    BOOK.given(f"T_{percent}", RATIO, f"Time factor of the series at {percent} %")
    text = f"t_{percent} = T_{percent} * H_dr**2 / c_v"
    return BOOK.formula(text, TIME, f"Time to {percent} % consolidation")


TIMES_TO = {percent: _time_to(percent) for percent in (50, 90, 95)}


@dataclass(frozen=True)
class Rate:
    """A layer's `cv` in m²/s and its drainage `path` in m, one value a loading.

    The path is taken over the `stressed_thickness`, in m from the top.
    """

    cv: Values
    path: Array
    stressed_thickness: Array


def rate_of(sheet: Sheet, compressed: CompressedLayer, stack: Stack) -> Rate:
    """Return the rate of a layer that is a `stack` by itself, and write its t50 and t90."""
    sheet = sheet.scope(BOOK)
    stack.write_faces(sheet)
    cv = _coefficient(sheet.scope(), compressed)
    edges, depth = compressed.sublayers.edges, compressed.through_layer.stressed_depth()
    sheet.let(d_c=edges[0])
    with sheet.only_where(depth < edges[-1]):
        origin = "where the added stress has fallen to a tenth of its greatest in the layer"
        sheet.read("d_s", depth, origin, DEFINITION)
        stressed = sheet.work(STRESSED)
    if stack.top.drains and stack.bottom.is_in_doubt and not stack.barrier:
        with sheet.only_where(depth < edges[-1]):
            sheet.read("h_u", edges[-1] - depth, "from the depths of the layers", GEOMETRY)
        path = sheet.choose(depth < edges[-1], ABOVE_UNSTRESSED, ONE_FACE)
    else:
        path = work_path(sheet, stack)
    rate = Rate(cv, path, stressed)
    if sheet.recording:
        time_to(sheet, rate, 50)
        time_to(sheet, rate, 90)
    return rate


def work_path(sheet: Sheet, stack: Stack) -> Array:
    """Work the drainage path in m of a stack whose stressed thickness `H_c` is on the sheet."""
    if stack.barrier:
        sheet.read("h_b", stack.barrier, "taken to be as slow as the clay", GEOMETRY)
        return sheet.work(THROUGH_BARRIER)
    return sheet.work(BOTH_FACES if stack.drained_faces == 2 else ONE_FACE)


def _coefficient(sheet: Sheet, compressed: CompressedLayer) -> Values:
    clay, sublayers = compressed.clay, compressed.sublayers
    if clay.layer.cv:
        return Values.single(clay.layer.cv)
    assert clay.layer.permeability
    sheet.let(k=clay.layer.permeability)
    if clay.mv:
        sheet.let(m_v=clay.mv)
    else:
        rows = sheet.rows(sublayers.in_use)
        rows.let(s=compressed.compression.settlement, h=sublayers.thickness)
        rows.let(Delta_sigma=compressed.stress.added)
        if clay.layer.ocr and clay.layer.is_underconsolidated:
            rows.let({"sigma'_0": compressed.stress.initial}, OCR=clay.layer.ocr)
        rows.total(UNFINISHED_SECANT if clay.layer.is_underconsolidated else SECANT)
    return Values(sheet.work(FROM_PERMEABILITY))


def time_to(sheet: Sheet, rate: Rate, percent: int) -> Array:
    """The time in s to 50, 90 or 95 % consolidation."""
    sheet = sheet.scope(BOOK)
    sheet.let(c_v=rate.cv, H_dr=rate.path)
    with sheet.only_where(not sheet.is_brief):
        sheet.read(f"T_{percent}", time_factor_at(percent / 100), "by iteration")
    return sheet.work(TIMES_TO[percent])


def degree(sheet: Sheet, time_factor: Array) -> Array:
    """The average degree of consolidation, from 0 to 1."""
    sheet.let(T_v=time_factor)
    with sheet.only_where(time_factor >= _EARLY):
        sheet.work(EXPONENT)
    return sheet.choose(time_factor < _EARLY, EARLY, SERIES)


@dataclass(frozen=True)
class Progress:
    """The `degree` of consolidation and the primary `settlement` in m, one row a time."""

    degree: Array
    settlement: Array


def progress_at(sheet: Sheet, rate: Rate, final: Array, times: Values) -> Progress:
    """How far the primary settlement `final` has come at each of the `times` (rows)."""
    sheet.let(c_v=rate.cv, H_dr=rate.path, S_l=final, t=times)
    reached = degree(sheet, sheet.work(TIME_FACTOR))
    # A layer that does not compress has no cv from its permeability, and needs none.
    return Progress(reached, np.where(final == 0, 0.0, sheet.work(REACHED)))


@cache
def time_factor_at(wanted: float) -> float:
    """The time factor at a degree of consolidation, found on a grid that narrows around it."""
    low, high = 0.0, 10.0
    for _ in range(5):
        grid = np.linspace(low, high, 1001)
        above = int(np.searchsorted(degree(Sheet(BOOK), grid), wanted))
        low, high = grid[above - 1], grid[above]
    return float(high)
