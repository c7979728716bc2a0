"""Elastic settlement as the sum of each layer's compression, with its own modulus."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.sheet import Rows
from reportgen.geotech.elastic import fox, steinbrenner_factors, stiffness
from reportgen.geotech.immediate.method import Method, Outcome
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.added_stress import AddedStress

BOOK = Book(steinbrenner_factors.STEINBRENNER, (steinbrenner_factors.BOOK,))
SETTLEMENT = steinbrenner_factors.for_rigidity(BOOK, "I_f * sum(s)")
AT_CORNER = BOOK.renamed(SETTLEMENT[False], "Elastic settlement at a corner", {"S_e": "S_ec"})


def compress_layers(loadings: Loadings) -> Rows:
    """Each layer's compression `s`. A layer without a modulus is left out: callers refuse it."""
    sheet, ground = loadings.sheet, loadings.ground
    reached = ground.between(sheet["D"], ground.end) > 0
    properties = stiffness.properties(ground)
    rows = sheet.rows(reached & np.isfinite(properties["E_i"].si + properties["mu_i"].si))
    rows.let(properties, H_i=np.maximum(ground.bottoms[:, None] - sheet["D"], 0.0))
    rows.work(steinbrenner_factors.LAYER_DEPTH_RATIO)
    steinbrenner_factors.factors(rows, loadings.outline == "endless")
    rows.let(
        {f"{name}t": _row_above(np.where(reached, rows[name], 0.0)) for name in ("F_1", "F_2")}
    )
    rows.work(steinbrenner_factors.AT_BOTTOM)
    with rows.only_where(rows["F_1t"] > 0):
        rows.work(steinbrenner_factors.AT_TOP)
    rows.work(steinbrenner_factors.COMPRESSION)
    return rows


def _row_above(values: Array) -> Array:
    return np.concatenate([np.zeros_like(values[:1]), values[:-1]])


def _work(loadings: Loadings, _: AddedStress) -> Outcome:
    sheet, ground = loadings.sheet, loadings.ground
    steinbrenner_factors.prepare(loadings, "layered")
    stiffness.require(loadings, ground.between(sheet["D"], ground.end) > 0)
    if fox.is_computed(loadings):
        stiffness.means(loadings, with_modulus=False)
    fox.depth_factor(loadings)
    columns = "H_i n F_1 F_2 E_i mu_i I_sb I_st s"
    rows = compress_layers(loadings)
    rows.tabulate_largest("Elastic compression under the centre", "Layer", ground.names, columns)
    settlement = rows.total(SETTLEMENT[loadings.footing_type.is_rigid])
    corner = None
    if steinbrenner_factors.has_corner(loadings):
        corner_rows = compress_layers(steinbrenner_factors.at_corner(loadings))
        corner_rows.tabulate(
            "Elastic compression under a corner", "Layer", ground.names, columns, None
        )
        corner = corner_rows.total(AT_CORNER)
    return Outcome(settlement, np.where(rows.in_use, rows["s"], 0.0), corner)


METHOD = Method(
    "Steinbrenner, layer by layer",
    BOOK,
    _work,
    neighbours="elastic",
    variant=(
        "Each layer adds Steinbrenner's compression down to its bottom less that down to its top, "
        "with its own modulus and Poisson's ratio. A rigid footing settles 0.93 times the centre "
        "of a flexible one. A circle is the square of equal area."
    ),
    limits=(
        "The soil is linear and elastic, and stress spreads as in a uniform half-space, also "
        "where a stiff layer lies over a soft one. The profile must reach twice the width below "
        "the base, or end on rock."
    ),
)
