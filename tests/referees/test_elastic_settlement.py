"""The elastic methods against finite elements. docs/verification.md gives the same ranges.

Each ratio is ours over the referee's, so one below 1 is on the unsafe side. Every footing is 2 m
across, so a thickness in m is that many half widths.
"""

import math
from itertools import product

import numpy as np
import pytest

from tests.support.elastic_ground import at_points, footing_of, layers_of, settlement
from tests.support.finite_elements import Mesh, Stratum
from tests.support.projects import run, site

SHAPES = "circle", "strip"


def soil(thickness, modulus=10, poisson=0.3):
    return Stratum(thickness, modulus, poisson)


def mesh_of(strata, shape, depth=0, **others):
    return Mesh(strata, 1, depth, is_strip=shape == "strip", **others)


def assert_range(ratios, least, most):
    assert (np.min(ratios), np.max(ratios)) == pytest.approx((least, most), abs=0.006)


@pytest.mark.parametrize("poisson", [0, 0.3, 0.5])
def test_the_elements_match_the_closed_forms_of_a_half_space(poisson):
    mesh, centre = Mesh([soil(4000, 10, poisson)], 1), 2 * (1 - poisson**2) / 10
    found = (*mesh.flexible(), mesh.rigid(), mesh.rectangle(2, 2), *mesh.beside(np.array([1.0])))
    factors = 1, 8 / (3 * math.pi), math.pi / 4, 4 / math.pi * math.asinh(1), 2 / math.pi
    assert found == pytest.approx([centre * factor for factor in factors], rel=0.006)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_elements_match_confined_layers_under_a_wide_load(shape):
    mesh = mesh_of([soil(0.02, 10, 0.3), soil(0.03, 4, 0.4)], shape)
    confined = 0.02 * 1.3 * 0.4 / (0.7 * 10) + 0.03 * 1.4 * 0.2 / (0.6 * 4)
    assert mesh.flexible()[0] == pytest.approx(confined, rel=0.005)


@pytest.mark.parametrize("poisson", [0.3, 0.5])
def test_the_elements_match_flamant_s_strip(poisson):
    centre, edge = mesh_of([soil(400, 10, poisson)], "strip").beside(np.array([0.0, 1.0]))
    dish = 4 * math.log(2) * (1 - poisson**2) / (math.pi * 10)
    assert centre - edge == pytest.approx(dish, rel=0.01)


@pytest.mark.parametrize("poisson", [0.3, 0.5])
def test_the_elements_match_kelvin_s_load_deep_in_the_ground(poisson):
    mesh = Mesh([soil(4000, 10, poisson)], 1, 1000)
    centre = (1 + poisson) * (3 - 4 * poisson) / (4 * 10 * (1 - poisson))
    assert mesh.flexible()[0] == pytest.approx(centre, rel=0.005)


def on_rock(thicknesses, poissons, depths=(0,)):
    return [
        ([soil(depth + thickness, poisson=poisson)], depth)
        for thickness, poisson, depth in product(thicknesses, poissons, depths)
    ]


def two_layers(moduli):
    return [
        ([soil(thickness, modulus, poisson), soil(20, 10, poisson)], 0)
        for thickness, modulus, poisson in product((0.25, 1, 4), moduli, (0.3, 0.5))
    ]


def covered(moduli, shares=(1,)):
    """Return cover whose top share has one of the moduli, over soil of 10 MPa."""
    return [
        ([soil(share * depth, modulus), soil(20)], depth)
        for depth, modulus, share in product((1, 2, 4), moduli, shares)
    ]


# The ground and the depth of the base, then the ranges for a flexible centre and a rigid footing.
GROUNDS = {
    "deep soil": (on_rock((2, 8, 30), (0.1, 0.3, 0.5)), (0.87, 1.01), (0.96, 1.26)),
    "thin soil": (on_rock((0.1, 0.25, 0.5, 1, 1.5), (0.2, 0.3, 0.4)), (0.86, 1.0), (0.94, 1.18)),
    "thin undrained soil": (on_rock((0.25, 0.5, 1), (0.45, 0.5)), (0.92, 4.42), (0.82, 1.44)),
    "soft over stiff": (two_layers((0.3, 3)), (0.84, 1.6), (0.82, 1.24)),
    "stiff over soft": (two_layers((30, 100)), (0.96, 1.68), (1.0, 1.81)),
    "buried in deep soil": (on_rock((4, 30), (0.3, 0.5), (0.5, 2, 4)), (0.92, 1.26), (0.92, 1.4)),
    "buried over rock": (on_rock((0.5, 1, 1.5), (0.3, 0.4), (0.5, 4)), (0.86, 1.37), (1.01, 1.75)),
    "weak cover": (covered((0.5, 3.3)), (0.96, 1.33), (0.98, 1.57)),
    "soft cover": (covered((3.4, 5, 6.7)), (0.82, 0.97), (0.87, 1.13)),
    "partly weak cover": (covered((0.5,), (0.33, 0.7)), (0.91, 1.07), (0.9, 1.24)),
}


@pytest.mark.parametrize("name", GROUNDS)
def test_layered_settlement(name):
    grounds, flexible_range, rigid_range = GROUNDS[name]
    flexible, rigid = [], []
    for (strata, depth), shape in product(grounds, SHAPES):
        mesh = mesh_of(strata, shape, depth, growth=2.2)
        flexible.append(settlement(strata, footing_of(shape, depth)) / mesh.flexible()[0])
        rigid.append(settlement(strata, footing_of(shape, depth, rigid=True)) / mesh.rigid())
    assert_range(flexible, *flexible_range)
    assert_range(rigid, *rigid_range)


def test_the_worst_ground_that_a_search_found():
    strata = [soil(1.32, 5), soil(0.25, 10.3, 0.5), soil(0.88, 48.6, 0.4)]
    mesh = mesh_of(strata, "circle", 1)
    flexible = settlement(strata, footing_of("circle", 1)) / mesh.flexible()[0]
    rigid = settlement(strata, footing_of("circle", 1, rigid=True)) / mesh.rigid()
    assert_range([flexible, rigid], 0.79, 1.05)


def test_fox_s_factor_alone_at_the_centre_and_in_the_mean():
    at_centre, in_mean = [], []
    for shape, poisson in product(SHAPES, (0.3, 0.5)):
        below = soil(30, poisson=poisson)
        at_surface = np.array(mesh_of([below], shape).flexible())
        for depth in (0.5, 2, 4):
            strata, footing = [soil(depth, poisson=poisson), below], footing_of(shape, depth)
            factor = settlement(strata, footing) / settlement(strata, footing, depth_factor="none")
            centre, mean = factor * at_surface / mesh_of(strata, shape, depth).flexible()
            at_centre.append(centre)
            in_mean.append(mean)
    assert_range(at_centre, 0.99, 1.05)
    assert_range(in_mean, 0.97, 1.03)


def test_a_chosen_fox_s_factor_understates_under_weak_cover_and_over_rock():
    grounds = [*covered((0.5,)), *on_rock((0.5,), (0.3,), (0.5, 4))]
    ratios = [
        settlement(strata, footing_of("circle", depth), depth_factor="fox")
        / mesh_of(strata, "circle", depth).flexible()[0]
        for strata, depth in grounds
    ]
    assert_range(ratios, 0.57, 0.76)


def test_a_footing_that_is_not_backfilled():
    ratios = [
        settlement([soil(20)], footing_of(shape, depth, backfilled=False))
        / mesh_of([soil(20)], shape, depth, is_open=True).flexible()[0]
        for shape, depth in product(SHAPES, (0.5, 2, 4))
    ]
    assert_range(ratios, 0.95, 1.16)


def test_rectangles():
    ratios = []
    for strata, depth in [*on_rock((0.5, 2, 20), (0.3,), (0, 1)), *two_layers((3,))[::2]]:
        mesh = mesh_of(strata, "circle", depth, growth=1.4)
        for length in (2, 4, 10):
            footing = {"width": "2 m", "length": f"{length} m", "depth": f"{depth} m"}
            ratios.append(settlement(strata, footing) / mesh.rectangle(2, length))
    assert_range(ratios, 0.88, 1.02)


def test_the_factor_for_a_rigid_footing_alone():
    ratios = []
    for (strata, _), shape in product(on_rock((2, 8, 30), (0.3, 0.5)), SHAPES):
        mesh = mesh_of(strata, shape)
        rigid, flexible = (
            settlement(strata, footing_of(shape, rigid=is_so)) for is_so in (True, False)
        )
        ratios.append(rigid / flexible * mesh.flexible()[0] / mesh.rigid())
    assert_range(ratios, 1.01, 1.34)


def test_the_square_of_equal_area_alone():
    side, ratios = math.sqrt(math.pi), []
    for strata, _ in on_rock((1, 2, 8, 30), (0.3, 0.5)):
        mesh = mesh_of(strata, "circle", growth=1.4)
        ratios.append(mesh.rectangle(side, side) / mesh.flexible()[0])
    assert_range(ratios, 0.99, 1.0)


def test_a_neighbour_s_share_as_a_part_of_the_neighbour_s_settlement():
    distances, errors = np.array([2.0, 3.0, 5.0, 8.0]), []
    for strata, _ in on_rock((2, 4, 10, 30), (0.2, 0.3, 0.5)):
        mesh = mesh_of(strata, "circle")
        error = at_points(strata, footing_of("circle"), distances) - mesh.beside(distances)
        errors.append(error / mesh.flexible()[0])
    assert_range(errors, -0.03, 0.04)


@pytest.mark.parametrize(
    ("thicknesses", "least", "most"), [((1, 4, 30), 0.87, 1.0), ((0.1, 0.25), 0.72, 0.87)]
)
def test_a_point_on_a_loaded_circle(thicknesses, least, most):
    distances = np.array([0.0, 0.5, 1.0])
    ratios = [
        at_points(strata, footing_of("circle"), distances) / Mesh(strata, 1).beside(distances)
        for strata, _ in on_rock(thicknesses, (0.2, 0.3, 0.4))
    ]
    assert_range(ratios, least, most)


def test_the_middle_of_a_group_of_49():
    ratios = []
    for (strata, depth), spacing in product(on_rock((4, 10, 30), (0.3,), (0, 1)), (3, 6)):
        places = spacing * np.array(list(product(range(-3, 4), repeat=2)))
        footings = {
            f"F{number}": footing_of("circle", depth, x=f"{x} m", y=f"{y} m")
            for number, (x, y) in enumerate(places)
        }
        middle = run(site(footings, "100 kPa", layers=layers_of(strata)))["results"][24]
        exact = mesh_of(strata, "circle", depth).beside(np.hypot(*places.T)).sum()
        ratios.append(middle["immediate_mm"] / 100 / exact)
    assert_range(ratios, 0.84, 1.04)
