"""The forces on a footing with its cover: one free body for every check of stability."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import (
    Omitted,
    alias_of,
    omitted_if,
    work_briefly,
    work_unless_zero,
    work_where,
)
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import FORCE, LENGTH, MOMENT, RATIO, STRESS
from reportgen.calc.quantity import constant
from reportgen.calc.sheet import Values
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading import combination, pressure
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.combination import combine
from reportgen.geotech.loading.load_table import NOISE
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.symbols import GEOMETRY, STATICS

BOOK = Book(STATICS, (pressure.BOOK,))
BOOK.given("k_G", RATIO, "Factor on the self weight")
BOOK.given("k_w", RATIO, "Factor on the water under the base")
BOOK.given("h_H", LENGTH, "Height of the horizontal forces above the base")
RUN_AREA = BOOK.case("A = B * B_y", "for a length $B_y$ of the strip", GEOMETRY)

FLOOR = BOOK.formula("d_f = D - D_e", LENGTH, "Depth of the floor beside the footing", GEOMETRY)
TOTAL_AT_FLOOR = overburden.total_at(BOOK, "d_f", "sigma_f", "dug out above the floor")
SURCHARGE = BOOK.formula("sigma_s = sigma_v - sigma_f", STRESS, "Total surcharge beside the base")
WATER_PRESSURE = BOOK.formula("u = gamma_w * (D - d_w)", STRESS, "Water pressure at the base")
WATER_FORCE = BOOK.formula("U = k_w * u * A", FORCE, "Water force under the base")

COVER = BOOK.formula("sigma_cov = sigma_c - sigma_f", STRESS, "Cover over the concrete")
WEIGHT = BOOK.formula(
    "W = A * (gamma_c * t_c + sigma_cov)", FORCE, "Weight of the footing and its cover"
)
FROM_FORCE = BOOK.formula("V = P + k_G * W", FORCE, "Vertical force on the base")
FROM_LINE_LOAD = BOOK.case("V = w * B_y + k_G * W")
FROM_GROSS = BOOK.case("V = p * A")
FROM_NET = BOOK.case("V = (q + sigma_v) * A")
UP_FROM_FORCE = BOOK.formula("V_up = P_up", FORCE, "Upward force of the load cases")
UP_FROM_LINE_LOAD = BOOK.case("V_up = w_up * B_y")
UP_FROM_PRESSURE = BOOK.case("V_up = p_up * A")
DOWNWARD = BOOK.formula("V_down = V + V_up", FORCE, "Downward force, with the self weight")

ALONG_STRIP = (BOOK.case("H_x = w_x * B_y"), BOOK.case("H_y = w_y * B_y"))
ON_STRIP = BOOK.case("M_ya = M_w * B_y")
HORIZONTAL = BOOK.formula("H_r = sqrt(H_x**2 + H_y**2)", FORCE, "Resultant horizontal force")
ABOUT_X = BOOK.formula("M_x = M_xa - H_y * h_H", MOMENT, "Moment about x, at the base")
ABOUT_Y = BOOK.formula("M_y = M_ya + H_x * h_H", MOMENT, "Moment about y, at the base")
RESULTANT_MOMENT = BOOK.formula("M_r = sqrt(M_x**2 + M_y**2)", MOMENT, "Resultant moment")

_RUN = {"si": "1 m", "us": "1 ft"}


@dataclass(frozen=True)
class FreeBody:
    """Forces in N, moments in N·m and stresses in Pa, one value a loading.

    The forces on an endless strip are those on a length `side_y` of it, and `run` is that length
    in m. For any other footing `run` is 1. `self_weight` has its factor, and is NaN where the loads
    are pressures, which hold it already. The moments are at the base, and the applied ones leave
    out those of the horizontal forces.
    """

    side_x: Values
    side_y: Values
    run: float
    area: Values
    overburden: Values
    floor: Values
    dug_out: Values
    self_weight: Array
    vertical: Values
    upward: Values
    water: Values
    unfactored_water: Array
    force_x: Values
    force_y: Values
    horizontal: Values
    moment_x: Values
    moment_y: Values
    applied_moment_x: Array
    applied_moment_y: Array

    def on(self, loadings: Loadings, book: Book) -> Loadings:
        """A scope of `loadings` in which `book`'s formulas know these forces by their symbols."""
        scope = loadings.scope(book)
        scope.sheet.let(B_y=self.side_y, A=self.area, sigma_v=self.overburden)
        scope.sheet.let(d_f=self.floor, sigma_f=self.dug_out)
        scope.sheet.let(V=self.vertical, V_up=self.upward, U=self.water)
        scope.sheet.let(H_x=self.force_x, H_y=self.force_y, H_r=self.horizontal)
        scope.sheet.let(M_x=self.moment_x, M_y=self.moment_y)
        scope.sheet.let(k_w=omitted_if(loadings.of_case(lambda case: case.water_factor), 1))
        return scope

    @property
    def is_pushed(self) -> Mask:
        return np.asarray(self.horizontal.si != 0)

    @property
    def is_lifted(self) -> Mask:
        return np.asarray((self.upward.si != 0) | (self.water.si != 0))

    @property
    def has_moment(self) -> Mask:
        return np.asarray((self.moment_x.si != 0) | (self.moment_y.si != 0))


def free_body(loadings: Loadings) -> FreeBody:
    loadings = loadings.scope(BOOK)
    sheet, run = loadings.sheet, 1.0
    sheet.heading("Forces on the base")
    if loadings.outline == "endless":
        length = constant(_RUN[sheet.system])
        run = length.si
        sheet.let(B_y=length)
        sheet.work(RUN_AREA)
    else:
        sheet.work(
            pressure.CIRCLE_AREA if loadings.outline == "circle" else pressure.RECTANGLE_AREA
        )
    loadings.ground.overburden(sheet, overburden.TOTAL_AT_BASE, "D")
    _floor(loadings)
    self_weight = _vertical(loadings)
    _upward(loadings)
    _water(loadings)
    _horizontal(loadings)
    _moments(loadings)
    names = sheet.names
    return FreeBody(
        side_x=names["B_x"],
        side_y=names["B_y"],
        run=run,
        area=names["A"],
        overburden=names["sigma_v"],
        floor=names["d_f"],
        dug_out=names["sigma_f"],
        self_weight=self_weight,
        vertical=names["V"],
        upward=names["V_up"],
        water=names["U"],
        unfactored_water=sheet["u"] * sheet["A"],
        force_x=names["H_x"],
        force_y=names["H_y"],
        horizontal=names["H_r"],
        moment_x=names["M_x"],
        moment_y=names["M_y"],
        applied_moment_x=sheet["M_xa"],
        applied_moment_y=sheet["M_ya"],
    )


def _floor(loadings: Loadings) -> None:
    sheet = loadings.sheet
    if work_unless_zero(sheet, FLOOR).any():
        loadings.ground.overburden(sheet, TOTAL_AT_FLOOR, "d_f")
    else:
        sheet.let(sigma_f=Omitted(loadings.zeros()))


def _vertical(loadings: Loadings) -> Array:
    """Works V, and returns the factored self weight in it."""
    sheet, footing = loadings.sheet, loadings.footing_type
    factor = loadings.of_case(lambda case: case.self_weight)
    combine(loadings, footing.load_form, combination.vertical_sum(loadings))
    if footing.load_form != "force":
        work_briefly(sheet, FROM_NET if footing.load_form == "net_pressure" else FROM_GROSS)
        _without_noise(loadings, "V", sheet["sigma_v"] * sheet["A"])
        message = (
            f"The loads on {FOOTINGS} are pressures, which hold the self weight already, so a "
            "combination's factor on self weight does not act on it. Give forces and a 'thickness'."
        )
        is_net = footing.load_form == "net_pressure"
        loadings.warn("unused-parameter", (factor.si != 1) & is_net, message, None)
        return np.full(loadings.count, np.nan)
    _weight(loadings)
    sheet.let(k_G=omitted_if(factor, 1))
    work_briefly(sheet, FROM_LINE_LOAD if footing.is_strip else FROM_FORCE)
    _without_noise(loadings, "V", sheet["W"])
    return np.asarray(sheet["k_G"] * sheet["W"])


def _weight(loadings: Loadings) -> None:
    """Works W. A footing with no thickness is taken to weigh what the soil in its place did."""
    sheet, footing = loadings.sheet, loadings.footing_type
    nothing = Omitted(loadings.zeros())
    sheet.let(gamma_c=loadings.analysis.concrete_unit_weight, t_c=nothing, sigma_cov=nothing)
    if footing.has_thickness:
        sheet.let(t_c=loadings.typed(lambda footing: footing.thickness))
    has_cover = np.round(sheet["D_e"] - sheet["t_c"], 9) > 0
    if footing.is_backfilled and has_cover.any():
        if footing.has_thickness:
            sheet.work(pressure.CONCRETE_TOP)
            loadings.ground.overburden(sheet, pressure.OVER_CONCRETE, "d_top")
        else:
            sheet.let(sigma_c=alias_of(sheet, "sigma_v"))
        work_where(sheet, has_cover, COVER, 0.0)
    work_briefly(sheet, WEIGHT)


def _upward(loadings: Loadings) -> None:
    sheet, form = loadings.sheet, loadings.footing_type.load_form
    parts = combination.factored(loadings, form)
    pulls = parts < 0
    if form == "net_pressure":
        # The overburden comes with the greatest case, whose net pressure may rightly be negative.
        greatest = np.where(parts != 0, parts, -np.inf).argmax(axis=0)
        is_greatest = np.arange(len(parts))[:, None] == greatest
        pulls &= ~is_greatest | (parts + sheet["sigma_v"] < 0)
        total, force = combination.NET_PULL, UP_FROM_PRESSURE
    elif form == "gross_pressure":
        total, force = combination.GROSS_PULL, UP_FROM_PRESSURE
    elif loadings.footing_type.is_strip:
        total, force = combination.LINE_PULL, UP_FROM_LINE_LOAD
    else:
        total, force = combination.FORCE_PULL, UP_FROM_FORCE
    combine(loadings, form, total, among=pulls)
    work_briefly(sheet, force)


def _water(loadings: Loadings) -> None:
    sheet, ground = loadings.sheet, loadings.ground
    sheet.let(d_w=ground.profile.water_table or np.inf)
    sheet.let(k_w=omitted_if(loadings.of_case(lambda case: case.water_factor), 1))
    work_where(sheet, np.round(sheet["D"] - ground.water, 9) > 0, WATER_PRESSURE, 0.0)
    work_briefly(sheet, WATER_FORCE)


def _horizontal(loadings: Loadings) -> None:
    sheet = loadings.sheet
    if loadings.footing_type.is_strip:
        combine(loadings, "force_x", combination.LINE_X_SUM)
        combine(loadings, "force_y", combination.LINE_Y_SUM)
        work_briefly(sheet, *ALONG_STRIP)
    else:
        combine(loadings, "force_x", combination.FORCE_X_SUM)
        combine(loadings, "force_y", combination.FORCE_Y_SUM)
    is_along_x = (sheet["H_x"] > 0) & (sheet["H_y"] == 0)
    if is_along_x.all():
        sheet.let(H_r=alias_of(sheet, "H_x"))
    else:
        work_unless_zero(sheet, HORIZONTAL)
    height = loadings.typed(lambda footing: footing.load_height or footing.thickness)
    is_unknown = np.isnan(height.si)
    message = (
        f"A horizontal force acts on {FOOTINGS}, and no height is given for it. It is taken at the "
        "underside, where it causes no moment. Give 'load_height' or 'thickness'."
    )
    loadings.warn("load-height", is_unknown & (sheet["H_r"] > 0), message, None)
    sheet.let(h_H=omitted_if(Values(np.nan_to_num(height.si), height.typed), 0))


def _moments(loadings: Loadings) -> None:
    sheet = loadings.sheet
    if loadings.footing_type.is_strip:
        combine(loadings, "moment_y", combination.LINE_MOMENT_SUM)
        work_briefly(sheet, ON_STRIP)
        sheet.let(M_xa=Omitted(loadings.zeros()))
    else:
        combine(loadings, "moment_x", combination.MOMENT_X_SUM)
        combine(loadings, "moment_y", combination.MOMENT_Y_SUM)
    if loadings.outline == "endless":
        sheet.let(M_x=Omitted(loadings.zeros()))
    else:
        _moment(loadings, ABOUT_X, "M_xa")
    _moment(loadings, ABOUT_Y, "M_ya")


def _moment(loadings: Loadings, formula: Formula, applied: str) -> None:
    work_briefly(loadings.sheet, formula)
    _without_noise(loadings, formula.symbol.name, loadings.sheet[applied])


def _without_noise(loadings: Loadings, name: str, term: Array) -> None:
    """Makes a sum exactly zero where all that is left of its `term` is the noise of floats."""
    values = loadings.sheet[name]
    is_noise = (values != 0) & (np.abs(values) < NOISE * np.abs(term))
    if is_noise.any():
        loadings.sheet.let({name: np.where(is_noise, 0.0, values)})
