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
        (project(), "bearing", "for F1: 'bearing' is 'none'"),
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


def test_sliding_on_soil_with_no_strength_is_warned_of_and_listed():
    found = run(project([without(SAND, "friction_angle")], THICK, PUSHED))
    assert [own["code"] for own in found["warnings"]] == ["sliding-not-checked"]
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
    assert ("uplift" in [own["code"] for own in run(content)["not_checked"]]) is is_listed
