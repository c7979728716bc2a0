"""Steinbrenner's settlement with one mean modulus, as the textbooks give it."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT
from reportgen.geotech.elastic import fox, steinbrenner_factors, stiffness
from reportgen.geotech.immediate import layered
from reportgen.geotech.immediate.method import Method, Outcome
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress

BOOK = Book(steinbrenner_factors.STEINBRENNER, (steinbrenner_factors.BOOK,))
AT_CENTRE = steinbrenner_factors.for_rigidity(BOOK, "q * alpha * B' * (1 - mu**2) / E * I_s * I_f")
AT_CORNER = BOOK.renamed(AT_CENTRE[False], "Elastic settlement at a corner", {"S_e": "S_ec"})
_HIDDEN_SOFTNESS = 1.2


def _work(loadings: Loadings, _: AddedStress) -> Outcome:
    sheet = loadings.sheet
    steinbrenner_factors.prepare(loadings, "steinbrenner")
    stiffness.means(loadings)
    sheet.work(steinbrenner_factors.DEPTH_RATIO)
    steinbrenner_factors.factors(sheet, loadings.outline == "endless")
    sheet.work(steinbrenner_factors.SHAPE_FACTOR)
    fox.depth_factor(loadings)
    settlement = sheet.work(AT_CENTRE[loadings.footing_type.is_rigid])
    by_layer = _compare_with_layered(loadings, settlement)
    corner = None
    if steinbrenner_factors.has_corner(loadings):
        row = steinbrenner_factors.at_corner(loadings).sheet.rows(np.ones((1, 1), dtype=bool))
        row.work(
            steinbrenner_factors.DEPTH_RATIO,
            *steinbrenner_factors.RECTANGLE,
            steinbrenner_factors.SHAPE_FACTOR,
        )
        row.tabulate(
            "Shape factor at a corner", "Point", ["Corner"], "B' n A_0 A_1 A_2 F_1 F_2 I_s", None
        )
        corner_sheet = row.scope()
        corner = corner_sheet.work(AT_CORNER)
    return Outcome(settlement, by_layer, corner)


def _compare_with_layered(loadings: Loadings, settlement: Array) -> Array:
    rows = layered.compress_layers(loadings.scope(layered.BOOK, silent=True))
    by_layers = rows.total(layered.SETTLEMENT[loadings.footing_type.is_rigid])
    is_hidden = (by_layers > _HIDDEN_SOFTNESS * settlement) & loadings.for_settlement
    if is_hidden.any():
        worst = int(np.argmax(np.where(is_hidden, by_layers - settlement, 0.0)))
        mean, true = (
            loadings.sheet.show(both[worst], SETTLEMENT) for both in (settlement, by_layers)
        )
        message = (
            f"The mean modulus hides a soft layer under {FOOTINGS}: at worst it gives {mean}, "
            f"where the layers one by one give {true}. Use 'immediate: layered'."
        )
        loadings.warn("mean-modulus", is_hidden, message, loadings.place_of_setting("immediate"))
    return np.where(rows.in_use, rows["s"], 0.0)


METHOD = Method(
    "Steinbrenner with a mean modulus",
    BOOK,
    _work,
    neighbours="elastic",
    variant=(
        "The modulus and Poisson's ratio are means, weighted by thickness, over five widths or to "
        "the end of the profile. A rigid footing settles 0.93 times the centre of a flexible one. "
        "A circle is the square of equal area."
    ),
    limits=(
        "A mean hides a soft layer near the base. Where the layers one by one give over 20 % "
        "more, a warning gives both results."
    ),
)
