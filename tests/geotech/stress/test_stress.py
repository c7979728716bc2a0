"""Added stress, read from a thin layer whose settlement in micrometres is the stress in kPa."""

import math

import numpy as np
import pytest
from scipy import integrate

from reportgen.geotech.stress import unit_pressure
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.in_layer import StressInLayer
from tests.support.projects import SAND, WIDE, analysed, project, run, site

POINT_LOADS = {
    "boussinesq": lambda r2, z: 3 * z**3 / (2 * math.pi * (r2 + z * z) ** 2.5),
    "westergaard": lambda r2, z: 1 / (math.pi * z * z * (1 + 2 * r2 / z**2) ** 1.5),
}
methods = pytest.mark.parametrize("method", POINT_LOADS)
PROBE = {"shape": "strip", "width": "0.1 m", "length": "0.1 m", "depth": "0 m"}


def stress(footings, method, depth=2.0):
    """Under the first footing, with 100 kPa on every one but a probe."""
    gauge = {"name": "Gauge", "thickness": "1 mm", "unit_weight": "18 kN/m3", "mv": "1 m2/MN"}
    layers = [SAND | {"thickness": f"{depth - 0.0005:.4f} m"}, gauge]
    loads = {name: "0 kPa" if name == "probe" else "100 kPa" for name in footings}
    analysis = {"immediate": "none", "stress": method, "sublayers": 1}
    return (
        1000
        * run(site(footings, loads, layers=layers, analysis=analysis))["results"][0]["primary_mm"]
    )


def at(x, y):
    return {"x": f"{x} m", "y": f"{y} m", "depth": "0 m"}


@methods
@pytest.mark.parametrize(("x", "y"), [(0, 0), (0.3, -0.9), (1, 1.5), (4, 0.5), (-3, 7)])
def test_a_rectangle_matches_quadrature_and_its_four_quarters(method, x, y):
    exact = integrate.dblquad(
        lambda v, u: POINT_LOADS[method]((u - x) ** 2 + (v - y) ** 2, 2), -1, 1, -1.5, 1.5
    )
    probe = {"probe": PROBE | at(x, y)}
    whole = stress(probe | {"F": {"width": "2 m", "length": "3 m", **at(0, 0)}}, method)
    quarters = {
        f"F{u}{v}": {"width": "1 m", "length": "1.5 m", **at(u, v)}
        for u in (-0.5, 0.5)
        for v in (-0.75, 0.75)
    }
    assert whole == pytest.approx(100 * exact[0], rel=1e-7)
    assert stress(probe | quarters, method) == pytest.approx(whole, rel=1e-9)


@methods
def test_the_axis_of_a_circle_matches_quadrature(method):
    exact = integrate.quad(lambda r: 2 * math.pi * r * POINT_LOADS[method](r * r, 2), 0, 1.5)
    assert stress(
        {"F": {"shape": "circle", "diameter": "3 m", "depth": "0 m"}}, method
    ) == pytest.approx(100 * exact[0])


@pytest.mark.parametrize("method", [*POINT_LOADS, "two_to_one"])
def test_an_endless_strip_is_the_limit_of_a_long_one(method):
    strip = {"shape": "strip", "width": "2 m", **at(0, 0)}
    for probe in ({}, {"probe": PROBE | at(1.5, 40)}):
        long = stress(probe | {"F": strip | {"length": "100 km"}}, method)
        assert stress(probe | {"F": strip}, method) == pytest.approx(long, rel=1e-4)


@pytest.mark.parametrize(("x", "expected"), [(0, 30), (1.99, 30), (2.01, 0)])
def test_two_to_one_is_even_inside_its_spread_and_zero_outside(x, expected):
    footings = {"probe": PROBE | at(x, 0), "F": {"width": "2 m", "length": "3 m", **at(0, 0)}}
    assert stress(footings, "two_to_one") == pytest.approx(expected)


def test_a_neighbour_acts_from_its_own_base_down():
    def with_base_at(base, depth):
        return stress(
            {
                "probe": PROBE | at(2, 0),
                "F": {"shape": "square", "width": "2 m", **at(0, 0), "depth": base},
            },
            "boussinesq",
            depth,
        )

    assert with_base_at("1 m", 3) == pytest.approx(with_base_at("0 m", 2))


def test_the_thickness_that_a_fill_stresses_by_a_tenth_of_the_overburden():
    found = analysed(project(footing=WIDE, load="4.5 kPa")).site
    (batch,) = found.batches([0])
    added = AddedStress(batch.loadings, batch.pressure.net, found.settlement.neighbours, True)
    assert StressInLayer(added, 0).thickness_above(0.1) == pytest.approx([2.5])


@pytest.mark.parametrize(
    ("footing", "expected"),
    [
        ({"width": "3 m", "length": "4 m"}, 100 * 12 / 30),
        ({"shape": "circle", "diameter": "3 m"}, 100 * 9 / 25),
        ({"shape": "strip", "width": "3 m"}, 100 * 3 / 5),
    ],
)
def test_two_to_one_keeps_the_whole_load_on_the_wider_area(footing, expected):
    assert stress({"F": footing | {"depth": "0 m"}}, "two_to_one") == pytest.approx(expected)


@methods
def test_a_distant_load_acts_as_a_point(method):
    found = unit_pressure.point_stress_factor(method, np.array(3.0), np.array(7.0), np.array(4.0))
    assert found == pytest.approx(3 * POINT_LOADS[method](49, 4))


def test_a_distant_load_settles_a_footing_as_a_small_rectangle_does():
    small = {"width": "0.2 m", "length": "0.3 m", **at(9, 0), "depth": "2 m"}
    layers = [SAND | {"thickness": "3 m", "modulus": "50 MPa"}, SAND | {"thickness": "60 m"}]
    found = analysed(site({"probe": PROBE | at(0, 0), "F": small}, layers=layers)).site
    ground, target, source = found.ground(found.project.footings[0]), np.array([0]), np.array([1])
    as_point = unit_pressure.point_compliance(ground, *np.array([[0], [2], [0.06], [9]]))
    exact = unit_pressure.compliance(found.plan, ground, target, source)
    assert as_point / exact == pytest.approx(1, rel=1e-3)
