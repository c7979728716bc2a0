"""Elastic settlement on a half-space, from a tabulated influence factor."""

import numpy as np

from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO
from reportgen.calc.quantity import Quantity
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.immediate.method import Method, Outcome
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.symbols import ASPECT, COMMON, SOIL_BELOW

BOOK = Book(Source("Elastic half-space"), (COMMON, stiffness.BOOK))
_TABLE = Source("Customary values")
BOOK.given("I_w", RATIO, "Influence factor")
for _end in "12":
    BOOK.given(f"m_{_end}", RATIO, "Tabulated ratio of the sides")
    BOOK.given(f"I_{_end}", RATIO, "Tabulated influence factor")
RIGID = BOOK.case("I_w = I_1 + (I_2 - I_1) * (m - m_1) / (m_2 - m_1)", "rigid", _TABLE)
FLEXIBLE = BOOK.case(
    "I_w = 2 / pi * (m * ln((1 + sqrt(m**2 + 1)) / m) + ln(m + sqrt(m**2 + 1)))", "flexible, centre"
)
SETTLEMENT = BOOK.case("S_e = q * B * (1 - mu**2) / E * I_w")

_RIGID_RATIOS = np.array([1, 1.5, 2, 5, 10])
_RIGID_FACTORS = np.array([0.82, 1.06, 1.20, 1.70, 2.10])
_CIRCLE = {True: 0.88, False: 1.0}


def _work(loadings: Loadings, _: AddedStress) -> Outcome:
    sheet = loadings.sheet
    loadings.require_depth(2 * sheet["B"], "twice the width", "influence_factor")
    sheet.work(SOIL_BELOW)
    stiffness.means(loadings)
    _influence_factor(loadings)
    message = (
        f"'influence_factor' takes the soil to be endlessly deep, and rock lies within twice the "
        f"width of {FOOTINGS}, so it overstates the settlement. 'layered' allows for the rock."
    )
    is_thin = loadings.ground.profile.rigid_base & (sheet["H"] < 2 * sheet["B"])
    loadings.warn_of_settlement("method-range", is_thin, message, None)
    return Outcome(sheet.work(SETTLEMENT), stiffness.softest(sheet, loadings.ground))


def _influence_factor(loadings: Loadings) -> None:
    sheet, given = loadings.sheet, loadings.analysis.influence_factor
    is_rigid = loadings.footing_type.is_rigid
    if isinstance(given, Quantity):
        sheet.read("I_w", given, "as given", Source("Input"))
        return
    if loadings.outline == "circle":
        sheet.read(
            "I_w", _CIRCLE[is_rigid], f"a {'rigid' if is_rigid else 'flexible'} circle", _TABLE
        )
    else:
        ratio = sheet.work(ASPECT)
        message = (
            f"'influence_factor' has no factor for {FOOTINGS}: not for an endless strip, nor for a "
            "rigid footing over 10 times as long as wide. Give 'influence_factor' a number, or "
            "use 'immediate: layered'."
        )
        is_beyond = is_rigid & (np.round(ratio, 9) > _RIGID_RATIOS[-1])
        loadings.refuse("method-range", is_beyond | np.isnan(ratio), message, None)
        upper = np.searchsorted(_RIGID_RATIOS, ratio).clip(1, len(_RIGID_RATIOS) - 1)
        for end, index in (("1", upper - 1), ("2", upper)):
            sheet.let({f"m_{end}": _RIGID_RATIOS[index], f"I_{end}": _RIGID_FACTORS[index]})
        sheet.work(RIGID if is_rigid else FLEXIBLE)
    if is_rigid:
        sheet.note(
            "The rigid factors are the customary ones: 0.88 for a circle, and 0.82, 1.06, 1.20, "
            "1.70 and 2.10 for $m$ = 1, 1.5, 2, 5 and 10. Exact theory gives 0.79 for the circle "
            "and 0.87 for the square."
        )


METHOD = Method(
    "Influence factor",
    BOOK,
    _work,
    neighbours="elastic",
    variant=(
        "A footing on the surface of a half-space, with the mean modulus and Poisson's ratio over "
        "five widths, and no depth factor."
    ),
    limits=(
        "It overstates the settlement on a thin layer. The table of rigid factors ends at a length "
        "of ten widths, and an endless strip has no finite factor."
    ),
)
