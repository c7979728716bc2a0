"""The base of a footing in plan, with the part of it that stays in contact."""

import math
from itertools import pairwise

from reportgen.calc.kinds import STRESS, System
from reportgen.calc.quantity import printed
from reportgen.geotech.stability.contact import Contact
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.report.drawing import ACCENT, GREY, INK, RULE, TEXT_WIDTH, Drawing, Point
from reportgen.report.figures.axes import LABEL_SIZE

_WIDEST, _TALLEST, _MARGIN = 200.0, 80.0, 14.0
_SIDES_OF_CIRCLE = 96


def draw_contact(
    contact: Contact, body: FreeBody, is_circle: bool, system: System
) -> Drawing | None:
    """None where the pressure is uniform, or where the footing cannot stand.

    The outline is worked out on a base whose sides are 1, with its centre at the origin.
    """
    if not body.has_moment.any() or not math.isfinite(contact.peak.item()):
        return None
    towards_x, towards_y = body.moment_y.si.item(), -body.moment_x.si.item()
    if is_circle:
        turns = [2 * math.pi * step / _SIDES_OF_CIRCLE for step in range(_SIDES_OF_CIRCLE + 1)]
        outline = [(math.cos(at) / 2, math.sin(at) / 2) for at in turns]
        moment = math.hypot(towards_x, towards_y)
        peak = towards_x / moment / 2, towards_y / moment / 2
        fall = 2 * peak[0] / contact.zero_x.item(), 2 * peak[1] / contact.zero_x.item()
    else:
        outline = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)]
        peak = _edge(towards_x), _edge(towards_y)
        fall = 2 * peak[0] / contact.zero_x.item(), 2 * peak[1] / contact.zero_y.item()
    side_x, side_y = body.side_x.si.item(), body.side_y.si.item()
    scale = min(_WIDEST / side_x, _TALLEST / side_y)
    drawing = Drawing(TEXT_WIDTH, side_y * scale + 2 * _MARGIN, "The part of the base in contact")

    def placed(point: Point) -> Point:
        x, y = point[0] * side_x * scale, point[1] * side_y * scale
        return TEXT_WIDTH / 2 + x, drawing.height / 2 - y

    drawing.polygon(map(placed, _in_contact(outline, peak, fall)), RULE, GREY)
    drawing.line(map(placed, outline), INK, 0.8)
    x, y = placed(peak)
    drawing.box((x - 2, y - 2), (x + 2, y + 2), ACCENT)
    label = f"Peak {printed(contact.peak.item(), STRESS.unit(system)).label}"
    at = x + math.copysign(6, peak[0]), y + 2.5 - 16 * peak[1]
    drawing.text(at, label, LABEL_SIZE, "start" if peak[0] >= 0 else "end", ACCENT)
    return drawing


def _edge(moment: float) -> float:
    return math.copysign(0.5, moment) if moment else 0.0


def _in_contact(outline: list[Point], peak: Point, fall: Point) -> list[Point]:
    """The closed `outline`, cut off along the line where the pressure has fallen to zero."""

    def share_of_peak(point: Point) -> float:
        return 1 - fall[0] * (peak[0] - point[0]) - fall[1] * (peak[1] - point[1])

    kept = []
    for start, end in pairwise(outline):
        at_start, at_end = share_of_peak(start), share_of_peak(end)
        if at_start >= 0:
            kept.append(start)
        if at_start * at_end < 0:
            part = at_start / (at_start - at_end)
            kept.append(
                (start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1]))
            )
    return kept
