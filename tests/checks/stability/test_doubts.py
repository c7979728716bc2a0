"""Each warning about a verdict of stability comes just where that verdict would turn."""

import math

import pytest

from tests.support.designs import LRFD, designed
from tests.support.projects import CLAY, SAND, message_of, project, run, site, warnings

SOFT = CLAY | {
    "undrained_strength": "30 kPa",
    "friction_angle": "25 deg",
    "ocr": 9,
    "recompression_index": 0.03,
}
BEARING = {"bearing": "terzaghi", "immediate": "none"}


def pair(pressure, east, north=0, shape=(), turn=0):
    """Two footings 2 m wide, 2 m above soft clay."""
    pad = {"width": "2 m", "depth": "0 m", **dict(shape or {"length": "2 m"})}
    footings = {
        "A": pad | {"x": "0 m", "y": "0 m"},
        "B": pad | {"x": f"{east} m", "y": f"{north} m", "rotation": f"{turn} deg"},
    }
    layers = [SAND | {"thickness": "2 m", "friction_angle": "40 deg"}, SOFT]
    return site(footings, f"{pressure} kPa", layers=layers, analysis=BEARING)


# The clay may take 30 × 5.7 × 1.3 / 3 kPa. A pad's own pressure reaches it as a quarter of itself.
@pytest.mark.parametrize(
    ("east", "north", "turn", "covered"), [(3, 0, 0, 1 / 4), (0, -2, 90, 1 / 2), (-3, 2, 0, 1 / 8)]
)
def test_two_pads_overload_the_clay_together(east, north, turn, covered):
    at_limit = 30 * 5.7 * 1.3 / 3 * 4 / (1 + covered)
    assert not message_of("group-bearing", pair(0.999 * at_limit, east, north, turn=turn))
    assert "A and B" in message_of("group-bearing", pair(1.001 * at_limit, east, north, turn=turn))


def test_two_strips_overload_the_clay_together():
    at_limit, strip = 30 * 5.7 / 3 * 2 / (1 + 1 / 4), {"shape": "strip"}
    assert not message_of("group-bearing", pair(0.999 * at_limit, 3, shape=strip))
    assert message_of("group-bearing", pair(1.001 * at_limit, 3, shape=strip))


def test_pads_whose_loads_do_not_meet_or_that_fail_alone_are_not_a_group():
    assert not message_of("group-bearing", pair(295, 4))
    assert not message_of("group-bearing", pair(298, 2))


def tank(weight, load=(), self_weight=0.9, design=LRFD):
    """98.1 kN of water acts under it. Its slab weighs 24 kN."""
    footing = {
        "width": "2 m",
        "length": "2.5 m",
        "depth": "2 m",
        "embedment": "0.2 m",
        "thickness": "0.2 m",
    }
    combinations = {"light": {"factors": {"G": 0.9}, "self_weight": self_weight}}
    load = {"force": f"{weight - 24} kN", **dict(load)}
    return designed(design, combinations, "G", load, footing=footing, water="0 m")


@pytest.mark.parametrize(
    ("weight", "is_warned"), [(98, False), (98.2, True), (108.9, True), (109.1, False)]
)
def test_uplift_that_passes_only_on_lessened_water(weight, is_warned):
    assert bool(message_of("factored-water", tank(weight))) is is_warned


def test_the_warning_gives_the_utilisation_with_all_of_the_water():
    assert "would be 1.09." in message_of("factored-water", tank(100))
    content = tank(120, design={"code": "global"})
    assert "would be 1.09." in message_of("factored-water", content)


@pytest.mark.parametrize(("weight", "is_warned"), [(97, False), (890, True), (895, False)])
def test_water_above_the_floor_matters_past_a_tenth_of_the_load(weight, is_warned):
    content = tank(weight, {"moment_y": "1 kN*m"}) | {"analysis": BEARING}
    assert bool(message_of("basement-water", content)) is is_warned
    assert not message_of("basement-water", tank(weight) | {"analysis": BEARING})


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


def test_heavy_footings_are_a_group_and_a_light_neighbour_makes_none():
    content = pair(290, 2)
    content["load_cases"]["service"]["loads"]["B"] = "0.1 kPa"
    assert not message_of("group-bearing", content)
    content["footings"]["C"] = content["footings"]["A"] | {"y": "2 m"}
    content["load_cases"]["service"]["loads"]["C"] = "290 kPa"
    assert "A and C" in message_of("group-bearing", content)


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


def test_en_1997_factors_a_buoyant_weight_as_one_and_is_not_warned_of():
    content = tank(100, {"moment_y": "1 kN*m"}, design={"code": "en1997"})
    content["combinations"]["light"]["situation"] = "EQU"
    (check,) = (own for own in run(content)["checks"] if own["kind"] == "overturning")
    assert check["utilisation"] == pytest.approx(0.9 * 1 / (0.9 * (100 - 98.1)))
    assert not message_of("factored-water", content)


@pytest.mark.parametrize(("depth", "is_warned"), [(6.3, False), (6.5, True)])
def test_a_factored_resistance_below_the_overburden_of_a_deep_layer(depth, is_warned):
    # Half of (5.7 × 20 kPa + the overburden) is the overburden at 114 kPa, or 6.33 m.
    strip = {"shape": "strip", "width": "1 m", "depth": "1 m", "thickness": "0.5 m"}
    layers = [SAND | {"thickness": f"{depth} m"}, CLAY | {"undrained_strength": "20 kPa"}]
    design = {"code": "lrfd", "resistance_factors": {"bearing": 0.5, "sliding": 0.8}}
    combinations = {"uls": {"factors": {"G": 1.25}}}

    def founded(footing):
        others = {"footing": footing, "layers": layers, "analysis": BEARING}
        return designed(design, combinations, "G", "50 kN/m", **others)

    assert ("'Clay'" in message_of("deep-layer", founded(strip))) is is_warned
    assert not message_of("deep-layer", founded(strip | {"depth": f"{depth} m"}))


def test_a_group_is_found_beside_a_profile_with_fewer_layers():
    content = pair(290, 2)
    content["soil_profiles"]["Plain"] = project()["soil_profiles"]["BH"]
    for footing in content["footings"].values():
        footing["profile"] = "BH"
    # Each pad has 72.5 kPa of its own on the clay, which may take 74.1 kPa.
    assert "up to 36\xa0kPa there, where 1.6\xa0kPa" in message_of("group-bearing", content)


def test_the_warning_of_one_strength_quotes_the_footing_that_it_flatters_most():
    strip = {"shape": "strip", "width": "2 m", "depth": "1 m"}
    footings = {"Narrow": strip | {"width": "0.5 m"}, "Wide": strip}
    loads = {"Narrow": "300 kPa", "Wide": "10 kPa"}
    content = site(footings, loads, layers=[CLAY | {"friction_angle": "30 deg"}], analysis=BEARING)
    assert "5.3 times as high" in message_of("one-condition", content)
