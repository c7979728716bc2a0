"""The cells of a stack, and the steps in time.

How many there are of each follows from the profile, the times and the fineness. So a loading gives
the same result whichever others it is solved with.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.calc.evaluation import Array


@dataclass(frozen=True)
class Fineness:
    """The natural logarithm of the ratio of one cell to the next, and of one time to the next."""

    cells: float = 0.25
    steps: float = 0.28

    def scaled(self, factor: float) -> "Fineness":
        """Return the grid whose cells and steps are `factor` times as large."""
        return Fineness(self.cells * factor, self.steps * factor)


FINENESS = Fineness()
# The cells are even within this length of a face, as a part of the thickness: at most, and least.
_COARSEST_END, _FINEST_END = 1 / 16, 1 / 4000
# The first step after a change of load, as a part of the time to the first result.
_FIRST_STEP = 1 / 60


@dataclass(frozen=True)
class Cells:
    """Depths in m, one column a loading. `edges` has one row more than `centres`."""

    edges: Array
    centres: Array


def graded_cells(
    top: Array,
    bottom: Array | float,
    thickest: float,
    reach: float,
    width: Array,
    fineness: Fineness,
) -> Cells:
    """Cells that grow from both faces towards the middle.

    No loading's thickness exceeds `thickest`. `reach` is how far drainage spreads by the first
    result, and `width` how far the added stress takes to change, or NaN. All are in m.
    """
    end = min(max(reach / thickest / 2, _FINEST_END), _COARSEST_END)
    count = math.ceil(2 * math.log1p(1 / end) / fineness.cells)
    thickness = bottom - top
    at_bottom = end * thickness
    at_top = np.fmin(at_bottom, width / 3)
    first, last = np.log(at_top / (thickness + at_bottom)), np.log((thickness + at_top) / at_bottom)
    ratios = np.exp(first + (last - first) * np.linspace(0, 1, 2 * count + 1)[:, None])
    depths = top + (ratios * (thickness + at_bottom) - at_top) / (1 + ratios)
    depths[0], depths[-1] = top, bottom
    return Cells(depths[::2], depths[1::2])


def step_times(
    changes: Sequence[float], wanted: Sequence[float], quickest: float, fineness: Fineness
) -> list[float]:
    """The end of each step in s, up to the last time `wanted`, with all of those among them.

    Steps start small at each time at which the loading `changes`, and grow. They also follow what
    happens in the time `quickest`, which may be infinite.
    """
    last = max(wanted)
    found: list[float] = []
    for start, end in pairwise([*(time for time in changes if time < last), last]):
        marks = sorted({end, *(time for time in wanted if start < time < end)})
        first = _FIRST_STEP * fineness.steps / FINENESS.steps * min(marks[0] - start, quickest)
        before = max(first, 1e-9 * start)
        if start + before < marks[0]:
            found.append(start + before)
        for mark in marks:
            count = math.ceil(math.log(max((mark - start) / before, 1)) / fineness.steps - 1e-9)
            ratio = ((mark - start) / before) ** (1 / max(count, 1))
            found += [start + before * ratio**step for step in range(1, count)]
            found.append(mark)
            before = mark - start
    return found


def shortest_wait(changes: Sequence[float], wanted: Sequence[float]) -> float:
    """The least time in s from a change of load to a result. It is infinite if there is none."""
    waits = (time - change for time in wanted for change in changes if time > change)
    return min(waits, default=math.inf)
