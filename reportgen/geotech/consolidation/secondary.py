"""Secondary compression, which goes on at a steady rate per log cycle of time."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO, SETTLEMENT, TIME
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.stress.added_stress import SIGNIFICANT
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(Source("Mesri (1973)", "The coefficient of secondary compression."), (rate.BOOK,))
BOOK.given("C_alpha", RATIO, "Secondary compression index")
BOOK.given("C_alpha_epsilon", RATIO, "Secondary compression ratio")
BOOK.given("t_p", TIME, "End of primary consolidation")
BOOK.given("S_ls", SETTLEMENT, "Secondary compression of the layer")
VOIDS_AFTER = BOOK.formula("e_p = e_0 - Delta_e", RATIO, "Void ratio after primary", DEFINITION)
BY_INDEX = BOOK.formula(
    "s_alpha = h * C_alpha / (1 + e_p)", SETTLEMENT, "Compression per log cycle"
)
BY_RATIO = BOOK.case("s_alpha = h * C_alpha_epsilon")
PER_CYCLE = BOOK.formula(
    "S_alpha = sum(s_alpha)", SETTLEMENT, "The layer's compression per log cycle"
)
AT_95 = BOOK.case("t_p = t_95", source=DEFINITION)
CREEP = BOOK.case("S_ls = S_alpha * log10(t_L / t_p)")
NOT_YET = BOOK.case("S_ls = 0", "before $t_p$")
_AT_TIME = {"S_ls": "S_lst", "t_L": "t"}
CREEP_AT_TIME = BOOK.renamed(CREEP, "The layer's creep at time $t$", _AT_TIME)
NOT_YET_AT_TIME = BOOK.renamed(NOT_YET, "The layer's creep at time $t$", _AT_TIME)


@dataclass(frozen=True)
class Creep:
    """A layer's secondary compression in m, `per_cycle` of log time and `at_design_life`.

    It begins at the time `start`, in s. Each has one value a loading.
    """

    per_cycle: Array
    start: Values
    at_design_life: Array


def creep_of(sheet: Sheet, compressed: CompressedLayer, layer_rate: rate.Rate | None) -> Creep:
    """The creep of a layer that has a secondary index or ratio."""
    layer, stress = compressed.clay.layer, compressed.stress
    is_counted = compressed.sublayers.in_use & (stress.added >= SIGNIFICANT * stress.initial)
    creeps = np.asarray(is_counted.any(axis=0))
    with sheet.only_where(~creeps):
        sheet.note("The added stress is below a tenth of the overburden, so no creep is counted.")
    sheet = sheet.scope(BOOK, silent=not creeps.all())
    sheet.note(
        "Secondary compression counts where the added stress is at least a tenth of the overburden."
    )
    rows = sheet.rows(is_counted)
    rows.let(s_alpha=_per_cycle(sheet, compressed, is_counted))
    per_cycle = rows.total(PER_CYCLE)
    if layer.end_of_primary:
        start = Values.single(layer.end_of_primary)
    else:
        assert layer_rate
        sheet.let(t_95=rate.time_to(sheet, layer_rate, 95))
        start = Values(sheet.work(AT_95))
    sheet.let(t_p=start)
    settlement = sheet.choose(sheet["t_L"] > start.si, CREEP, NOT_YET)
    return Creep(per_cycle, start, np.where(per_cycle > 0, settlement, 0.0))


def _per_cycle(sheet: Sheet, compressed: CompressedLayer, is_counted: Mask) -> Array:
    """Each sublayer's compression in m per log cycle (rows). Those that count are tabulated."""
    layer, sublayers = compressed.clay.layer, compressed.sublayers
    compression = compressed.compression
    rows = sheet.rows(is_counted)
    rows.let(d=sublayers.middle, h=sublayers.thickness)
    if layer.secondary_ratio:
        rows.let(C_alpha_epsilon=layer.secondary_ratio)
        per_cycle = rows.work(BY_RATIO)
        columns = "d h s_alpha"
    else:
        assert layer.secondary_index and compression.void_ratio
        rows.let(C_alpha=layer.secondary_index, e_0=compression.void_ratio)
        if compression.void_change is None:
            rows.let(s=compression.settlement)
            rows.work(compressibility.VOIDS_FROM_STRAIN)
        else:
            rows.let(Delta_e=compression.void_change)
        per_cycle = rows.work(VOIDS_AFTER, BY_INDEX)
        columns = "d h Delta_e e_p s_alpha"
    caption = f"Secondary compression of {layer.name}"
    rows.tabulate_largest(caption, "Sublayer", sublayers.labels, columns)
    return per_cycle


def creep_at(sheet: Sheet, creep: Creep, times: Values) -> Array:
    """The layer's secondary compression in m, one row a time, one column a loading."""
    sheet.let(S_alpha=creep.per_cycle, t_p=creep.start, t=times)
    has_begun = (times.si > creep.start.si) & (creep.per_cycle > 0)
    return sheet.choose(has_begun, CREEP_AT_TIME, NOT_YET_AT_TIME)
