"""The footing's size, its combined loads, and the net pressure that they give."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    MOMENT,
    RATIO,
    STRESS,
    UNIT_WEIGHT,
    Kind,
)
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.symbols import COMMON, GEOMETRY, STATICS
from reportgen.model.project import PlacedFooting

BOOK = Book(STATICS, (COMMON, overburden.BOOK))
BOOK.given("gamma_F", RATIO, "Factor on a load case")
BOOK.given("t_c", LENGTH, "Thickness of the concrete")
BOOK.given("gamma_c", UNIT_WEIGHT, "Unit weight of concrete")


def _combined(name: str, kind: Kind, meaning: str) -> Formula:
    part = f"{name}k" if "_" in name else f"{name}_k"
    BOOK.given(part, kind, f"{meaning} in one load case")
    return BOOK.formula(f"{name} = sum(gamma_F * {part})", kind, meaning)


FORCE_SUM = _combined("P", FORCE, "Vertical force")
LINE_SUM = _combined("w", LINE_LOAD, "Line load")
NET_SUM = _combined("q", STRESS, "Net pressure")
GROSS_SUM = _combined("p", STRESS, "Gross pressure")
MOMENT_X_SUM = _combined("M_x", MOMENT, "Moment about x")
MOMENT_Y_SUM = _combined("M_y", MOMENT, "Moment about y")
LINE_MOMENT_SUM = _combined("M_w", LINE_MOMENT, "Moment per length")

RECTANGLE_AREA = BOOK.case("A = B * L", source=GEOMETRY)
CIRCLE_AREA = BOOK.case("A = pi * B**2 / 4", "a circle of diameter $B$", GEOMETRY)
CONCRETE_TOP = BOOK.formula(
    "d_top = max(D - t_c, 0 m)", LENGTH, "Depth of the top of the concrete", GEOMETRY
)
OVER_CONCRETE = overburden.total_at(BOOK, "d_top", "sigma_c", "over the concrete")
FROM_GROSS = BOOK.case("q = p - sigma_v")
_OWN_WEIGHT = {
    (True, False): ("", ""),
    (True, True): (" + gamma_c * t_c - (sigma_v - sigma_c)", "with concrete in place of soil"),
    (False, False): (" - sigma_v", "not backfilled"),
    (False, True): (" + gamma_c * t_c - sigma_v", "not backfilled"),
}
FROM_FORCE = {
    (spread, *filling): BOOK.case(f"q = {spread}{terms}", condition)
    for spread in ("P / A", "w / B", "w / B_x")
    for filling, (terms, condition) in _OWN_WEIGHT.items()
}


@dataclass(frozen=True)
class NetPressure:
    """For each loading: `net` and the total `overburden` at the base in Pa, and the `area` in m².

    The area is NaN for an endless strip and a wide load.
    """

    net: Values
    overburden: Array
    area: Array


def net_pressure(loadings: Loadings) -> NetPressure:
    loadings = loadings.scope(BOOK)
    sheet = loadings.sheet
    sheet.heading("Net pressure")
    sheet.let(A=np.full(loadings.count, np.nan))
    _net_pressure(loadings)
    return NetPressure(sheet.names["q"], sheet["sigma_v"], sheet["A"])


def _net_pressure(loadings: Loadings) -> Array:
    sheet, footing, form = loadings.sheet, loadings.footing_type, loadings.footing_type.load_form
    is_strip, has_concrete = footing.is_strip, footing.has_thickness
    needs_overburden = form == "gross_pressure" or (
        form == "force" and (has_concrete or not footing.is_backfilled)
    )
    _geometry(loadings, form == "force" and not is_strip, needs_overburden)
    if form == "net_pressure":
        return combine(loadings, form, NET_SUM)
    if form == "gross_pressure":
        combine(loadings, form, GROSS_SUM)
        return _without_noise(loadings, FROM_GROSS)
    force = combine(loadings, form, LINE_SUM if is_strip else FORCE_SUM)
    message = (
        f"The total force on {FOOTINGS} acts upward in a combination. A downward force is "
        "positive: check the signs (a table takes 'downward: negative'). Uplift is not covered."
    )
    loadings.refuse("upward-force", force < 0, message, None)
    sheet.let(t_c=loadings.typed(lambda footing: footing.thickness))
    sheet.let(gamma_c=loadings.analysis.concrete_unit_weight)
    if has_concrete and footing.is_backfilled:
        sheet.work(CONCRETE_TOP)
        loadings.ground.overburden(sheet, OVER_CONCRETE, "d_top")
    # A line load spreads over a strip's width, also where that is its longer side.
    spread = (
        "P / A" if not is_strip else "w / B_x" if (sheet["B_x"] > sheet["B"]).any() else "w / B"
    )
    return _without_noise(loadings, FROM_FORCE[spread, footing.is_backfilled, has_concrete])


def combine(loadings: Loadings, key: str, formula: Formula) -> Array:
    """The factored sum of the loads named `key`."""
    sheet, project = loadings.sheet, loadings.project
    distinct, index = np.unique(loadings.footings, return_inverse=True)
    members = [project.footings[at] for at in distinct.tolist()]
    loads = Values.of(
        [_load(placed, case, key) for case in project.load_cases for placed in members]
    )
    factors = Values.of(
        [case.factors.get(name) for name in project.load_cases for case in project.cases]
    )
    load_case = np.arange(len(project.load_cases))[:, None]
    part = loads.take(load_case * len(members) + index)
    factor = factors.take(load_case * len(project.cases) + loadings.cases)
    rows = sheet.rows(np.abs(part.si * factor.si) > 0)
    _, part_name = formula.operands
    rows.let({"gamma_F": factor, part_name: part})
    name, used = formula.symbol.name, rows.used_rows
    if sheet.recording and len(used) == 1 and factor.si[used[0]] == 1:
        origin = f"from load case {list(project.load_cases)[used[0]]}"
        return sheet.read(name, part.take(np.array(used)), origin)
    total = rows.total(formula)
    # Loads that cancel leave the noise of floats, which must not count as an upward force.
    is_noise = np.abs(total) < 1e-12 * np.nansum(np.abs(part.si * factor.si), axis=0)
    sheet.let({name: np.where(is_noise, 0.0, total)})
    return sheet[name]


def _load(placed: PlacedFooting, case: str, key: str) -> Quantity | None:
    load: Quantity | None = getattr(placed.loads.get(case), key, None)
    return load if load and load.si else None


def _geometry(loadings: Loadings, needs_area: bool, needs_overburden: bool) -> None:
    """Works the area and the overburden, aloud only where a later line uses them."""
    sheet = loadings.sheet
    checks_bearing = loadings.analysis.bearing != "none" and loadings.outline != "wide"
    if loadings.outline in ("rectangle", "circle"):
        is_circle = loadings.outline == "circle"
        scope = sheet.scope(silent=not (needs_area or checks_bearing or is_circle))
        sheet.let(A=scope.work(CIRCLE_AREA if is_circle else RECTANGLE_AREA))
    scope = sheet.scope(silent=not (needs_overburden or checks_bearing))
    sheet.let(sigma_v=loadings.ground.overburden(scope, overburden.TOTAL_AT_BASE, "D"))


def _without_noise(loadings: Loadings, formula: Formula) -> Array:
    sheet = loadings.sheet
    pressure = sheet.work(formula)
    sheet.let(q=np.where(np.abs(pressure) < 1e-12 * sheet["sigma_v"], 0.0, pressure))
    return sheet["q"]
