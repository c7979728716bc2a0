"""Weak cover over sand, an excavation that stands open, and a floor under water."""

import math

import pytest

from tests.support.projects import SAND, first, project, run, site, warnings

STRIP = {"shape": "strip", "width": "1 m", "depth": "2 m"}
COVER = {"name": "Cover", "thickness": "2 m", "unit_weight": "18 kN/m3"}
NO_SETTLEMENT = {"analysis": {"immediate": "none"}}


def meyerhof_at_thirty_degrees(counted_depth):
    n_q = 3 * math.exp(math.pi / math.sqrt(3))
    n_gamma = (n_q - 1) * math.tan(math.radians(42))
    return (36 * n_q + 9 * n_gamma) * (1 + 0.1 * math.sqrt(3) * counted_depth)


@pytest.mark.parametrize(
    ("cover", "counted_depth"),
    [
        ({}, 2),
        ({"soil_type": "peat", "friction_angle": "30 deg"}, 0.5),
        ({"friction_angle": "21 deg"}, 0.5),
        ({"friction_angle": "21.1 deg"}, 2),
        ({"undrained_strength": "13.8 kPa"}, 0.5),
        ({"undrained_strength": "13.9 kPa"}, 2),
    ],
    ids=str,
)
def test_cover_over_sand_counts_with_two_thirds_of_its_strength(cover, counted_depth):
    """Two thirds of tan 30° is tan 21.05°, and that times 36 kPa is 13.86 kPa."""
    found = first(project([COVER | cover, SAND], STRIP, **NO_SETTLEMENT))["bearing"]
    assert found["ultimate_kpa"] == pytest.approx(meyerhof_at_thirty_degrees(counted_depth))


@pytest.mark.parametrize(("strength", "is_warned"), [(17.9, True), (18.1, False)])
def test_an_excavation_that_the_clay_cannot_hold_is_warned_of(strength, is_warned):
    """An excavation of any width fails at 5·su, and 5 m of soil weigh 90 kPa."""
    clay = COVER | {"thickness": "40 m", "undrained_strength": f"{strength} kPa"}
    slab = {"shape": "wide", "depth": "5 m"}
    content = project([clay, SAND], slab, {"gross_pressure": "90 kPa"}, **NO_SETTLEMENT)
    assert ("open-excavation" in warnings(content)) is is_warned


def pad_in_basement(water, **sections):
    pad = {"shape": "square", "width": "2 m", "depth": "4 m", "embedment": "0.6 m"}
    return project([SAND], pad, "300 kN", water=water, **sections)


def test_water_on_the_floor_between_footings_is_warned_of():
    (warning,) = run(pad_in_basement("0.4 m"))["warnings"]
    assert warning["code"] == "basement-water"
    assert "29.43" in warning["message"]
    assert warnings(pad_in_basement("3.4 m")) == []


def test_a_load_case_that_pulls_up_stands_for_the_floor():
    cases = {"dead": {"loads": {"F1": "600 kN"}}, "floor": {"loads": {"F1": "-200 kN"}}}
    together = {"all": {"factors": {"dead": 1, "floor": 1}}}
    assert warnings(pad_in_basement("0.4 m", load_cases=cases, combinations=together)) == []


def test_only_the_excavations_that_are_deep_enough_are_listed_as_open():
    clay = COVER | {"thickness": "40 m", "undrained_strength": "80 kPa"}
    pit = {"shape": "square", "width": "2 m", "backfilled": False}
    footings = {"Shallow": pit | {"depth": "0.5 m"}, "Deep": pit | {"depth": "3 m"}}
    found = run(site(footings, "100 kN", layers=[clay], **NO_SETTLEMENT))["not_checked"]
    (message,) = (each["message"] for each in found if each["code"] == "base_heave")
    assert message == "The open excavation for Deep is not checked before it is loaded."


def test_a_clay_over_weak_drained_soil_is_punched_in_its_weaker_condition():
    """At 10 m deep, the clay's 0.75·su is far below its drained shear."""
    clay = COVER | {"name": "Clay", "thickness": "8.3 m", "undrained_strength": "150 kPa"}
    weak, strip = SAND | {"friction_angle": "10 deg"}, STRIP | {"depth": "10 m"}
    both, undrained = (
        first(project([COVER, layer, weak], strip, **NO_SETTLEMENT))["bearing"]
        for layer in (clay | {"friction_angle": "35 deg"}, clay)
    )
    assert both["layer"] == "Sand"
    assert both["ultimate_kpa"] == pytest.approx(undrained["ultimate_kpa"])
