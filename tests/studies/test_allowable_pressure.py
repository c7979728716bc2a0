"""Charts of allowable pressure, against closed forms and against a plain check."""

import json
import math

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import CLAY, SAND, error, project, rendered, run, without

CHART = {"shape": "square", "depth": "1 m", "widths": ["1 m", "2 m", "4 m"]}


def charted(chart=(), layers=(SAND,), **sections):
    content = without(project(layers, **sections), "footings", "load_cases")
    return content | {"allowable_pressure": {"pads": CHART | dict(chart)}}


def test_a_strip_on_clay_takes_prandtl_s_pressure_over_the_factor():
    clay = CLAY | {"undrained_strength": "60 kPa", "thickness": "30 m"}
    content = charted({"shape": "strip", "depth": "0 m"}, [clay], analysis={"bearing": "vesic"})
    for row in run(content)["allowable_pressure"]:
        assert row["bearing_kpa"] == pytest.approx((2 + math.pi) * 60 / 3, rel=1e-3)
        assert row["allowable_kpa"] == min(row["bearing_kpa"], row["settlement_kpa"])


def test_a_circle_on_a_half_space_settles_as_boussinesq_has_it():
    deep = SAND | {"thickness": "900 m"}
    analysis = {"immediate": "layered", "depth_factor": "none", "bearing": "none"}
    content = charted({"shape": "circle", "depth": "0 m"}, [deep], analysis=analysis)
    for row in run(content)["allowable_pressure"]:
        right = 0.05 * 20_000 / (row["width_m"] * (1 - 0.3**2))
        assert (row["settlement_kpa"], row["bearing_kpa"]) == (pytest.approx(right, rel=0.01), None)


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "fail")])
def test_a_footing_passes_just_under_its_allowable_pressure(share, status):
    clay = CLAY | {"undrained_strength": "50 kPa", "ocr": 1.5, "recompression_index": 0.03}
    layers = [SAND | {"thickness": "3 m"}, clay]
    sections = {"water": "2 m", "analysis": {"bearing": "vesic"}}
    for row in run(charted(layers=layers, **sections))["allowable_pressure"]:
        footing = {"shape": "square", "width": f"{row['width_m']} m", "depth": "1 m"}
        load = f"{share * row['allowable_kpa']:.4f} kPa"
        assert run(project(layers, footing, load, **sections))["status"] == status


def test_one_width_is_worked_and_the_report_says_what_is_left_out():
    found = json.loads(rendered(charted(analysis={"bearing": "vesic"})).results)
    assert "q_ult" in [step["symbol"] for step in found["steps"]]
    assert_all_work_out(found["steps"])
    assert "allowable-pressure" in [own["code"] for own in found["not_checked"]]


@pytest.mark.parametrize(
    ("chart", "code"),
    [
        ({"limits": {"total": "none"}}, "missing-key"),
        ({"shape": "rectangle"}, "missing-key"),
        ({"length_ratio": 2}, "conflicting-keys"),
        ({"limits": {"differential": "5 mm"}}, "conflicting-keys"),
        ({"depth": "25 m"}, "below-profile"),
        ({"profile": "BH9"}, "unknown-name"),
        ({"widths": ["0 m"]}, "out-of-range"),
    ],
    ids=str,
)
def test_a_chart_that_makes_no_sense_is_a_located_error(chart, code):
    found = error(charted(chart, analysis={"bearing": "none"}))
    assert (found.code, found.where.line > 1) == (code, True)


def test_a_limit_on_contact_pressure_caps_the_chart():
    rows = run(charted(limits={"bearing_pressure": "150 kPa"}))["allowable_pressure"]
    assert [row["allowable_kpa"] for row in rows] == pytest.approx([150 - 18] * 3, rel=1e-4)
