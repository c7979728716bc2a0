import csv
import math

import numpy as np
import pytest
from scipy import integrate

from reportgen.calc.sheet import Sheet
from reportgen.geotech.elastic import fox, steinbrenner_factors
from tests.support.projects import (
    CLAY,
    DATA,
    PAD,
    SAND,
    error,
    first,
    project,
    run,
    warnings,
    without,
)

DEEP = SAND | {"thickness": "50 km"}
SURFACE = {"depth": "0 m"}


def test_factors_match_the_published_table_but_for_its_misprints():
    rows = list(csv.DictReader((DATA / "steinbrenner-table.csv").read_text().splitlines()))
    sheet = Sheet(steinbrenner_factors.BOOK)
    sheet.let({name: np.array([float(row[name]) for row in rows]) for name in "mn"})
    sheet.work(*steinbrenner_factors.RECTANGLE)
    is_off = [
        abs(sheet[f"F_{row['factor'][1]}"][at] - float(row["printed"])) > 0.001
        for at, row in enumerate(rows)
    ]
    assert is_off == [row["misprint"] == "yes" for row in rows]


def mindlin(r, c, mu):
    """The vertical displacement in the plane of a point load at depth c, but for a constant."""
    far = math.hypot(r, 2 * c)
    image = (8 * (1 - mu) ** 2 - (3 - 4 * mu)) / far + ((3 - 4 * mu) * 4 - 2) * c**2 / far**3
    return (3 - 4 * mu) / r + image + 24 * c**4 / far**5


@pytest.mark.parametrize(
    ("length", "depth", "mu"),
    [(1, 0.5, 0.3), (2, 1, 0), (4 / 3, 2 / 3, 0.3), (5, 3, 0.5), (10, 0.2, 0.4)],
)
def test_fox_matches_quadrature_of_mindlin(length, depth, mu):
    def mean_settlement(c):
        def weighted(r, angle):
            return (
                (length - r * math.cos(angle)) * (1 - r * math.sin(angle)) * mindlin(r, c, mu) * r
            )

        corner = math.atan2(1, length)
        below = integrate.dblquad(weighted, 0, corner, 0, lambda angle: length / math.cos(angle))
        above = integrate.dblquad(
            weighted, corner, math.pi / 2, 0, lambda angle: 1 / math.sin(angle)
        )
        return below[0] + above[0]

    sheet = Sheet(fox.BOOK)
    sheet.let(B=1.0, L=float(length), D_e=float(depth), mu=float(mu))
    assert sheet.work(*fox.STEPS) == pytest.approx(
        mean_settlement(depth) / mean_settlement(0), rel=1e-6
    )


@pytest.mark.parametrize("method", ["layered", "steinbrenner", "influence_factor"])
def test_a_square_on_a_half_space_has_the_classical_factor(method):
    square = {"shape": "square", "width": "2 m", **SURFACE}
    found = first(project([DEEP], square, "100 kPa", analysis={"immediate": method}))
    assert found["immediate_mm"] == pytest.approx(1.1222 * 100 * 2 * 0.91 / 20, rel=1e-4)
    assert found.get("corner_mm", found["immediate_mm"] / 2) == pytest.approx(
        found["immediate_mm"] / 2, rel=1e-4
    )


def test_an_endless_strip_is_the_limit_of_a_long_one():
    strip = {"shape": "strip", "width": "1 m", **SURFACE}
    endless, long = (first(project(footing=strip | extra)) for extra in ({}, {"length": "50 km"}))
    assert endless["immediate_mm"] == pytest.approx(long["immediate_mm"], rel=1e-6)


def test_a_wide_load_compresses_in_one_dimension():
    constrained = 20 * 0.7 / (1.3 * 0.4)
    for method in ("layered", "schmertmann", "plate_load"):
        found = first(
            project(
                footing={"shape": "wide", "depth": "2 m"},
                load="30 kPa",
                analysis={"immediate": method},
            )
        )
        assert found["immediate_mm"] == pytest.approx(30 * 18 / constrained)


def test_embedment_replaces_depth_in_the_depth_factor():
    uncovered = first(project(footing=PAD | {"embedment": "0 m"}))
    assert uncovered["total_mm"] == first(project(analysis={"depth_factor": "none"}))["total_mm"]
    assert uncovered["immediate_mm"] > first(project())["immediate_mm"]


def test_a_mean_modulus_that_hides_a_soft_layer_is_warned_of_with_both_results():
    layers = [
        SAND | {"thickness": "4 m", "modulus": "8 MPa"},
        SAND | {"soil_type": "rock", "modulus": "1000 MPa"},
    ]
    found = run(project(layers, analysis={"immediate": "steinbrenner"}))
    (warning,) = found["warnings"]
    assert warning["code"] == "mean-modulus"
    for result in (found["results"][0], first(project(layers))):
        assert f"{result['immediate_mm']:.2g}\xa0mm" in warning["message"]


def test_a_drained_modulus_on_a_clay_is_warned_of():
    clay = without(CLAY, "undrained_modulus") | {"modulus": "5 MPa", "poisson": 0.3}
    assert warnings(project([clay])) == ["drained-modulus"]


@pytest.mark.parametrize(("ratio", "factor"), [(1, 0.82), (1.25, 0.94), (3.5, 1.45), (10, 2.10)])
def test_rigid_influence_factors_are_interpolated(ratio, factor):
    footing = {"width": "1 m", "length": f"{ratio} m", "depth": "1 m", "rigid": True}
    found = first(
        project(footing=footing, load="100 kPa", analysis={"immediate": "influence_factor"})
    )
    assert found["immediate_mm"] == pytest.approx(100 * 0.91 / 20 * factor)


@pytest.mark.parametrize(
    "footing",
    [PAD | {"length": "21 m", "rigid": True}, {"shape": "strip", "width": "1 m", "depth": "1 m"}],
)
def test_influence_factor_refuses_what_its_table_lacks(footing):
    assert (
        error(project(footing=footing, analysis={"immediate": "influence_factor"})).code
        == "method-range"
    )


@pytest.mark.parametrize("key", ["modulus", "poisson"])
def test_a_layer_without_its_stiffness_is_an_error_and_never_a_zero(key):
    found = error(project([SAND | {"thickness": "3 m"}, without(SAND, key) | {"name": "Lower"}]))
    assert (found.code, "Lower" in found.message, key in found.message) == (
        "missing-parameter",
        True,
        True,
    )


def test_a_layer_above_the_base_needs_no_stiffness():
    fill = {"name": "Fill", "thickness": "1 m", "unit_weight": "18 kN/m3"}
    under_fill = first(project([fill, SAND | {"thickness": "19 m"}]))
    assert under_fill["total_mm"] == pytest.approx(first(project())["total_mm"])


@pytest.mark.parametrize(("rigid", "factor"), [(True, 0.88), (False, 1)])
def test_a_circle_s_influence_factors(rigid, factor):
    circle = {"shape": "circle", "diameter": "3 m", "rigid": rigid, **SURFACE}
    found = first(project([DEEP], circle, "100 kPa", analysis={"immediate": "influence_factor"}))
    assert found["immediate_mm"] == pytest.approx(100 * 3 * 0.91 / 20 * factor)


@pytest.mark.parametrize(("rock", "warned"), [("4.9 m", ["method-range"]), ("5 m", [])])
def test_a_half_space_is_warned_of_over_rock_within_two_widths(rock, warned):
    content = project([SAND | {"thickness": rock}], analysis={"immediate": "influence_factor"})
    assert warnings(content) == warned


@pytest.mark.parametrize("method", ["layered", "steinbrenner", "influence_factor"])
def test_the_end_of_a_borehole_is_not_rock(method):
    def ending_at(depth):
        layers = [SAND | {"thickness": depth}]
        return project(layers, profile={"rigid_base": False}, analysis={"immediate": method})

    too_short = error(ending_at("4.9 m"))
    assert too_short.code == "profile-too-short"
    assert "rigid_base" in too_short.message
    assert warnings(ending_at("5 m")) == ["shallow-profile"]
    assert warnings(ending_at("9 m")) == []


@pytest.mark.parametrize("method", ["layered", "steinbrenner", "influence_factor"])
def test_a_rectangle_on_a_half_space_matches_quadrature(method):
    quarter = integrate.quad(lambda x: math.asinh(3.5 / x), 0, 1.25)[0]
    footing = {"width": "2.5 m", "length": "7 m", **SURFACE}
    found = first(project([DEEP], footing, "100 kPa", analysis={"immediate": method}))
    assert found["immediate_mm"] == pytest.approx(100 * 0.91 / 20 * 4 * quarter / math.pi, rel=1e-4)


@pytest.mark.parametrize("depth_factor", ["fox", "none"])
def test_even_a_thin_deep_layer_needs_its_stiffness(depth_factor):
    layers = [SAND, without(SAND, "modulus") | {"name": "Lower", "thickness": "0.1 m"}]
    assert "'Lower'" in error(project(layers, analysis={"depth_factor": depth_factor})).message
