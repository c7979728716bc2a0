"""The part of the base that an eccentric load bears on."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import AREA, LENGTH
from reportgen.geotech.loading import pressure
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability import bearing_factors
from reportgen.geotech.symbols import GEOMETRY, STATICS

MEYERHOF = Source("Meyerhof (1953)", "The effective area under an eccentric load.")
BOOK = Book(MEYERHOF, (bearing_factors.BOOK, pressure.BOOK))
GROSS = BOOK.case("p = q + sigma_v", source=STATICS)
ALONG_X = BOOK.formula("e_x = abs(M_y) / (p * A)", LENGTH, "Eccentricity along x", STATICS)
ALONG_Y = BOOK.formula("e_y = abs(M_x) / (p * A)", LENGTH, "Eccentricity along y", STATICS)
_SIDES = ("B_x - 2*e_x", "B_y - 2*e_y")
RECTANGLE = (
    BOOK.case(f"B_e = min({', '.join(_SIDES)})"),
    BOOK.case(f"L_e = max({', '.join(_SIDES)})"),
    BOOK.formula("A_e = B_e * L_e", AREA, "Effective area"),
)
RESULTANT = BOOK.formula("e_r = sqrt(e_x**2 + e_y**2)", LENGTH, "Resultant eccentricity", GEOMETRY)
CIRCLE = (
    BOOK.case("B_e = B - 2*e_r"),
    BOOK.formula("c_h = sqrt(B**2 / 4 - e_r**2)", LENGTH, "Half the chord of a segment", GEOMETRY),
    BOOK.case("A_e = B**2 / 2 * atan(c_h / e_r) - 2 * e_r * c_h", "two circular segments"),
)
ACROSS_STRIP = BOOK.case("e_x = abs(M_w) / (p * B_x)", source=STATICS)
STRIP = BOOK.case("B_e = B_x - 2*e_x")


def effective_area(loadings: Loadings, is_checked: Mask) -> Mask:
    """Leaves `p`, `B_e`, `L_e` and `A_e` on the sheet. Says where the load is outside the base."""
    sheet, outline = loadings.sheet, loadings.outline
    sheet.work(GROSS)
    sheet.let(B_e=sheet.names["B"], L_e=sheet.names["L"])
    if outline != "endless":
        sheet.let(A_e=sheet["A"])
    has_moment = np.asarray(np.any(_moments(loadings.scope(silent=True)), axis=0))
    if not has_moment.any():
        sheet.note("There is no moment, so the whole base is effective.")
        return has_moment
    _moments(loadings)
    is_lifted = has_moment & (sheet["p"] <= 0)
    eccentric = loadings.scope(silent=bool(is_lifted.any()))
    offset = np.where(is_lifted, np.inf, np.where(has_moment, _eccentricity(eccentric), 0.0))
    is_outside = offset >= 1
    shrunk = eccentric.sheet.scope(silent=bool(is_outside.any()))
    formulas = {"rectangle": RECTANGLE, "circle": CIRCLE, "endless": (STRIP,)}[outline]
    shrunk.work(*formulas)
    for name in {"B_e", "L_e", "A_e"} & {formula.symbol.name for formula in formulas}:
        sheet.let({name: np.where(has_moment, shrunk[name], sheet[name])})
    message = (
        f"The load on {FOOTINGS} lies outside the middle third (the kern) in a combination, so "
        "part of the base lifts off. Settlement is computed as for a centred load."
    )
    loadings.warn("outside-middle-third", is_checked & _is_outside_kern(eccentric), message, None)
    return is_outside


def _moments(loadings: Loadings) -> list[Array]:
    if loadings.footing_type.is_strip:
        return [pressure.combine(loadings, "moment_y", pressure.LINE_MOMENT_SUM)]
    sums = {"moment_x": pressure.MOMENT_X_SUM, "moment_y": pressure.MOMENT_Y_SUM}
    return [pressure.combine(loadings, key, formula) for key, formula in sums.items()]


def _eccentricity(loadings: Loadings) -> Array:
    """Works the eccentricities, and returns the greater as a part of the way to the edge."""
    sheet = loadings.sheet
    if loadings.footing_type.is_strip:
        sheet.let(e_y=0.0)
        return 2 * sheet.work(ACROSS_STRIP) / sheet["B_x"]
    sheet.work(ALONG_X, ALONG_Y)
    if loadings.outline == "circle":
        return 2 * sheet.work(RESULTANT) / sheet["B"]
    return 2 * np.maximum(sheet["e_x"] / sheet["B_x"], sheet["e_y"] / sheet["B_y"])


def _is_outside_kern(loadings: Loadings) -> Mask:
    sheet = loadings.sheet
    if loadings.outline == "circle":
        return np.round(8 * sheet["e_r"] / sheet["B"], 9) > 1
    along_y = 0.0 if loadings.outline == "endless" else sheet["e_y"] / sheet["B_y"]
    return np.round(6 * (sheet["e_x"] / sheet["B_x"] + along_y), 9) > 1
