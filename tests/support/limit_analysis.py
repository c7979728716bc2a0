"""Upper bounds on the collapse pressure of a rough rigid footing on horizontal layers.

This is finite-element limit analysis, which assumes no shape of mechanism. The velocity is
continuous and quadratic over each triangle of a mesh. It is written in Bernstein polynomials,
which are positive and add up to one, so a flow rule that holds for the coefficients holds at every
point. The least work is found by cone programming, and the mesh is then cut where the velocity
bends most. Every mechanism is checked against the flow rule, so a poor mesh or an early stop can
only raise the bound.

The soil is rigid and perfectly plastic, with associated Mohr-Coulomb flow. The footing is a block
from the surface down to its base. The base is as strong in shear as the soil under it, the sides
are smooth, and neither takes tension. The block weighs what the soil did, so pressures are net.
The work against gravity is then the overburden pressure times the gain in volume, summed over the
soil and over any gap at the footing.

Under a water table, split the layer there and give the drained soil below it its buoyant weight.
Inside this module lengths are in widths, x runs from the footing's centre and z runs down.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay

# Clay is given this trace of friction, in degrees, so that its flow rule is a cone like that of
# sand. A stronger soil keeps the bound an upper one, and this raises it by about 0.1 %.
LEAST_FRICTION = 0.02
# The first mesh has rings of these radii round the corner of the base.
RINGS = np.array([0.04, 0.12, 0.3, 0.7, 1.4, 3, 6, 12, 24])
# The ground is held still this far beside and below the base.
REACH = 40
# Each refinement multiplies the number of triangles by this.
GROWTH = 1.35
# All breaches of the flow rule together may be worth this fraction of the work. It cannot be zero,
# because a few cones on a coarse mesh can be met only on their very surface.
ROUNDING = 1e-7
# The corners of a triangle to which each of its six coefficients belongs.
PAIRS = [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0)]
MIRROR = np.array([1.0, -1.0, -1.0])


@dataclass(frozen=True)
class Layer:
    """A layer has a thickness in m, a unit weight in kN/m³ and a friction angle in degrees.

    Its cohesion, or su, is in kPa at its top and rises by `gradient` kPa for each metre below
    that. The last layer goes on for ever, whatever its thickness.
    """

    thickness: float = math.inf
    unit_weight: float = 18.0
    friction: float = 0.0
    cohesion: float = 0.0
    gradient: float = 0.0


def upper_bound(
    layers, width=1.0, depth=0.0, shape="strip", inclination=0.0, eccentricity=0.0, elements=1000
):
    """Return an upper bound on the net vertical collapse load over the whole base's area, in kPa.

    The layers run from the surface down. The shape is "strip" or "circle", and the width (or
    diameter) and the depth are in m. The net load acts at the level of the base, with H/V equal to
    `inclination` and e/B equal to `eccentricity`. If both have one sign, H points towards the edge
    that the load is nearer. The mesh is refined until it has about `elements` triangles.
    """
    is_central = inclination == 0 and eccentricity == 0
    if shape != "strip" and not (shape == "circle" and is_central):
        raise ValueError("The footing must be a strip, or a circle under a central vertical load.")
    ground = Ground(layers, width)
    footing = Footing(depth / width, shape == "circle", is_central, inclination, eccentricity)
    mesh = first_mesh(ground, footing)
    while True:
        is_last = len(mesh.triangles) > 0.9 * elements
        bound, errors = mechanism(mesh, ground, footing, 1e-3 if is_last else 1e-2)
        if is_last:
            return bound
        count = len(mesh.triangles)
        mesh = refined(mesh, errors, min(GROWTH * count, elements) - count)


@dataclass(frozen=True)
class Footing:
    """The depth is in widths. Under a central vertical load only half of the ground is meshed."""

    depth: float
    is_circle: bool
    is_central: bool
    inclination: float
    eccentricity: float


class Ground:
    """The layers give the strength and the overburden pressure, in kPa, at a depth in widths."""

    def __init__(self, layers, width):
        thicknesses = np.array([layer.thickness for layer in layers[:-1]]) / width
        self.tops = np.concatenate([[0], np.cumsum(thicknesses)])
        self.weights = width * np.array([layer.unit_weight for layer in layers])
        self.pressures = np.concatenate([[0], np.cumsum(self.weights[:-1] * thicknesses)])
        self.frictions = np.radians([max(layer.friction, LEAST_FRICTION) for layer in layers])
        self.cohesions = np.array([layer.cohesion for layer in layers])
        self.gradients = width * np.array([layer.gradient for layer in layers])

    def at(self, z):
        """Return the friction angle in radians, the cohesion and the overburden pressure."""
        index = np.searchsorted(self.tops, z + 1e-9) - 1
        below = z - self.tops[index]
        cohesion = self.cohesions[index] + self.gradients[index] * below
        if np.any(cohesion < 0):
            raise ValueError("The cohesion falls below zero within the mesh.")
        return self.frictions[index], cohesion, self.pressures[index] + self.weights[index] * below


class Mesh:
    """A velocity has one coefficient at each point, followed by one for each edge."""

    def __init__(self, points, triangles):
        self.points, self.triangles = points, triangles
        ends = np.sort(triangles[:, PAIRS[3:]], axis=2).reshape(-1, 2)
        self.edges, sides = np.unique(ends, axis=0, return_inverse=True)
        self.sides = sides.reshape(-1, 3)
        self.nodes = np.hstack([triangles, len(points) + self.sides])
        self.places = np.vstack([points, points[self.edges].mean(axis=1)])
        self.lengths = np.linalg.norm(points[self.edges[:, 0]] - points[self.edges[:, 1]], axis=1)
        corners = np.concatenate([np.ones((len(triangles), 3, 1)), points[triangles]], axis=2)
        self.areas = np.abs(np.linalg.det(corners)) / 2
        self.slopes = np.linalg.inv(corners)[:, 1:]

    def along(self, is_on_line):
        """Return the nodes on a straight line, and the length that each stands for."""
        lengths = np.zeros(len(self.places))
        edges = np.flatnonzero(is_on_line[self.edges].all(axis=1))
        for nodes in (*self.edges[edges].T, len(self.points) + edges):
            np.add.at(lengths, nodes, self.lengths[edges] / 3)
        nodes = np.flatnonzero(lengths)
        return nodes, lengths[nodes]


def first_points(levels, depth):
    """Return points on the given levels and on rings round the corner of the base, for x ≥ 0."""
    xs = [0, *(0.5 - RINGS[RINGS < 0.4]), 0.5, *(0.5 + RINGS), 0.5 + REACH]
    points = [(x, z) for x in xs for z in levels if x >= 0.5 or z >= depth]
    angles = np.radians(np.arange(-90, 180, 18))
    for radius in RINGS:
        ring = [(0.5 + radius * math.cos(a), depth + radius * math.sin(a)) for a in angles]
        ring = [(x, z) for x, z in ring if x > 0.15 * radius and z > 0]
        if radius > 0.4:
            ring.append((0, depth + radius))
        points += [(x, z) for x, z in ring if np.abs(z - levels).min() > 0.12 * radius]
    return np.unique(np.round(points, 12), axis=0)


def first_mesh(ground, footing):
    """Return a coarse mesh that follows the layers and fans out from the corners of the base."""
    depth = np.round(footing.depth, 12)
    levels = np.unique(np.round([*ground.tops, depth, depth + REACH], 12))
    points = first_points(levels, depth)
    x, z = points.T
    bands = []
    for top, bottom in pairwise(levels):
        inside = np.flatnonzero((z >= top) & (z <= bottom) & ((x >= 0.5) | (top >= depth)))
        bands.append(inside[Delaunay(points[inside]).simplices])
    triangles = np.vstack(bands)
    if footing.is_central:
        return Mesh(points, triangles)
    both, numbers = np.unique(np.vstack([points, points * [-1, 1]]), axis=0, return_inverse=True)
    return Mesh(both, numbers.ravel()[np.vstack([triangles, len(points) + triangles])])


def refined(mesh, errors, more):
    """Return the mesh with about `more` more triangles, by halving the edges of most error."""
    chosen = np.argsort(-errors, kind="stable")[: math.ceil(more / 2)]
    chosen = chosen[np.argsort(-mesh.lengths[chosen], kind="stable")]
    triangles = mesh.triangles
    for middle, (a, b) in enumerate(mesh.edges[chosen], start=len(mesh.points)):
        is_cut = (triangles == a).any(axis=1) & (triangles == b).any(axis=1)
        cut = triangles[is_cut]
        halves = [np.where(cut == end, middle, cut) for end in (a, b)]
        triangles = np.vstack([triangles[~is_cut], *halves])
    return Mesh(np.vstack([mesh.points, mesh.places[len(mesh.points) + chosen]]), triangles)


def times(factors, rows):
    return sparse.diags(factors) @ rows


class Programme:
    """The unknowns, the work that they cost and the cones that they must lie in.

    A quantity is a sparse matrix with a row for each place and a column for each unknown. The
    unknowns are the soil's velocities u and w, the size of the slip under the base, the footing's
    sway and rotation, and last a constant one. For a circle the velocities are multiplied by the
    radius, which lets clay keep its volume exactly.
    """

    def __init__(self, mesh, footing):
        x, z = mesh.places.T
        count = len(x)
        is_held = (np.abs(x) > x.max() - 1e-9) | (z > z.max() - 1e-9)
        is_on_axis = (np.abs(x) < 1e-9) & footing.is_central
        is_still = is_held | (is_on_axis & footing.is_circle)
        self.is_on_base = (np.abs(z - footing.depth) < 1e-9) & (np.abs(x) < 0.5 + 1e-9)
        self.is_slipping = self.is_on_base & ~is_still
        is_free = [~(is_held | is_on_axis), ~is_still, self.is_slipping]
        is_free = np.concatenate([*is_free, [not footing.is_central] * 2, [True]])
        every = sparse.identity(len(is_free), format="csr")[:, is_free]
        self.u, self.w, self.slip = (every[i * count : (i + 1) * count] for i in range(3))
        sway, rotation, one = (every[np.full(count, 3 * count + i)] for i in range(3))
        # The footing moves so that a unit vertical load, with its H and its moment, does unit work.
        sinking = one - footing.inclination * sway + times(x - footing.eccentricity, rotation)
        self.footing_u = sway + times(footing.depth - z, rotation)
        self.footing_w = times(x, sinking) if footing.is_circle else sinking
        self.work = np.zeros(every.shape[1])
        self.cones = []

    def require(self, size, first=None, second=None):
        """Require that size ≥ √(first² + second²) in every row."""
        zero = sparse.csr_matrix(size.shape)
        self.cones.append([zero if rows is None else rows for rows in (size, first, second)])

    def matrix(self):
        """Return the three rows of each cone, one cone after another."""
        rows = sparse.vstack([cone[i] for i in range(3) for cone in self.cones], format="csr")
        return rows[np.arange(rows.shape[0]).reshape(3, -1).T.ravel()]


def gradient(mesh, velocity, corner):
    """Return the derivatives of a velocity by x and by z at one corner of every triangle."""
    columns = [[0, 3, 5], [3, 1, 4], [5, 4, 2]][corner]
    values = [velocity[mesh.nodes[:, column]] for column in columns]
    return [sum(times(2 * mesh.slopes[:, k, j], values[j]) for j in range(3)) for k in range(2)]


def quadrature():
    """Return the area coordinates and the weights of a Gauss rule over a triangle of unit area."""
    roots, weights = np.polynomial.legendre.leggauss(10)
    a, b = (grid.ravel() for grid in np.meshgrid((1 + roots) / 2, (1 + roots) / 2))
    shares = np.outer(weights, weights).ravel() * (1 - a) / 2
    return np.array([a, (1 - a) * b, (1 - a) * (1 - b)]), shares


def add_soil(programme, mesh, ground, footing):
    """Add the flow rule and the work of the soil, and return the triangle of each cone.

    The gain in volume is at least sin φ times the sum of the sizes of the principal strain rates,
    and each unit of it costs c cot φ and the overburden pressure.
    """
    coordinates, shares = quadrature()
    x, z = (mesh.points[mesh.triangles, k] @ coordinates for k in range(2))
    friction, cohesion, pressure = ground.at(z)
    price = cohesion * np.cos(friction) + pressure * np.sin(friction)
    cosecant = 1 / np.sin(friction[:, 0])
    strains = []
    for corner in range(3):
        u_x, u_z = gradient(mesh, programme.u, corner)
        w_x, w_z = gradient(mesh, programme.w, corner)
        strains.append((u_x + w_z, u_x - w_z, u_z + w_x))
    if not footing.is_circle:
        for corner, strain in enumerate(strains):
            swelling, stretch, shear = (times(mesh.areas / 3, rows) for rows in strain)
            size = times(cosecant, swelling)
            programme.require(size, stretch, shear)
            programme.work += (3 * price * coordinates[corner]) @ shares @ size
        return np.tile(np.arange(len(x)), 3)

    # The strain rates times the radius squared are quadratic, and these are their coefficients.
    radii, triangles = mesh.points[mesh.triangles, 0], []
    for column, (i, j) in enumerate(PAIRS):
        basis = coordinates[i] * coordinates[j] * (1 if i == j else 2)
        off_axis = np.flatnonzero(radii[:, i] + radii[:, j] > 0)
        spread = (basis / x) @ shares
        hoop, w = (rows[mesh.nodes[:, column]] for rows in (programme.u, programme.w))
        swelling, stretch, shear = (
            times(radii[:, i] / 2, at_j) + times(radii[:, j] / 2, at_i)
            for at_i, at_j in zip(strains[i], strains[j], strict=True)
        )
        size, stretch, shear, in_plane, hoop = (
            times(mesh.areas * spread, rows)[off_axis]
            for rows in (
                times(cosecant, swelling),
                stretch - hoop,
                shear - w,
                swelling - hoop,
                hoop,
            )
        )
        programme.require(size - hoop, stretch, shear)
        programme.require(size + hoop, stretch, shear)
        programme.require(size, in_plane - hoop)
        programme.work += ((price * basis / x) @ shares / spread)[off_axis] @ size
        triangles += [off_axis] * 3
    return np.concatenate(triangles)


def add_contact(programme, mesh, ground, footing):
    """Add the slip and the gap under the base, and the gaps beside the smooth sides."""
    friction, cohesion, pressure = ground.at(footing.depth)
    nodes, lengths = mesh.along(programme.is_on_base)
    is_slipping = programme.is_slipping[nodes]
    slip, sliding, gap = (
        times(lengths, rows[nodes])[is_slipping]
        for rows in (
            programme.slip,
            programme.u - programme.footing_u,
            programme.w - programme.footing_w,
        )
    )
    programme.require(slip, sliding)
    programme.require(gap - math.tan(friction) * slip)
    programme.work += np.ones(gap.shape[0]) @ (cohesion * slip + pressure * gap)
    x, z = mesh.places.T
    for side in (1, -1):
        is_on_side = (np.abs(x - side / 2) < 1e-9) & (z < footing.depth + 1e-9)
        nodes, lengths = mesh.along(is_on_side)
        opening = side * (programme.u - programme.footing_u)
        if len(nodes):
            programme.require(times(lengths, opening[nodes]))
        for edge in nodes[nodes >= len(mesh.points)] - len(mesh.points):
            a, b = mesh.edges[edge]
            at_a, at_b = ground.at(z[[a, b]])[2]
            prices = np.array([3 * at_a + at_b, 2 * (at_a + at_b), at_a + 3 * at_b]) / 12
            programme.work += mesh.lengths[edge] * prices @ opening[[a, len(mesh.points) + edge, b]]


def mechanism(mesh, ground, footing, tolerance):
    """Return the least bound on this mesh, in kPa, and a guess at the error along each edge."""
    programme = Programme(mesh, footing)
    triangles = add_soil(programme, mesh, ground, footing)
    add_contact(programme, mesh, ground, footing)
    unknowns, stresses = minimise(programme.work, programme.matrix(), tolerance)
    base = 1 / 8 if footing.is_circle else 1 / 2 if footing.is_central else 1

    velocity = np.column_stack([programme.u @ unknowns, programme.w @ unknowns])
    bend = velocity[len(mesh.points) :] - velocity[mesh.edges].mean(axis=1)
    strength = np.bincount(triangles, stresses[: len(triangles), 0]) / np.bincount(triangles)
    errors = np.zeros(len(mesh.edges))
    np.add.at(errors, mesh.sides, strength[:, None])
    errors *= np.linalg.norm(bend, axis=1) * mesh.lengths
    return float(programme.work @ unknowns / base), errors


def dot(a, b):
    return np.einsum("ij,ij->i", a, b)


def margin(a):
    """Return how far inside its cone each row is."""
    return a[:, 0] - np.hypot(a[:, 1], a[:, 2])


def determinant(a):
    return margin(a) * (a[:, 0] + np.hypot(a[:, 1], a[:, 2]))


def product(a, b):
    """Return the Jordan product of each pair of rows."""
    return np.column_stack([dot(a, b), a[:, :1] * b[:, 1:] + b[:, :1] * a[:, 1:]])


def quotient(a, b):
    """Return the rows whose Jordan product with b is a."""
    first = (dot(a * MIRROR, b) / determinant(b))[:, None]
    return np.hstack([first, (a[:, 1:] - first * b[:, 1:]) / b[:, :1]])


def longest_step(point, direction):
    """Return the step, of at most two, after which a row would leave its cone."""
    a, b, c = dot(direction * MIRROR, direction), dot(point * MIRROR, direction), determinant(point)
    return 1 / max(0.5, np.max((np.sqrt(np.maximum(b * b - a * c, 0)) - b) / c))


def scaling(strains, stresses):
    """Return the Nesterov-Todd matrix that takes the strains to a point midway to the stresses."""
    a, b = (np.sqrt(determinant(rows))[:, None] for rows in (strains, stresses))
    middle = strains * MIRROR / a + stresses / b
    middle /= np.sqrt(2 + 2 * dot(strains / a, stresses / b))[:, None]
    middle[:, 0] += 1
    blocks = middle[:, :, None] * middle[:, None, :] / middle[:, :1, None] - np.diag(MIRROR)
    blocks *= np.sqrt(b / a)[:, :, None]
    index = np.arange(len(blocks) + 1)
    return sparse.bsr_matrix((blocks, index[:-1], index)).tocsr()


def minimise(work, cones, tolerance):
    """Return the unknowns of least work that lie in all the cones, and the stresses at the cones.

    This is Mehrotra's interior-point method. It returns only when the unknowns themselves satisfy
    every cone, to within ROUNDING, and the work is within about `tolerance` of the least.
    """
    rows, costs = cones[:, :-1], work[:-1]
    unknowns = np.append(np.zeros(len(costs)), 1)
    unit = np.tile([1.0, 0, 0], (cones.shape[0] // 3, 1))
    strains, stresses = 30 * unit / len(unit), 300 * unit
    for _ in range(150):
        actual = (cones @ unknowns).reshape(-1, 3)
        gap = dot(strains, stresses).sum()
        breach = np.maximum(-margin(actual), 0) @ stresses[:, 0]
        if max(gap / tolerance, breach / ROUNDING) < work @ unknowns:
            return unknowns, stresses
        scale = scaling(strains, stresses)
        scaled = scale @ rows
        normal = (scaled.T @ scaled).tocsc()
        normal.setdiag(normal.diagonal() * (1 + 1e-14))
        factors = splu(normal, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        point = (scale @ strains.ravel()).reshape(-1, 3)
        misfit = scale @ (actual - strains).ravel()
        imbalance = costs - rows.T @ stresses.ravel()
        target = -point
        for is_predictor in (True, False):
            change = factors.solve(scaled.T @ (target.ravel() - misfit) - imbalance)
            of_strain = (scaled @ change + misfit).reshape(-1, 3)
            of_stress = target - of_strain
            steps = np.array([longest_step(point, of_strain), longest_step(point, of_stress)])
            if is_predictor:
                centre = (1 - min(1, *steps)) ** 2 * gap / len(unit) * unit
                target = quotient(centre - product(of_strain, of_stress), point) - point
        step, stress_step = np.minimum(1, 0.95 * steps)
        unknowns[:-1] += step * change
        strains = strains + step * (actual - strains + (rows @ change).reshape(-1, 3))
        stresses = stresses + stress_step * (scale @ of_stress.ravel()).reshape(-1, 3)
    raise ArithmeticError("No admissible mechanism was found.")
