"""Fox's factor for a footing below the surface, computed from its closed form."""

import numpy as np

from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import COMMON

FOX = Source("Fox (1948)", "Mean elastic settlement of a loaded rectangle below the surface.")
BOOK = Book(FOX, (COMMON, stiffness.BOOK))
BOOK.given("I_f", RATIO, "Depth factor")
STRIP_LENGTH = BOOK.case("L = 10 * B", "as taken for an endless strip")


def _length(text: str) -> Formula:
    return BOOK.formula(text, LENGTH, "Length in Fox's factor")


def _term(text: str) -> Formula:
    return BOOK.formula(text, LENGTH, "Term of Fox's factor")


def _weight(text: str) -> Formula:
    return BOOK.formula(text, RATIO, "Weight in Fox's factor")


STEPS = (
    _length("r_0 = 2 * D_e"),
    _length("r_1 = sqrt(L**2 + r_0**2)"),
    _length("r_2 = sqrt(B**2 + r_0**2)"),
    _length("r_3 = sqrt(L**2 + B**2 + r_0**2)"),
    _length("r_4 = sqrt(L**2 + B**2)"),
    _weight("beta_1 = 3 - 4*mu"),
    _weight("beta_2 = 5 - 12*mu + 8*mu**2"),
    _weight("beta_3 = -4*mu * (1 - 2*mu)"),
    _weight("beta_4 = -1 + 4*mu - 8*mu**2"),
    _weight("beta_5 = -4 * (1 - 2*mu)**2"),
    _term("Y_1 = L*ln((r_4 + B)/L) + B*ln((r_4 + L)/B) - (r_4**3 - L**3 - B**3) / (3*L*B)"),
    _term(
        "Y_2 = L*ln((r_3 + B)/r_1) + B*ln((r_3 + L)/r_2) - (r_3**3 - r_2**3 - r_1**3 + r_0**3) /"
        " (3*L*B)"
    ),
    _term(
        "Y_3 = r_0**2/L * ln((B + r_2)*r_1 / ((B + r_3)*r_0))"
        " + r_0**2/B * ln((L + r_1)*r_2 / ((L + r_3)*r_0))"
    ),
    _term("Y_4 = r_0**2 * (r_1 + r_2 - r_3 - r_0) / (L*B)"),
    _term("Y_5 = r_0 * atan(L*B / (r_0*r_3))"),
    BOOK.case(
        "I_f = (beta_1*Y_1 + beta_2*Y_2 + beta_3*Y_3 + beta_4*Y_4 + beta_5*Y_5)"
        " / ((beta_1 + beta_2) * Y_1)"
    ),
)


def is_computed(loadings: Loadings) -> bool:
    return loadings.analysis.depth_factor == "fox" and bool((loadings.sheet["D_e"] > 0).any())


def depth_factor(loadings: Loadings) -> None:
    """Leaves `I_f` on the sheet, which must know `mu` if the factor `is_computed`."""
    sheet, setting = loadings.sheet, loadings.analysis.depth_factor
    if isinstance(setting, Quantity):
        sheet.read("I_f", setting, "as given", Source("Input"))
    elif not is_computed(loadings):
        sheet.read("I_f", 1.0, "at the surface" if setting else "not applied", FOX)
    else:
        is_endless = loadings.outline == "endless"
        names = ["B", *["L"] * (not is_endless), "D_e", "mu"]
        scope, part = sheet.in_appendix(BOOK, _key(sheet, names), "Fox's depth factor")
        scope.note(f"For {', '.join(f'${name}$ = {{{name}}}' for name in names)}:")
        if is_endless:
            scope.work(STRIP_LENGTH)
        factor = np.where(sheet["D_e"] > 0, scope.work(*STEPS), 1.0)
        sheet.read("I_f", factor, f"worked in {part}", FOX)


def _key(sheet: Sheet, names: list[str]) -> tuple[float, ...]:
    return tuple(round(float(sheet[name].flat[0]), 12) for name in names)
