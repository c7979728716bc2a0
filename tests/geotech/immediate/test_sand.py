import json
import math

import numpy as np
import pytest
from scipy import integrate

from reportgen.calc.entries import Chart
from tests.support.checker import assert_all_work_out
from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    WIDE,
    error,
    first,
    project,
    rendered,
    warnings,
    without,
    working,
)

CONE = without(SAND, "modulus", "poisson") | {"cone_resistance": "6 MPa", "spt_n": 16}
STRIP = {"shape": "strip", "width": "2 m", "depth": "1 m"}
SAND_METHODS = ["de_beer", "schmertmann", "burland_burbidge"]


def by(method, layers=(CONE,), footing=PAD, load="150 kPa", **analysis):
    return project(layers, footing, load, analysis={"immediate": method, **analysis})


def test_de_beer_under_a_wide_load_matches_quadrature():
    exact = integrate.quad(lambda d: math.log(1 + 50 / (18 * d)) / 80, 0, 20)[0]
    found = first(by("de_beer", [CONE | {"compressibility": 80}], WIDE, "50 kPa"))
    assert found["immediate_mm"] == pytest.approx(1000 * exact, rel=0.01)


def test_schmertmann_under_a_strip_matches_the_area_of_its_diagram():
    peak = 0.5 + 0.1 * math.sqrt(150 / 54)
    area = np.trapezoid([0.2, peak, 0], [0, 2, 8])
    at_once = (1 - 9 / 150) * 150 * area / (3.5 * 6)
    found = first(by("schmertmann", footing=STRIP, design_life="10 yr", times=["1 day", "1 yr"]))
    assert found["immediate_mm"] == pytest.approx(1.4 * at_once)
    assert [time["total_mm"] for time in found["times"]] == pytest.approx([at_once, 1.2 * at_once])


def test_burland_and_burbidge_by_hand():
    basic = 2**0.7 * 1.71 / 16**1.4 * 1.25**2
    found = first(
        by("burland_burbidge", footing=STRIP, design_life="30 yr", times=["2.9 yr", "3 yr"])
    )
    assert found["immediate_mm"] == pytest.approx(1.5 * 156 * basic)
    assert [time["total_mm"] for time in found["times"]] == pytest.approx(
        [1.29 * 156 * basic, 1.3 * 156 * basic]
    )
    preloaded = by(
        "burland_burbidge",
        [CONE | {"preconsolidation_pressure": "400 kPa"}],
        STRIP,
        design_life="1 yr",
    )
    basic *= 1.3 - 0.2 * math.log10(3)
    assert first(preloaded)["immediate_mm"] == pytest.approx(56 * basic)
    part = 1 / 2**0.75
    on_rock = by("burland_burbidge", [CONE | {"thickness": "2 m"}], STRIP, design_life="1 yr")
    assert first(on_rock)["immediate_mm"] == pytest.approx(156 * basic * part * (2 - part))


@pytest.mark.parametrize(
    ("fluctuates", "life", "at_life", "at_times"),
    [
        (False, 30, 1.5, [1, 1.05, 1.3, 1.3 + 0.2 * math.log10(4)]),
        (True, 30, 2.5, [1, 1 + 0.7 / 6, 1.7, 1.7 + 0.8 * math.log10(4)]),
        (True, 2, 1.7 - 0.8 * math.log10(1.5), []),
        (True, 0.3, 1.07, []),
        (False, 0.03, 1.003, []),
    ],
)
def test_burland_and_burbidge_s_creep_builds_up(fluctuates, life, at_life, at_times):
    at_once = 156 * 2**0.7 * 1.71 / 16**1.4 * 1.25**2
    times = ["0 yr", "0.5 yr", "3 yr", "12 yr"][: len(at_times)]
    settings = {"fluctuating_load": fluctuates, "design_life": f"{life} yr", "times": times}
    content = by("burland_burbidge", footing=STRIP, **settings)
    report = json.loads(rendered(content).results)
    assert_all_work_out(report["steps"])
    (found,) = report["results"]
    assert found["immediate_mm"] == pytest.approx(at_life * at_once)
    assert [time["total_mm"] / at_once for time in found.get("times", [])] == pytest.approx(
        at_times
    )


def test_burland_and_burbidge_look_deeper_only_where_the_blow_count_falls():
    def over(count):
        return first(
            by("burland_burbidge", [CONE | {"thickness": "3 m"}, CONE | {"spt_n": count}])
        )["immediate_mm"]

    assert over(40) == pytest.approx(over(16))
    assert over(8) == pytest.approx(over(16) * (16 / 12) ** 1.4)


@pytest.mark.parametrize("method", SAND_METHODS)
def test_a_sand_method_passes_over_a_clay_and_refuses_a_sand_without_data(method):
    top = without(CONE, "friction_angle") | {"thickness": "1.5 m"}
    assert warnings(by(method, [top, CLAY])) == ["layer-passed-over"]
    assert warnings(by(method, [top, CLAY | {"cone_resistance": "1 MPa", "spt_n": 4}])) == [
        "method-range"
    ]
    assert (
        error(by(method, [top, without(CONE, "cone_resistance", "spt_n")])).code
        == "missing-parameter"
    )


@pytest.mark.parametrize("method", SAND_METHODS)
def test_a_profile_that_ends_too_soon_is_refused(method):
    content = by(method, [CONE | {"thickness": "2.5 m"}])
    content["soil_profiles"]["BH"]["rigid_base"] = False
    assert error(content).code == "profile-too-short"


def plate(soil="clay", load="75 kPa", layers=(CONE,)):
    test = {"width": "0.5 m", "soil": soil, "readings": [["100 kPa", "4 mm"], ["200 kPa", "12 mm"]]}
    return project(
        layers, load=load, profile={"plate_test": test}, analysis={"immediate": "plate_load"}
    )


def test_a_plate_test_is_read_from_the_origin_and_never_past_its_end():
    assert first(plate())["immediate_mm"] == pytest.approx(3 * 4)
    assert first(plate("sand", "200 kPa"))["immediate_mm"] == pytest.approx(12 * (1.6 / 1.15) ** 2)
    assert error(plate(load="201 kPa")).code == "beyond-readings"
    assert error(by("plate_load")).code == "missing-parameter"


def test_a_plate_test_scaled_past_the_layer_that_it_felt_is_warned_of():
    assert warnings(plate("sand", layers=[CONE | {"thickness": "3 m"}, CONE])) == ["method-range"]
    assert warnings(plate("sand")) == []


def test_compared_methods_give_what_each_gives_alone():
    layers = [SAND | CONE]
    compared = first(by("layered", layers, compare=SAND_METHODS))["compare_mm"]
    assert compared == {
        method: first(by(method, layers))["immediate_mm"] for method in SAND_METHODS
    }


@pytest.mark.parametrize(("load", "embedment_factor"), [(10, 0.5), (18, 0.5), (20, 0.55)])
@pytest.mark.parametrize(("length", "place"), [(2, 0), (8, 1 / 3), (20, 1), (30, 1)])
def test_schmertmann_between_a_square_and_a_strip(length, place, load, embedment_factor):
    peak_depth = 1 + place
    peak = 0.5 + 0.1 * math.sqrt(load / (18 * (1 + peak_depth)))
    area = np.trapezoid([0.1 + 0.1 * place, peak, 0], [0, peak_depth, 4 * peak_depth])
    footing = PAD | {"length": f"{length} m"}
    found = first(by("schmertmann", footing=footing, load=f"{load} kPa", design_life="0.05 yr"))
    assert found["immediate_mm"] == pytest.approx(
        embedment_factor * load * area / ((2.5 + place) * 6)
    )


def test_burland_and_burbidge_s_shape_factor():
    on_pad, on_strip = (first(by("burland_burbidge", footing=own)) for own in (PAD, STRIP))
    assert on_pad["immediate_mm"] == pytest.approx(on_strip["immediate_mm"] * (1.5 / 1.75) ** 2)


def test_de_beer_takes_its_constant_from_the_cone():
    content = by("de_beer", footing=WIDE, load="90 kPa", sublayers=1)
    assert first(content)["immediate_mm"] == pytest.approx(20_000 * 180 / 9000 * math.log(1.5))


def test_schmertmann_s_peak_takes_no_overburden_from_below_the_rock():
    peak = 0.5 + 0.1 * math.sqrt(150 / 36)
    at_rock = (0.2 + peak) / 2
    content = by("schmertmann", [CONE | {"thickness": "2 m"}], STRIP, design_life="0.1 yr")
    expected = (1 - 9 / 150) * 150 * (0.2 + at_rock) / 2 / (3.5 * 6)
    assert first(content)["immediate_mm"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "reach"), [("de_beer", 4), ("schmertmann", 8), ("burland_burbidge", 1.69)]
)
def test_each_method_needs_the_soil_to_its_own_depth(method, reach):
    def ending_at(depth):
        content = by(method, [CONE | {"thickness": f"{depth} m"}], STRIP)
        content["soil_profiles"]["BH"]["rigid_base"] = False
        return content

    assert error(ending_at(0.98 + reach)).code == "profile-too-short"
    assert first(ending_at(1 + reach))["immediate_mm"] > 0


@pytest.mark.parametrize(("top", "warned"), [("4.9 m", ["method-range"]), ("5 m", [])])
def test_an_unknown_blow_count_within_two_widths_is_warned_of(top, warned):
    layers = [CONE | {"thickness": top}, without(CONE, "spt_n") | {"name": "Lower"}]
    assert warnings(by("burland_burbidge", layers)) == warned


def test_burland_and_burbidge_give_nothing_with_no_sand_in_reach():
    assert first(by("burland_burbidge", [CLAY]))["immediate_mm"] == 0


@pytest.mark.parametrize(
    ("scaled_as", "layer", "is_warned"),
    [
        ("sand", CONE | {"soil_type": "silt"}, True),
        ("sand", CLAY, True),
        ("clay", CLAY, False),
        ("clay", CONE | {"soil_type": "gravel"}, True),
    ],
)
def test_a_plate_test_is_scaled_for_the_soil_at_the_base(scaled_as, layer, is_warned):
    assert ("method-range" in warnings(plate(scaled_as, layers=[layer]))) is is_warned


@pytest.mark.parametrize(("top", "warned"), [(1.9, False), (2, True), (4.9, True), (5, False)])
def test_a_plate_feels_two_of_its_widths_and_a_footing_two_of_its_own(top, warned):
    layers = [CONE | {"thickness": f"{top} m"}, CONE | {"name": "Lower"}]
    assert bool(warnings(plate("sand", layers=layers))) is warned


@pytest.mark.parametrize(
    "readings",
    [
        [["0 kPa", "1 mm"], ["150 kPa", "5 mm"]],
        [["0 kPa", "0 mm"], ["50 kPa", "2 mm"], ["100 kPa", "4 mm"]],
    ],
)
def test_a_plate_test_that_starts_at_no_load_keeps_its_own_first_reading(readings):
    content = plate()
    content["soil_profiles"]["BH"]["plate_test"]["readings"] = readings
    assert first(content)["immediate_mm"] == pytest.approx(3 * 4)
    (chart, _) = (entry for entry in working(content) if isinstance(entry, Chart))
    assert len(chart.series[0].x) == len(readings)
