"""The water that passes each face of the cells, and how that changes as they strain.

The slope of a clay's curve jumps tenfold at its greatest stress. A tangent would put a whole cell
on one side of that, so mv across a face is the chord between the stresses on its two sides.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.geotech.solver.column import LEAST_OF_INITIAL, Column, at_faces
from reportgen.geotech.solver.curves import LEAST_CHORD

# A face may be on Cr while its cell is on Cc. Unless both will stay so, too small a ratio of the
# two slopes would make the step unstable.
_LEAST_RATIO = 0.5


@dataclass(frozen=True)
class Flow:
    """One row a cell, in m/s.

    `outflow` is the water that a cell loses. `by_top` and `by_bottom` are how much less would
    leave by each face, for a unit strain of the cell.
    """

    outflow: Array
    by_top: Array
    by_bottom: Array


def flow_at(column: Column, total: Array, effective: Array, yielding: Array) -> Flow:
    """`total` is the initial stress plus the added. Below the stress `yielding`, mv is on Cr."""
    # A cell that has just turned to swell takes the stiffer slope, or its step would overshoot.
    has_turned = yielding > column.preconsolidation
    turn = np.where(has_turned, yielding * (1 + 2 * LEAST_CHORD), yielding)
    excess, mv = total - effective, column.slope(effective, turn)
    may_fall, swells = column.load.may_fall, column.swells(yielding)
    has_contacts = len(column.layers) > 1
    in_cells = (
        column.permeability(effective, effective, yielding) if may_fall and has_contacts else mv
    )
    at_contacts = _excess_at_contacts(column, excess, in_cells)
    resistance = np.zeros((len(excess) + 1, excess.shape[1]))
    by_top, by_bottom = np.empty_like(excess), np.empty_like(excess)
    for index, layer in enumerate(column.layers):
        rows, curve = layer.rows, layer.across_faces
        around = np.vstack([at_contacts[index], excess[rows], at_contacts[index + 1]])
        face_total, margin = at_faces(total[rows]), yielding[rows] - total[rows]
        # A face yields with the later of its two cells. Sooner, it would outrun what they store.
        later = np.maximum(margin[:-1], margin[1:])
        face_yield = face_total + np.vstack([margin[0], later, margin[-1]])
        least = LEAST_OF_INITIAL * layer.initial_at_faces
        above = np.maximum(face_total - around[:-1], least)
        below = np.maximum(face_total - around[1:], least)
        if may_fall:
            both_swell = at_faces(swells[rows].astype(float)) == 1
            chord = curve.permeability(above, below, face_yield, both_swell)
            at_above, at_below = (
                curve.permeability_at(side, face_yield, both_swell) for side in (above, below)
            )
        else:
            chord = curve.chord(above, below, face_yield)
            at_above, at_below = curve.slope(above, face_yield), curve.slope(below, face_yield)
        resistance[rows.start : rows.stop + 1] += layer.paths / (column.cv.si[index] * chord)
        stays_below, stays_above = face_total < face_yield, margin < 0
        for found, side, faces in (
            (by_top, at_below, np.s_[:-1]),
            (by_bottom, at_above, np.s_[1:]),
        ):
            ratio = side[faces] / mv[rows]
            least_ratio = np.where(stays_below[faces] & stays_above, 0.0, _LEAST_RATIO)
            found[rows] = np.maximum(ratio, least_ratio) / chord[faces]
    conductance = 1 / resistance
    if not column.stack.top.drains:
        conductance[0] = 0.0
    if not column.stack.bottom.drains:
        conductance[-1] = 0.0
    upward = conductance * np.diff(excess, axis=0, prepend=0.0, append=0.0)
    return Flow(upward[:-1] - upward[1:], conductance[:-1] * by_top, conductance[1:] * by_bottom)


def _excess_at_contacts(column: Column, excess: Array, permeability: Array) -> list[Array]:
    """Return the excess pressure in Pa at the top of each layer, and at the bottom of the last."""
    found = [np.zeros_like(excess[0])]
    for index, (upper, lower) in enumerate(pairwise(column.layers)):
        row = lower.rows.start
        above = column.cv.si[index] * permeability[row - 1] / upper.paths[-1]
        below = column.cv.si[index + 1] * permeability[row] / lower.paths[0]
        found.append((above * excess[row - 1] + below * excess[row]) / (above + below))
    return [*found, found[0]]
