"""Each consolidating layer below the base: its primary settlement, its rate and its creep."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.consolidation import creep_start, doubts
from reportgen.geotech.consolidation.compressed import CompressedLayer
from reportgen.geotech.consolidation.primary import compress_layer
from reportgen.geotech.consolidation.rate import Rate, rate_of
from reportgen.geotech.consolidation.secondary import Creep, creep_of
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.solver import working
from reportgen.geotech.solver.residual import with_residual
from reportgen.geotech.solver.solution import StackSolver, solver_for
from reportgen.geotech.solver.stacks import Stack, stack_of, stacks_of
from reportgen.geotech.stress.load import StagedLoad


@dataclass(frozen=True)
class ConsolidatedLayer:
    """`primary` is in m, one value a loading.

    Its course in time follows from its `rate`, or from the `solver` of its stack. It has neither,
    and no `creep`, if it lacks their parameters.
    """

    compressed: CompressedLayer
    stack: Stack
    primary: Array
    creep: Creep | None
    rate: Rate | None = None
    solver: StackSolver | None = None

    @property
    def secondary(self) -> Array:
        """The secondary compression at the design life in m, one value a loading."""
        return self.creep.at_design_life if self.creep else np.zeros_like(self.primary)


def solved_stacks(layers: list[ConsolidatedLayer]) -> dict[int, tuple[StackSolver, Array]]:
    """Return each solver and its layers' `primary` (rows), by the index of its top layer."""
    solvers = {layer.stack.layers[0]: layer.solver for layer in layers if layer.solver}
    return {
        top: (solver, np.array([layer.primary for layer in layers if layer.solver is solver]))
        for top, solver in solvers.items()
    }


def consolidate(loadings: Loadings, load: StagedLoad) -> list[ConsolidatedLayer]:
    """The layers below the base that consolidate, from the top down."""
    doubts.warn_of_missing_parameters(loadings)
    layers, found = loadings.ground.layers, list[ConsolidatedLayer]()
    for stack in stacks_of(loadings):
        is_solved = len(stack.layers) > 1 or stack.has_drains or load.is_staged
        is_sound = doubts.check_stack(loadings, stack, load.may_fall)
        if is_solved and is_sound and all(layers[index].has_rate for index in stack.layers):
            compressed = [
                _compress(loadings, load, index, is_first=not found and index == stack.layers[0])
                for index in stack.layers
            ]
            found += _together(loadings, stack, load, compressed)
            continue
        for index in stack.layers:
            found.append(_alone(loadings, _compress(loadings, load, index, not found)))
    return found


def _compress(loadings: Loadings, load: StagedLoad, index: int, is_first: bool) -> CompressedLayer:
    final = load.loads[-1]
    loadings.sheet.heading(f"Consolidation of {loadings.ground.names[index]}")
    if is_first:
        final.stress.write_lengths(loadings.sheet)
    compressed = compress_layer(loadings, final, index)
    doubts.warn_of_compression(loadings, compressed)
    return compressed


def _alone(loadings: Loadings, compressed: CompressedLayer) -> ConsolidatedLayer:
    """Return the layer with its rate by Terzaghi's series."""
    layer, stack = compressed.clay.layer, stack_of(loadings, (compressed.index,))
    # A layer that does not compress has no secant mv, and so no cv from its permeability to show.
    has_cv = layer.cv is not None or bool((compressed.settlement > 0).all())
    sheet = loadings.sheet.scope(silent=not has_cv)
    if layer.has_rate or layer.creeps:
        sheet.heading(f"{layer.name} in time")
    rate = rate_of(sheet, compressed, stack) if layer.has_rate else None
    creep = None
    if layer.creeps:
        clock = creep_start.by_series(compressed, rate, stack)
        creep = creep_of(sheet, compressed, clock, compressed.stress.added)
    return ConsolidatedLayer(compressed, stack, compressed.settlement, creep, rate=rate)


def _together(
    loadings: Loadings, stack: Stack, load: StagedLoad, layers: list[CompressedLayer]
) -> list[ConsolidatedLayer]:
    """Return the layers of a stack, with the solver that gives their course in time."""
    sheet = loadings.sheet
    solver = solver_for(loadings, stack, load)
    quickest = StackSolver(loadings, stack.at_its_quickest(), load)
    if sheet.recording:
        sheet.heading(f"{working.names_of(solver)} in time")
        working.describe(sheet, solver)
    primaries = [with_residual(sheet, solver, layer) for layer in layers]
    found = []
    for at, (compressed, primary) in enumerate(zip(layers, primaries, strict=True)):
        creep = None
        if compressed.clay.layer.creeps:
            sheet.heading(f"Secondary compression of {compressed.clay.layer.name}")
            peak = compressed.stress.added
            for earlier in load.loads[:-1] if load.may_fall else ():
                peak = np.maximum(peak, earlier.stress.unwritten_in(compressed.sublayers).added)
            clock = creep_start.by_solver(quickest, at, quickest.stack != stack)
            creep = creep_of(sheet, compressed, clock, peak)
        found.append(ConsolidatedLayer(compressed, stack, primary, creep, solver=solver))
    return found
