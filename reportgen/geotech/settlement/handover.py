"""What Terzaghi's series counts before handover, and the solver leaves until after it."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import rate
from reportgen.geotech.consolidation.layers import ConsolidatedLayer
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.solver import working
from reportgen.geotech.solver.solution import solver_for
from reportgen.geotech.stress.load import StagedLoad
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.schedule import instant

BOOK = Book(DEFINITION, (rate.BOOK,))
BOOK.given("S_ln", SETTLEMENT, "The layer's primary at handover")
LAG = BOOK.formula("S_lg = S_lt - S_ln", SETTLEMENT, "What the series counts too early")
LAGS = BOOK.formula("S_g = sum(S_lg)", SETTLEMENT, "What it counts too early in all layers")
# A lag within this share of a layer's primary settlement is the solver's error, and is left out.
_SOLVER_ERROR = 0.002


def work_lag(loadings: Loadings, load: StagedLoad, layers: list[ConsolidatedLayer]) -> Array:
    """Work how much of the tabulated settlement at handover, in m, is still to come."""
    sheet = loadings.sheet.scope(BOOK)
    lags = [_lag(loadings, sheet.scope(), load, layer) for layer in layers if layer.rate]
    by_layer = np.array([loadings.zeros(), *lags])
    rows = sheet.scope(silent=not by_layer.any()).rows(by_layer != 0)
    rows.let(S_lg=by_layer)
    return rows.total(LAGS)


def _lag(loadings: Loadings, sheet: Sheet, load: StagedLoad, layer: ConsolidatedLayer) -> Array:
    """Return how much more in m a lone layer has settled at handover by series than by solver.

    The series takes an even pore pressure, over the stressed part alone, and lets the base drain
    it. The solver takes none of these, but has no flow sideways.
    """
    handover = loadings.analysis.settlement_after
    assert handover and layer.rate
    if not (handover.si > 0 and layer.stack.drained_faces):
        return loadings.zeros()
    silent, time = sheet.scope(silent=True), Values.single(handover)
    by_series = rate.progress_at(silent, layer.rate, layer.primary, time).settlement
    solver = solver_for(loadings, layer.stack, load)
    solved = solver.course([instant(handover.si)], layer.primary[None]).by_layer[0, 0]
    # A result that has no value is kept, so that the run stops on it.
    is_slower = ~(by_series - solved <= _SOLVER_ERROR * layer.primary) & (layer.primary != 0)
    sheet = sheet.scope(silent=not is_slower.all())
    if sheet.recording:
        sheet.note(
            "{name} is slower by finite volumes than by the series, and the slower counts.",
            name=layer.compressed.clay.layer.name,
        )
        working.describe(sheet, solver)
    sheet.read("S_lt", by_series, "at handover, by the series above")
    sheet.read("S_ln", solved, "by the solver")
    return np.where(is_slower, sheet.work(LAG), 0.0)
