"""The compression that a load leaves behind when it is taken off a clay that swells on Cr."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility, rate
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.solver import soil
from reportgen.geotech.solver.solution import StackSolver
from reportgen.geotech.stress.sublayers import Sublayers
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(DEFINITION, (soil.BOOK, rate.BOOK))
BOOK.given("S_lf", SETTLEMENT, "The layer's primary under the final load alone")
_WITH_RESIDUAL = BOOK.case("S_l = S_lf + sum(s_r)")
_NOTHING = 1e-7


def with_residual(sheet: Sheet, solver: StackSolver, compressed: CompressedLayer) -> Array:
    """Return the primary settlement in m of a layer of the stack, with what unloading leaves."""
    clay, sublayers, stress = compressed.clay, compressed.sublayers, compressed.stress
    if not (solver.has_memory and soil.remembers(clay.layer)):
        return compressed.settlement
    mean = _mean_overconsolidation(solver, compressed)

    sheet = sheet.scope(BOOK)
    formula = soil.residual_formula(sheet, clay)
    preconsolidation = soil.preconsolidation_of(clay.layer, stress.initial)
    yielding = np.maximum(preconsolidation, stress.initial + stress.added)
    sheet.let({"sigma'_m": yielding * np.exp(mean), "sigma'_y": yielding}, h=sublayers.thickness)
    voids = compressibility.voids_in(sublayers.thickness, compressed.compression)
    room = np.maximum(voids - compressed.by_sublayer, 0.0)
    mean = mean * np.fmin(room / sheet.evaluate(formula), 1.0)
    is_left = sublayers.in_use & (mean > _NOTHING)

    sheet = sheet.scope(silent=not is_left.any())
    sheet.note(
        "The load that is taken off leaves part of {name} overconsolidated:", name=clay.layer.name
    )
    rows = sheet.rows(is_left)
    rows.let(d=sublayers.middle, S_lf=compressed.settlement)
    rows.read("sigma'_y", yielding, "from the sublayers above")
    rows.read("sigma'_m", yielding * np.exp(mean), "by the solver, as a mean over the sublayer")
    rows.work(formula)
    caption = f"Compression left in {clay.layer.name}"
    rows.tabulate_largest(caption, "Sublayer", sublayers.labels, "d h sigma'_y sigma'_m s_r")
    sheet.read("S_lf", compressed.settlement, "from above")
    return rows.total(_WITH_RESIDUAL)


def _mean_overconsolidation(solver: StackSolver, compressed: CompressedLayer) -> Array:
    """Return each sublayer's mean of ln(greatest stress / the stress at which it would yield)."""
    sublayers, at = compressed.sublayers, solver.stack.layers.index(compressed.index)
    sums = np.zeros(sublayers.thickness.shape)
    for column, greatest in solver.memories:
        cells = column.rows[at]
        ending = np.maximum(column.preconsolidation, column.initial + column.added[-1])
        beyond = np.maximum(np.log(greatest / ending), 0.0) * column.thickness
        of_cells = Sublayers(column.edges[cells.start : cells.stop + 1])
        depths = sublayers.edges[:, column.which] - of_cells.edges[0]
        sums[:, column.which] = np.diff(of_cells.sum_to(depths, beyond[cells]), axis=0)
    return np.where(sublayers.in_use, sums / sublayers.thickness, 0.0)
