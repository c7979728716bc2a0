"""Secondary compression, which goes on at a steady rate per log cycle of time."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO, SETTLEMENT, TIME
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.stress.added_stress import SIGNIFICANT
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.soil import Layer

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
_AT_TIME = [
    BOOK.renamed(formula, "The layer's creep at time $t$", {"S_ls": "S_lst", "t_L": "t"})
    for formula in (CREEP, NOT_YET)
]


def creep(sheet: Sheet, sublayers: Rows, layer: Layer, labels: list[str]) -> Array:
    """The layer's secondary compression at the design life."""
    is_loaded = sublayers["Delta_sigma"] >= SIGNIFICANT * sublayers["sigma'_0"]
    rows = sheet.rows(sublayers.in_use & is_loaded).knowing(sublayers)
    if sheet.recording and not rows.used_rows:
        sheet.note("The added stress is below a tenth of the overburden, so no creep is counted.")
        sheet.let(S_alpha=0.0, t_p=sheet["t_L"])
        return np.zeros(1)
    sheet.note(
        "Secondary compression counts where the added stress is at least a tenth of the overburden."
    )
    if layer.secondary_index:
        rows.let(C_alpha=layer.secondary_index)
        if not (layer.compression_index or layer.oedometer):
            rows.work(compressibility.VOIDS_FROM_STRAIN)
        rows.work(VOIDS_AFTER, BY_INDEX)
    elif layer.secondary_ratio:
        rows.let(C_alpha_epsilon=layer.secondary_ratio)
        rows.work(BY_RATIO)
    columns = "d h Delta_e e_p s_alpha" if layer.secondary_index else "d h s_alpha"
    rows.tabulate_largest(f"Secondary compression of {layer.name}", "Sublayer", labels, columns)
    per_cycle = rows.total(PER_CYCLE)
    if layer.end_of_primary:
        sheet.let(t_p=layer.end_of_primary)
    else:
        rate.time_to(sheet, 95)
        sheet.work(AT_95)
    return np.where(per_cycle > 0, sheet.choose(sheet["t_L"] > sheet["t_p"], CREEP, NOT_YET), 0.0)


def creep_at_times(times: Sheet) -> Array:
    return np.where(times["S_alpha"] > 0, times.choose(times["t"] > times["t_p"], *_AT_TIME), 0.0)
