import json
import math

import pytest

from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    error,
    first,
    project,
    rendered,
    run,
    warnings,
    without,
)

STRIP = {"shape": "strip", "width": "2 m", "depth": "0 m"}
SOFT = CLAY | {"undrained_strength": "40 kPa"}


def by(method, layers=(SAND,), footing=PAD, load="600 kN", **others):
    return project(
        layers, footing, load, analysis={"immediate": "none", "bearing": method}, **others
    )


def ultimate(*arguments, **others):
    return first(by(*arguments, **others))["bearing"]["ultimate_kpa"]


@pytest.mark.parametrize(
    ("method", "published"),
    [
        ("terzaghi", [37.2, 22.5, 20.1]),
        ("meyerhof", [30.14, 18.40, 15.67]),
        ("vesic", [30.14, 18.40, 22.40]),
    ],
)
def test_factors_at_thirty_degrees_are_the_published_ones(method, published):
    steps = {
        step["symbol"]: step["result"] for step in json.loads(rendered(by(method)).results)["steps"]
    }
    assert [float(steps[name]) for name in ("N_c", "N_q", "N_gamma")] == pytest.approx(
        published, abs=0.05
    )


@pytest.mark.parametrize(
    ("method", "factor"), [("terzaghi", 5.7), ("meyerhof", 2 + math.pi), ("vesic", 2 + math.pi)]
)
def test_a_strip_on_undrained_clay(method, factor):
    bearing = first(by(method, [SOFT], STRIP, "100 kN/m"))["bearing"]
    assert bearing["ultimate_kpa"] == pytest.approx(40 * factor)
    assert bearing["safe_load_kn_per_m"] == pytest.approx(2 * 40 * factor / 3)


def test_shape_and_depth_factors_without_friction():
    circle, prandtl = {"shape": "circle", "diameter": "2 m", "depth": "3 m"}, 40 * (2 + math.pi)
    assert ultimate("terzaghi", [SOFT], circle) == pytest.approx(1.3 * 5.7 * 40 + 54)
    assert ultimate("meyerhof", [SOFT], circle) == pytest.approx(prandtl * 1.2 * 1.3 + 54)
    assert ultimate("vesic", [SOFT], circle) == pytest.approx(
        (prandtl + 40) * (1 + 0.4 * math.atan(1.5)) + 54
    )


def test_the_weight_term_goes_linearly_from_buoyant_to_bulk():
    at = {
        water: ultimate("vesic", footing=STRIP, load="100 kN/m", water=water)
        for water in ("0 m", "0.5 m", "2 m", "none")
    }
    assert at["0 m"] == pytest.approx(at["none"] * (18 - 9.81) / 18)
    assert at["0.5 m"] == pytest.approx(0.75 * at["0 m"] + 0.25 * at["none"])
    assert at["2 m"] == at["none"]


@pytest.mark.parametrize("strength", ["10 kPa", "400 kPa"])
def test_the_lower_of_drained_and_undrained_governs(strength):
    undrained = without(SAND, "friction_angle") | {"undrained_strength": strength}
    assert ultimate("vesic", [SAND | undrained]) == min(
        ultimate("vesic"), ultimate("vesic", [undrained])
    )


def test_an_eccentric_load_bears_as_a_smaller_footing():
    surface = PAD | {"depth": "0 m"}
    eccentric = first(
        by("vesic", footing=surface, load={"force": "600 kN", "moment_x": "-180 kN*m"})
    )["bearing"]
    assert eccentric == pytest.approx(
        first(by("vesic", footing=surface | {"length": "2.4 m"}))["bearing"]
    )


def test_an_eccentric_circle_bears_on_two_segments():
    circle = {"shape": "circle", "diameter": "2 m", "depth": "0 m"}
    bearing = first(
        by(
            "terzaghi",
            [SOFT],
            circle,
            {"force": "100 kN", "moment_x": "30 kN*m", "moment_y": "40 kN*m"},
        )
    )["bearing"]
    lens = 2 * math.pi / 3 - math.sqrt(3) / 2
    assert bearing["safe_load_kn"] / bearing["safe_gross_kpa"] == pytest.approx(lens)


def test_outside_the_middle_third_warns_and_outside_the_footing_fails():
    def with_moment(moment):
        return by(
            "vesic", footing=PAD | {"depth": "0 m"}, load={"force": "600 kN", "moment_y": moment}
        )

    assert warnings(with_moment("200 kN*m")) == []
    assert warnings(with_moment("201 kN*m")) == ["outside-middle-third"]
    check = run(with_moment("600 kN*m"))["checks"][-2]
    assert (check["kind"], check["value"], check["ok"]) == ("bearing", 0, False)


def test_with_no_net_pressure_there_is_no_factor_of_safety():
    found = run(by("vesic", load={"gross_pressure": "10 kPa"}))
    assert "safety_factor" not in found["results"][0]["bearing"]
    assert found["status"] == "pass"


def test_a_base_on_a_boundary_rests_on_the_lower_layer():
    layers = [SAND | {"thickness": "0.1 m"}, SAND | {"thickness": "0.2 m"}, SOFT]
    footing = PAD | {"depth": "0.3 m"}
    assert ultimate("vesic", layers, footing) == pytest.approx(ultimate("vesic", [SOFT], footing))


def test_a_layer_with_no_strength_within_four_widths_is_warned_of():
    assert warnings(by("vesic", [SAND | {"thickness": "8.9 m"}, CLAY])) == ["weaker-layer"]
    assert warnings(by("vesic", [SAND | {"thickness": "9 m"}, CLAY])) == []


def test_clay_with_no_friction_angle_within_two_widths_is_warned_of():
    assert warnings(by("vesic", [SAND | {"thickness": "4.9 m"}, SOFT])) == ["one-condition"]
    assert warnings(by("vesic", [SAND | {"thickness": "5 m"}, SOFT])) == []


def test_a_layer_without_strength_is_refused():
    assert error(by("vesic", [CLAY])).code == "missing-parameter"


def test_the_safe_net_load_under_a_pressure_is_the_safe_net_pressure_on_the_base():
    bearing = first(by("terzaghi", [SOFT], load="100 kPa"))["bearing"]
    assert bearing["safe_net_load_kn"] == pytest.approx(6 * 5.7 * 40 * (1 + 0.3 * 2 / 3) / 3)
