"""Fox's factor for a footing below the surface, computed from its closed form."""

from dataclasses import replace

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO
from reportgen.calc.prose import prose
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import cover, stiffness
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.symbols import COMMON, GEOMETRY

FOX = Source("Fox (1948)")
BOOK = Book(FOX, (COMMON, stiffness.BOOK))
BOOK.given("I_f", RATIO, "Depth factor")
_LOOKED_UP = "for $D_e$/$B$, $L$/$B$ and $mu$"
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


def depth_factor(
    loadings: Loadings,
    width: Values,
    length: Values,
    soil_below: Array,
    poisson: Values | None = None,
) -> Values:
    """Return the factor that `analysis.depth_factor` asks for, with one value a loading.

    Without `poisson`, the mean Poisson's ratio is worked here if Fox's factor needs it.
    """
    sheet, setting = loadings.sheet.scope(BOOK), loadings.analysis.depth_factor
    if isinstance(setting, Quantity):
        sheet.read("I_f", setting, "as given", Source("Input", is_printed=False))
        return Values.single(setting)
    if setting is None:
        return Values(sheet.read("I_f", 1.0, "not applied"))

    why_not = "at the surface"
    if setting == "auto":
        firm = cover.firm_cover(loadings, width.si)
        if firm.causes.any():
            why_not = prose("as {reason}", reason=firm.reasons[firm.causes[0]])
            with sheet.only_where(firm.thickness > 0):
                sheet.read("D_e", firm.thickness, f"counted in part {why_not}", GEOMETRY)
    is_buried = sheet["D_e"] > 0
    buried = replace(loadings, sheet=sheet.scope(silent=not is_buried.all()))
    if poisson is None:
        poisson = stiffness.mean_poisson(buried, width, soil_below)
    factor, appendix_part = _fox_factor(buried, width, length, poisson)
    origin = f"worked in {appendix_part}" if appendix_part else prose(_LOOKED_UP)
    if not is_buried.all():
        origin = why_not
    elif sheet.recording and cover.has_unknown_modulus(loadings, sheet["D_e"]):
        origin += ", with cover of unknown modulus taken as firm"
    return Values(sheet.read("I_f", np.where(is_buried, factor, 1.0), origin))


def warn_if_unearned(loadings: Loadings, width: Values) -> None:
    """Warn where `depth_factor: fox` is typed for footings whose cover does not earn it."""
    if loadings.analysis.depth_factor != "fox":
        return
    firm = cover.firm_cover(loadings, width.si)
    for cause in np.unique(firm.causes[firm.causes > 0]).tolist():
        message = (
            "Fox's factor assumes deep soil, and cover as stiff as it. It understates the "
            f"settlement of {FOOTINGS}, as {firm.reasons[cause]}. 'depth_factor: auto' allows for "
            "that."
        )
        place = loadings.place_of_setting("depth_factor")
        loadings.warn_of_settlement("method-range", firm.causes == cause, message, place)


def _fox_factor(
    loadings: Loadings, width: Values, length: Values, poisson: Values
) -> tuple[Array, str]:
    """The factor, and the number of the part of the appendix that works it.

    A brief working has no such part: a checker reads the factor from Fox's chart.
    """
    sheet = loadings.sheet.scope(BOOK, silent=loadings.sheet.is_brief)
    sheet.let(B=width, L=length, mu=poisson)
    is_endless = loadings.outline == "endless"
    inputs = ["B", "D_e", "mu"] if is_endless else ["B", "L", "D_e", "mu"]
    # Only a single loading is ever written, and footings of one geometry share its working.
    geometry = tuple(round(float(sheet[name].flat[0]), 12) for name in inputs)
    appendix, part = sheet.in_appendix(BOOK, geometry, "Fox's depth factor")
    listed = ", ".join(f"${name}$ = {{{name}}}" for name in inputs)
    appendix.note(f"For {listed}:")
    if is_endless:
        appendix.work(STRIP_LENGTH)
    return appendix.work(*STEPS), part
