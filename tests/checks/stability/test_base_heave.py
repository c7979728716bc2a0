"""Base heave, against Bjerrum and Eide's equation in plain floats."""

import json

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import CLAY, SAND, project, rendered, run
from tests.support.sources import assert_lines_follow_on

RAFT = {"width": "20 m", "length": "30 m", "depth": "6 m", "thickness": "0.5 m"}
OPEN = RAFT | {"backfilled": False}
# The raft and its load put 22 kPa back, of the 108 kPa that is dug out.
UNLOADING = 108 - 22
FACTOR = 5 * (1 + 0.2 * 20 / 30) * (1 + 0.2 * 6 / 20)


def clay(strength, **others):
    return CLAY | {"thickness": "40 m", "undrained_strength": f"{strength} kPa"} | others


def heave(layers, footing=OPEN, load="6000 kN", **others):
    """The worst check of base heave, or None. Its working must work out too."""
    rendering = rendered(project(layers, footing, load, analysis={"immediate": "none"}, **others))
    found = json.loads(rendering.results)
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    assert_all_work_out(found["steps"])
    checks = [check for check in found["checks"] if check["kind"] == "base_heave"]
    return max(checks, key=lambda check: check["utilisation"], default=None)


@pytest.mark.parametrize("footing", [OPEN, RAFT | {"embedment": "0.5 m"}, RAFT])
@pytest.mark.parametrize(("share", "ok"), [(1.001, True), (0.999, False)])
def test_a_basement_on_either_side_of_the_limit(footing, share, ok):
    check = heave([clay(round(share * 1.5 * UNLOADING / FACTOR, 4))], footing)
    assert (check["value"], check["ok"]) == (pytest.approx(share * 1.5, rel=1e-5), ok)


def test_nothing_heaves_under_backfill_a_heavy_building_or_sand():
    assert heave([clay(12)], RAFT | {"backfilled": True}) is None
    assert heave([clay(12)], load="58000 kN") is None
    assert heave([SAND | {"thickness": "40 m"}]) is None


@pytest.mark.parametrize(("top", "is_reached"), [(19.9, True), (20.1, False)])
def test_a_soft_clay_counts_within_seven_tenths_of_the_width(top, is_reached):
    check = heave([clay(90, thickness=f"{top} m", name="Stiff"), clay(20)])
    deep = 5 * (1 + 0.2 * 20 / 30) * (1 + 0.2 * top / 20) * 20
    assert check["value"] == pytest.approx((deep if is_reached else FACTOR * 90) / UNLOADING)


def test_a_pad_in_a_basement_has_the_floor_checked_for_any_width():
    pad = {"width": "2 m", "length": "2 m", "depth": "5 m", "embedment": "1 m"}
    assert heave([clay(30)], pad, "100 kN")["value"] == pytest.approx(5 * 30 / 72)


def test_a_deep_trench_and_a_wide_cut():
    trench = {"shape": "strip", "width": "1.5 m", "depth": "5 m", "backfilled": False}
    load = {"gross_pressure": "10 kPa"}
    assert heave([clay(30)], trench, load)["value"] == pytest.approx(7.5 * 30 / 80)
    wide = {"shape": "wide", "depth": "5 m"}
    assert heave([clay(30)], wide, load)["value"] == pytest.approx(5 * 30 / 80)


@pytest.mark.parametrize(("approach", "on_load", "on_clay"), [("DA1", 1, 1.4), ("DA2", 1.35, 1.4)])
def test_the_partial_factors(approach, on_load, on_clay):
    design = {"code": "en1997", "approach": approach, "actions": {"service": "dead"}}
    check = heave([clay(30)], design=design, combinations="en1990")
    expected = on_load * UNLOADING, FACTOR * 30 / on_clay
    assert (check["value"], check["limit"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("layer", "words"), [(clay(30), "open excavation"), (CLAY | {"thickness": "40 m"}, "want of a")]
)
def test_what_is_left_out_is_listed(layer, words):
    found = run(project([layer], OPEN, "6000 kN"))["not_checked"]
    (message,) = (entry["message"] for entry in found if entry["code"] == "base_heave")
    assert words in message
