"""Finds pads that overlap in plan. Pads may touch; strips and wide loads may cross anything."""

from collections.abc import Iterator

import numpy as np

from reportgen.calc.evaluation import Indices, Mask
from reportgen.diagnostics import Findings
from reportgen.geotech.loading.plan import Plan
from reportgen.model.project import Project

_TOUCHING = 1e-6
_MOST_REPORTED = 20


def check_overlaps(project: Project, plan: Plan, findings: Findings) -> None:
    """Pads that overlap at one depth are an error, and at different depths a warning."""
    errors = warnings = 0
    for first, second in _overlapping(project, plan):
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


def _overlapping(project: Project, plan: Plan) -> Iterator[tuple[int, int]]:
    if not project.has_positions:
        return
    is_pad = np.array([own.footing.shape not in ("strip", "wide") for own in project.footings])
    for block in plan.blocks():
        pads: Indices = block.footings[is_pad[block.footings]]
        others, _ = plan.around(block, 0.0)
        is_close = (
            plan.between_centres(pads[:, None], others)
            < plan.radius[pads, None] + plan.radius[others]
        )
        row, column = np.nonzero(is_close & is_pad[others] & (pads[:, None] < others))
        overlaps = _overlap(plan, pads[row], others[column])
        yield from zip(pads[row][overlaps].tolist(), others[column][overlaps].tolist(), strict=True)


def _overlap(plan: Plan, first: Indices, second: Indices) -> Mask:
    return ~(_is_clear_of(plan, first, second) | _is_clear_of(plan, second, first))


def _is_clear_of(plan: Plan, one: Indices, other: Indices) -> Mask:
    """Whether `other`'s own axes show a gap between the two."""
    across, along = np.abs(plan.seen_from(one, other))
    cos = np.abs(plan.cos[one] * plan.cos[other] + plan.sin[one] * plan.sin[other])
    sin = np.abs(plan.sin[one] * plan.cos[other] - plan.cos[one] * plan.sin[other])
    between_rectangles = np.maximum(
        across - plan.half_x[other] - plan.half_x[one] * cos - plan.half_y[one] * sin,
        along - plan.half_y[other] - plan.half_x[one] * sin - plan.half_y[one] * cos,
    )
    to_edge = np.where(plan.is_circle[other], across - plan.radius[other], plan.gap(one, other))
    from_rectangle = np.where(plan.is_circle[other], -np.inf, between_rectangles)
    return np.where(plan.is_circle[one], to_edge - plan.radius[one], from_rectangle) > -_TOUCHING
