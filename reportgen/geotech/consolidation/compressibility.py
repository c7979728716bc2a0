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

TERZAGHI = Source("Terzaghi (1925)")
_CORRELATION = Source("Terzaghi and Peck (1967)")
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
WHOLE_THICKNESS = BOOK.case("s = h", "limited to the thickness, as no void ratio is given")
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
    """The paths of a clay: on the virgin line, on the reloading line, and across both.

    One that is `unfinished` starts on the virgin line below its overburden.
    """

    virgin: Formula
    reloading: Formula
    across: Formula
    unfinished: Formula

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
            path(f"{virgin} * log10(sigma'_f / sigma'_p)", "still consolidating"),
        )

    def cases(self, initial: Array, final: Array, greatest: Array) -> list[tuple[Mask, Formula]]:
        """Where a clay that was once under the stress `greatest` leaves the virgin line."""
        return [(final <= greatest, self.reloading), (greatest > initial, self.across)]


_BY_INDEX = _Paths.of("Delta_e = {}", "C_c", "C_r")
_BY_RATIO = _Paths.of("s = h * {}", "CR", "RR")


@dataclass(frozen=True)
class Clay:
    """A consolidating layer, with the parameters that may be either typed or derived.

    Each is None where the layer has none. An oedometer curve gives its void ratio by depth.
    """

    layer: Layer
    void_ratio: Values | None
    compression_index: Values | None
    mv: Values | None


@dataclass(frozen=True)
class Compression:
    """The primary `settlement` of each sublayer in m, and what the later steps need of it.

    `void_change` is None unless the layer's form gives it. `is_underconsolidated` marks where the
    preconsolidation pressure was below the overburden. `columns` are the symbols worth tabulating.
    """

    settlement: Array
    void_ratio: Values | None
    columns: str = "s"
    void_change: Array | None = None
    is_underconsolidated: Mask | bool = False


def clay_of(sheet: Sheet, layer: Layer) -> Clay:
    """Works the parameters that the layer gives only by way of others."""
    sheet = sheet.scope(BOOK)
    if layer.void_ratio:
        sheet.let(e_0=layer.void_ratio)
    elif layer.water_content and layer.specific_gravity and not layer.oedometer:
        sheet.let(w_n=layer.water_content, G_s=layer.specific_gravity, S_r=layer.saturation)
        sheet.work(VOID_RATIO)
    if isinstance(layer.compression_index, Quantity):
        sheet.let(C_c=layer.compression_index)
    elif layer.compression_index and layer.liquid_limit:
        sheet.let(LL=layer.liquid_limit)
        sheet.work(FROM_LIQUID_LIMIT)
    if layer.mv:
        sheet.let(m_v=layer.mv)
    elif layer.av:
        sheet.let(a_v=layer.av)
        sheet.work(FROM_AV)
    return Clay(layer, sheet.names.get("e_0"), sheet.names.get("C_c"), sheet.names.get("m_v"))


def compress(
    sheet: Sheet, clay: Clay, thickness: Array | float, initial: Array, added: Array
) -> Compression:
    """Works the compression, from the effective overburden `initial` and the `added` stress."""
    sheet.let({"sigma'_0": initial}, h=thickness, Delta_sigma=added)
    if clay.void_ratio:
        sheet.let(e_0=clay.void_ratio)
    if clay.mv:
        sheet.let(m_v=clay.mv)
        return Compression(_within_voids(sheet, clay, [], FROM_MV), clay.void_ratio)
    final = sheet.work(FINAL)
    if clay.layer.oedometer:
        return _from_curve(sheet, clay.layer, initial, final)
    return _from_indices(sheet, clay, initial, final)


def voids_in(thickness: Array, compression: Compression) -> Array:
    """The most that each sublayer can lose, in m: its voids, or all of it if they are unknown."""
    if compression.void_ratio:
        return ALL_VOIDS(h=thickness, e_0=compression.void_ratio.si)
    return thickness


def _within_voids(
    sheet: Sheet, clay: Clay, cases: list[tuple[Mask, Formula]], otherwise: Formula
) -> Array:
    """Works the compression in m by the first case that holds, up to the voids there are."""
    most = ALL_VOIDS if clay.void_ratio else WHOLE_THICKNESS
    closes = sheet.scope(silent=True).select(cases, otherwise) > sheet.evaluate(most)
    return sheet.select([(closes, most), *cases], otherwise)


def _from_indices(sheet: Sheet, clay: Clay, initial: Array, final: Array) -> Compression:
    layer = clay.layer
    slopes = {
        "C_c": clay.compression_index,
        "C_r": layer.recompression_index,
        "CR": layer.compression_ratio,
        "RR": layer.recompression_ratio,
    }
    sheet.let({symbol: slope for symbol, slope in slopes.items() if slope})
    paths = _BY_RATIO if layer.compression_ratio else _BY_INDEX
    columns = "s" if layer.compression_ratio else "Delta_e s"
    cases, otherwise = [], paths.virgin
    was_raised: Mask | bool = False
    if layer.ocr and layer.is_underconsolidated:
        sheet.let(OCR=layer.ocr)
        sheet.work(history.FROM_OCR)
        otherwise, columns = paths.unfinished, f"sigma'_p {columns}"
    elif layer.has_history:
        greatest = history.preconsolidation(sheet, layer, initial)
        sheet.let({"sigma'_p": greatest.pressure})
        cases, was_raised = paths.cases(initial, final, greatest.pressure), greatest.was_raised
        columns = f"sigma'_p {columns}"
    if layer.compression_ratio:
        settlement = _within_voids(sheet, clay, cases, otherwise)
        return Compression(settlement, clay.void_ratio, columns, None, was_raised)
    closes = sheet.scope(silent=True).select(cases, otherwise) > sheet["e_0"]
    void_change = sheet.select([(closes, VOIDS_CLOSED), *cases], otherwise)
    return Compression(sheet.work(FROM_VOIDS), clay.void_ratio, columns, void_change, was_raised)


def _from_curve(sheet: Sheet, layer: Layer, initial: Array, final: Array) -> Compression:
    stresses = Values.of([stress for stress, _ in layer.oedometer])
    voids = Values.of([void_ratio for _, void_ratio in layer.oedometer])

    def read_curve(formula: Formula, stress: Array) -> Array:
        above = np.searchsorted(stresses.si, stress).clip(1, len(stresses.si) - 1)
        sheet.let({"sigma'_1": stresses.take(above - 1)}, e_1=voids.take(above - 1))
        sheet.let({"sigma'_2": stresses.take(above)}, e_2=voids.take(above))
        return sheet.work(formula)

    void_ratio = read_curve(START_ON_CURVE, initial)
    read_curve(ON_CURVE, final)
    void_change = sheet.work(CURVE_CHANGE)
    settlement = sheet.work(FROM_VOIDS)
    if sheet.recording:
        # These are for the checker alone, and have no value where nothing is added.
        with sheet.only_where(final - initial > 1e-6 * initial):
            sheet.work(*SECANTS)
    return Compression(settlement, Values(void_ratio), "e_0 e_f s", void_change)
