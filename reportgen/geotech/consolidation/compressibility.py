"""The primary compression of a sublayer of clay, from each form that its parameters may take."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import COMPRESSIBILITY, PERCENT, RATIO, STRESS
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.ground import history
from reportgen.geotech.stress import added_stress
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.soil import Layer

TERZAGHI = Source("Terzaghi (1925)", "One-dimensional consolidation.")
_CORRELATION = Source("Terzaghi and Peck (1967)", "The compression index from the liquid limit.")
_CURVE = Source("Oedometer curve")
BOOK = Book(TERZAGHI, (added_stress.BOOK, history.BOOK))
BOOK.given("LL", PERCENT, "Liquid limit")
BOOK.given("w_n", PERCENT, "Water content")
BOOK.given("S_r", PERCENT, "Degree of saturation")
BOOK.given("G_s", RATIO, "Specific gravity of the solids")
BOOK.given("C_r", RATIO, "Recompression index")
BOOK.given("CR", RATIO, "Compression ratio")
BOOK.given("RR", RATIO, "Recompression ratio")
BOOK.given("a_v", COMPRESSIBILITY, "Coefficient of compressibility")
BOOK.given("C_c", RATIO, "Compression index")
BOOK.given("Delta_e", RATIO, "Change of void ratio")
for _end, _side in (("1", "below"), ("2", "above")):
    BOOK.given(f"sigma'_{_end}", STRESS, f"Stress of the oedometer reading {_side}")
    BOOK.given(f"e_{_end}", RATIO, f"Void ratio of the oedometer reading {_side}")
VOID_RATIO = BOOK.formula("e_0 = w_n * G_s / S_r", RATIO, "Initial void ratio", DEFINITION)
FROM_LIQUID_LIMIT = BOOK.case("C_c = 0.009 * (LL / (1 %) - 10)", "a correlation", _CORRELATION)
FROM_AV = BOOK.formula(
    "m_v = a_v / (1 + e_0)", COMPRESSIBILITY, "Volume compressibility", DEFINITION
)
FINAL = BOOK.formula(
    "sigma'_f = sigma'_0 + Delta_sigma", STRESS, "Final effective stress", DEFINITION
)
FROM_VOIDS = BOOK.case("s = h * Delta_e / (1 + e_0)")
FROM_MV = BOOK.case("s = m_v * Delta_sigma * h")
VOIDS_CLOSED = BOOK.case("Delta_e = e_0", "limited to the voids there are")
ALL_VOIDS = BOOK.case("s = h * e_0 / (1 + e_0)", "limited to the voids there are")
VOIDS_FROM_STRAIN = BOOK.case("Delta_e = s / h * (1 + e_0)", source=DEFINITION)
ON_CURVE = BOOK.formula(
    "e_f = e_1 + (e_2 - e_1) * log10(sigma'_f / sigma'_1) / log10(sigma'_2 / sigma'_1)",
    RATIO,
    "Final void ratio",
    _CURVE,
)
START_ON_CURVE = BOOK.renamed(
    ON_CURVE, "Initial void ratio", {"e_f": "e_0", "sigma'_f": "sigma'_0"}
)
CURVE_CHANGE = BOOK.case("Delta_e = e_0 - e_f", source=_CURVE)
SECANTS = (
    BOOK.case("C_c = Delta_e / log10(sigma'_f / sigma'_0)", "over this range", DEFINITION),
    BOOK.case("a_v = Delta_e / Delta_sigma", "over this range", DEFINITION),
    FROM_AV,
)


@dataclass(frozen=True)
class _Paths:
    """The three paths of a clay: on the virgin line, on the reloading line, and across both."""

    virgin: Formula
    reloading: Formula
    across: Formula

    @classmethod
    def of(cls, template: str, virgin: str, reloading: str) -> "_Paths":
        def path(terms: str, condition: str) -> Formula:
            return BOOK.case(template.format(terms), condition)

        whole = "log10(sigma'_f / sigma'_0)"
        both = f"({reloading} * log10(sigma'_p / sigma'_0) + {virgin} * log10(sigma'_f / sigma'_p))"
        return cls(
            path(f"{virgin} * {whole}", "normally consolidated"),
            path(f"{reloading} * {whole}", "within $sigma'_p$"),
            path(both, "past $sigma'_p$"),
        )

    def cases(self, sheet: Sheet, layer: Layer) -> list[tuple[Mask, Formula]]:
        if not layer.has_history:
            return []
        is_within = sheet["sigma'_f"] <= sheet["sigma'_p"]
        return [(is_within, self.reloading), (sheet["sigma'_p"] > sheet["sigma'_0"], self.across)]


_BY_INDEX = _Paths.of("Delta_e = {}", "C_c", "C_r")
_BY_RATIO = _Paths.of("s = h * {}", "CR", "RR")
_GIVEN = {
    "C_c": "compression_index",
    "C_r": "recompression_index",
    "CR": "compression_ratio",
    "RR": "recompression_ratio",
    "m_v": "mv",
    "a_v": "av",
    "e_0": "void_ratio",
    "LL": "liquid_limit",
    "w_n": "water_content",
    "G_s": "specific_gravity",
    "S_r": "saturation",
}


def set_parameters(sheet: Sheet, layer: Layer) -> None:
    given = {name: getattr(layer, key) for name, key in _GIVEN.items()}
    sheet.let({name: value for name, value in given.items() if isinstance(value, Quantity)})
    needs_voids = layer.compression_index or layer.av or layer.secondary_index
    if needs_voids and not (layer.void_ratio or layer.oedometer):
        sheet.work(VOID_RATIO)
    if isinstance(layer.compression_index, str):
        sheet.work(FROM_LIQUID_LIMIT)
    if layer.av:
        sheet.work(FROM_AV)


def uses_history(layer: Layer) -> bool:
    return layer.has_history and bool(layer.compression_index or layer.compression_ratio)


def columns(layer: Layer) -> str:
    preconsolidation = "sigma'_p " * uses_history(layer)
    if layer.oedometer:
        return "e_0 e_f s"
    return preconsolidation + ("Delta_e s" if layer.compression_index else "s")


def compress(sheet: Sheet, layer: Layer) -> Array:
    """Works `s` from `h`, `sigma'_0` and `Delta_sigma`."""
    if layer.mv:
        return sheet.work(FROM_MV)
    if layer.av:
        return sheet.choose(sheet.evaluate(FROM_MV) > sheet.evaluate(ALL_VOIDS), ALL_VOIDS, FROM_MV)
    sheet.work(FINAL)
    if layer.oedometer:
        return _from_curve(sheet, layer)
    if layer.has_history:
        history.preconsolidation(sheet, layer)
    if layer.compression_ratio:
        return sheet.select(_BY_RATIO.cases(sheet, layer), _BY_RATIO.virgin)
    cases = _BY_INDEX.cases(sheet, layer)
    closes = sheet.scope(silent=True).select(cases, _BY_INDEX.virgin) > sheet["e_0"]
    sheet.select([(closes, VOIDS_CLOSED), *cases], _BY_INDEX.virgin)
    return sheet.work(FROM_VOIDS)


def _from_curve(sheet: Sheet, layer: Layer) -> Array:
    stresses, voids = map(Values.of, zip(*layer.oedometer, strict=True))
    for stress, formula in (("sigma'_0", START_ON_CURVE), ("sigma'_f", ON_CURVE)):
        upper = np.searchsorted(stresses.si, sheet[stress]).clip(1, len(stresses.si) - 1)
        for end, index in (("1", upper - 1), ("2", upper)):
            sheet.let({f"sigma'_{end}": stresses.take(index), f"e_{end}": voids.take(index)})
        sheet.work(formula)
    compression = sheet.work(CURVE_CHANGE, FROM_VOIDS)
    if sheet.recording:
        with sheet.only_where(sheet["Delta_sigma"] > 1e-6 * sheet["sigma'_0"]):
            sheet.work(*SECANTS)
    return compression
