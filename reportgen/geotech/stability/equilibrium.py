"""Overturning and uplift: the weight that holds a footing down, against what lifts it."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import choose_briefly, spell_out, work_briefly, work_unless_zero
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import FORCE, MOMENT, RATIO
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import free_body
from reportgen.geotech.stability.effective_area import eccentricity, warn_of_eccentricity
from reportgen.geotech.stability.free_body import DOWNWARD, FreeBody
from reportgen.geotech.stability.resistance import demand_ratio
from reportgen.geotech.stability.water import warn_of_floor_afloat, warn_of_net_pressure_afloat
from reportgen.geotech.symbols import DEFINITION, STATICS

BOOK = Book(STATICS, (free_body.BOOK,))
BOOK.given("M_dst", MOMENT, "Overturning moment about the edge")
BOOK.given("M_stb", MOMENT, "Restoring moment about the edge")


def _about_edge(moment: str, side: str, where: str) -> tuple[Formula, Formula]:
    return (
        BOOK.case(f"M_dst = {moment} + V_up * {side} / 2", where),
        BOOK.case(f"M_stb = (V_down - U) * {side} / 2", where),
    )


ALONG_X = _about_edge("abs(M_y)", "B_x", "tipping along x")
ALONG_Y = _about_edge("abs(M_x)", "B_y", "tipping along y")
OF_CIRCLE = _about_edge("M_r", "B", "a circle")
AGAINST_OVERTURNING = BOOK.formula(
    "F_o = M_stb / M_dst", RATIO, "Factor of safety against overturning", DEFINITION
)
LIFTING = BOOK.formula("V_dst = V_up + U", FORCE, "Lifting force")
AGAINST_UPLIFT = BOOK.formula(
    "F_u = V_down / V_dst", RATIO, "Factor of safety against uplift", DEFINITION
)


@dataclass(frozen=True)
class Balance:
    """An effect and what resists it, in N or N·m, and per m on an endless strip.

    Each has one value a loading, which is NaN where there is no effect to check. The resistance is
    never below zero. Under a design code both are design values, and there is no factor of safety.
    """

    effect: Array
    resistance: Array
    safety_factor: Array


def overturning(loadings: Loadings, body: FreeBody) -> Balance:
    """About the edge with the least safety."""
    loadings.sheet.heading("Overturning")
    loadings = body.held_on(loadings, BOOK)
    sheet = loadings.sheet
    work_briefly(sheet, DOWNWARD)
    if loadings.outline == "circle":
        work_unless_zero(sheet, free_body.RESULTANT_MOMENT)
        work_briefly(sheet, *OF_CIRCLE)
    else:
        along_x, along_y = (
            demand_ratio(*map(sheet.evaluate, formulas)) for formulas in (ALONG_X, ALONG_Y)
        )
        tips_along_x = (sheet["M_x"] == 0) | ((sheet["M_y"] != 0) & (along_x >= along_y))
        for formulas in zip(ALONG_X, ALONG_Y, strict=True):
            choose_briefly(sheet, tips_along_x, *formulas)
    if loadings.project.design.code == "global":
        warn_of_eccentricity(loadings, eccentricity(loadings.scope(silent=True), body.vertical))
    effect, resistance = sheet["M_dst"], sheet["M_stb"]
    return balance(loadings, body.run, body.has_moment, effect, resistance, AGAINST_OVERTURNING)


def uplift(loadings: Loadings, body: FreeBody) -> Balance:
    loadings.sheet.heading("Uplift")
    loadings = body.held_on(loadings, BOOK)
    sheet = loadings.sheet
    warn_of_net_pressure_afloat(loadings, body)
    warn_of_floor_afloat(loadings, body)
    downward, lifting = work_briefly(sheet, DOWNWARD), work_briefly(sheet, LIFTING)
    return balance(loadings, body.run, body.is_lifted, lifting, downward, AGAINST_UPLIFT)


def balance(
    loadings: Loadings,
    run: float,
    acts: Mask,
    effect: Array,
    resistance: Array,
    safety: Formula,
) -> Balance:
    """Work the factor of `safety`, if the project is designed to one. `run` is a free body's."""
    factor = np.full(loadings.count, np.nan)
    if loadings.project.design.code == "global":
        factor = _safety_factor(loadings.sheet, safety, resistance)
    else:
        # The verdict names both sides, so a checker must find a line for each.
        for name in safety.operands:
            spell_out(loadings.sheet, name, STATICS)
    return Balance(
        effect=np.where(acts, effect / run, np.nan),
        resistance=np.where(acts, np.maximum(resistance, 0.0) / run, np.nan),
        safety_factor=np.where(acts, factor, np.nan),
    )


def _safety_factor(sheet: Sheet, safety: Formula, resistance: Array) -> Array:
    if np.all(resistance <= 0):
        sheet.note("Nothing resists, so the factor of safety is 0.")
        return np.zeros(())
    return np.maximum(work_briefly(sheet, safety), 0.0)
