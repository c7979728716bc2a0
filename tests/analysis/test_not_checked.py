import pytest

from tests.support.block import block
from tests.support.designs import designed, to_asce7, to_en1990
from tests.support.projects import CLAY, PAD, SAND, calculation, project, run, site, without

BEARING = {"analysis": {"bearing": "vesic"}}
THICK = PAD | {"thickness": "0.5 m"}
PUSHED = {"force": "600 kN", "force_x": "20 kN"}
CRUST = SAND | {"thickness": "2 m"}
PLACED = {"A": PAD | {"x": "0 m", "y": "0 m"}, "B": PAD | {"x": "9 m", "y": "0 m"}}


def left_out(content, files=()):
    listed = run(content, files)["not_checked"]
    return [(own["code"], own["message"]) for own in listed if own["code"] != "structural-design"]


def said_of(code, content):
    return " ".join(message for found, message in left_out(content) if found == code)


def in_wind(wind, **combinations):
    cases = {"G": {"loads": {"F1": "600 kN"}}, "W": {"loads": {"F1": {"force": "0 kN"} | wind}}}
    return project(footing=THICK, load_cases=cases, combinations=combinations, **BEARING)


@pytest.mark.parametrize(
    "content",
    [
        project(**BEARING),
        project(footing=THICK, load=PUSHED, **BEARING),
        site(PLACED, **BEARING),
        to_en1990(),
        to_asce7(**BEARING),
    ],
)
def test_a_whole_project_leaves_out_only_the_concrete(content):
    assert [own["code"] for own in run(content)["not_checked"]] == ["structural-design"]


def test_calculations_alone_leave_nothing_out():
    assert run(calculation({"a": 1}, {"check": "a < 2"}))["not_checked"] == []


@pytest.mark.parametrize(
    ("content", "code", "said"),
    [
        (project(analysis={"bearing": "none"}), "bearing", "for F1: 'bearing' is 'none'"),
        (project(footing={"shape": "wide", "depth": "0 m"}, **BEARING), "bearing", "wide load F1"),
        (project(limits={"bearing_safety_factor": "none"}, **BEARING), "bearing", "no limit"),
        (project(limits={"total": "none"}, **BEARING), "total", "no limit"),
        (site(PLACED, limits={"differential": "none"}, **BEARING), "differential", "no limit"),
        (site({"A": PAD, "B": PAD}, **BEARING), "interaction", "no positions"),
        (
            site(PLACED, analysis={"bearing": "vesic", "interaction": False}),
            "interaction",
            "A and B",
        ),
        (project(analysis={"bearing": "vesic", "immediate": "none"}), "immediate-settlement", "F1"),
        (project(load={"force": "600 kN", "moment_z": "9 kN*m"}, **BEARING), "torsion", "on F1"),
        (project([CRUST, CLAY], **BEARING), "strength", "Bearing is not checked on 'Clay'"),
        (
            project([CRUST, CLAY | {"friction_angle": "24 deg"}], **BEARING),
            "strength",
            "Short-term",
        ),
        (
            project([CRUST, CLAY | {"undrained_strength": "60 kPa"}], **BEARING),
            "strength",
            "Long-term",
        ),
        (
            project(
                footing=THICK, load=PUSHED, limits={"sliding_safety_factor": "none"}, **BEARING
            ),
            "sliding",
            "no limit",
        ),
        (
            project(
                footing=THICK, load=PUSHED, limits={"overturning_safety_factor": "none"}, **BEARING
            ),
            "overturning",
            "no limit",
        ),
        (
            project(water="0 m", limits={"uplift_safety_factor": "none"}, **BEARING),
            "uplift",
            "no limit",
        ),
        (in_wind({"force_x": "9 kN"}, calm={"factors": {"G": 1}}), "load-case", "'W'"),
        (
            in_wind(
                {"force_x": "9 kN"},
                calm={"factors": {"G": 1}},
                gust={"factors": {"G": 1, "W": 1}, "limits": {"sliding_safety_factor": "none"}},
            ),
            "sliding",
            "with the load case 'W'",
        ),
        (
            in_wind(
                {},
                calm={"factors": {"G": 1, "W": 1}},
                full={"factors": {"G": 2}, "limits": {"total": "none"}},
            ),
            "total",
            "under full",
        ),
    ],
)
def test_one_thing_that_is_left_out_is_named(content, code, said):
    ((found, message),) = left_out(content)
    assert found == code
    assert said in message


def test_wind_in_a_combination_for_settlement_alone_enters_no_check_of_stability():
    gust = {"factors": {"G": 1, "W": 1}, "checks": ["settlement"]}
    content = in_wind({"force": "-9 kN", "force_x": "9 kN"}, calm={"factors": {"G": 1}}, gust=gust)
    assert [code for code, _ in left_out(content)] == [
        "bearing",
        "sliding",
        "overturning",
        "uplift",
    ]


def test_a_situation_that_the_approach_calls_for_is_missed():
    combinations = {
        "sls": {"factors": {"G": 1}},
        "uls": {"factors": {"G": 1.35}, "situation": "DA1-1"},
    }
    assert left_out(designed({"code": "en1997"}, combinations, "G")) == [
        ("bearing", "Bearing is not checked in DA1-2: no combination is used for it.")
    ]


def test_sliding_on_soil_with_no_strength_is_listed():
    found = run(project([without(SAND, "friction_angle")], THICK, PUSHED))
    assert "sliding" in [own["code"] for own in found["not_checked"]]
    assert "sliding" not in [check["kind"] for check in found["checks"]]


def test_a_table_s_column_that_enters_no_check_is_listed():
    table = "Footing,Case,Fz [kN],Remark\nF1,service,600,7\n"
    ((code, message),) = left_out(project(load_cases="t.csv", **BEARING), {"t.csv": table})
    assert code == "table-column"
    assert "'Remark' of t.csv" in message


@pytest.mark.parametrize(
    ("wind", "is_listed"), [({"force": "-0.5 N"}, True), ({"force": "0.5 N"}, False), ({}, False)]
)
def test_only_a_load_that_pulls_calls_for_the_check_of_uplift(wind, is_listed):
    content = block(wind, combination={"checks": ["settlement"]})
    assert bool(said_of("uplift", content)) is is_listed


@pytest.mark.parametrize(
    ("clay", "top", "is_listed"),
    [
        (CLAY, 8.9, True),
        (CLAY, 9, False),
        (CLAY | {"undrained_strength": "60 kPa"}, 4.9, True),
        (CLAY | {"undrained_strength": "60 kPa"}, 5, False),
        (CLAY | {"soil_type": "rock"}, 2, False),
    ],
)
def test_a_missing_strength_is_listed_within_its_reach(clay, top, is_listed):
    content = project([SAND | {"thickness": f"{top} m"}, clay], **BEARING)
    assert bool(said_of("strength", content)) is is_listed


def test_a_layer_above_the_base_needs_no_strength():
    assert left_out(project([CLAY | {"thickness": "1 m"}, SAND], **BEARING)) == []


@pytest.mark.parametrize(
    ("layers", "is_listed"),
    [
        ([SAND | {"thickness": "2.9 m"}, CLAY], True),
        ([SAND | {"thickness": "3 m"}, CLAY], False),
        ([CLAY | {"thickness": "1.1 m"}, SAND], True),
        ([CLAY | {"thickness": "1 m"}, SAND], False),
    ],
)
def test_tilt_leaves_out_the_consolidation_within_one_width(layers, is_listed):
    load = {"force": "600 kN", "moment_y": "20 kN*m"}
    content = project(layers, load=load, limits={"tilt": "1/300"})
    assert ("consolidation of 'Clay'" in said_of("tilt", content)) is is_listed


@pytest.mark.parametrize(("factor", "is_listed"), [(1, False), (1.01, True)])
def test_sliding_needs_the_least_dead_load(factor, is_listed):
    content = block({"force_x": "9 kN"}, combination={"self_weight": factor})
    assert ("least dead load" in said_of("sliding", content)) is is_listed
    content["combinations"]["light"] = {"factors": {"G": 1, "W": 1}}
    assert not said_of("sliding", content)


def test_sliding_needs_a_combination_without_the_live_load():
    content = block({"force_x": "9 kN"}, design={"actions": {"G": "dead", "W": "live"}})
    assert "without 'W', which may hold it down" in said_of("sliding", content)
    content["combinations"]["bare"] = {"factors": {"G": 1}}
    assert not said_of("sliding", content)


@pytest.mark.parametrize(("factor", "is_listed"), [(0.5, True), (-1, False), (1.2, False)])
def test_a_check_that_takes_less_of_a_load_case_than_another_does(factor, is_listed):
    content = in_wind(
        {"force_x": "9 kN"},
        heavy={"factors": {"G": 1, "W": 1}, "limits": {"sliding_safety_factor": "none"}},
        light={"factors": {"G": 1, "W": factor}, "checks": ["sliding"]},
    )
    assert ("only 0.5 of the load case 'W'" in said_of("sliding", content)) is is_listed


@pytest.mark.parametrize(("height", "is_listed"), [("0.1 m", True), ("0 m", False)])
def test_a_force_above_the_base_calls_for_the_check_of_overturning(height, is_listed):
    content = project(
        footing=PAD | {"load_height": height},
        load=PUSHED,
        limits={"overturning_safety_factor": "none"},
    )
    assert bool(said_of("overturning", content)) is is_listed


def test_a_pair_is_not_checked_where_no_combination_or_limit_serves_it():
    usual = {"factors": {"service": 1}}
    content = site(PLACED, combinations={"heavy": usual | {"checks": ["bearing"]}}, **BEARING)
    assert "no combination is used for it" in said_of("differential", content)
    content["combinations"] |= {"a": usual, "b": usual | {"limits": {"differential": "none"}}}
    assert "under b, which sets no limit" in said_of("differential", content)
    assert not said_of("angular_distortion", content)
