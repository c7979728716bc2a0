"""The load on a base beside its capacity: by a factor of safety, or by a code's design values."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import work_briefly, work_where
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import FORCE, LINE_LOAD, RATIO, STRESS
from reportgen.calc.prose import prose
from reportgen.calc.quantity import constant
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import bearing_layer, resistance
from reportgen.geotech.stability.bearing_layer import Capacity, OnBase, capacity_on
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.planes import Plane
from reportgen.geotech.stability.resistance import DesignResistance, demand_ratio
from reportgen.geotech.symbols import DEFINITION, STATICS

BOOK = Book(DEFINITION, (bearing_layer.BOOK, resistance.BOOK))
BOOK.given("F_req", RATIO, "Required factor of safety")
BOOK.given("W_d", FORCE, "Self weight, with its factor")

PRESSURE = BOOK.formula("p_z = V_b / A'", STRESS, "Pressure on the effective area", STATICS)
NET = BOOK.formula("q_net = q_ult - sigma_q", STRESS, "Ultimate net bearing capacity")
APPLIED = BOOK.formula("q_a = p_z - sigma_q", STRESS, "Net pressure on the effective area")
SAFETY = BOOK.formula("F = q_net / q_a", RATIO, "Factor of safety, on net pressure")
DESIGN = DesignResistance(BOOK, "q_Rd", "q_ult", STRESS, "Design bearing resistance")
SAFE_NET = BOOK.formula("q_sn = q_net / F_req", STRESS, "Safe net pressure")
SAFE_GROSS = BOOK.formula("q_sg = q_sn + sigma_q + (U_b + U_f) / A'", STRESS, "Safe gross pressure")
SAFE_LOAD = BOOK.formula(
    "Q_sg = q_sg * A'", FORCE, "Safe gross load, with the footing and its cover"
)
SAFE_COLUMN_LOAD = BOOK.formula(
    "Q_sn = Q_sg - W_d", FORCE, "Safe net load, to compare with the structure's"
)
SAFE_NET_LOAD = BOOK.case("Q_sn = Q_sg - k_G * sigma_v * A", "loaded by a pressure")
SAFE_LINE_LOADS = (
    BOOK.formula("w_sg = Q_sg / B_y", LINE_LOAD, "Safe gross load per length"),
    BOOK.formula("w_sn = Q_sn / B_y", LINE_LOAD, "Safe net load per length"),
)

CUSTOMARY_FACTOR = "3"


@dataclass(frozen=True)
class OnLayer:
    """Bearing as one plane limits it, one value a loading, in SI units and all at the base.

    `demand` ranks the planes: it is 0 where no net pressure acts, and infinite where nothing
    resists. `reserve`, the pressure that the plane could bear, breaks ties. NaN stands for what
    the design code does not use.
    """

    pressure: Array
    ultimate: Array
    design_resistance: Array
    safety_factor: Array
    demand: Array
    reserve: Array
    safe_net: Array
    safe_gross: Array
    safe_load: Array
    safe_net_load: Array
    safe_line_load: Array
    safe_net_line_load: Array


def bear_on(loadings: Loadings, body: FreeBody, base: OnBase, plane: Plane) -> OnLayer:
    """Work a footing's bearing check for failure in one layer, drained or undrained.

    That is the ultimate capacity and the pressure at the base, in Pa, and then the factor of safety
    or the design resistance.
    """
    capacity = capacity_on(loadings, body, base, plane)
    loadings = capacity.loadings.scope(BOOK)
    pressure = work_briefly(loadings.sheet, PRESSURE)
    pressure = np.where(base.effective.eccentricity.is_outside, np.nan, pressure)
    capacity = Capacity(loadings, capacity.ultimate, capacity.is_lost)
    if loadings.project.design.code == "global":
        return _by_safety_factor(capacity, body, pressure)
    return _by_design_values(capacity, pressure)


def _by_safety_factor(capacity: Capacity, body: FreeBody, pressure: Array) -> OnLayer:
    loadings, sheet = capacity.loadings, capacity.loadings.sheet
    net, applied = work_briefly(sheet, NET), work_briefly(sheet, APPLIED)
    is_idle = applied <= 1e-9 * sheet["sigma_q"]
    has_no_reserve = np.where(is_idle, pressure > sheet["q_ult"] * (1 + 1e-9), net <= 0)
    if has_no_reserve.any():
        sheet.note("The capacity does not exceed the surcharge, so the factor of safety is 0.")
        sheet = sheet.scope(silent=True)
    is_failing = capacity.is_lost | has_no_reserve
    factor = work_where(sheet, ~is_idle, SAFETY, np.nan)
    factor = np.where(np.isinf(factor), np.nan, factor)
    required = loadings.of_case(
        lambda case: case.limits.bearing_safety_factor or constant(CUSTOMARY_FACTOR)
    )
    sheet.let(F_req=required)
    is_by_force = loadings.footing_type.load_form == "force"
    with sheet.only_where(is_by_force & (sheet["k_G"] != 1)):
        sheet.read("W_d", body.self_weight, prose("$k_G$ times $W$"))
    formulas = SAFE_NET, SAFE_GROSS, SAFE_LOAD, SAFE_COLUMN_LOAD if is_by_force else SAFE_NET_LOAD
    safe = [np.where(is_failing, 0.0, work_briefly(sheet, formula)) for formula in formulas]
    per_length = [np.full(loadings.count, np.nan)] * 2
    if loadings.footing_type.is_strip:
        per_length = [np.where(is_failing, 0.0, sheet.work(each)) for each in SAFE_LINE_LOADS]
    return OnLayer(
        pressure=pressure,
        ultimate=capacity.ultimate,
        design_resistance=np.full(loadings.count, np.nan),
        safety_factor=np.where(is_failing, 0.0, factor),
        demand=np.where(is_failing, np.inf, np.where(is_idle, 0.0, 1 / factor)),
        reserve=np.where(capacity.is_lost, 0.0, net),
        safe_net=safe[0],
        safe_gross=safe[1],
        safe_load=safe[2],
        safe_net_load=safe[3],
        safe_line_load=per_length[0],
        safe_net_line_load=per_length[1],
    )


def _by_design_values(capacity: Capacity, pressure: Array) -> OnLayer:
    loadings = capacity.loadings
    factor = loadings.of_case(lambda case: case.partial_factors.bearing)
    design = DESIGN.work(loadings.sheet, loadings.project.design.code, factor)
    design = np.where(capacity.is_lost, 0.0, design)
    none = np.full(loadings.count, np.nan)
    return OnLayer(
        pressure=pressure,
        ultimate=capacity.ultimate,
        design_resistance=design,
        safety_factor=none,
        demand=demand_ratio(pressure, design),
        reserve=design,
        safe_net=none,
        safe_gross=none,
        safe_load=none,
        safe_net_load=none,
        safe_line_load=none,
        safe_net_line_load=none,
    )
