"""Guards the solver against a grid that is too coarse, and against a wrong law of compression."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility
from reportgen.geotech.loading.problems import FOOTINGS, in_round_figures
from reportgen.geotech.solver import grid
from reportgen.geotech.solver.column import Column
from reportgen.geotech.solver.curves import curve_of

Result = TypeVar("Result")

# The size of the cells and the steps on each grid in turn, as a multiple of the usual.
_COARSER, _FINER = 2.0, (1.0, 0.5, 0.25)
# The solver's law may miss the printed formulas by this share, or by this many metres.
_LAW_SHARE, _LAW_LEAST = 0.02, 1e-4


@dataclass(frozen=True)
class OnGrid(Generic[Result]):
    """A `result` on one grid. Another grid must give the `figures` to within what is `allowed`.

    Both arrays have a row for each figure, and a column for each loading that was solved.
    """

    result: Result
    figures: Array
    allowed: Array


def refined(count: int, solve: Callable[[Indices, grid.Fineness], OnGrid[Result]]) -> list[Result]:
    """Return the result of all `count` loadings on the usual grid, then those on finer grids.

    A finer grid takes only the loadings on which the two before it disagree, so no loading's result
    depends on the others.
    """
    which, found = np.arange(count), []
    before = solve(which, grid.FINENESS.scaled(_COARSER)).figures
    for scale in _FINER:
        solved = solve(which, grid.FINENESS.scaled(scale))
        found.append(solved.result)
        disagree = (np.abs(solved.figures - before) > solved.allowed).any(axis=0)
        if not disagree.any():
            break
        which, before = which[disagree], solved.figures[:, disagree]
    return found


def gathered(found: Sequence[tuple[Indices, Array]]) -> Array:
    """Return one array from the loadings and the values of each grid that `refined` went through.

    The values are settlements reached or times of creep's start, with a column for each loading.
    The finest grid has none to confirm it, so it may only lower them, which is the cautious way.
    """
    values = found[0][1].copy()
    for number, (which, finer) in enumerate(found, start=1):
        is_last = number == len(_FINER)
        values[..., which] = np.minimum(values[..., which], finer) if is_last else finer
    return values


def refuse_another_law(column: Column) -> None:
    """Refuse each loading that the solver would compress otherwise than the printed formulas do.

    The solver's course is scaled to the worked total, which would hide such a fault. Both laws take
    the same cells, stresses and voids here, so the sublayers and the consolidation factor play no
    part.
    """
    for clay, rows, index in zip(column.clays, column.rows, column.stack.layers, strict=True):
        initial, greatest = column.initial[rows], column.preconsolidation[rows]
        added, thickness = column.peak[rows], column.thickness[rows]
        pending = column.pending[rows]
        worked = compressibility.compress(
            Sheet(compressibility.BOOK), clay, thickness, initial + pending, added - pending
        )
        curve = curve_of(clay, initial, greatest, column.load.may_fall, least_share=0.0)
        solved = curve.strain(initial + added, greatest) * thickness
        solved = np.minimum(solved, compressibility.voids_in(thickness, worked))
        _refuse_if_apart(column, index, solved.sum(axis=0), worked.settlement.sum(axis=0))


def _refuse_if_apart(column: Column, layer: int, solved: Array, worked: Array) -> None:
    """Refuse the loadings on which these two compressions of a layer, in m, differ much."""
    loadings = column.loadings
    is_apart = np.abs(solved - worked) > np.maximum(_LAW_SHARE * np.abs(worked), _LAW_LEAST)
    if is_apart.any():
        by_solver, by_formulas = (
            in_round_figures(each[is_apart][0], loadings.sheet.system) for each in (solved, worked)
        )
        message = (
            f"Under {FOOTINGS}, the solver compresses layer '{loadings.ground.names[layer]}' by"
            f" {by_solver} where the formulas give {by_formulas}, so its course in time cannot be"
            " trusted. Give the layer an 'mv', and report this fault with the project file."
        )
        is_refused = np.isin(np.arange(loadings.count), column.which[is_apart])
        loadings.refuse("not-computable", is_refused, message, loadings.place_of_layer(layer))
