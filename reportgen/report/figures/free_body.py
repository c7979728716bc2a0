"""The forces on a footing, in an elevation along each axis that has any. It is not to scale."""

import math
from dataclasses import dataclass

from reportgen.calc.kinds import FORCE, MOMENT, Kind, System
from reportgen.calc.quantity import printed
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.report.drawing import ACCENT, GREY, INK, PALE, TEXT_WIDTH, Drawing, Point
from reportgen.report.figures.axes import LABEL_SIZE

_PANEL, _HEIGHT = TEXT_WIDTH / 2, 122.0
_HALF_WIDTH, _HALF_STEM = 55.0, 6.0
_HEAD, _TOP, _BASE = 36.0, 60.0, 80.0


@dataclass(frozen=True)
class _Elevation:
    """In N and N·m. A positive force or moment pushes or tips the footing to the right."""

    axis: str
    force: float
    applied_moment: float
    moment_at_base: float


def draw_free_body(body: FreeBody, system: System) -> Drawing | None:
    """None where the load only presses straight down, which needs no figure."""
    along_x = _Elevation(
        "x", body.force_x.si.item(), body.applied_moment_y.item(), body.moment_y.si.item()
    )
    along_y = _Elevation(
        "y", body.force_y.si.item(), -body.applied_moment_x.item(), -body.moment_x.si.item()
    )
    elevations = [own for own in (along_x, along_y) if own.force or own.moment_at_base]
    if not elevations and not (body.upward.si.any() or body.water.si.any()):
        return None
    elevations = elevations or [along_x]
    drawing = Drawing(TEXT_WIDTH, _HEIGHT, "The forces on the footing")
    first_centre = (TEXT_WIDTH - _PANEL * (len(elevations) - 1)) / 2
    for index, elevation in enumerate(elevations):
        panel = _Panel(drawing, first_centre + index * _PANEL, system)
        panel.draw_footing(elevation.axis)
        panel.draw_loads(body, elevation)
        panel.draw_reaction(body, elevation)
    return drawing


@dataclass(frozen=True)
class _Panel:
    drawing: Drawing
    centre: float
    system: System

    def draw_footing(self, axis: str) -> None:
        drawing, centre = self.drawing, self.centre
        drawing.box((centre - _HALF_STEM, _HEAD), (centre + _HALF_STEM, _TOP), PALE, INK)
        drawing.box((centre - _HALF_WIDTH, _TOP), (centre + _HALF_WIDTH, _BASE), PALE, INK)
        start = centre + _HALF_WIDTH + 10
        self._arrow((start, _BASE), (start + 18, _BASE), GREY)
        drawing.text((start + 21, _BASE + 2), axis, LABEL_SIZE, colour=GREY)

    def draw_loads(self, body: FreeBody, elevation: _Elevation) -> None:
        drawing, centre = self.drawing, self.centre
        load, weight = body.vertical.si.item(), body.self_weight.item()
        if math.isnan(weight):
            self._label((centre + 5, 9), load, FORCE, " with the self weight")
        else:
            load -= weight
            self._label((centre + 5, 9), load, FORCE)
            self._arrow((centre - 46, _TOP + 3), (centre - 46, _BASE - 3))
            self._label((centre - 41, _BASE - 7), weight, FORCE, " self weight")
        ends = (centre, 2.0), (centre, _HEAD - 1)
        self._arrow(*(ends if load >= 0 else ends[::-1]))
        if elevation.force:
            ends = (centre - 40, _HEAD + 8), (centre - _HALF_STEM - 1, _HEAD + 8)
            self._arrow(*(ends if elevation.force > 0 else ends[::-1]))
            size = self._size(elevation.force, FORCE)
            drawing.text((centre - 44, _HEAD + 10.5), size, LABEL_SIZE, "end")
        if elevation.applied_moment:
            turns = [math.pi * (0.1 + 0.8 * step / 16) for step in range(17)]
            arc = [(centre - 17 * math.cos(at), _HEAD - 17 * math.sin(at)) for at in turns]
            if elevation.applied_moment < 0:
                arc.reverse()
            drawing.line(arc[:-1], INK, 0.8)
            self._arrow(arc[-3], arc[-1])
            self._label((centre + 22, _HEAD - 7), elevation.applied_moment, MOMENT)

    def draw_reaction(self, body: FreeBody, elevation: _Elevation) -> None:
        """What the ground must give back, where it must give it."""
        vertical, water = body.vertical.si.item(), body.water.si.item()
        side = (body.side_x if elevation.axis == "x" else body.side_y).si.item()
        if vertical <= 0 or abs(elevation.moment_at_base) >= vertical * side / 2:
            note = "No pressure under the base can balance these"
            self.drawing.text((self.centre, _BASE + 14), note, LABEL_SIZE, "middle", ACCENT)
            return
        at = self.centre + 2 * _HALF_WIDTH * elevation.moment_at_base / (vertical * side)
        self._arrow((at, _BASE + 27), (at, _BASE + 1), ACCENT)
        text = self._size(vertical, FORCE)
        if water:
            text += f", of which water {self._size(water, FORCE)}"
        self.drawing.text((at, _BASE + 37), text, LABEL_SIZE, "middle", ACCENT)
        if elevation.force:
            towards = math.copysign(1, elevation.force)
            self._arrow((at - 4 * towards, _BASE + 6), (at - 30 * towards, _BASE + 6), ACCENT)

    def _size(self, value: float, kind: Kind) -> str:
        return printed(abs(value), kind.unit(self.system)).label

    def _label(self, at: Point, value: float, kind: Kind, words: str = "") -> None:
        self.drawing.text(at, self._size(value, kind) + words, LABEL_SIZE)

    def _arrow(self, start: Point, tip: Point, colour: str = INK) -> None:
        length = math.dist(start, tip)
        along, down = (tip[0] - start[0]) / length, (tip[1] - start[1]) / length
        x, y = tip[0] - 4.5 * along, tip[1] - 4.5 * down
        self.drawing.line([start, (x, y)], colour, 0.8)
        self.drawing.polygon(
            [(x - 2 * down, y + 2 * along), (x + 2 * down, y - 2 * along), tip], colour
        )
