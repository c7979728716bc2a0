"""The distance over which two footings' settlements differ: to a centre, or to a wall's line."""

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import ANGLE, LENGTH, RATIO
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.symbols import GEOMETRY
from reportgen.model.project import Project

BOOK = Book(GEOMETRY)
for _axis in "xy":
    BOOK.given(f"{_axis}_1", LENGTH, "Position of one footing of a pair")
    BOOK.given(f"{_axis}_2", LENGTH, "Position of the other")
    BOOK.given(f"{_axis}_f", LENGTH, "Position of the footing beside a wall")
    BOOK.given(f"{_axis}_w", LENGTH, "Position of the wall's centre")
BOOK.given("theta_w", ANGLE, "Rotation of the wall")
BOOK.given("L_w", LENGTH, "Length of the wall")
BOOK.given("k_w", RATIO, "The wall's nearer end: 1 along its y axis, or -1")
BETWEEN_CENTRES = BOOK.formula("l = sqrt((x_1 - x_2)**2 + (y_1 - y_2)**2)", LENGTH, "Distance")
TO_LINE = BOOK.case(
    "l = abs((x_f - x_w) * cos(theta_w) + (y_f - y_w) * sin(theta_w))",
    "square to the wall's centre line",
)
TO_END = BOOK.case(
    "l = sqrt((x_f - x_w + k_w * L_w / 2 * sin(theta_w))**2"
    " + (y_f - y_w - k_w * L_w / 2 * cos(theta_w))**2)",
    "to the end of the wall's centre line",
)


def between(plan: Plan, first: Indices, second: Indices) -> Array:
    """The distance in m for each pair. Endless strips that cross are 0 apart."""
    x, y = plan.x, plan.y
    distance = BETWEEN_CENTRES(x_1=x[first], x_2=x[second], y_1=y[first], y_2=y[second])
    if not plan.is_wall.any():
        return distance
    has_wall = plan.is_wall[first] | plan.is_wall[second]
    one, other = (each[has_wall] for each in np.broadcast_arrays(first, second))
    nearest = np.minimum(_to_wall(plan, one, other), _to_wall(plan, other, one))
    do_cross = (
        plan.is_endless[one] & plan.is_endless[other] & (plan.sine_between(one, other) > 1e-9)
    )
    distance[has_wall] = np.where(do_cross, 0.0, nearest)
    return distance


def work(sheet: Sheet, project: Project, plan: Plan, first: int, second: int) -> Array:
    """Writes the distance of one pair, and returns it in m."""
    sheet, pair = sheet.scope(BOOK), np.array([first, second])
    if not plan.is_wall[pair].any():
        _let_position(sheet, project, first, "1")
        _let_position(sheet, project, second, "2")
        return sheet.work(BETWEEN_CENTRES)
    if np.argmin(_to_wall(plan, pair, pair[::-1])) == 1:
        first, second = second, first
    beside, wall = project.footings[first], project.footings[second]
    sheet.note("From the centre of {beside} to {wall}:", beside=beside.name, wall=wall.name)
    _let_position(sheet, project, first, "f")
    _let_position(sheet, project, second, "w")
    sheet.let(theta_w=wall.footing.rotation, L_w=wall.footing.length or np.inf)
    return _work_to_wall(sheet, plan, np.array([first]), np.array([second]))


def _let_position(sheet: Sheet, project: Project, index: int, suffix: str) -> None:
    footing = project.footings[index].footing
    assert footing.x and footing.y
    sheet.let({f"x_{suffix}": footing.x, f"y_{suffix}": footing.y})


def _to_wall(plan: Plan, footings: Indices, walls: Indices) -> Array:
    """From each footing's centre to its wall's centre line. Infinite where that has no meaning."""
    sheet = Sheet(BOOK)
    sheet.let(x_f=plan.x[footings], y_f=plan.y[footings], x_w=plan.x[walls], y_w=plan.y[walls])
    sheet.let(theta_w=plan.angle[walls], L_w=2 * plan.half_y[walls])
    # An endless strip has no centre, though any point of it serves beside another such strip.
    applies = plan.is_wall[walls] & (~plan.is_endless[footings] | plan.is_endless[walls])
    return np.where(applies, _work_to_wall(sheet, plan, footings, walls), np.inf)


def _work_to_wall(sheet: Sheet, plan: Plan, footings: Indices, walls: Indices) -> Array:
    _, along = plan.seen_from(footings, walls)
    sheet.let(k_w=np.sign(along))
    return sheet.choose(np.abs(along) > plan.half_y[walls], TO_END, TO_LINE)
