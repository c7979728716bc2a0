"""The distance over which two footings' settlements differ, as the report works it."""

from typing import TYPE_CHECKING

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH
from reportgen.calc.quantity import constant
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.symbols import GEOMETRY
from reportgen.site.outlines import SAME_PLACE

if TYPE_CHECKING:
    from reportgen.site.site import Site

# What stands on two rafts is taken to stand at least this far apart, however close their edges are.
BETWEEN_RAFTS = constant("2 m")

BOOK = Book(GEOMETRY)
for _axis in "xy":
    BOOK.given(f"{_axis}_1", LENGTH, "Place on one footing of a pair")
    BOOK.given(f"{_axis}_2", LENGTH, "Place on the other")
_APART = "sqrt((x_1 - x_2)**2 + (y_1 - y_2)**2)"
DISTANCE = BOOK.formula(f"l = {_APART}", LENGTH, "Distance")
OF_CLOSE_RAFTS = BOOK.case(f"l = max({_APART}, {BETWEEN_RAFTS.text})", "between two rafts")


def between_centres(plan: Plan, first: Indices, second: Indices) -> Array:
    """Return the distance in m between the centres of each pair of footings."""
    return DISTANCE(x_1=plan.x[first], x_2=plan.x[second], y_1=plan.y[first], y_2=plan.y[second])


def work(
    sheet: Sheet,
    site: "Site",
    footings: tuple[int, int],
    points: tuple[complex, complex],
    distance: float,
) -> Array:
    """Write the `distance` between a point on each of two footings, and return it in m."""
    sheet = sheet.scope(BOOK)
    for suffix, footing, other, point in zip("12", footings, footings[::-1], points, strict=True):
        typed = site.project.footings[footing].footing
        for axis, position, value in (("x", typed.x, point.real), ("y", typed.y, point.imag)):
            assert position
            if abs(point - site.outlines.centre[footing]) <= SAME_PLACE:
                sheet.let({f"{axis}_{suffix}": position})
            else:
                place = _place_on(site, footing, other)
                sheet.read(f"{axis}_{suffix}", value, place)
    is_close = distance > abs(points[0] - points[1]) + SAME_PLACE
    return sheet.work(OF_CLOSE_RAFTS if is_close else DISTANCE)


def _place_on(site: "Site", footing: int, other: int) -> str:
    if site.outlines.is_raft[footing]:
        return "at the raft's edge"
    if any(joint.other == other for joint in site.joints[footing]):
        is_wall = site.plan.is_wall[other]
        return "at the walls' joint or in mid-span" if is_wall else "in the wall's mid-span"
    return "on the wall's centre line, opposite the other footing"
