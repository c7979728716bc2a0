"""The preconsolidation pressure, from whichever form of stress history a layer gives."""

from dataclasses import dataclass

from reportgen.calc.evaluation import Array, Mask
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
AS_GIVEN = BOOK.case("sigma'_p = sigma'_pk")
FROM_OCR = BOOK.case("sigma'_p = OCR * sigma'_0")
FROM_MARGIN = BOOK.case("sigma'_p = sigma'_0 + Delta_sigma_p")


@dataclass(frozen=True)
class Preconsolidation:
    """The `pressure` in Pa, and where the layer's own value was raised to the overburden."""

    pressure: Array
    was_raised: Mask


def preconsolidation(sheet: Sheet, layer: Layer, overburden: Array) -> Preconsolidation:
    """The layer's preconsolidation pressure where its effective overburden is `overburden`."""
    sheet.let({"sigma'_0": overburden})
    if layer.preconsolidation_pressure:
        sheet.let({"sigma'_pk": layer.preconsolidation_pressure})
        formula = AS_GIVEN
    elif layer.ocr:
        sheet.let(OCR=layer.ocr)
        formula = FROM_OCR
    elif layer.preconsolidation_margin:
        sheet.let(Delta_sigma_p=layer.preconsolidation_margin)
        formula = FROM_MARGIN
    else:
        formula = NORMAL
    is_below = sheet.evaluate(formula) < overburden * (1 - 1e-12)
    return Preconsolidation(sheet.choose(is_below, NORMAL, formula), is_below)
