"""The preconsolidation pressure, from whichever form of stress history a layer gives."""

from reportgen.calc.evaluation import Mask
from reportgen.calc.formula import Book
from reportgen.calc.kinds import RATIO, STRESS
from reportgen.calc.sheet import Sheet
from reportgen.geotech.symbols import COMMON, DEFINITION
from reportgen.model.soil import Layer

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("sigma'_p", STRESS, "Preconsolidation pressure")
BOOK.given("sigma'_pk", STRESS, "Preconsolidation pressure as given")
BOOK.given("OCR", RATIO, "Overconsolidation ratio")
BOOK.given("Delta_sigma_p", STRESS, "Preconsolidation margin")
NORMAL = BOOK.case("sigma'_p = sigma'_0", "never below the overburden")
_FORMS = {
    "preconsolidation_pressure": ("sigma'_pk", BOOK.case("sigma'_p = sigma'_pk")),
    "ocr": ("OCR", BOOK.case("sigma'_p = OCR * sigma'_0")),
    "preconsolidation_margin": ("Delta_sigma_p", BOOK.case("sigma'_p = sigma'_0 + Delta_sigma_p")),
}


def preconsolidation(sheet: Sheet, layer: Layer) -> Mask:
    """Works `sigma'_p` from `sigma'_0`, and says where the layer's own value was below that."""
    formula = NORMAL
    for key in (key for key in _FORMS if getattr(layer, key)):
        name, formula = _FORMS[key]
        sheet.let({name: getattr(layer, key)})
    is_below = sheet.evaluate(formula) < sheet["sigma'_0"] * (1 - 1e-12)
    sheet.choose(is_below, NORMAL, formula)
    return is_below
