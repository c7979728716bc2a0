"""The one-dimensional elastic compression under a load of endless extent."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import SETTLEMENT
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.immediate.method import OwnSettlement
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import COMMON, DEFINITION, STATICS

BOOK = Book(Source("Confined compression"), (COMMON, stiffness.BOOK))
COMPRESSION = BOOK.case("s = q * h * (1 + mu_i) * (1 - 2*mu_i) / ((1 - mu_i) * E_i)")
OWN = BOOK.case("S_e = sum(s)", source=DEFINITION)
FROM_NEIGHBOUR = BOOK.formula("S_w = sum(s)", SETTLEMENT, "Immediate settlement from a wide load")
# Above this Poisson's ratio, confined soil compresses under a quarter as much as free soil.
_INCOMPRESSIBLE = 0.45


def compress(loadings: Loadings, top: Array, pressure: Array, total: Formula) -> OwnSettlement:
    """The compression of the soil below the depth `top`, summed by `OWN` or `FROM_NEIGHBOUR`."""
    slices = loadings.ground.slices
    thickness = slices.between(top, loadings.ground.end)
    reached = slices.any_by_layer(thickness > 0)
    stiffness.require(loadings, reached, "a wide load's part in the settlement")
    rows = loadings.sheet.scope(BOOK).rows(thickness > 0)
    rows.let(stiffness.properties(slices), h=thickness, q=pressure)
    is_loaded = (thickness > 0) & (pressure > 0)
    _warn_of_incompressible_soil(loadings, slices.any_by_layer(is_loaded))
    if total is FROM_NEIGHBOUR:
        rows.read("q", pressure, "of that load", STATICS)
    by_layer = np.where(rows.in_use, rows.work(COMPRESSION), 0.0)
    columns = "h q E_i mu_i s" if pressure.ndim > 1 else "h E_i mu_i s"
    rows.tabulate_largest("Compression under a wide load", "Layer", slices.names, columns)
    return OwnSettlement(rows.total(total), slices.summed_by_layer(by_layer))


def _warn_of_incompressible_soil(loadings: Loadings, is_loaded: Mask) -> None:
    """Warn of each loaded layer (rows) that changes volume neither at once nor in time."""
    for index, layer in enumerate(loadings.ground.layers):
        poisson = stiffness.poisson_of(layer)
        if layer.consolidates or poisson is None or poisson.si <= _INCOMPRESSIBLE:
            continue
        key = "undrained_modulus" if stiffness.is_undrained(layer) else "poisson"
        message = (
            f"With its '{key}', layer '{layer.name}' hardly changes volume, so it settles next to "
            "nothing under a wide load, new fill or lowered water. Give its 'mv' or "
            "'compression_index', or a drained 'modulus' and 'poisson'."
        )
        place = loadings.place_of_layer(index, key)
        loadings.warn_of_settlement("incompressible", is_loaded[index], message, place)
