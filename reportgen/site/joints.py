"""Where a wall meets pads, rafts and other walls, and the spans into which they divide it."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.site.outlines import PARALLEL, SAME_PLACE, Outlines

# In metres. A shorter stretch of wall, such as an overhang, is no span beside a longer one.
_LEAST_SPAN = 2.0


@dataclass(frozen=True)
class Joint:
    """The `other` footing takes up a wall from `start` to `end`, in m from the wall's middle.

    A joint `is_a_support` unless it is the end of another wall that butts against this one.
    """

    other: int
    start: float
    end: float
    is_a_support: bool = True


def joints_of(outlines: Outlines, wall: int) -> list[Joint]:
    """Return the joints of a wall. What only lies along its side is not joined to it."""
    plan = outlines.plan
    others = np.flatnonzero(~plan.is_wide & (np.arange(len(plan.x)) != wall))
    gap = np.abs(outlines.nearest(wall, outlines.centre[others]) - outlines.centre[others])
    reach = np.hypot(outlines.side_x, outlines.side_y)[others] / 2 + outlines.side_x[wall]
    found = (
        (_with_wall if plan.is_wall[other] and not outlines.is_raft[other] else _with_base)(
            outlines, wall, other
        )
        for other in others[gap <= reach].tolist()
    )
    return [joint for joint in found if joint]


def middles_beside(outlines: Outlines, wall: int, joint: Joint, joints: list[Joint]) -> list[float]:
    """Return the middle of the span on each side of a joint, in m from the wall's middle.

    A span from a pad or a raft runs to the next of those, whatever walls meet it on the way. The
    endless part of a wall has no middle.
    """
    is_wall = outlines.plan.is_wall & ~outlines.is_raft
    dividing = [
        each for each in joints if each.is_a_support and is_wall[joint.other] >= is_wall[each.other]
    ]
    end = math.inf if outlines.plan.is_endless[wall] else float(outlines.half_y[wall])
    spans, reached = [], -end
    for each in sorted(dividing, key=lambda each: each.start):
        spans.append((reached, min(each.start, end)))
        reached = max(reached, each.end)
    spans = [(low, high) for low, high in (*spans, (reached, end)) if 0 < high - low < math.inf]
    least = min(_LEAST_SPAN, max((high - low for low, high in spans), default=0.0))
    middles = [(low + high) / 2 for low, high in spans if high - low > least - SAME_PLACE]
    before = [middle for middle in middles if middle < joint.start]
    after = [middle for middle in middles if middle > joint.end]
    return before[-1:] + after[:1]


def shared_stretch(outlines: Outlines, wall: int, other: int) -> tuple[float, float] | None:
    """Return where a parallel wall runs beside this one, from and to, in m from its middle."""
    if abs((outlines.turn[wall] / outlines.turn[other]).imag) > PARALLEL:
        return None
    middle, half = float(outlines.along(wall, outlines.centre[other])), outlines.half_y
    start, end = max(middle - half[other], -half[wall]), min(middle + half[other], half[wall])
    return (start, end) if end - start > outlines.side_x[[wall, other]].max() else None


def _with_wall(outlines: Outlines, wall: int, other: int) -> Joint | None:
    here, there = outlines.nearest_places(wall, np.array([other]))
    touching = outlines.side_x[[wall, other]].mean() + SAME_PLACE
    if abs(here - there).item() > touching or shared_stretch(outlines, wall, other):
        return None
    at, at_other = outlines.along(wall, here).item(), outlines.along(other, there).item()
    ends_here = outlines.half_y[wall] - abs(at) <= touching
    other_ends_here = outlines.half_y[other] - abs(at_other) <= touching
    return Joint(other, at, at, bool(ends_here or not other_ends_here))


def _with_base(outlines: Outlines, wall: int, other: int) -> Joint | None:
    """Return the stretch of a wall that is joined to a pad or a raft, or None if they are apart.

    They are joined where the wall's centre line enters the other's base, or stops just short.
    """
    origin = complex(outlines.local(other, outlines.centre[wall]))
    direction = complex(1j * outlines.turn[wall] / outlines.turn[other])
    half_x, half_y = outlines.side_x[other] / 2, outlines.side_y[other] / 2
    start, end = -math.inf, math.inf
    if outlines.plan.is_circle[other]:
        centre = -origin / direction
        if abs(centre.imag) > half_x:
            return None
        half_chord = math.sqrt(half_x**2 - centre.imag**2)
        start, end = centre.real - half_chord, centre.real + half_chord
    else:
        axes = (origin.real, direction.real, half_x), (origin.imag, direction.imag, half_y)
        for offset, step, half in axes:
            if abs(step) > 1e-9:
                enters, leaves = sorted(((-half - offset) / step, (half - offset) / step))
                start, end = max(start, enters), min(end, leaves)
            elif abs(offset) > half + SAME_PLACE:
                return None
    reach = outlines.half_y[wall] + outlines.side_x[wall] / 2
    return Joint(other, start, end) if max(start, -reach) <= min(end, reach) else None
