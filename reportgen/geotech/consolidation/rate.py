"""The rate of primary consolidation in one layer."""

from functools import cache

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import DIFFUSIVITY, LENGTH, RATIO, SETTLEMENT, TIME, VELOCITY
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.consolidation import compressibility
from reportgen.geotech.symbols import DEFINITION, GEOMETRY
from reportgen.model.soil import Layer

BOOK = Book(compressibility.TERZAGHI, (compressibility.BOOK,))
BOOK.given("k", VELOCITY, "Permeability")
BOOK.given("H_c", LENGTH, "Thickness of the layer below the base")
BOOK.given("H_dr", LENGTH, "Drainage path")
BOOK.given("U", RATIO, "Degree of consolidation")
BOOK.given("S_l", SETTLEMENT, "Primary settlement of the layer")
SECANT = BOOK.case("m_v = sum(s) / sum(Delta_sigma * h)", "the layer's secant value", DEFINITION)
FROM_PERMEABILITY = BOOK.formula(
    "c_v = k / (m_v * gamma_w)", DIFFUSIVITY, "Coefficient of consolidation"
)
BOTH_FACES = BOOK.case("H_dr = H_c / 2", "both faces drained", GEOMETRY)
ONE_FACE = BOOK.case("H_dr = H_c", "one face drained", GEOMETRY)
TIME_FACTOR = BOOK.formula("T_v = c_v * t / H_dr**2", RATIO, "Time factor")
# Each form is within 0.00001 of the whole series on its side of this time factor.
_EARLY = 0.1
EARLY = BOOK.case("U = 2 * sqrt(T_v / pi)", "the sum of the series for $T_v$ below 0.1")
EXPONENT = BOOK.formula("M = pi**2 * T_v / 4", RATIO, "Exponent of the series")
SERIES = BOOK.case("U = 1 - 8 / pi**2 * (exp(-M) + exp(-9*M) / 9 + exp(-25*M) / 25)")
REACHED = BOOK.formula("S_lt = U * S_l", SETTLEMENT, "The layer's primary at time $t$")


def _time_to(percent: int) -> Formula:
    BOOK.given(f"T_{percent}", RATIO, f"Time factor at which the series gives {percent} %")
    text = f"t_{percent} = T_{percent} * H_dr**2 / c_v"
    return BOOK.formula(text, TIME, f"Time to {percent} % consolidation")


_TIMES_TO = {percent: _time_to(percent) for percent in (50, 90, 95)}


def has_rate(layer: Layer) -> bool:
    return bool(layer.cv or layer.permeability)


def set_rate(sheet: Sheet, sublayers: Rows, layer: Layer) -> None:
    """Leaves `c_v` and `H_dr` on the layer's sheet, and shows t50 and t90."""
    if layer.cv:
        sheet.let(c_v=layer.cv)
    elif layer.permeability:
        sheet.let(k=layer.permeability)
        if not (layer.mv or layer.av):
            sublayers.total(SECANT)
        sheet.work(FROM_PERMEABILITY)
    sheet.let(H_c=sublayers["h"].sum(axis=0))
    sheet.work(BOTH_FACES if layer.drainage == "both" else ONE_FACE)
    if sheet.recording:
        time_to(sheet, 50)
        time_to(sheet, 90)


def time_to(sheet: Sheet, percent: int) -> Array:
    sheet.read(f"T_{percent}", time_factor_at(percent / 100), "by iteration")
    return sheet.work(_TIMES_TO[percent])


def degree(sheet: Sheet) -> Array:
    """Works `U` from `T_v`."""
    with sheet.only_where(sheet["T_v"] >= _EARLY):
        sheet.work(EXPONENT)
    return sheet.choose(sheet["T_v"] < _EARLY, EARLY, SERIES)


def primary_at_times(times: Sheet) -> Array:
    times.work(TIME_FACTOR)
    degree(times)
    return np.where(times["S_l"] > 0, times.work(REACHED), 0.0)


@cache
def time_factor_at(wanted: float) -> float:
    """The root of the series, found on a grid that narrows around it."""
    sheet, low, high = Sheet(BOOK), 0.0, 10.0
    for _ in range(5):
        sheet.let(T_v=np.linspace(low, high, 1001))
        above = int(np.searchsorted(degree(sheet), wanted))
        low, high = sheet["T_v"][above - 1 : above + 1]
    return float(high)
