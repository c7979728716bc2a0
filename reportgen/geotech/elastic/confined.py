"""The least settlement of a footing: the confined compression of the soil just below its base.

Steinbrenner's factors take their stresses from a half-space, and Fox's factor is for one. Both
understate the settlement of a layer that is thin beside the footing, which compresses as in an
oedometer whatever covers it. The vertical stress, summed down to a depth, is `F_1 + F_2`.
"""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import LENGTH, MODULUS, SETTLEMENT
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import steinbrenner_factors, stiffness
from reportgen.geotech.elastic.steinbrenner_factors import Point, Rectangle
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.symbols import GEOMETRY

BOOK = Book(Source("Confined compression"), (steinbrenner_factors.BOOK,))
DEPTH = BOOK.formula("H_o = min(H_i, B')", LENGTH, "Depth of the confined soil", GEOMETRY)
DEPTH_RATIO = BOOK.renamed(steinbrenner_factors.DEPTH_RATIO, "Relative depth", {"H": "H_o"})
CONSTRAINED = BOOK.formula(
    "M_i = (1 - mu_i) * E_i / ((1 + mu_i) * (1 - 2*mu_i))", MODULUS, "Constrained modulus"
)
COMPRESSION = BOOK.formula(
    "s_o = q * alpha * B' / M_i * (F_1 + F_2 - F_1t - F_2t)", SETTLEMENT, "Confined compression"
)
TOTAL = BOOK.formula("S_o = sum(s_o)", SETTLEMENT, "Confined compression near the base")
_UNDERSTATED = 1.15


def compress(loadings: Loadings, pressure: Values, rectangle: Rectangle, centre: Point) -> Array:
    """Work the confined compression in m of the soil within half a width below the centre."""
    sheet, slices = loadings.sheet.scope(BOOK), loadings.ground.slices
    is_near = slices.between(sheet["D"], sheet["D"] + centre.width.si) > 0
    properties = stiffness.properties(slices)
    rows = sheet.rows(is_near & (properties["mu_i"].si < 0.5))
    rows.let(properties, H_i=np.maximum(slices.bottoms[:, None] - sheet["D"], 0.0))
    rows.let({"B'": centre.width}, alpha=centre.corners, m=rectangle.aspect, q=pressure)
    rows.work(DEPTH, DEPTH_RATIO)
    # The working has just shown these equations.
    with rows.only_where(False):
        rows.work(*steinbrenner_factors.factor_formulas(loadings))
    steinbrenner_factors.let_factors_at_top(rows, is_near)
    rows.work(CONSTRAINED, COMPRESSION)
    caption = "Confined compression within half a width of the base"
    rows.tabulate_largest(caption, "Layer", slices.names, "H_o n F_1 F_2 M_i s_o")
    return rows.total(TOTAL)


def least_settlement(
    loadings: Loadings, pressure: Values, rectangle: Rectangle, centre: Point, settlement: Array
) -> Array:
    """Return the greater of `settlement` and the result of `compress`, in m, with no working."""
    slices, base = loadings.ground.slices, loadings.sheet["D"]
    properties = {name: column.si for name, column in stiffness.properties(slices).items()}
    compliance = slices.between(base, base + centre.width.si) / CONSTRAINED.evaluate(properties)
    # On ordinary ground even the whole pressure gives less, and the stresses need not be worked.
    if not (pressure.si * np.nansum(compliance, axis=0) > settlement).any():
        return settlement
    return np.maximum(
        settlement, compress(loadings.scope(silent=True), pressure, rectangle, centre)
    )


def warn_of_thin_soil(loadings: Loadings, settlement: Array, least: Array, key: str) -> None:
    """Warn where the `settlement` in m that the setting `key` asks for is well under `least`."""

    def message(worst: int) -> str:
        given, confined = loadings.settlements_in_words(worst, settlement, least)
        return (
            f"The soil that settles under {FOOTINGS} is thin beside the footing's width. With this "
            f"'{key}' it gives {given} at worst, where the soil near the base compresses {confined}"
            f" even if confined. Leave '{key}' out to allow for that."
        )

    is_understated = (least > _UNDERSTATED * settlement) & loadings.for_settlement
    place = loadings.place_of_setting(key) if is_understated.any() else None
    topic = __name__, key
    loadings.warn_of_worst(
        "method-range", is_understated, least - settlement, message, place, topic
    )
