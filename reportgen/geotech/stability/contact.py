"""The peak of a contact pressure that is linear and takes no tension."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.calc.brief import alias_of, choose_briefly, work_briefly
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.sheet import Sheet
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import effective_area
from reportgen.geotech.stability.bearing_layer import why_nothing_bears
from reportgen.geotech.stability.effective_area import eccentricity, share_of_kern
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.symbols import STATICS

BOOK = Book(STATICS, (effective_area.BOOK,))
BOOK.given("p_max", STRESS, "Peak contact pressure")
BOOK.given("a_x", LENGTH, "Distance along x from the peak to the line of zero pressure")
BOOK.given("a_y", LENGTH, "Distance along y from the peak to the line of zero pressure")
BOOK.given("alpha", RATIO, "Half the angle of the arc in contact, in radians")
MEAN = BOOK.formula("p_m = V / A", STRESS, "Mean contact pressure")
IN_KERN = BOOK.case("p_max = p_m * (1 + 6*e_x / B_x + 6*e_y / B_y)", "the whole base bears")
LIFTS_ALONG_X = BOOK.case("p_max = 4 * V / (3 * B_y * (B_x - 2*e_x))", "one edge lifts")
LIFTS_ALONG_Y = BOOK.case("p_max = 4 * V / (3 * B_x * (B_y - 2*e_y))", "one edge lifts")
TRIANGLE = BOOK.case("p_max = 3 * V / (2 * (B_x - 2*e_x) * (B_y - 2*e_y))", "a triangle bears")
CORNER_LIFTS = BOOK.case(
    "p_max = 6 * V / (a_x * a_y * (1 - max(1 - B_x / a_x, 0)**3 - max(1 - B_y / a_y, 0)**3))",
    "a corner lifts",
)
CIRCLE_IN_KERN = BOOK.case("p_max = p_m * (1 + 8*e_r / B)", "the whole circle bears")
_SEGMENT_FORCE = "(2 * sin(alpha)**3 / 3 - cos(alpha) * (alpha - sin(alpha) * cos(alpha)))"
SEGMENT = BOOK.case(
    f"p_max = 4 * V * (1 - cos(alpha)) / (B**2 * {_SEGMENT_FORCE})", "a segment bears"
)
SEGMENT_OFFSET = BOOK.case(
    "e_r = B / 2 * (alpha / 4 - sin(4 * alpha) / 16 - 2 * cos(alpha) * sin(alpha)**3 / 3)"
    f" / {_SEGMENT_FORCE}",
    "of the pressure on a segment",
)

# An offset below this part of its side changes the peak by less than is printed.
_NEGLIGIBLE = 1e-7
_MOST_ROUNDS = 100


@dataclass(frozen=True)
class Contact:
    """Pressures in Pa, one value a loading. The `peak` is infinite if the footing cannot stand.

    The pressure falls to zero at `zero_x` and `zero_y` from the peak, in parts of the sides, and at
    `zero_x` of the diameter of a circle. `share` is the part of the base that is in contact.
    """

    mean: Array
    peak: Array
    zero_x: Array
    zero_y: Array
    share: Array


def contact_pressure(loadings: Loadings, body: FreeBody) -> Contact:
    loadings = body.on(loadings, BOOK)
    sheet = loadings.sheet
    sheet.heading("Contact pressure")
    mean = work_briefly(sheet, MEAN)
    offset = eccentricity(loadings, alias_of(sheet, "V"))
    if offset.is_outside.any():
        sheet.note(why_nothing_bears(sheet["V"]))
        sheet = sheet.scope(silent=True)
    offset.known_to(sheet)
    lifts = (share_of_kern(sheet, loadings.outline, offset) > 1) & ~offset.is_outside
    if loadings.outline == "circle":
        zero_x, zero_y, share = _under_circle(sheet, lifts)
    else:
        zero_x, zero_y, share = _under_rectangle(sheet, lifts)
    peak = np.where(offset.is_outside, np.inf, sheet["p_max"])
    return Contact(mean, peak, zero_x, zero_y, np.where(offset.is_outside, 0.0, share))


def _under_rectangle(sheet: Sheet, lifts: Mask) -> tuple[Array, Array, Array]:
    along_x, along_y = sheet["e_x"] / sheet["B_x"], sheet["e_y"] / sheet["B_y"]
    peak_over_mean = 1 + 6 * along_x + 6 * along_y
    fall_x, fall_y = 12 * along_x / peak_over_mean, 12 * along_y / peak_over_mean
    fall_x[lifts], fall_y[lifts] = _fit_without_tension(along_x[lifts], along_y[lifts])
    cases = [
        (~lifts, IN_KERN),
        (along_y < _NEGLIGIBLE, LIFTS_ALONG_X),
        (along_x < _NEGLIGIBLE, LIFTS_ALONG_Y),
        ((along_x >= 0.25) & (along_y >= 0.25), TRIANGLE),
    ]
    sheet.let(a_x=sheet["B_x"] / fall_x, a_y=sheet["B_y"] / fall_y)
    if sheet.recording:
        _write_peak(sheet, next((formula for holds, formula in cases if holds), CORNER_LIFTS))
    else:
        sheet.select(cases, CORNER_LIFTS)
    return 1 / fall_x, 1 / fall_y, _moments_of_contact(fall_x, fall_y)[:, 0, 0]


def _write_peak(sheet: Sheet, formula: Formula) -> None:
    if formula is CORNER_LIFTS:
        for name in ("a_x", "a_y"):
            sheet.read(name, sheet[name], "found by iteration so that the moments balance")
    work_briefly(sheet, formula)


def _fit_without_tension(along_x: Array, along_y: Array) -> tuple[Array, Array]:
    """How fast the pressure falls from its peak, at a corner of the unit square, along each side.

    A plane is fitted to the load on the part in contact. That is clipped where the plane is
    negative, and the fit is repeated.
    """
    load = np.stack([np.ones_like(along_x), 0.5 - along_x, 0.5 - along_y], axis=1)[..., None]
    # The triangle that would carry the load alone is the answer, or else is close to it.
    fall_x = np.where(along_x >= 0.25, 1 / (2 - 4 * along_x), 0.0)
    fall_y = np.where(along_y >= 0.25, 1 / (2 - 4 * along_y), 0.0)
    for _ in range(_MOST_ROUNDS):
        peak, slope_x, slope_y = np.linalg.solve(_moments_of_contact(fall_x, fall_y), load).T[0]
        before = fall_x, fall_y
        fall_x, fall_y = np.maximum(-slope_x / peak, 0.0), np.maximum(-slope_y / peak, 0.0)
        if np.allclose(before, (fall_x, fall_y), rtol=1e-11, atol=1e-13):
            break
    return fall_x, fall_y


def _moments_of_contact(fall_x: Array, fall_y: Array) -> Array:
    """The integrals of the products of (1, x, y) over the part of the unit square in contact."""
    reach_x, reach_y = np.minimum(1 / fall_x, 1.0), np.minimum(1 / fall_y, 1.0)
    up_far_side = np.where(fall_x < 1, np.minimum((1 - fall_x) / fall_y, 1.0), 0.0)
    along_far_end = np.where(fall_y < 1, np.minimum((1 - fall_y) / fall_x, 1.0), 0.0)
    zero, one = np.zeros_like(fall_x), np.ones_like(fall_x)
    corners = [(reach_x, zero), (reach_x, up_far_side), (along_far_end, reach_y), (zero, reach_y)]
    moments = np.zeros((len(fall_x), 3, 3))
    for (x1, y1), (x2, y2) in pairwise(corners):
        area = (x1 * y2 - x2 * y1) / 2
        # A triangle's three mid-sides integrate a quadratic exactly.
        for x, y in ((x1, y1), (x2, y2), (x1 + x2, y1 + y2)):
            point = np.stack([one, x / 2, y / 2], axis=1)
            moments += area[:, None, None] / 3 * point[:, :, None] * point[:, None, :]
    return moments


def _under_circle(sheet: Sheet, lifts: Mask) -> tuple[Array, Array, Array]:
    offset = np.broadcast_to(sheet["e_r"] / sheet["B"], lifts.shape)
    angle = np.full(lifts.shape, np.pi)
    angle[lifts] = _arc_in_contact(offset[lifts])
    with sheet.only_where(lifts):
        sheet.read("alpha", angle, "found by iteration so that the moments balance")
    choose_briefly(sheet, lifts, SEGMENT, CIRCLE_IN_KERN)
    zero_at = np.where(lifts, (1 - np.cos(angle)) / 2, (1 + 8 * offset) / (16 * offset))
    return zero_at, np.full(lifts.shape, np.inf), (angle - np.sin(angle) * np.cos(angle)) / np.pi


def _arc_in_contact(offset: Array) -> Array:
    """The half angle in radians, by bisection, for an offset given in diameters."""
    low, high = np.zeros_like(offset), np.full_like(offset, np.pi)
    for _ in range(50):
        middle = (low + high) / 2
        is_too_narrow = SEGMENT_OFFSET(B=1.0, alpha=middle) > offset
        low, high = np.where(is_too_narrow, middle, low), np.where(is_too_narrow, high, middle)
    return (low + high) / 2
