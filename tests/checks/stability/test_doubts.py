"""Each warning about stability comes just where what is not known begins to matter."""

import math

import pytest

from tests.support.designs import designed
from tests.support.projects import CLAY, SAND, message_of, project, site, warnings

BEARING = {"bearing": "terzaghi", "immediate": "none"}


@pytest.mark.parametrize(("soil", "strength"), [("clay", 25), ("peat", 10)])
@pytest.mark.parametrize(("footing", "spread"), [({"shape": "strip"}, 5), ({"length": "8 m"}, 7.5)])
def test_soft_soil_beyond_four_widths(soil, strength, footing, spread):
    layers = [SAND | {"thickness": "4 m"}, CLAY | {"soil_type": soil}]
    at_limit = (2 + math.pi) * strength / 3 * spread
    footing = footing | {"width": "1 m", "depth": "0 m"}
    within, beyond = (
        warnings(project(layers, footing, f"{share * at_limit} kPa", analysis=BEARING))
        for share in (0.99, 1.01)
    )
    assert ("weaker-layer" in within, "weaker-layer" in beyond) == (False, True)


@pytest.mark.parametrize(("angle", "warned"), [("30 deg", []), ("30.1 deg", ["unusual-value"])])
def test_the_base_is_no_rougher_than_the_soil(angle, warned):
    assert warnings(project([SAND | {"base_friction_angle": angle}])) == warned


@pytest.mark.parametrize(
    ("dead", "live", "is_warned"), [(1.35, 1.5, False), (1.3, 1.5, True), (1.35, 1.4, True)]
)
def test_written_factors_are_held_to_the_code_s(dead, live, is_warned):
    design = {"code": "en1997", "approach": "DA2", "actions": {"G": "dead", "Q": "live"}}
    combinations = {
        "heavy": {"factors": {"G": dead, "Q": live}, "situation": "DA2"},
        "light": {"factors": {"G": 1}, "situation": "DA2"},
    }
    assert ("load-factor" in warnings(designed(design, combinations, "GQ"))) is is_warned


@pytest.mark.parametrize(
    ("embedment", "water", "is_warned"),
    [("1.9 m", "1.9 m", True), ("2 m", "1.9 m", False), ("1.9 m", "2 m", False)],
)
def test_a_net_pressure_in_a_basement_under_water(embedment, water, is_warned):
    footing = {"width": "2 m", "length": "3 m", "depth": "2 m", "embedment": embedment}
    content = project(footing=footing, load="10 kPa", water=water)
    assert ("46\xa0kPa is taken" in message_of("basement-water", content)) is is_warned


@pytest.mark.parametrize(("share", "is_warned"), [(0.99, False), (1.01, True)])
def test_soft_soil_beyond_four_widths_of_a_buried_pad(share, is_warned):
    at_limit = (2 + math.pi) * 25 / 3 * (10 * 11) / (2 * 3)
    layers = [SAND | {"thickness": "9 m"}, CLAY]
    content = project(layers, load=f"{share * at_limit} kPa", analysis=BEARING)
    assert bool(message_of("weaker-layer", content)) is is_warned


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"friction_angle": "30 deg"}, "With 25 kPa, the utilisation would be"),
        ({"friction_angle": "5 deg"}, "With 25 kPa or more, it would not govern."),
        ({"undrained_strength": "20 kPa"}, "With 22 deg or more, it would not govern."),
    ],
)
def test_a_clay_with_one_strength_is_tried_with_a_low_value_of_the_other(given, words):
    assert words in message_of("one-condition", project([CLAY | given], analysis=BEARING))


def test_the_warning_of_one_strength_gives_the_ratio_of_the_two_utilisations():
    strip = {"shape": "strip", "width": "2 m", "depth": "1 m"}
    content = project([CLAY | {"friction_angle": "30 deg"}], strip, analysis=BEARING)
    # (21.5 + 20.1) × 18 kPa drained, against 5.7 × 25 kPa.
    assert "5.3 times as high" in message_of("one-condition", content)


def test_the_warning_of_one_strength_quotes_the_footing_that_it_flatters_most():
    strip = {"shape": "strip", "width": "2 m", "depth": "1 m"}
    footings = {"Narrow": strip | {"width": "0.5 m"}, "Wide": strip}
    loads = {"Narrow": "300 kPa", "Wide": "10 kPa"}
    content = site(footings, loads, layers=[CLAY | {"friction_angle": "30 deg"}], analysis=BEARING)
    assert "5.3 times as high" in message_of("one-condition", content)


@pytest.mark.parametrize(("thickness", "is_warned"), [(2.95, False), (3.05, True)])
@pytest.mark.parametrize(
    "strength", [{"undrained_strength": "18 kPa"}, {"unconfined_strength": "36 kPa"}]
)
def test_new_fill_over_three_times_the_strength_of_a_clay(thickness, is_warned, strength):
    fill = SAND | {"name": "Fill", "new_fill": True, "thickness": f"{thickness} m"}
    stiff = CLAY | {"name": "Crust", "thickness": "1 m", "undrained_strength": "60 kPa"}
    content = project([fill, stiff, CLAY | strength], analysis={"bearing": "none"})
    assert ("on layer 'Clay'" in message_of("fill-stability", content)) is is_warned
    assert ("fill-stability" in warnings(content)) is is_warned


@pytest.mark.parametrize(
    ("load", "is_warned"),
    [
        ({"force": "50 kN", "force_x": "30 kN", "force_y": "39 kN"}, False),
        ({"force": "50 kN", "force_x": "30 kN", "force_y": "41 kN"}, True),
        ({"force": "-5 kN"}, True),
        ({"force": "0 kN", "moment_y": "5 kN*m"}, True),
        ({"force": "5 kN", "moment_y": "50 kN*m"}, False),
    ],
)
def test_a_dead_load_that_pushes_more_than_it_presses(load, is_warned):
    def warned_of(action):
        content = designed(
            {"code": "en1997", "actions": {"G": "dead", "E": action}}, "en1990", "GE"
        )
        content["load_cases"]["E"]["loads"]["F1"] = load
        return "destabilising-dead-load" in warnings(content)

    assert (warned_of("dead"), warned_of("earth")) == (is_warned, False)
