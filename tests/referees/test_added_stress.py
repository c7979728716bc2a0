"""Added stress, and a circle's layered compression, against quadrature of the point load."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import integrate

from tests.support.elastic_ground import AT_ORIGIN, at_points, footing_of
from tests.support.projects import SAND, project, run

POINT_LOADS = {
    "boussinesq": lambda r, z: 3 * z**3 / (2 * math.pi * (r * r + z * z) ** 2.5),
    "westergaard": lambda r, z: 1 / (math.pi * z * z * (1 + 2 * (r / z) ** 2) ** 1.5),
}
# In radii from the centre of a circle whose radius is 1 m.
OFFSETS = 0, 0.3, 0.9, 0.99, 0.999, 1, 1.001, 1.01, 1.1, 2, 10


def over_circle(of_point_load, offset):
    """Integrate over a circle of unit radius, in rings around a point `offset` from its centre."""

    def on_arc(r):
        cosine = (r * r + offset**2 - 1) / (2 * r * offset)
        return 2 * math.acos(min(max(cosine, -1), 1)) * r * of_point_load(r)

    whole = integrate.quad(lambda r: 2 * math.pi * r * of_point_load(r), 0, max(1 - offset, 0))[0]
    near = abs(1 - offset)
    return whole + (integrate.quad(on_arc, near, 1 + offset, epsabs=0)[0] if offset else 0)


def stress_factors(footing, method, depth, offsets):
    """Return the stress over the pressure, read from the settlement of a layer 0.01 mm thick."""
    gauge = {"name": "Gauge", "thickness": "0.01 mm", "unit_weight": "18 kN/m3", "mv": "1 m2/MN"}
    layers = [SAND | {"thickness": f"{depth - 5e-6:.6f} m"}, gauge]
    points = {f"P{at}": {"x": f"{0.6 * at:.6f} m", "y": f"{-0.8 * at:.6f} m"} for at in offsets}
    analysis = {"immediate": "none", "stress": method, "sublayers": 1}
    found = run(project(layers, footing | AT_ORIGIN, "100 kPa", analysis=analysis, points=points))
    return np.array([1000 * point["primary_mm"] for point in found["points"]])


@pytest.mark.parametrize("method", POINT_LOADS)
@pytest.mark.parametrize("depth", [0.003, 0.02, 0.1, 0.5, 2, 20])
def test_the_stress_of_a_circle_inside_on_and_outside_its_edge(method, depth):
    exact = [over_circle(lambda r: POINT_LOADS[method](r, depth), at) for at in OFFSETS]
    found = stress_factors(footing_of("circle"), method, depth, OFFSETS)
    assert found == pytest.approx(exact, rel=0.002)


@pytest.mark.parametrize(
    ("depth", "printed"),
    [(1, (0.646, 0.560, 0.335, 0.125, 0.043)), (2, (0.284, 0.258, 0.194, 0.127, 0.073))],
)
def test_the_stress_of_a_circle_matches_spangler_s_table(depth, printed):
    found = stress_factors(footing_of("circle"), "boussinesq", depth, (0, 0.5, 1, 1.5, 2))
    assert found == pytest.approx(printed, abs=0.003)


@pytest.mark.parametrize("top", [0, 0.3])
@pytest.mark.parametrize("upper", [0.4, 2])
def test_the_layered_compression_of_a_circle_inside_on_and_outside_its_edge(upper, top):
    def displacement(r, z, modulus, poisson):
        slant = math.hypot(r, z)
        shape = 2 * (1 - poisson) + (z / slant) ** 2
        return (1 + poisson) * shape / (2 * math.pi * modulus * slant)

    def compression(r):
        in_upper = displacement(r, top, 4, 0.2) - displacement(r, upper, 4, 0.2)
        return in_upper + displacement(r, upper, 9, 0.4) - displacement(r, upper + 60, 9, 0.4)

    found = at_points([(upper, 4, 0.2), (60, 9, 0.4)], footing_of("circle"), OFFSETS, top)
    assert found == pytest.approx([over_circle(compression, at) for at in OFFSETS], rel=0.002)


@pytest.mark.parametrize(
    ("method", "least", "most"), [("two_to_one", 0.63, 1.38), ("westergaard", 0.64, 0.82)]
)
def test_the_other_spreads_under_a_centre_against_boussinesq(method, least, most):
    ratios = []
    for length, depth in product((2, 4, 20), (0.5, 1, 2, 4, 8)):
        quarter = integrate.dblquad(
            lambda x, y, z=depth: POINT_LOADS["boussinesq"](math.hypot(x, y), z),
            0,
            length / 2,
            0,
            1,
        )
        footing = {"width": "2 m", "length": f"{length} m", "depth": "0 m"}
        ratios.append(stress_factors(footing, method, depth, (0,))[0] / (4 * quarter[0]))
    assert (min(ratios), max(ratios)) == pytest.approx((least, most), abs=0.006)
