"""The footings in plan, to scale, shaded by their settlement where that is given."""

import math
from collections.abc import Sequence

import numpy as np

from reportgen.calc.digits import significant
from reportgen.calc.evaluation import Array
from reportgen.calc.kinds import LENGTH, SETTLEMENT, System
from reportgen.geotech.loading.plan import Plan
from reportgen.report.drawing import (
    ALERT,
    GREY,
    INK,
    RULE,
    TEXT_WIDTH,
    WHITE,
    Drawing,
    Point,
    outline_of,
)
from reportgen.report.figures.axes import LABEL_SIZE, circle, round_step
from reportgen.report.fonts import SANS
from reportgen.site.pairs import Pair

_LEFT, _TOP, _PAD, _WIDEST = 44.0, 14.0, 26.0, 440.0
_SHADES = ("f4f6f9", "cfd9e6", "a3b5cd", "6f89ad", "36537c")
_MOST_LABELLED = 500
_MOST_WITH_VALUES = 60
_Bounds = tuple[float, float, float, float]  # left, top, right and bottom


def draw_plan(
    plan: Plan,
    names: Sequence[str],
    system: System,
    totals: Array | None = None,
    pair: Pair | None = None,
) -> tuple[Drawing, int]:
    """The figure, and how many footings there was no room to label.

    `totals` is each footing's settlement in m, or NaN. A line joins the places at which `pair` is
    compared. The plan's probes are drawn as points.
    """
    shown = np.flatnonzero(~plan.is_wide).tolist()
    tallest, label_size = _sizes_for(len(shown))
    view = _Viewport(plan, tallest)
    room_below = 26 if totals is None else 50
    drawing = Drawing(TEXT_WIDTH, view.bottom + room_below, "Plan of the footings")
    view.draw_frame(drawing, system)

    shades = np.ones(len(names), dtype=np.intp)
    if totals is not None:
        least, most = np.nanmin(totals[shown]), np.nanmax(totals[shown])
        shade_edges = np.linspace(least, most, len(_SHADES) + 1)
        shades = np.searchsorted(shade_edges[1:-1], totals)
    largest_first = sorted(shown, key=lambda index: (index >= plan.real, -plan.area[index]))
    outlines = {index: view.outline(index) for index in largest_first}
    for index, outline in outlines.items():
        fill = _SHADES[shades[index]] if index < plan.real else INK
        if totals is not None and np.isnan(totals[index]):
            fill = WHITE
        drawing.polygon(outline, fill, INK, 0.5 if len(shown) < 300 else 0.2)

    to_label = list(pair.footings if pair else ())
    taken: list[_Bounds] = []
    if len(shown) <= _MOST_LABELLED:
        to_label += shown
        # The bounds of a long footing that lies askew are mostly free ground.
        is_upright = np.abs(plan.cos * plan.sin) < 0.01
        taken = [
            _bounds(outlines[index])
            for index in shown
            if is_upright[index] or not view.is_long(index)
        ]
    if pair:
        ends = view.link(pair)
        drawing.line(ends, ALERT, 1.6)
        for end in ends:
            drawing.polygon(circle(end, 2), WHITE, ALERT, 1)
        if len(shown) <= _MOST_WITH_VALUES:
            taken += [(x - 1, y - 1, x + 1, y + 1) for x, y in np.linspace(ends[0], ends[1], 60)]

    unlabelled = len(shown)
    for index in dict.fromkeys(to_label):
        text = SANS.fitted(names[index], label_size, 70)
        if totals is not None and len(shown) <= _MOST_WITH_VALUES and np.isfinite(totals[index]):
            text += f": {significant(totals[index] / SETTLEMENT.unit(system).size, 3)}"
        target = view.label_target(index, outlines[index])
        is_labelled = _place_label(drawing, text, label_size, target, taken)
        # A point may lie on a footing, and its label must then lie there too.
        if is_labelled or (
            index >= plan.real and _place_label(drawing, text, label_size, target, [])
        ):
            unlabelled -= 1
    if totals is not None:
        _draw_legend(drawing, view, shade_edges, system, has_pair=pair is not None)
    return drawing, unlabelled


def _sizes_for(footings: int) -> tuple[float, float]:
    """The greatest height of the plan and the size of its labels, in points."""
    if footings <= 8:
        return 190.0, LABEL_SIZE
    if footings <= _MOST_WITH_VALUES:
        return 280.0, LABEL_SIZE
    if footings <= 250:
        return 470.0, 6.0
    return 470.0, 5.0


class _Viewport:
    """Maps the site's coordinates, in m, to the page's, in points."""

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
        self.right = _LEFT + _WIDEST
        self.bottom = _TOP + float(north - south) * self.scale + 2 * _PAD

    def at(self, x: float, y: float) -> Point:
        across = float(x - self.middle[0]) * self.scale
        down = float(self.middle[1] - y) * self.scale
        return (_LEFT + self.right) / 2 + across, (_TOP + self.bottom) / 2 + down

    def is_long(self, index: int) -> bool:
        return bool(self.plan.half_y[index] >= 5 * self.plan.half_x[index])

    def draw_frame(self, drawing: Drawing, system: System) -> None:
        unit = LENGTH.unit(system)
        is_far_out = max(map(abs, self.middle)) > 1e4
        step = round_step(_WIDEST / self.scale / unit.size, 6 if is_far_out else 12) * unit.size

        def grid_lines(middle: float, points: float) -> list[float]:
            """The multiples of the step, in m, on an axis so many points long."""
            half = points / 2 / self.scale
            first, last = math.ceil((middle - half) / step), math.floor((middle + half) / step)
            return [count * step for count in range(first, last + 1)]

        for easting in grid_lines(self.middle[0], _WIDEST):
            x, _ = self.at(easting, 0)
            label = significant(easting / unit.size, 10)
            drawing.line([(x, _TOP), (x, self.bottom)], RULE, 0.25)
            if x + SANS.width(label, LABEL_SIZE) / 2 < TEXT_WIDTH:
                drawing.text((x, self.bottom + 10), label, LABEL_SIZE, "middle", GREY)
        for northing in grid_lines(self.middle[1], self.bottom - _TOP):
            _, y = self.at(0, northing)
            label = significant(northing / unit.size, 10)
            drawing.line([(_LEFT, y), (self.right, y)], RULE, 0.25)
            drawing.text((_LEFT - 3, y + 2.5), label, LABEL_SIZE, "end", GREY)
        drawing.line(outline_of((_LEFT, _TOP), (self.right, self.bottom)), GREY)
        drawing.text(((_LEFT + self.right) / 2, self.bottom + 21), f"x ({unit.label})", 8, "middle")
        drawing.text((_LEFT - 14, _TOP - 5), f"y ({unit.label})", 8)

    def outline(self, index: int) -> list[Point]:
        """A footing's corners on the page, cut off at the frame."""
        plan = self.plan
        if index >= plan.real:
            return circle(self.at(plan.x[index], plan.y[index]), 2)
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

    def link(self, pair: Pair) -> list[Point]:
        """Return the line between a pair's places. Two endless strips have it where it is seen."""
        plan, ends = self.plan, np.array(pair.points)
        if plan.is_endless[list(pair.footings)].all():
            along = 1j * complex(plan.cos[pair.footings[0]], plan.sin[pair.footings[0]])
            x, y = self.at(ends[0].real, ends[0].imag)
            if not (_LEFT < x < self.right and _TOP < y < self.bottom):
                ends += along * ((complex(*self.middle) - ends[0]) / along).real
        return [self.at(end.real, end.imag) for end in ends.tolist()]

    def label_target(self, index: int, outline: list[Point]) -> _Bounds:
        """The area that a label stands beside: the footing, or for a long one its middle."""
        plan = self.plan
        if not self.is_long(index):
            return _bounds(outline)
        (x, y), half = self.at(plan.x[index], plan.y[index]), plan.half_x[index] * self.scale
        # Off the middle, where the line to a governing pair may end.
        x, y = x - 14 * plan.sin[index], y - 14 * plan.cos[index]
        return x - half, y - half, x + half, y + half


def _clipped(points: list[Point], axis: int, limit: float, side: int) -> list[Point]:
    """The part of a polygon on one side of the line where x (`axis` 0) or y (1) is `limit`.

    `side` is 1 to keep the greater coordinates, and -1 to keep the lesser.
    """
    kept = []
    for start, end in zip(points, [*points[1:], *points[:1]], strict=True):
        before, after = ((point[axis] - limit) * side for point in (start, end))
        if before >= 0:
            kept.append(start)
        if before * after < 0:
            part = before / (before - after)
            kept.append(
                (start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1]))
            )
    return kept


def _bounds(points: list[Point]) -> _Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _place_label(
    drawing: Drawing, text: str, size: float, beside: _Bounds, taken: list[_Bounds]
) -> bool:
    """Writes the label in the first free place around `beside`, and adds that place to `taken`.

    Returns whether there was one.
    """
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


def _draw_legend(
    drawing: Drawing, view: _Viewport, edges: Array, system: System, has_pair: bool
) -> None:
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
