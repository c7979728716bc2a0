"""Settlement that the chosen methods leave out, although the project's own data show it."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT
from reportgen.geotech.consolidation.doubts import creep_left_out
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.settlement.immediate_part import Immediate
from reportgen.geotech.settlement.neighbours_ignored import from_ignored_neighbours
from reportgen.geotech.settlement.passed_over import passed_over
from reportgen.geotech.settlement.recompression import recompression
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.symbols import DEFINITION

# For each field of `Omissions`: its symbol, what it is, and how it is estimated.
PARTS = {
    "by_finer_layers": ("S_xl", "Hidden by a mean or a thick sublayer", "from finer layers"),
    "in_soil_passed_over": (
        "S_xc",
        "Of soft soil that is passed over",
        "by Steinbrenner's factors",
    ),
    "from_neighbours": ("S_xn", "From the neighbours", "by the stress that they add"),
    "by_recompression": (
        "S_xr",
        "Recompression",
        "from full swelling, as far as it comes after any handover",
    ),
    "by_creep": ("S_xs", "Further creep", "of soil under half the stress at which it counts"),
}

BOOK = Book(DEFINITION)
BOOK.given("S", SETTLEMENT, "Total settlement")
BOOK.given("S_a", SETTLEMENT, "Settlement after handover")
for _symbol, _meaning, _ in PARTS.values():
    BOOK.given(_symbol, SETTLEMENT, _meaning)
LEFT_OUT = BOOK.formula("S_x = S_xl + S_xc + S_xn + S_xr + S_xs", SETTLEMENT, "Left out in all")
CORRECTED = BOOK.formula("S_cor = S + S_x", SETTLEMENT, "Corrected settlement")
AFTER_HANDOVER = BOOK.case("S_cor = abs(S_a) * (S + S_x) / S", "after handover")
ONLY_RELOADING = BOOK.case("S_cor = abs(S_a) + S_x", "after handover")
WITH_RELOADING = BOOK.case("S_cor = abs(S_a) * (S + S_x - S_xr) / S + S_xr", "after handover")


@dataclass(frozen=True)
class Omissions:
    """The parts of a footing's settlement that its methods leave out, in m for each loading.

    Each part but the neighbours' is 0 where it is too small to matter.
    """

    by_finer_layers: Array
    in_soil_passed_over: Array
    from_neighbours: Array
    by_recompression: Array
    by_creep: Array


def omissions_of(
    loadings: Loadings,
    pressure: NetPressure,
    load: AppliedLoad,
    immediate: Immediate,
    layers: list[ConsolidatedLayer],
    total: Array,
) -> Omissions:
    """Estimate what is left out of the `total`, in m, and warn of each part that matters."""
    finer = np.where(load.pressure.si > 0, immediate.own.understated, 0.0)
    creep = loadings.zeros()
    for layer in layers:
        finer = finer + layer.compressed.missed
        if layer.creep:
            creep += creep_left_out(loadings, layer.compressed.index, layer.creep.left_out, total)
    return Omissions(
        by_finer_layers=finer,
        in_soil_passed_over=passed_over(loadings, load, immediate, total),
        from_neighbours=from_ignored_neighbours(
            loadings, load, immediate.own.centre, layers, total
        ),
        by_recompression=recompression(loadings, pressure, load.stress.neighbours, layers, total),
        by_creep=creep,
    )
