"""Water, permanent loads that tip or lift, and the defaults that bear on stability."""

import pytest

from tests.support.block import BLOCK, block, check_of
from tests.support.designs import LRFD, designed
from tests.support.projects import CLAY, PAD, SAND, WIDE, project, run, warnings


def worst(kind, content):
    return max(check["utilisation"] for check in run(content)["checks"] if check["kind"] == kind)


def tank(weight, self_weight):
    """98.1 kN of water acts under it. Its slab weighs 24 kN."""
    footing = {"width": "2 m", "length": "2.5 m", "depth": "2 m", "embedment": "0.2 m"}
    combinations = {"one": {"factors": {"G": self_weight}, "self_weight": self_weight}}
    others = {"footing": footing | {"thickness": "0.2 m"}, "water": "0 m"}
    return designed(LRFD, combinations, "G", f"{weight - 24} kN", **others)


@pytest.mark.parametrize(("self_weight", "on_water"), [(0.6, 1), (0.9, 1), (1.25, 1.25)])
def test_water_never_takes_a_factor_below_one(self_weight, on_water):
    expected = on_water * 98.1 / (self_weight * 150)
    assert worst("uplift", tank(150, self_weight)) == pytest.approx(expected)


@pytest.mark.parametrize(("pressure", "ok"), [(35.3, False), (35.4, True)])
@pytest.mark.parametrize("units", ["si", "us"])
def test_a_wide_slab_floats_like_any_other(pressure, ok, units):
    load, slab = {"gross_pressure": f"{pressure} kPa"}, WIDE | {"depth": "4 m"}
    found = run(project(footing=slab, load=load, water="1 m", report={"units": units}))
    (check,) = (check for check in found["checks"] if check["kind"] == "uplift")
    assert (check["value"], check["ok"]) == (pytest.approx(pressure / 29.43), ok)


def test_a_wide_load_that_is_lessened_lifts_nothing():
    cases = {"on": {"loads": {"F1": "50 kPa"}}, "off": {"loads": {"F1": "-45 kPa"}}}
    combinations = {"all": {"factors": {"on": 1, "off": 1}}}
    found = run(project(footing=WIDE, load_cases=cases, combinations=combinations))
    assert [check["kind"] for check in found["checks"]] == ["total"]


def on_block(loads, actions):
    """The block is 2 m along x and 3 m along y, weighs 72 kN, and is pushed 0.5 m up."""
    cases = {name: {"loads": {"F1": load}} for name, load in loads.items()}
    design = {"code": "en1997", "actions": actions}
    footing = BLOCK | {"load_height": "0.5 m"}
    return designed(design, "en1990", footing=footing, load_cases=cases)


@pytest.mark.parametrize(
    ("dead", "tipping", "arm"),
    [
        ({"moment_y": "50 kN*m"}, 1.1 * 50, 1),
        ({"moment_y": "-50 kN*m", "force_x": "-20 kN"}, 1.1 * 60, 1),
        ({"moment_y": "50 kN*m", "force_x": "-20 kN"}, 1.1 * 50 - 0.9 * 10, 1),
        ({"moment_y": "10 kN*m", "force_x": "-22 kN"}, 1.1 * 11 - 0.9 * 10, 1),
        ({"moment_x": "50 kN*m", "force_y": "20 kN"}, 1.1 * 50 - 0.9 * 10, 1.5),
        ({"moment_x": "-50 kN*m", "force_y": "20 kN"}, 1.1 * 60, 1.5),
    ],
)
def test_equ_splits_one_dead_case_into_what_tips_and_what_holds(dead, tipping, arm):
    content = on_block({"G": {"force": "128 kN"} | dead}, {"G": "dead"})
    assert worst("overturning", content) == pytest.approx(tipping / (0.9 * 200 * arm))


@pytest.mark.parametrize("action", ["dead", "earth"])
def test_a_permanent_pull_takes_the_higher_factor_in_equ_and_upl(action):
    loads = {"G": "128 kN", "Pull": {"force": "-60 kN", "moment_y": "10 kN*m"}}
    content = on_block(loads, {"G": "dead", "Pull": action})
    assert worst("overturning", content) == pytest.approx(1.1 * (60 + 10) / (0.9 * 200))
    assert worst("uplift", content) == pytest.approx(60 / (0.9 * 200))


def test_a_written_equ_is_split_where_the_actions_are_known():
    content = on_block({"G": {"force": "128 kN", "moment_y": "50 kN*m"}}, {"G": "dead"})
    content["combinations"] = {"c": {"factors": {"G": 0.9}, "self_weight": 0.9, "situation": "EQU"}}
    assert worst("overturning", content) == pytest.approx(1.1 * 50 / 180)


@pytest.mark.parametrize(
    ("given", "height"), [({}, 1), ({"embedment": "0.6 m"}, 0.6), ({"load_height": "0.2 m"}, 0.2)]
)
def test_with_no_thickness_a_horizontal_force_acts_at_ground_level(given, height):
    content = project(footing=PAD | given, load={"force": "300 kN", "force_x": "20 kN"})
    held = 300 + 6 * 18 * (0.6 if "embedment" in given else 1)
    assert worst("overturning", content) == pytest.approx(1.5 * 20 * height / held)
    assert warnings(content) == []


def test_the_overburden_in_a_net_pressure_takes_the_factor_on_self_weight():
    def bearing(load):
        combinations = {"uls": {"factors": {"G": 1.25}, "self_weight": 1.25}}
        return worst("bearing", designed(LRFD, combinations, "G", load))

    assert bearing("100 kPa") == pytest.approx(bearing({"gross_pressure": "118 kPa"}))


@pytest.mark.parametrize(
    ("design", "warned"), [({}, ["unfactored-weight"]), ({"actions": {"G": "dead"}}, [])]
)
def test_without_self_weight_both_weights_are_checked(design, warned):
    content = block(
        {"force": "-100 kN"}, combination={"factors": {"G": 0.6, "W": 1}}, design=design
    )
    checks = run(content)["checks"]
    held = sorted(100 * check["value"] for check in checks if check["kind"] == "uplift")
    assert held == pytest.approx([0.6 * 300, 0.6 * 228 + 72])
    assert warnings(content) == warned


@pytest.mark.parametrize(
    ("changes", "cover"),
    [
        ({}, None),
        ({"backfilled": True}, 1.5),
        ({"backfilled": False}, 0),
        ({"width": "4.9 m"}, 1.5),
        ({"thickness": "1 m"}, 1),
    ],
)
def test_soil_over_a_deep_raft_holds_it_down_only_if_the_file_says_so(changes, cover):
    raft = {"width": "5 m", "length": "8 m", "depth": "2 m", "thickness": "0.5 m"} | changes
    content = project(footing=raft, load="0.001 kN", water="1 m")
    weight = 24 * float(raft["thickness"][:-2]) + 18 * (cover or 0)
    assert worst("uplift", content) == pytest.approx(1.2 * 9.81 / weight, rel=1e-4)
    assert ("backfilled-raft" in warnings(content)) is (cover is None)


@pytest.mark.parametrize(("analysis", "status"), [({}, "fail"), ({"bearing": "none"}, "pass")])
def test_bearing_is_checked_by_default_where_the_soil_has_a_strength(analysis, status):
    content = project(load="2500 kPa", analysis=analysis, limits={"total": "none"})
    assert run(content)["status"] == status


def test_with_no_strength_at_the_base_bearing_is_listed_as_not_checked():
    found = run(project([CLAY, SAND]))
    assert "the soil at the base has no strength" in found["not_checked"][0]["message"]


@pytest.mark.parametrize(("force", "ok"), [(0.4 * (300 - 29.43) - 0.1, True), (108.4, False)])
def test_the_cap_on_undrained_sliding_takes_off_the_water_and_has_no_factor(force, ok):
    others = {"design": LRFD, "water": "0 m", "layers": [CLAY | {"undrained_strength": "90 kPa"}]}
    check = check_of("sliding", block({"force_x": f"{force} kN"}, **others))
    assert (check["limit"], check["ok"]) == (pytest.approx(0.4 * (300 - 29.43)), ok)
