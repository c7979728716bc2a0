"""The footings in plan, to scale, shaded by their settlement where that is given."""

import math
from collections.abc import Sequence

import numpy as np

from reportgen.calc.digits import significant
from reportgen.calc.evaluation import Array
from reportgen.calc.kinds import LENGTH, SETTLEMENT, System
from reportgen.geotech.loading.plan import Plan
from reportgen.report.drawing import ALERT, GREY, INK, RULE, TEXT_WIDTH, WHITE, Drawing, Point
from reportgen.report.figures.axes import LABEL_SIZE, circle, round_step
from reportgen.report.fonts import SANS

_LEFT, _TOP, _PAD, _WIDEST = 44.0, 14.0, 26.0, 440.0
_SHADES = ("f4f6f9", "cfd9e6", "a3b5cd", "6f89ad", "36537c")
_MOST_LABELLED = 500
_Area = tuple[float, float, float, float]


def draw_plan(
    plan: Plan,
    names: Sequence[str],
    system: System,
    totals: Array | None = None,
    pair: tuple[int, int] | None = None,
) -> tuple[Drawing, int]:
    """The figure, and how many footings there was no room to label."""
    shown = np.flatnonzero(~plan.is_wide).tolist()
    view = _View(plan, 190.0 if len(shown) <= 8 else 280.0 if len(shown) <= 60 else 470.0)
    drawing = Drawing(
        TEXT_WIDTH, view.bottom + (26 if totals is None else 50), "Plan of the footings"
    )
    view.draw_frame(drawing, system)
    edges = (
        None
        if totals is None
        else np.linspace(totals[shown].min(), totals[shown].max(), len(_SHADES) + 1)
    )
    outlines = {
        index: view.outline(index) for index in sorted(shown, key=lambda index: -plan.area[index])
    }
    for index, outline in outlines.items():
        shade = (
            1
            if totals is None or edges is None
            else int(np.searchsorted(edges[1:-1], totals[index]))
        )
        drawing.polygon(outline, _SHADES[shade], INK, 0.5 if len(shown) < 300 else 0.2)
    is_upright = np.abs(plan.cos * plan.sin) < 0.01
    blocking = [
        index for index in shown if is_upright[index] or plan.half_y[index] < 5 * plan.half_x[index]
    ]
    taken = [_bounds(outlines[index]) for index in blocking if len(shown) <= _MOST_LABELLED]
    if pair:
        ends = view.link(*pair)
        drawing.line(ends, ALERT, 1.6)
        taken += [(x - 1, y - 1, x + 1, y + 1) for x, y in np.linspace(ends[0], ends[1], 60)] * (
            len(shown) <= 60
        )
        for end in ends:
            drawing.polygon(circle(end, 2), WHITE, ALERT, 1)
    size = LABEL_SIZE if len(shown) <= 60 else 6.0 if len(shown) <= 250 else 5.0
    labelled = [*(pair or ()), *(shown if len(shown) <= _MOST_LABELLED else ())]
    missing = len(shown)
    for index in dict.fromkeys(labelled):
        text = SANS.fitted(names[index], size, 70)
        if totals is not None and len(shown) <= 60:
            text += f": {significant(totals[index] / SETTLEMENT.unit(system).size, 3)}"
        missing -= _label(drawing, text, size, view.label_spots(index, outlines[index]), taken)
    if edges is not None:
        _legend(drawing, view, edges, system, has_pair=pair is not None)
    return drawing, missing


class _View:
    def __init__(self, plan: Plan, tallest: float) -> None:
        self.plan = plan
        shown = ~plan.is_wide
        half_y = np.where(plan.is_endless, plan.half_x, plan.half_y)
        reach_x = np.abs(plan.half_x * plan.cos) + np.abs(half_y * plan.sin)
        reach_y = np.abs(plan.half_x * plan.sin) + np.abs(half_y * plan.cos)
        west, east = (plan.x - reach_x)[shown].min(), (plan.x + reach_x)[shown].max()
        south, north = (plan.y - reach_y)[shown].min(), (plan.y + reach_y)[shown].max()
        self.scale = float(
            min((_WIDEST - 2 * _PAD) / (east - west), (tallest - 2 * _PAD) / (north - south))
        )
        self.middle = (west + east) / 2, (south + north) / 2
        self.right, self.bottom = (
            _LEFT + _WIDEST,
            _TOP + float(north - south) * self.scale + 2 * _PAD,
        )

    def at(self, x: float, y: float) -> Point:
        across, down = (x - self.middle[0]) * self.scale, (self.middle[1] - y) * self.scale
        return float(_LEFT + self.right) / 2 + float(across), float(_TOP + self.bottom) / 2 + float(
            down
        )

    def draw_frame(self, drawing: Drawing, system: System) -> None:
        unit = LENGTH.unit(system)
        is_far_out = max(map(abs, self.middle)) > 1e4
        step = round_step(_WIDEST / self.scale / unit.size, 6 if is_far_out else 12) * unit.size
        for axis in (0, 1):
            half = (_WIDEST, self.bottom - _TOP)[axis] / 2 / self.scale
            for count in range(
                math.ceil((self.middle[axis] - half) / step),
                math.floor((self.middle[axis] + half) / step) + 1,
            ):
                x, y = self.at(count * step, count * step)
                label = significant(count * step / unit.size, 10)
                drawing.line(
                    [(_LEFT, y), (self.right, y)] if axis else [(x, _TOP), (x, self.bottom)],
                    RULE,
                    0.25,
                )
                if axis:
                    drawing.text((_LEFT - 3, y + 2.5), label, LABEL_SIZE, "end", GREY)
                elif x + SANS.width(label, LABEL_SIZE) / 2 < TEXT_WIDTH:
                    drawing.text((x, self.bottom + 10), label, LABEL_SIZE, "middle", GREY)
        drawing.line(
            [
                (_LEFT, _TOP),
                (self.right, _TOP),
                (self.right, self.bottom),
                (_LEFT, self.bottom),
                (_LEFT, _TOP),
            ],
            GREY,
        )
        drawing.text(((_LEFT + self.right) / 2, self.bottom + 21), f"x ({unit.label})", 8, "middle")
        drawing.text((_LEFT - 14, _TOP - 5), f"y ({unit.label})", 8)

    def outline(self, index: int) -> list[Point]:
        plan = self.plan
        if plan.is_circle[index]:
            return circle(
                self.at(plan.x[index], plan.y[index]),
                max(float(plan.radius[index]) * self.scale, 0.8),
                36,
            )
        half_x, half_y = (max(half[index], 0.8 / self.scale) for half in (plan.half_x, plan.half_y))
        corners = ((-half_x, -half_y), (half_x, -half_y), (half_x, half_y), (-half_x, half_y))
        cos, sin = plan.cos[index], plan.sin[index]
        points = [
            self.at(plan.x[index] + u * cos - v * sin, plan.y[index] + u * sin + v * cos)
            for u, v in corners
        ]
        for axis, limit, side in (
            (0, _LEFT, 1),
            (0, self.right, -1),
            (1, _TOP, 1),
            (1, self.bottom, -1),
        ):
            points = _clipped(points, axis, limit, side)
        return points

    def link(self, first: int, second: int) -> list[Point]:
        """The line between two centres, or square to an endless strip."""
        plan = self.plan
        one, other = (second, first) if plan.is_endless[first] else (first, second)
        x, y = plan.x[other], plan.y[other]
        if plan.is_endless[other]:
            across = plan.seen_from(np.array(one), np.array(other))[0]
            x, y = plan.x[one] - across * plan.cos[other], plan.y[one] - across * plan.sin[other]
        return [self.at(plan.x[one], plan.y[one]), self.at(x, y)]

    def label_spots(self, index: int, outline: list[Point]) -> _Area:
        """The area that a label stands beside: the footing, or for a long one its middle."""
        plan = self.plan
        if plan.half_y[index] < 5 * plan.half_x[index]:
            return _bounds(outline)
        (x, y), half = self.at(plan.x[index], plan.y[index]), plan.half_x[index] * self.scale
        # Off the middle, where the line to a governing pair may end.
        x, y = x - 14 * plan.sin[index], y - 14 * plan.cos[index]
        return x - half, y - half, x + half, y + half


def _clipped(points: list[Point], axis: int, limit: float, side: int) -> list[Point]:
    kept = []
    for start, end in zip(points, [*points[1:], *points[:1]], strict=True):
        before, after = ((point[axis] - limit) * side for point in (start, end))
        kept += [start] * (before >= 0)
        if before * after < 0:
            part = before / (before - after)
            kept.append(
                (start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1]))
            )
    return kept


def _bounds(points: list[Point]) -> _Area:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _label(drawing: Drawing, text: str, size: float, beside: _Area, taken: list[_Area]) -> bool:
    """Writes the label in the first free place around the footing, if there is one."""
    left, top, right, bottom = beside
    width, x, y = SANS.width(text, size), (left + right) / 2, (top + bottom - size) / 2
    above, below = top - size - 1, bottom + 1
    places = [(x - width / 2, above), (x - width / 2, below), (right + 2, y), (left - width - 2, y)]
    places += [
        (across, down) for down in (above, below) for across in (right + 1, left - width - 1)
    ]
    areas = np.array(taken).reshape(-1, 4)
    for x, y in places:
        hits = (
            (areas[:, 0] < x + width)
            & (areas[:, 2] > x)
            & (areas[:, 1] < y + size)
            & (areas[:, 3] > y)
        )
        if not hits.any() and _LEFT < x < _LEFT + _WIDEST - width:
            taken.append((x - 1, y, x + width + 1, y + size))
            drawing.box((x - 0.5, y + 0.3), (x + width + 0.5, y + size - 0.3), WHITE)
            drawing.text((x, y + 0.8 * size), text, size)
            return True
    return False


def _legend(drawing: Drawing, view: _View, edges: Array, system: System, has_pair: bool) -> None:
    unit, y, left = SETTLEMENT.unit(system), view.bottom + 29, _LEFT + 92
    drawing.text((_LEFT, y + 7), f"Total settlement ({unit.label})", 8)
    for index, edge in enumerate(edges):
        if index < len(_SHADES):
            drawing.box(
                (left + 34 * index, y), (left + 34 * (index + 1), y + 8), _SHADES[index], GREY
            )
        drawing.text(
            (left + 34 * index, y + 17), significant(edge / unit.size, 3), LABEL_SIZE, "middle"
        )
    if has_pair:
        drawing.line([(left + 210, y + 4), (left + 230, y + 4)], ALERT, 1.6)
        drawing.text((left + 235, y + 7), "Governing pair", 8)
