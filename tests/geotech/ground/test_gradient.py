"""A value that varies with depth, against a closed form and against many thin layers."""

import json
import math

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import (
    PAD,
    SAND,
    SQUARE,
    WIDE,
    error,
    first,
    project,
    rendered,
    run,
    site,
    without,
    working,
)

SOIL = without(SAND, "modulus", "thickness")
ENDS = {"modulus": (10, 40, "MPa"), "cone_resistance": (4, 12, "MPa"), "spt_n": (10, 30, "")}
ENDS |= {"compressibility": (100, 250, "")}


def graded(key, top, bottom, unit):
    return [
        SOIL | {"thickness": "12 m", key: {"top": f"{top} {unit}", "bottom": f"{bottom} {unit}"}}
    ]


def thin(key, top, bottom, unit, count=60):
    values = [top + (bottom - top) * (index + 0.5) / count for index in range(count)]
    return [SOIL | {"thickness": f"{12 / count} m", key: f"{own:.6f} {unit}"} for own in values]


@pytest.mark.parametrize(("top", "bottom"), [(10, 40), (40, 10), (1, 100)])
def test_a_wide_load_against_the_integral(top, bottom):
    found = first(project(graded("modulus", top, bottom, "MPa"), WIDE, "100 kPa"))["immediate_mm"]
    exact = 100 * 1.3 * 0.4 / 0.7 * 12 * math.log(bottom / top) / (bottom - top)
    assert found == pytest.approx(exact, rel=0.002)


@pytest.mark.parametrize(
    ("method", "key"),
    [
        *(
            (method, "modulus")
            for method in ("layered", "steinbrenner", "influence_factor", "schmertmann")
        ),
        ("schmertmann", "cone_resistance"),
        ("de_beer", "cone_resistance"),
        ("de_beer", "compressibility"),
        ("burland_burbidge", "spt_n"),
    ],
)
def test_each_method_with_a_neighbour_against_thin_layers(method, key):
    pads = {name: PAD | {"x": x, "y": "0 m"} for name, x in (("A", "0 m"), ("B", "3 m"))}
    sliced, layered = (
        site(pads, layers=layers(key, *ENDS[key]), analysis={"immediate": method})
        for layers in (graded, thin)
    )
    assert first(sliced)["total_mm"] == pytest.approx(first(layered)["total_mm"], rel=0.007)
    assert working(sliced)
    assert_all_work_out(json.loads(rendered(sliced).results)["steps"])


def test_tilt_and_lowered_water_against_thin_layers():
    cases = {
        "all": {"loads": {"F1": {"force": "500 kN", "moment_x": "50 kN*m"}}, "water_table": "6 m"}
    }
    sliced, layered = (
        first(project(layers("modulus", *ENDS["modulus"]), water="2 m", load_cases=cases))
        for layers in (graded, thin)
    )
    for key in ("tilt", "total_mm"):
        assert sliced[key] == pytest.approx(layered[key], rel=0.005)


@pytest.mark.parametrize(
    ("key", "top", "bottom", "least", "unit"),
    [
        ("undrained_strength", 30, 90, 35, "kPa"),
        ("undrained_strength", 90, 30, 75, "kPa"),
        ("unconfined_strength", 60, 180, 70, "kPa"),
        ("friction_angle", 28, 40, 29, "deg"),
        ("cohesion", 0, 24, 2, "kPa"),
    ],
)
def test_bearing_and_sliding_take_the_least_strength_within_one_width(
    key, top, bottom, least, unit
):
    def content(layer):
        load, soil = {"force": "600 kN", "force_x": "40 kN"}, layer | {"modulus": "20 MPa"}
        return project([soil], SQUARE | {"thickness": "0.5 m"}, load, analysis={"bearing": "vesic"})

    (sloping,) = graded(key, top, bottom, unit)
    found, even = (
        run(content(layer))["checks"] for layer in (sloping, sloping | {key: f"{least} {unit}"})
    )
    assert {"bearing", "sliding"} <= {check["kind"] for check in found}
    assert [own["utilisation"] for own in found] == pytest.approx(
        [own["utilisation"] for own in even]
    )
    assert working(content(sloping))


def test_a_like_layer_below_starts_weak_again():
    (clay,) = graded("undrained_strength", 5, 200, "kPa")
    upper = without(clay, "friction_angle") | {
        "name": "Upper",
        "thickness": "1.2 m",
        "modulus": "9 MPa",
    }
    layers = [upper, upper | {"name": "Lower", "thickness": "9 m"}]
    assert first(project(layers, analysis={"bearing": "vesic"}))["bearing"]["layer"] == "Lower"


@pytest.mark.parametrize(
    ("ends", "code"),
    [
        ({"top": "5 MPa"}, "missing-key"),
        ({"top": "5 MPa", "bottom": "9 m"}, "wrong-dimension"),
        ({"top": "0 MPa", "bottom": "9 MPa"}, "out-of-range"),
    ],
)
def test_each_end_is_checked(ends, code):
    assert error(project([SAND | {"modulus": ends}])).code == code
