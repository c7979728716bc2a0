"""A loaded circle, seen from any vertical, as sectors of circles that are centred on the vertical.

A sector causes its share of what its whole circle causes on the axis, as in Newmark's chart. The
sectors come in pairs, one to each end of a chord whose line passes through the vertical. From
outside the circle, the sector to the near end is deducted.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import ANGLE, LENGTH, RATIO
from reportgen.calc.sheet import Sheet

BOOK = Book(Source("Sectors of a circle", is_printed=False))
BOOK.given("a_j", LENGTH, "Radius of a neighbour")
BOOK.given("u", LENGTH, "Offset from a neighbour's centre along its x axis")
BOOK.given("psi_s", ANGLE, "Angle of a sector")
BOOK.given("g_s", RATIO, "Weight of a sector")
BOOK.given("r", LENGTH, "Radius of a sector")
BOOK.given("k_s", RATIO, "Sector's share of a whole circle")
_INSIDE, _OUTSIDE = "within the circle", "outside the circle"
RADIUS_INSIDE = BOOK.case("r = sqrt(a_j**2 - (u * sin(psi_s))**2) + u * cos(psi_s)", _INSIDE)
RADIUS_OUTSIDE = BOOK.case("r = sqrt(u**2 - (a_j * sin(psi_s))**2) + a_j * cos(psi_s)", _OUTSIDE)
SHARE_INSIDE = BOOK.case("k_s = g_s", _INSIDE)
SHARE_OUTSIDE = BOOK.case("k_s = g_s * a_j * cos(psi_s) / (r - a_j * cos(psi_s))", _OUTSIDE)


@dataclass(frozen=True)
class Rule:
    """The `angles` in radians at which the sectors are taken, and `weights` that add up to 1."""

    angles: Array
    weights: Array

    @classmethod
    def of(cls, chords: int) -> "Rule":
        """Return Gauss's rule, crowded towards 90°, where the radii change fast near the edge."""
        points, weights = np.polynomial.legendre.leggauss(chords)
        roots = (points + 1) / 2
        turns, shares = np.pi / 2 * roots**2, weights * roots / 2
        angles = np.pi / 2 + np.concatenate([-turns[::-1], turns])
        return cls(angles, np.concatenate([shares[::-1], shares]))


# Seven chords hold the stress within 0.2 % of the integral, also just under the edge.
ANYWHERE = Rule.of(chords=7)
ON_AXIS = Rule(np.zeros(1), np.ones(1))


def work(sheet: Sheet, rule: Rule = ANYWHERE) -> tuple[Array, Array]:
    """Work each sector's signed share and its radius in m, with one row a sector.

    The sheet holds the circle's radius `a_j`, and the vertical's distance `u` from its centre.
    """
    sheet.read("psi_s", rule.angles[:, None], "by Gauss's rule")
    sheet.read("g_s", rule.weights[:, None], "by Gauss's rule")
    is_inside = sheet["u"] <= sheet["a_j"]
    radius = sheet.choose(is_inside, RADIUS_INSIDE, RADIUS_OUTSIDE)
    share = sheet.choose(is_inside, SHARE_INSIDE, SHARE_OUTSIDE)
    # On the edge itself, the near end of every chord is at the vertical.
    is_empty = (sheet["u"] == sheet["a_j"]) & (sheet["psi_s"] > np.pi / 2)
    return np.where(is_empty, 0.0, share), radius


def of_circles(radius: Array, offset: Array) -> tuple[Array, Array]:
    """Return the result of `work` for flat arrays of radii and offsets in m, with no working."""
    sheet = Sheet(BOOK)
    sheet.let(a_j=radius, u=offset)
    return work(sheet)
