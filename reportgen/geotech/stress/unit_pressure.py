"""What a unit pressure on one footing does under the centre of another."""

from collections.abc import Callable, Iterator

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import COMPLIANCE, LENGTH
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.elastic import steinbrenner_factors, stiffness
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.stress import distribution, sectors

# Stands for zero where a formula divides by a length whose limit is wanted.
_TINY = 1e-10
CORNER_SIGNS = (1, -1, -1, 1)
_LAYER = (
    steinbrenner_factors.AT_BOTTOM,
    steinbrenner_factors.AT_TOP,
    steinbrenner_factors.COMPRESSION,
)

BOOK = Book(distribution.BOUSSINESQ, (distribution.BOOK, stiffness.BOOK))
SLANT = BOOK.formula("R_z = sqrt(r**2 + z**2)", LENGTH, "Distance from a distant load")
POINT_DISPLACEMENT = BOOK.formula(
    "w_z = A * (1 + mu_i) / (2*pi * E_i * R_z) * (2 * (1 - mu_i) + (z / R_z)**2)",
    COMPLIANCE,
    "Displacement under a distant load, per unit of its pressure",
)


def corners(plan: Plan, targets: Indices, sources: Indices) -> Iterator[tuple[Array, Array, Array]]:
    """The sign and the two sides of each of the four rectangles that make up a source."""
    across, along = plan.seen_from(targets, sources)
    half_x, half_y = plan.half_x[sources], plan.half_y[sources]
    sides = (
        (x, y)
        for x in (half_x - across, -half_x - across)
        for y in (half_y - along, -half_y - along)
    )
    for sign, (x, y) in zip(CORNER_SIGNS, sides, strict=True):
        x, y = np.round(x, 9), np.round(y, 9)
        yield sign * np.sign(x) * np.sign(y), np.abs(x), np.abs(y)


def circles(plan: Plan, targets: Indices, sources: Indices) -> tuple[Array, Array]:
    """Return each circular source's radius, and its target's distance from its centre, in m."""
    radius = np.asarray(plan.radius[sources], dtype=float)
    offset = plan.between_centres(targets, sources)
    return radius, np.where(np.round(offset - radius, 9) == 0, radius, offset)


def stress_factor(
    plan: Plan, method: str, targets: Indices, sources: Indices, depth: Array
) -> Array:
    """Return the stress at `depth` under each target's centre, over the pressure on its source."""
    below = np.round(depth - plan.depth[sources], 9)

    def of_rectangles(targets: Indices, sources: Indices, z: Array) -> Array:
        sheet, factor = Sheet(distribution.BOOK), np.zeros(())
        for sign, a, b in corners(plan, targets, sources):
            sheet.let(a=a, b=b, z=z)
            factor = factor + sign * sheet.work(*distribution.CORNER[method])
        return factor

    def of_circles(targets: Indices, sources: Indices, z: Array) -> Array:
        shares, radii = sectors.of_circles(*circles(plan, targets, sources))
        return np.asarray((shares * distribution.CIRCLE[method](q=1.0, r=radii, z=z)).sum(axis=0))

    z = np.maximum(below, _TINY)
    if method == "two_to_one":
        factor = _spread(plan, targets, sources, z)
    else:
        factor = _by_outline(plan, of_rectangles, of_circles, targets, sources, z)
    return np.where(below < 0, 0.0, np.where(plan.is_wide[sources], 1.0, np.maximum(factor, 0.0)))


def _by_outline(
    plan: Plan,
    of_rectangles: Callable[..., Array],
    of_circles: Callable[..., Array],
    targets: Indices,
    sources: Indices,
    *others: Array,
) -> Array:
    """Return what the function for each source's outline gives. Circles get flat arrays."""
    if not plan.is_circle[sources].any():
        return of_rectangles(targets, sources, *others)
    arrays = np.broadcast_arrays(targets, sources, *others)
    is_circle, found = plan.is_circle[arrays[1]], np.empty(arrays[1].shape)
    for function, chosen in ((of_circles, is_circle), (of_rectangles, ~is_circle)):
        found[chosen] = function(*(array[chosen] for array in arrays))
    return found


def _spread(plan: Plan, targets: Indices, sources: Indices, z: Array) -> Array:
    """Return the 2:1 factor at `z` below each source's base: even inside the spread, else 0."""
    across, along = plan.seen_from(targets, sources)
    is_circle = plan.is_circle[sources]
    half_x = np.where(is_circle, plan.radius[sources], plan.half_x[sources])
    half_y = plan.half_y[sources]
    outside = np.maximum(np.abs(across) - half_x, np.abs(along) - half_y)
    sheet = Sheet(distribution.BOOK)
    sheet.let(B=2 * half_x, L=2 * half_y, z=z, q=1.0)
    inside = sheet.select(
        [
            (plan.is_endless[sources], distribution.SPREAD_STRIP),
            (is_circle, distribution.SPREAD_CIRCLE),
        ],
        distribution.SPREAD_RECTANGLE,
    )
    return np.where(np.round(2 * outside - z, 9) <= 0, inside, 0.0)


class LayersBelow:
    """The layers that each source compresses under its target, from the deeper base down."""

    def __init__(self, plan: Plan, ground: Ground, targets: Indices, sources: Indices) -> None:
        boundaries = _boundaries(ground, plan.depth[targets], plan.depth[sources])
        self._slices = ground.slices
        self._is_loaded = np.diff(boundaries, axis=0) > 0
        self._sheet = Sheet(steinbrenner_factors.BOOK)
        self._sheet.let(_stiffness(ground, boundaries.ndim))
        self._sheet.let(q=1.0, alpha=1.0, H_i=np.maximum(boundaries, _TINY))

    def under_corner(self, a: Array, b: Array) -> Array:
        """Return the compression in m for each Pa on a rectangle with sides of `a` and `b` m."""
        shorter = np.maximum(np.minimum(a, b), _TINY)
        self._sheet.let(m=np.maximum(np.maximum(a, b), _TINY) / shorter)
        return self._compression(shorter, steinbrenner_factors.RECTANGLE)

    def under_circle(self, radius: Array) -> Array:
        """Return the compression in m on the axis for each Pa on a circle of `radius` m."""
        return self._compression(np.maximum(radius, _TINY), steinbrenner_factors.CIRCLE)

    def rows_under_circle(self, sheet: Sheet) -> Rows:
        """Work `under_circle` for one source, a layer a row, on a sheet that holds `B'` and `q`."""
        self.under_circle(sheet["B'"])
        depths, rows = self._sheet["H_i"], sheet.rows(self._is_loaded)
        rows.let(stiffness.properties(self._slices), alpha=1.0, H_i=depths[1:])
        rows.let({at: np.where(depths[:-1] > _TINY, self._sheet[at], 0) for at in ("F_1t", "F_2t")})
        rows.work(steinbrenner_factors.LAYER_DEPTH_RATIO, *steinbrenner_factors.CIRCLE, *_LAYER)
        return rows

    def _compression(self, width: Array, factors: tuple[Formula, ...]) -> Array:
        sheet = self._sheet
        sheet.let({"B'": width})
        sheet.work(steinbrenner_factors.LAYER_DEPTH_RATIO, *factors)
        first, second = sheet["F_1"], sheet["F_2"]
        sheet.let(F_1=first[1:], F_2=second[1:], F_1t=first[:-1], F_2t=second[:-1])
        compression = sheet.work(*_LAYER)
        return np.asarray(np.where(self._is_loaded, compression, 0.0).sum(axis=0))


def compliance(plan: Plan, ground: Ground, targets: Indices, sources: Indices) -> Array:
    """Return the elastic settlement in m for each Pa on a source, with no credit for heave."""

    def of_rectangles(targets: Indices, sources: Indices) -> Array:
        layers, parts = LayersBelow(plan, ground, targets, sources), corners(plan, targets, sources)
        return np.asarray(sum(sign * layers.under_corner(a, b) for sign, a, b in parts))

    def of_circles(targets: Indices, sources: Indices) -> Array:
        layers = LayersBelow(plan, ground, targets, sources)
        parts = zip(*sectors.of_circles(*circles(plan, targets, sources)), strict=True)
        return np.asarray(sum(share * layers.under_circle(radius) for share, radius in parts))

    return np.maximum(_by_outline(plan, of_rectangles, of_circles, targets, sources), 0.0)


def point_stress_factor(method: str, area: Array, distance: Array, below: Array) -> Array:
    """`stress_factor` for a distant load, at a depth `below` its base."""
    return distribution.POINT[method](A=area, r=distance, z=np.maximum(below, 0.0))


def point_compliance(
    ground: Ground, top: Array, base: Array, area: Array, distance: Array
) -> Array:
    """`compliance` for a distant load at the depth `base`, under a footing at the depth `top`."""
    boundaries = _boundaries(ground, top, base)
    sheet = Sheet(BOOK)
    sheet.let(_stiffness(ground, boundaries.ndim))
    sheet.let(A=area, r=distance, z=boundaries)
    slant = sheet.work(SLANT)
    sheet.let(z=boundaries[:-1], R_z=slant[:-1])
    above = sheet.evaluate(POINT_DISPLACEMENT)
    sheet.let(z=boundaries[1:], R_z=slant[1:])
    compression = above - sheet.evaluate(POINT_DISPLACEMENT)
    is_loaded = boundaries[1:] > boundaries[:-1]
    return np.asarray(np.maximum(np.where(is_loaded, compression, 0.0).sum(axis=0), 0.0))


def _boundaries(ground: Ground, top: Array, base: Array) -> Array:
    """The layers' boundaries (first axis) as depths below a source's `base`, none above `top`."""
    start = np.maximum(top, base)
    edges = _down_first_axis(np.concatenate([[0.0], ground.slices.bottoms]), start.ndim + 1)
    return np.asarray(np.maximum(edges, np.round(start, 9)) - np.round(base, 9))


def _stiffness(ground: Ground, axes: int) -> dict[str, Array]:
    properties = stiffness.properties(ground.slices)
    return {name: _down_first_axis(column.si, axes) for name, column in properties.items()}


def _down_first_axis(values: Array, axes: int) -> Array:
    return np.expand_dims(values.ravel(), tuple(range(1, axes)))
