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
from reportgen.calc.quantity import Quantity, constant
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.ground import overburden
from reportgen.geotech.loading import combination, pressure
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.combination import combine
from reportgen.geotech.loading.load_table import NOISE
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.symbols import GEOMETRY, STATICS
from reportgen.model.footings import RAFT_WIDTH

BOOK = Book(STATICS, (pressure.BOOK,))
BOOK.given("k_G", RATIO, "Factor on the self weight")
BOOK.given("k_w", RATIO, "Factor on the water under the base")
BOOK.given("h_H", LENGTH, "Height of the horizontal forces above the base")
RUN_AREA = BOOK.case("A = B * B_y", "for a length $B_y$ of the strip", GEOMETRY)

PANEL_AREA = BOOK.case("A = B_x * B_y", "for a panel of the slab", GEOMETRY)
FLOOR = BOOK.formula("d_f = D - D_e", LENGTH, "Depth of the floor beside the footing", GEOMETRY)
TOTAL_AT_FLOOR = overburden.total_at(BOOK, "d_f", "sigma_f", "dug out above the floor")
SURCHARGE = BOOK.formula("sigma_s = sigma_v - sigma_f", STRESS, "Total surcharge beside the base")
WATER_PRESSURE = BOOK.formula("u = gamma_w * (D - d_w)", STRESS, "Water pressure at the base")
WATER_FORCE = BOOK.formula("U = k_w * u * A", FORCE, "Water force under the base")

COVER = BOOK.formula("sigma_cov = sigma_c - sigma_f", STRESS, "Cover over the concrete")
WEIGHT = BOOK.formula(
    "W = A * (gamma_c * t_c + sigma_cov)", FORCE, "Weight of the footing and its cover"
)
UNSURE_COVER = BOOK.formula(
    "W_c = k_G * A * sigma_cov", FORCE, "Weight of the cover, which a basement would not have"
)
FROM_FORCE = BOOK.formula("V = P + k_G * W", FORCE, "Vertical force on the base")
FROM_LINE_LOAD = BOOK.case("V = w * B_y + k_G * W")
FROM_GROSS = BOOK.case("V = p * A")
FROM_NET = BOOK.case("V = (q + k_G * sigma_v) * A")
WITHOUT_COVER = BOOK.formula("V_0 = V - W_c", FORCE, "Vertical force without that cover")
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

_AREAS = {
    "rectangle": pressure.RECTANGLE_AREA,
    "circle": pressure.CIRCLE_AREA,
    "endless": RUN_AREA,
    "wide": PANEL_AREA,
}
_RUN = {"si": "1 m", "us": "1 ft"}
# In metres. Over a raft, more cover than this may be the space of a basement.
_LEAST_BASEMENT = 1.0


@dataclass(frozen=True)
class FreeBody:
    """Forces in N, moments in N·m and stresses in Pa, one value a loading.

    The forces on an endless strip are those on a length `side_y` of it, and `run` is that length
    in m. For any other footing `run` is 1. `self_weight` has its factor, and is NaN where the loads
    are pressures, which hold it already. The moments are at the base, and the applied ones leave
    out those of the horizontal forces. The forces on a wide load are those on a square panel of it.

    `unsure_cover` is the factored weight of the soil over a raft that is backfilled by default.
    """

    side_x: Values
    side_y: Values
    run: float
    area: Values
    overburden: Values
    floor: Values
    dug_out: Values
    self_weight: Array
    weight_factor: Values
    water_factor: Values
    unsure_cover: Values
    vertical: Values
    upward: Values
    water: Values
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
        scope.sheet.let(B_x=self.side_x, B_y=self.side_y, A=self.area, sigma_v=self.overburden)
        scope.sheet.let(d_f=self.floor, sigma_f=self.dug_out)
        scope.sheet.let(V=self.vertical, V_up=self.upward, U=self.water)
        scope.sheet.let(H_x=self.force_x, H_y=self.force_y, H_r=self.horizontal)
        scope.sheet.let(M_x=self.moment_x, M_y=self.moment_y)
        scope.sheet.let(k_w=self.water_factor, k_G=self.weight_factor)
        return scope

    def held_on(self, loadings: Loadings, book: Book) -> Loadings:
        """Return the scope of `on`, in which V has only the weight that is sure to be there."""
        scope = self.on(loadings, book)
        scope.sheet.let(W_c=self.unsure_cover)
        work_briefly(scope.sheet, WITHOUT_COVER)
        scope.sheet.let(V=alias_of(scope.sheet, "V_0"))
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


def unit_length(sheet: Sheet) -> Quantity:
    """Return the length for which an endless strip is worked, and the side of a slab's panel."""
    return constant(_RUN[sheet.system])


def free_body(loadings: Loadings) -> FreeBody:
    loadings = loadings.scope(BOOK)
    sheet = loadings.sheet
    sheet.heading("Forces on the base")
    _base(loadings)
    self_weight = _vertical(loadings)
    _upward(loadings)
    _water(loadings)
    sheet.let(h_H=omitted_if(loadings.typed(lambda footing: footing.height_of_loads), 0))
    about_x, about_y = _tipping_signs(loadings)
    _horizontal(loadings, about_y, -about_x)
    _moments(loadings, about_x, about_y)
    return _from_sheet(loadings, self_weight)


def without_loads(loadings: Loadings) -> FreeBody:
    """Return the free body of a footing that carries no load, not even its own weight.

    Only the area of its base, in m², and the overburden there, in Pa, are worked.
    """
    loadings = loadings.scope(BOOK)
    _base(loadings)
    forces = "V", "V_up", "U", "W_c", "H_x", "H_y", "H_r", "M_x", "M_y", "M_xa", "M_ya"
    loadings.sheet.let(dict.fromkeys(forces, Omitted(loadings.zeros())), k_G=1.0, k_w=1.0)
    return _from_sheet(loadings, loadings.zeros())


def _from_sheet(loadings: Loadings, self_weight: Array) -> FreeBody:
    sheet, names = loadings.sheet, loadings.sheet.names
    return FreeBody(
        side_x=names["B_x"],
        side_y=names["B_y"],
        run=unit_length(sheet).si if loadings.outline == "endless" else 1.0,
        area=names["A"],
        overburden=names["sigma_v"],
        floor=names["d_f"],
        dug_out=names["sigma_f"],
        self_weight=self_weight,
        weight_factor=names["k_G"],
        water_factor=names["k_w"],
        unsure_cover=names["W_c"],
        vertical=names["V"],
        upward=names["V_up"],
        water=names["U"],
        force_x=names["H_x"],
        force_y=names["H_y"],
        horizontal=names["H_r"],
        moment_x=names["M_x"],
        moment_y=names["M_y"],
        applied_moment_x=sheet["M_xa"],
        applied_moment_y=sheet["M_ya"],
    )


def _base(loadings: Loadings) -> None:
    """Work the area of the base, and the overburden at the base and at the floor."""
    sheet = loadings.sheet
    if loadings.outline == "endless":
        sheet.let(B_y=unit_length(sheet))
    elif loadings.outline == "wide":
        sheet.let(B_x=unit_length(sheet), B_y=unit_length(sheet))
    sheet.work(_AREAS[loadings.outline])
    loadings.ground.overburden(sheet, overburden.TOTAL_AT_BASE, "D")
    _floor(loadings)


def _floor(loadings: Loadings) -> None:
    sheet = loadings.sheet
    if work_unless_zero(sheet, FLOOR).any():
        loadings.ground.overburden(sheet, TOTAL_AT_FLOOR, "d_f")
    else:
        sheet.let(sigma_f=Omitted(loadings.zeros()))


def _vertical(loadings: Loadings) -> Array:
    """Works V, and returns the factored self weight in it."""
    sheet, footing = loadings.sheet, loadings.footing_type
    sheet.let(k_G=omitted_if(loadings.of_case(lambda case: case.self_weight), 1))
    sheet.let(W_c=Omitted(loadings.zeros()))
    total = combination.vertical_sum(loadings)
    combine(loadings, footing.load_form, total, adverse_sign=_lifting_sign(loadings))
    if footing.load_form != "force":
        work_briefly(sheet, FROM_NET if footing.load_form == "net_pressure" else FROM_GROSS)
        _without_noise(loadings, "V", sheet["sigma_v"] * sheet["A"])
        return np.full(loadings.count, np.nan)
    _weight(loadings)
    work_briefly(sheet, FROM_LINE_LOAD if footing.is_strip else FROM_FORCE)
    _without_noise(loadings, "V", sheet["W"])
    _unsure_cover(loadings)
    return np.asarray(sheet["k_G"] * sheet["W"])


def _lifting_sign(loadings: Loadings) -> float:
    """Return the sign of a vertical load that lifts. A net pressure below zero still bears down."""
    return 0.0 if loadings.footing_type.load_form == "net_pressure" else -1.0


def _unsure_cover(loadings: Loadings) -> None:
    """Work the weight of the soil over a deep raft whose file does not say that it is put back."""
    sheet, project = loadings.sheet, loadings.project
    is_raft = (np.round(sheet["B"], 9) >= RAFT_WIDTH) & loadings.footing_type.is_backfilled
    is_unsure = is_raft & (np.round(sheet["D_e"] - sheet["t_c"], 9) > _LEAST_BASEMENT)
    for footing in np.unique(loadings.footings[is_unsure]).tolist():
        if project.places.was_typed("footings", project.footings[footing].name, "backfilled"):
            is_unsure = is_unsure & (loadings.footings != footing)
    work_where(sheet, is_unsure, UNSURE_COVER, 0.0)
    message = (
        f"The file does not say whether soil is put back over {FOOTINGS}, or whether that space is"
        " a basement. The soil's weight is taken to load the ground, and not to hold the footing"
        " in place. Write 'backfilled: true' or 'backfilled: false'."
    )
    loadings.warn("backfilled-raft", is_unsure, message, None)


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
    parts = combination.factored(loadings, form, _lifting_sign(loadings))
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
    combine(loadings, form, total, pulls, _lifting_sign(loadings))
    work_briefly(sheet, force)


def _water(loadings: Loadings) -> None:
    sheet, ground = loadings.sheet, loadings.ground
    sheet.let(d_w=ground.profile.water_table or np.inf)
    sheet.let(k_w=omitted_if(loadings.of_case(lambda case: case.water_factor), 1))
    work_where(sheet, np.round(sheet["D"] - ground.water, 9) > 0, WATER_PRESSURE, 0.0)
    work_briefly(sheet, WATER_FORCE)


def _tipping_signs(loadings: Loadings) -> tuple[Array, Array]:
    """Return the senses, about x and y, in which a split of the permanent loads tips most."""
    if not loadings.load_table.splits_permanent_loads[loadings.cases].any():
        return loadings.zeros(), loadings.zeros()

    def worse_sign(moment: str, force: str, turn: int) -> Array:
        def tipping(sign: int) -> Array:
            applied = combination.factored(loadings, moment, sign).sum(axis=0)
            pushing = combination.factored(loadings, force, sign * turn).sum(axis=0)
            return np.asarray(sign * (applied + turn * pushing * loadings.sheet["h_H"]))

        return np.where(tipping(1) >= tipping(-1), 1.0, -1.0)

    return worse_sign("moment_x", "force_y", -1), worse_sign("moment_y", "force_x", 1)


def _horizontal(loadings: Loadings, sign_x: Array, sign_y: Array) -> None:
    """Work the horizontal forces. The signs are those of the forces that tip the footing."""
    sheet = loadings.sheet
    if loadings.footing_type.is_strip:
        combine(loadings, "force_x", combination.LINE_X_SUM, adverse_sign=sign_x)
        combine(loadings, "force_y", combination.LINE_Y_SUM, adverse_sign=sign_y)
        work_briefly(sheet, *ALONG_STRIP)
    else:
        combine(loadings, "force_x", combination.FORCE_X_SUM, adverse_sign=sign_x)
        combine(loadings, "force_y", combination.FORCE_Y_SUM, adverse_sign=sign_y)
    is_along_x = (sheet["H_x"] > 0) & (sheet["H_y"] == 0)
    if is_along_x.all():
        sheet.let(H_r=alias_of(sheet, "H_x"))
    else:
        work_unless_zero(sheet, HORIZONTAL)


def _moments(loadings: Loadings, sign_x: Array, sign_y: Array) -> None:
    """Work the moments at the base. The signs are those of the moments that tip the footing."""
    sheet = loadings.sheet
    if loadings.footing_type.is_strip:
        combine(loadings, "moment_y", combination.LINE_MOMENT_SUM, adverse_sign=sign_y)
        work_briefly(sheet, ON_STRIP)
        sheet.let(M_xa=Omitted(loadings.zeros()))
    else:
        combine(loadings, "moment_x", combination.MOMENT_X_SUM, adverse_sign=sign_x)
        combine(loadings, "moment_y", combination.MOMENT_Y_SUM, adverse_sign=sign_y)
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


def is_under_floor(loadings: Loadings, body: FreeBody) -> Mask:
    """Tell where a footing stands in a larger basement, whose plan is not known."""
    return np.asarray((body.floor.si > 0) & (np.round(loadings.sheet["B"], 9) < RAFT_WIDTH))
