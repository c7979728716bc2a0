"""Warns where a clay may be slower than is computed, so that more is left after handover."""

from dataclasses import replace

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.sheet import Values
from reportgen.geotech.consolidation import rate
from reportgen.geotech.consolidation.layers import ConsolidatedLayer, solved_stacks
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS, in_round_figures
from reportgen.geotech.solver.column import is_linear
from reportgen.geotech.solver.solution import StackSolver
from reportgen.geotech.solver.stacks import stacks_of
from reportgen.geotech.stress.load import StagedLoad
from reportgen.model.schedule import instant

# More is warned of above this share of the settlement after handover, and above this many metres.
_SHARE, _LEAST = 0.1, 0.002
_COARSER = 1.5


def warn_of_handover(
    loadings: Loadings, load: StagedLoad, layers: list[ConsolidatedLayer], after: Array
) -> None:
    """`after` is the settlement after handover, in m."""
    if loadings.vertical == "corner":
        return
    _warn_of_series(loadings, load, layers, after)
    _warn_of_base_in_clay(loadings, load)
    _warn_of_grid(loadings, layers, after)


def _warn_of_series(
    loadings: Loadings, load: StagedLoad, layers: list[ConsolidatedLayer], after: Array
) -> None:
    """The series takes an even pore pressure, and drains the bottom of the stressed part."""
    handover, more = loadings.analysis.settlement_after, loadings.zeros()
    assert handover
    stacks = {stack.layers: stack for stack in stacks_of(loadings) if stack.drained_faces}
    for layer in layers:
        stack = stacks.get((layer.compressed.index,))
        if layer.rate and stack and handover.si > 0:
            sheet, time = loadings.sheet.scope(silent=True), Values.of([handover], as_rows=True)
            by_series = rate.progress_at(sheet, layer.rate, layer.primary, time).settlement[0]
            solver = StackSolver(loadings, stack, [layer.compressed.clay], load)
            solved = solver.course([handover.si], layer.primary[None]).by_layer[0, 0]
            more = more + np.nan_to_num(by_series - solved)

    def message(worst: int) -> str:
        solved, computed = (
            in_round_figures(own[worst], loadings.sheet.system) for own in (after + more, after)
        )
        return (
            f"Terzaghi's series may be too quick under {FOOTINGS}. With the true pore pressure and"
            f" no flow sideways, {solved} would settle after handover, and not {computed}. To check"
            " that, give a load a 'duration' under 'schedule'."
        )

    matters = (more > np.maximum(_SHARE * after, _LEAST)) & loadings.for_settlement
    place = loadings.place_of_setting("settlement_after")
    loadings.warn_of_worst("quick-drainage", matters, more, message, place, "series")


def _warn_of_base_in_clay(loadings: Loadings, load: StagedLoad) -> None:
    """A base drains what its own load presses out, but not the clay all around it."""
    ground, index, base = loadings.ground, loadings.base_layer, loadings.sheet["D"]
    if loadings.outline == "wide" or not ground.layers[index].consolidates:
        return
    top = index
    while top and ground.layers[top - 1].consolidates:
        top -= 1
    is_buried = base - ground.tops[top] > _SHARE * (ground.bottoms[index] - base)
    wide = np.max([own.stress.wide_at(base[None] + 1e-6)[0] for own in load.loads], axis=0)
    if loadings.vertical != "point":
        is_buried = is_buried & (wide > 0)
    message = (
        f"'{ground.names[index]}' is taken to drain at the level of {FOOTINGS}, which lies within"
        " it. Under loads beside it the clay above is in the way, and more will settle after"
        " handover than is computed."
    )
    place = loadings.place_of_layer(index)
    loadings.warn_of_settlement("quick-drainage", is_buried, message, place)


def _warn_of_grid(loadings: Loadings, layers: list[ConsolidatedLayer], after: Array) -> None:
    """A clay on Cr is a seal until it yields, so a small error can move that moment far."""
    handover, doubt = loadings.analysis.settlement_after, loadings.zeros()
    assert handover
    for solver, finals in solved_stacks(layers).values():
        if handover.si > 0 and not is_linear(solver.clays):
            usual, coarse = (
                own.course([instant(handover.si)], finals).by_layer[0].sum(axis=0)
                for own in (solver, replace(solver, coarsening=_COARSER))
            )
            doubt = doubt + np.abs(usual - coarse)

    def message(worst: int) -> str:
        return (
            f"On a coarser grid, the settlement of {FOOTINGS} at handover differs by up to"
            f" {in_round_figures(doubt[worst], loadings.sheet.system)}. Leave that much margin, or"
            " give the clays an 'mv'."
        )

    matters = (doubt > np.maximum(_SHARE * np.abs(after), _LEAST)) & loadings.for_settlement
    place = loadings.place_of_setting("settlement_after")
    loadings.warn_of_worst("solver-grid", matters, doubt, message, place)
