"""Finds footings that overlap in plan, or that stand close together at very different levels."""

from collections.abc import Iterator

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.kinds import LENGTH, STRESS, Kind
from reportgen.calc.quantity import printed
from reportgen.diagnostics import Findings, listing
from reportgen.geotech.loading.plan import Plan
from reportgen.model.project import Project

_TOUCHING = 1e-6
_MOST_REPORTED = 20
# Walls that meet at a sine below this run along each other.
_LEAST_JUNCTION = 0.25
# In metres. A smaller step between two bases is ordinary, however close they stand.
_ORDINARY_STEP = 0.75


def check_overlaps(project: Project, plan: Plan, findings: Findings) -> None:
    """Pads that overlap at one depth are an error, and at different depths a warning."""
    errors = warnings = 0
    for first, second in _overlapping(project, plan, with_a_wall=False):
        one, other = project.footings[first].name, project.footings[second].name
        overlap = f"Footings '{one}' and '{other}' overlap in plan"
        where = project.places.of("footings", other, "x")
        if abs(plan.depth[first] - plan.depth[second]) < _TOUCHING:
            message = f"{overlap} at the same depth. Check 'x', 'y' and their sizes."
            findings.error("overlap", message, where)
            errors += 1
            if errors == _MOST_REPORTED:
                return
        elif warnings < _MOST_REPORTED:
            findings.warn("overlap", f"{overlap}, at different depths.", where)
            warnings += 1


def warn_of_layout(project: Project, plan: Plan, pressures: Array, findings: Findings) -> None:
    """`pressures` are net, in Pa, with a row for each footing and a column for each combination."""
    _warn_of_overlapping_walls(project, plan, np.nan_to_num(pressures), findings)
    _warn_of_levels(project, plan, findings)


def _warn_of_overlapping_walls(
    project: Project, plan: Plan, pressures: Array, findings: Findings
) -> None:
    pairs = list(_overlapping(project, plan, with_a_wall=True)) if plan.is_wall.any() else []
    if not pairs:
        return
    names = [placed.name for placed in project.footings]
    first, second = max(pairs, key=lambda pair: (pressures[pair[0]] + pressures[pair[1]]).max())
    case = int(np.argmax(pressures[first] + pressures[second]))
    one, other = pressures[[first, second], case].tolist()
    message = (
        f"Footings overlap in plan: {listing(f'{names[a]} with {names[b]}' for a, b in pairs)}. "
        f"Where {names[first]} and {names[second]} do, a net pressure of "
        f"{_shown(project, one + other, STRESS)} acts. Contact pressure is checked for "
        f"{_shown(project, one, STRESS)} and {_shown(project, other, STRESS)} apart, if at all. "
        "End the strip at the other's edge, or add its load there to the other's."
    )
    findings.warn("overlap", message, project.places.of("footings", names[second], "x"))


def _warn_of_levels(project: Project, plan: Plan, findings: Findings) -> None:
    """Warns where one base lies below a line that falls at 45° from the edge of another."""
    depths = plan.depth[~plan.is_wide]
    if not project.has_positions or len(depths) < 2 or np.ptp(depths) <= _ORDINARY_STEP:
        return
    found: list[tuple[float, float, int, int]] = []
    for first, second in _close_pairs(plan, float(np.ptp(depths))):
        step = np.abs(plan.depth[first] - plan.depth[second]).round(9)
        first, second, step = (each[step > _ORDINARY_STEP] for each in (first, second, step))
        clear = _clear_distance(plan, first, second)
        is_warned_of = _overlap(plan, first, second) & ~_is_junction(plan, first, second)
        is_steep = (step > clear + _TOUCHING) & ~is_warned_of
        is_first_upper = plan.depth[first] < plan.depth[second]
        upper, lower = np.where(is_first_upper, (first, second), (second, first))
        found += zip(
            *(each[is_steep].tolist() for each in (step, clear, upper, lower)), strict=True
        )
    if not found:
        return
    names = [placed.name for placed in project.footings]
    drop, gap, above, below = max(found, key=lambda pair: pair[0] - pair[1])
    message = (
        "A neighbour is founded lower than it is far away: "
        f"{listing(f'{names[low]} beside {names[high]}' for _, _, high, low in found)}. The base "
        f"of {names[below]} is {_shown(project, drop, LENGTH)} below that of {names[above]}, with "
        f"{_shown(project, gap, LENGTH)} between their edges. Its excavation may undermine the "
        "upper footing, which in turn pushes on it sideways. Neither is checked."
    )
    findings.warn("founding-levels", message, project.places.of("footings", names[below], "depth"))


def _shown(project: Project, value: float, kind: Kind) -> str:
    return printed(value, kind.unit(project.report.units)).label


def _close_pairs(plan: Plan, reach: float) -> Iterator[tuple[Indices, Indices]]:
    """In blocks, each pair of footings whose edges may lie within `reach`, in m."""
    for block in plan.blocks():
        ones = block.footings[:, None]
        others, _ = plan.around(block, reach)
        apart = plan.between_centres(ones, others) - plan.radius[ones] - plan.radius[others]
        row, column = np.nonzero((apart < reach) & (ones < others))
        yield block.footings[row], others[column]


def overlapping_pairs(plan: Plan) -> Iterator[tuple[int, int]]:
    """Every pair that overlaps in plan, at whatever depths, and at the junctions of walls too."""
    for first, second in _close_pairs(plan, 0.0):
        overlaps = _overlap(plan, first, second)
        yield from zip(first[overlaps].tolist(), second[overlaps].tolist(), strict=True)


def _overlapping(project: Project, plan: Plan, with_a_wall: bool) -> Iterator[tuple[int, int]]:
    """The pairs that overlap: those of two pads, or else those `with_a_wall`."""
    if not project.has_positions:
        return
    for first, second in _close_pairs(plan, 0.0):
        overlaps = _overlap(plan, first, second)
        overlaps &= (plan.is_wall[first] | plan.is_wall[second]) == with_a_wall
        if with_a_wall:
            overlaps &= ~_is_junction(plan, first, second)
        yield from zip(first[overlaps].tolist(), second[overlaps].tolist(), strict=True)


def _overlap(plan: Plan, first: Indices, second: Indices) -> Mask:
    return ~(_is_clear_of(plan, first, second) | _is_clear_of(plan, second, first))


def _is_clear_of(plan: Plan, one: Indices, other: Indices) -> Mask:
    """Whether `other`'s own axes show a gap between the two."""
    across, along = np.abs(plan.seen_from(one, other))
    cos = np.abs(plan.cos[one] * plan.cos[other] + plan.sin[one] * plan.sin[other])
    sin = plan.sine_between(one, other)
    between_rectangles = np.maximum(
        across - plan.half_x[other] - plan.half_x[one] * cos - plan.half_y[one] * sin,
        along - plan.half_y[other] - plan.half_x[one] * sin - plan.half_y[one] * cos,
    )
    to_edge = np.where(plan.is_circle[other], across - plan.radius[other], plan.gap(one, other))
    from_rectangle = np.where(plan.is_circle[other], -np.inf, between_rectangles)
    return np.where(plan.is_circle[one], to_edge - plan.radius[one], from_rectangle) > -_TOUCHING


def _is_junction(plan: Plan, first: Indices, second: Indices) -> Mask:
    """Whether two walls meet as an L or a T, as they do when drawn on their centre lines."""
    is_angled = plan.sine_between(first, second) > _LEAST_JUNCTION
    ends_there = _ends_at(plan, first, second) | _ends_at(plan, second, first)
    return np.asarray(plan.is_wall[first] & plan.is_wall[second] & is_angled & ends_there)


def _ends_at(plan: Plan, wall: Indices, other: Indices) -> Mask:
    """Whether an end of `wall` lies within the width of `other`."""
    across, _ = plan.seen_from(wall, other)
    to_end = plan.half_y[wall] * plan.sine_between(wall, other)
    return np.asarray(np.abs(np.abs(across) - to_end) <= plan.half_x[other] + _TOUCHING)


def _clear_distance(plan: Plan, first: Indices, second: Indices) -> Array:
    """The distance in m between the edges of two footings, and 0 if they overlap."""
    clear = np.minimum(_from_corners(plan, first, second), _from_corners(plan, second, first))
    return np.where(_overlap(plan, first, second), 0.0, np.maximum(clear, 0.0).round(6))


def _from_corners(plan: Plan, one: Indices, other: Indices) -> Array:
    """The least distance from `other` to a corner of `one`, or to its rim if it is a circle."""
    half_x, half_y = (np.where(plan.is_circle, 0.0, half) for half in (plan.half_x, plan.half_y))
    rim = np.where(plan.is_circle, plan.radius, 0.0)
    along_x = np.array([[1], [1], [-1], [-1]]) * half_x[one]
    along_y = np.array([[1], [-1], [1], [-1]]) * half_y[one]
    east = plan.x[one] - plan.x[other] + along_x * plan.cos[one] - along_y * plan.sin[one]
    north = plan.y[one] - plan.y[other] + along_x * plan.sin[one] + along_y * plan.cos[one]
    beyond_x = np.abs(east * plan.cos[other] + north * plan.sin[other]) - half_x[other]
    beyond_y = np.abs(north * plan.cos[other] - east * plan.sin[other]) - half_y[other]
    to_corners = np.hypot(np.maximum(beyond_x, 0.0), np.maximum(beyond_y, 0.0))
    return np.asarray(to_corners.min(axis=0) - rim[one] - rim[other])
