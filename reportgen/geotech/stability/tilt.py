"""The tilt of a rigid footing: under its moment, and from the loads that last."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from reportgen.calc.brief import Omitted, alias_of, choose_briefly, work_briefly, work_where
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import MOMENT, RATIO
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.load_table import NOISE
from reportgen.geotech.stability import free_body, rocking_ground
from reportgen.geotech.stability.contact import contact_pressure
from reportgen.geotech.stability.effective_area import eccentricity, share_of_kern
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.symbols import ASPECT, DEFINITION, GEOMETRY, STATICS

PAIS_KAUSEL = Source("Pais and Kausel (1988)")
BOOK = Book(PAIS_KAUSEL, (free_body.BOOK, rocking_ground.BOOK))
for _axis in "xy":
    BOOK.given(f"M_{_axis}l", MOMENT, f"Sustained moment about {_axis}")
    BOOK.given(f"k_{_axis}", RATIO, f"Factor for lift-off, about {_axis}")
    BOOK.given(f"theta_{_axis}e", RATIO, f"Immediate slope from the neighbours, about {_axis}")
    BOOK.given(f"theta_{_axis}c", RATIO, f"Slope from their consolidation, about {_axis}")
    BOOK.given(f"K_{_axis}", MOMENT, f"Rocking stiffness about {_axis}, per radian")
BOOK.given("mu_c", RATIO, "Consolidation factor")
BOOK.given("K_B", MOMENT, "Rocking stiffness across the width, per radian")
ACROSS = {
    "rectangle": BOOK.case("K_B = G * (B / 2)**3 * (3.2 * m + 0.8) / (1 - mu)"),
    "circle": BOOK.case("K_B = 8 * G * (B / 2)**3 / (3 * (1 - mu))", "a circle"),
    "endless": BOOK.case("K_B = pi * G * (B / 2)**2 * B_y / (2 * (1 - mu))", "a strip"),
}
ALONG = BOOK.formula(
    "K_L = G * (B / 2)**3 * (3.73 * m**2.4 + 0.27) / (1 - mu)",
    MOMENT,
    "Rocking stiffness along the length, per radian",
)
WIDTH_ALONG_X = tuple(
    BOOK.case(text, "$B$ along x", GEOMETRY) for text in ("K_y = K_B", "K_x = K_L")
)
WIDTH_ALONG_Y = tuple(
    BOOK.case(text, "$B$ along y", GEOMETRY) for text in ("K_y = K_L", "K_x = K_B")
)
OF_CLAY = {
    axis: BOOK.formula(
        f"r_{axis} = 2 * mu_c * m_{axis} * G / (1 - mu)",
        RATIO,
        f"Tilt by consolidation over the immediate tilt, about {axis}",
        DEFINITION,
    )
    for axis in "xy"
}
ABOUT = {
    axis: BOOK.formula(
        f"omega_{axis} = k_{axis} * (M_{axis} + r_{axis} * M_{axis}l) / K_{axis}"
        f" + theta_{axis}e + theta_{axis}c",
        RATIO,
        f"Tilt about {axis}",
        DEFINITION,
    )
    for axis in "xy"
}
TILT = BOOK.formula("omega = sqrt(omega_x**2 + omega_y**2)", RATIO, "Tilt", DEFINITION)
OF_MOMENT_ALONE = BOOK.case(
    "omega = sqrt((k_y * M_y / K_y)**2 + (k_x * M_x / K_x)**2)", source=DEFINITION
)
_LEAST_CONTACT = 0.5


@dataclass(frozen=True)
class Tilt:
    """In radians, one value a loading. The size of the neighbours' part is `neighbour_tilt`.

    The tilt is NaN where the footing `has_lifted` (which is 1 or 0), and where a layer that it
    needs has no stiffness.
    """

    tilt: Array
    neighbour_tilt: Array
    has_lifted: Array


@dataclass(frozen=True)
class Sustained:
    """The sustained moments and the neighbours' slopes that add to a footing's tilt.

    Each combination for settlement gives one set of them, called a state. The arrays have a row for
    each state and a column for each loading.

    `values` holds M_xl, M_yl, m_x, m_y and the neighbours' slopes, by their symbols and in SI
    units. A loading takes the worst of the states that `are_possible` for it. `explain` writes
    where the values of one state come from.
    """

    values: dict[str, Array]
    are_possible: Mask
    explain: Callable[[Sheet, int], None]


def is_pulled_up(body: FreeBody) -> Mask:
    """Say where the loads and the water lift the whole footing."""
    return _net_vertical(body) < 0


def tilt(loadings: Loadings, body: FreeBody, sustained: Sustained, is_limited: Mask) -> Tilt:
    """Work the tilt. A missing stiffness is an error for the loadings whose tilt `is_limited`."""
    loadings.sheet.heading("Tilt")
    loadings = body.on(loadings, BOOK)
    factors, has_lifted = _lift_off(loadings, body)
    if has_lifted.all():
        loadings.sheet.note("Less than half of the base stays in contact with the ground.")
        loadings = loadings.scope(silent=True)
    sheet = loadings.sheet
    turns = {
        axis: (sheet[f"M_{axis}"] != 0)
        | ((sustained.values[f"M_{axis}l"] != 0) & sustained.are_possible).any(axis=0)
        for axis in "xy"
    }
    _rocking_stiffness(loadings, turns, is_limited & ~has_lifted)
    sheet.let(factors, mu_c=loadings.analysis.consolidation_factor)
    for name, factor in factors.items():
        if (factor == 1).all():
            sheet.let({name: Omitted(factor)})
        else:
            origin = "from the pressure without tension"
            sheet.read(name, factor, origin, STATICS)
    state = _worst_state(sheet, sustained)
    if any(values.any() for values in state.values()):
        sheet.let({name: Omitted(each) for name, each in state.items() if not each.any()})
        for axis, formula in OF_CLAY.items():
            work_where(sheet, state[f"M_{axis}l"] != 0, formula, 0.0)
        found = work_briefly(sheet, *ABOUT.values(), TILT)
    else:
        found = work_briefly(sheet, OF_MOMENT_ALONE)
    slope = np.hypot(*(state[f"theta_{axis}e"] + state[f"theta_{axis}c"] for axis in "xy"))
    return Tilt(
        np.where(has_lifted, np.nan, found),
        np.where(slope > 0, slope, np.nan),
        has_lifted.astype(float),
    )


def _worst_state(sheet: Sheet, sustained: Sustained) -> dict[str, Array]:
    """Put on the sheet, and return, the values of the state that tilts each loading most."""
    every = sheet.scope(silent=True)
    every.let(sustained.values)
    for formula in OF_CLAY.values():
        every.let({formula.symbol.name: np.nan_to_num(every.evaluate(formula))})
    # Rounded, so that of two like states every machine takes the same one.
    tilts = np.round(every.work(*ABOUT.values(), TILT), 12)
    worst = np.where(sustained.are_possible, tilts, -1.0).argmax(axis=0)
    columns = np.arange(len(worst))
    state = {name: values[worst, columns] for name, values in sustained.values.items()}
    sheet.let(state)
    if sheet.recording:
        sustained.explain(sheet, int(worst[0]))
    return state


def _rocking_stiffness(loadings: Loadings, turns: dict[str, Mask], is_needed: Mask) -> None:
    """Work K_x and K_y, each where a moment `turns` the footing about that axis."""
    sheet, has_moment = loadings.sheet, turns["x"] | turns["y"]
    if not has_moment.any():
        sheet.let(K_x=1.0, K_y=1.0, G=0.0, mu=0.0)
        return
    rocking_ground.work_stiffness(loadings, turns, is_needed & has_moment)
    is_along_x = sheet["B_x"] == sheet["B"]
    across, along = np.where(is_along_x, (turns["y"], turns["x"]), (turns["x"], turns["y"]))
    work_where(sheet, np.array(loadings.outline == "rectangle"), ASPECT, 1.0)
    if loadings.outline == "circle":
        work_where(sheet, has_moment, ACROSS["circle"], 1.0)
        sheet.let(K_L=alias_of(sheet, "K_B"))
    else:
        work_where(sheet, across, ACROSS[loadings.outline], 1.0)
        work_where(sheet, along, ALONG, 1.0)
    for formulas in zip(WIDTH_ALONG_X, WIDTH_ALONG_Y, strict=True):
        choose_briefly(sheet, is_along_x, *formulas)


def _net_vertical(body: FreeBody) -> Array:
    """Return V − U in N, with exactly 0 where the two cancel."""
    net = body.vertical.si - body.water.si
    return np.where(np.abs(net) < NOISE * body.water.si, 0.0, net)


def _lift_off(loadings: Loadings, body: FreeBody) -> tuple[dict[str, Array], Mask]:
    """Return k_x and k_y, and where too little of the base bears for the footing to have a tilt.

    On springs a footing tilts as its contact pressure slopes, and that takes no tension.
    """
    silent, pressed = loadings.scope(silent=True), Values(_net_vertical(body))
    sheet, offset = silent.sheet, eccentricity(silent, pressed)
    lifts = (share_of_kern(sheet, loadings.outline, offset) > 1) & ~offset.is_outside
    if not lifts.any():
        return dict.fromkeys(("k_x", "k_y"), np.ones(loadings.count)), offset.is_outside
    contact = contact_pressure(silent, replace(body, vertical=pressed))
    if loadings.outline == "circle":
        falls = [(contact.zero_x, 16 * offset.resultant.si / sheet["B"])] * 2
    else:
        falls = [
            (contact.zero_y, 12 * offset.along_y.si / sheet["B_y"]),
            (contact.zero_x, 12 * offset.along_x.si / sheet["B_x"]),
        ]
    factors = {
        f"k_{axis}": np.where(
            lifts & (sheet[f"M_{axis}"] != 0), contact.peak / zero_at / (contact.mean * linear), 1.0
        )
        for axis, (zero_at, linear) in zip("xy", falls, strict=True)
    }
    return factors, offset.is_outside | (lifts & (np.round(contact.share, 9) < _LEAST_CONTACT))
