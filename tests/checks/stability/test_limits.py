"""Each check on both sides of its limit, with values that can be worked by hand."""

import math

import pytest

from tests.support.block import BLOCK, HALF_FRICTION, block, check_of, to_en1997
from tests.support.designs import LRFD
from tests.support.projects import SAND, error, run, warnings, without


@pytest.mark.parametrize(
    ("kind", "key", "at_limit", "unit", "others"),
    [
        ("sliding", "force_x", 150 / 1.5, "kN", {}),
        ("sliding", "force_y", -150 / 2, "kN", {"limits": {"sliding_safety_factor": 2}}),
        ("sliding", "force_x", 150 / 1.25, "kN", to_en1997("DA1-2")),
        ("sliding", "force_x", 150 / 1.1, "kN", to_en1997("DA2", "DA2")),
        ("sliding", "force_x", 150 * 0.8, "kN", {"design": LRFD}),
        ("overturning", "moment_y", 300 / 1.5, "kN*m", {}),
        ("overturning", "moment_x", 450 / 2, "kN*m", {"limits": {"overturning_safety_factor": 2}}),
        ("overturning", "moment_y", -300, "kN*m", to_en1997("EQU")),
        ("uplift", "force", -300 / 1.2, "kN", {}),
        ("uplift", "force", -150, "kN", {"combination": {"limits": {"uplift_safety_factor": 2}}}),
        ("uplift", "force", -300, "kN", to_en1997("UPL")),
        ("bearing_pressure", "force", 300, "kN", {"limits": {"bearing_pressure": "100 kPa"}}),
        ("bearing_pressure", "moment_y", 50, "kN*m", {"limits": {"bearing_pressure": "75 kPa"}}),
        # G = 20 MPa / 2.6, and K = G·1³·(3.2 × 1.5 + 0.8) / 0.7.
        ("tilt", "moment_y", 20_000 / 2.6 * 8 / 1000, "kN*m", {"limits": {"tilt": "1/1000"}}),
    ],
)
def test_a_check_passes_just_within_its_limit_and_fails_just_beyond(
    kind, key, at_limit, unit, others
):
    within, at, beyond = (
        check_of(kind, block({key: f"{at_limit * share!r} {unit}"}, **others))
        for share in (0.999, 1, 1.001)
    )
    assert (within["ok"], at["ok"], beyond["ok"]) == (True, True, False)
    assert at["utilisation"] == pytest.approx(1)


@pytest.mark.parametrize(("share", "ok"), [(0.999, True), (1.001, False)])
def test_design_bearing_is_held_to_the_gross_resistance(share, ok):
    clay = without(HALF_FRICTION, "friction_angle", "base_friction_angle") | {
        "undrained_strength": "70 kPa"
    }
    resistance = (math.pi + 2) * 70 / 1.4 * (1 + 0.2 * 2 / 3) + 18 * 0.5
    wind = {"force": f"{6 * resistance * share - 300} kN"}
    check = check_of("bearing", block(wind, [clay], **to_en1997("DA1-2")))
    assert (check["ok"], check["unit"], check["situation"]) == (ok, "kPa", "DA1-2")
    assert check["limit"] == pytest.approx(resistance)


@pytest.mark.parametrize(
    "others",
    [
        {"analysis": {"bearing": "vesic"}},
        to_en1997("DA1-1"),
        {"design": LRFD, "analysis": {"bearing": "vesic"}},
    ],
)
@pytest.mark.parametrize(
    "wind", [{"moment_y": "300 kN*m"}, {"force": "-300 kN", "force_x": "1 kN"}]
)
def test_a_footing_that_cannot_stand_fails_in_bearing_and_in_contact(wind, others):
    own = dict(others.get("combination", {})) | {"limits": {"bearing_pressure": "5 MPa"}}
    content = block(wind, **others | {"combination": own})
    for kind in ("bearing", "bearing_pressure"):
        check = check_of(kind, content)
        assert (check["ok"], check["utilisation"]) == (False, 999)


def test_checks_are_made_only_where_something_acts():
    kinds = [check["kind"] for check in run(block({}, limits={"tilt": "1/300"}))["checks"]]
    assert kinds == ["total", "bearing"]


def test_the_project_s_contact_pressure_is_not_a_limit_on_factored_loads():
    content = block({}, limits={"bearing_pressure": "10 kPa"}, **to_en1997("DA1-1"))
    found = run(content)
    assert [check["kind"] for check in found["checks"]] == ["bearing"]
    assert found["results"][0]["peak_pressure_kpa"] == pytest.approx(50)
    assert "bearing_pressure" in [own["code"] for own in found["not_checked"]]


def test_a_strip_is_checked_per_length():
    strip = without(BLOCK, "length") | {"shape": "strip"}
    content = block({}, footing=strip, design=LRFD)
    content["load_cases"] = {"G": {"loads": {"F1": {"force": "76 kN/m", "force_x": "30 kN/m"}}}}
    content["combinations"] = {"all": {"factors": {"G": 1}}}
    for units in ("si", "us"):
        check = check_of("sliding", content | {"report": {"units": units}})
        assert (check["value"], check["limit"]) == pytest.approx((30, 0.8 * 50))
        assert check["unit"] == "kN/m"


def test_a_force_acts_at_the_top_of_the_concrete_by_default():
    content = block({"force_x": "100 kN"}, footing=without(BLOCK, "load_height"))
    assert check_of("overturning", content)["value"] == pytest.approx(300 / 50)


@pytest.mark.parametrize("crust", [0.1, 0.11, 0.5, 1.99, 2])
def test_sliding_on_a_layer_under_a_crust(crust):
    slick = SAND | {"name": "Slick", "base_friction_angle": "10 deg"}
    rough = HALF_FRICTION | {"thickness": f"{0.5 + crust} m"}
    # Half of the net passive pressure acts on the crust, over the block's narrower face.
    passive = (3 - 1 / 3) / 2 * 18 * (0.5 + crust / 2) * crust * 2 if crust > 0.1 else 0
    on_slick = 300 * math.tan(math.radians(10)) + passive if crust < 2 else math.inf
    check = check_of("sliding", block({"force_x": "50 kN"}, [rough, slick]))
    assert check["value"] == pytest.approx(min(on_slick, 150) / 50)


def test_a_limit_on_tilt_needs_a_stiffness():
    content = block(
        {"moment_y": "10 kN*m"}, [without(SAND, "modulus")], analysis={"immediate": "none"}
    )
    assert "tilt" not in run(content)["results"][0]
    assert error(content | {"limits": {"tilt": "1/300"}}).code == "missing-parameter"


@pytest.mark.parametrize(("moment", "warned"), [(200, False), (201, True)])
def test_a_design_load_may_lie_a_third_of_the_side_from_the_centre(moment, warned):
    assert (
        "outside-middle-third"
        in warnings(block({"moment_y": f"{moment} kN*m"}, **to_en1997("DA1-1")))
    ) is warned


def test_the_least_pull_is_checked():
    assert check_of("uplift", block({"force": "-0.5 N"}))["value"] == pytest.approx(600_000)


@pytest.mark.parametrize(
    ("wind", "ok"), [({}, True), ({"force_x": "0.5 N"}, False), ({"moment_x": "0.5 N*m"}, False)]
)
def test_a_weightless_footing_stands_only_if_nothing_else_acts(wind, ok):
    content = block({"force": "-300 kN"} | wind, analysis={"bearing": "vesic"})
    assert check_of("bearing", content)["ok"] is ok


def test_a_combination_that_nothing_resists_leaves_the_others_their_factors():
    content = block({"moment_y": "100 kN*m"})
    content["load_cases"]["U"] = {"loads": {"F1": {"force": "0 kN", "moment_y": "1 kN*m"}}}
    content["combinations"]["afloat"] = {"factors": {"U": 1}, "self_weight": 0}
    found = {own["case"]: own for own in run(content)["checks"] if own["kind"] == "overturning"}
    assert (found["all"]["value"], found["all"]["ok"]) == (pytest.approx(3), True)
    assert (found["afloat"]["value"], found["afloat"]["ok"]) == (0, False)


def test_clay_gives_no_adhesion_once_the_resultant_leaves_the_base():
    clay = without(SAND, "friction_angle") | {"undrained_strength": "70 kPa"}
    check = check_of("sliding", block({"force_x": "0.1 N", "moment_y": "300 kN*m"}, [clay]))
    assert (check["value"], check["ok"]) == (0, False)


@pytest.mark.parametrize(("moment", "warned"), [(100, []), (101, ["outside-middle-third"])])
def test_the_kern_is_warned_of_where_bearing_is_not_checked(moment, warned):
    assert warnings(block({"moment_y": f"{moment} kN*m"})) == warned


def test_equilibrium_alone_sets_no_bound_on_the_eccentricity():
    assert "outside-middle-third" not in warnings(
        block({"moment_y": "250 kN*m"}, **to_en1997("EQU"))
    )


def test_a_limit_on_tilt_needs_the_stiffness_of_a_thin_layer_too():
    layers = [without(SAND, "modulus") | {"thickness": "0.6 m"}, SAND | {"name": "Lower"}]
    others = {"analysis": {"immediate": "none"}, "limits": {"tilt": "1/300"}}
    assert "'Sand'" in error(block({"moment_y": "10 kN*m"}, layers, **others)).message


@pytest.mark.parametrize(("form", "overburden"), [("gross_pressure", 0), ("net_pressure", 9)])
def test_a_pressure_that_pulls_is_held_down_by_the_others(form, overburden):
    cases = {name: {"loads": {"F1": {form: f"{kpa} kPa"}}} for name, kpa in (("G", 60), ("W", -10))}
    content = block({}, load_cases=cases, combination={"factors": {"G": 1, "W": 1.5}})
    assert check_of("uplift", content)["value"] == pytest.approx((60 + overburden) / 15)
