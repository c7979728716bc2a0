"""Handover, creep under a schedule, new fill and lowered water."""

import json
import math

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.clays import DRAINS, SOFT, clay, course, exact, loaded, terzaghi
from tests.support.projects import SAND, SQUARE, WIDE, first, rendered, run, warnings, without
from tests.support.sources import assert_lines_follow_on

AFTER = {"settlement_after": "2 yr"}
CREEPING = clay(6, 1, 20, secondary_ratio=0.01)
# Terzaghi's time factor at 95 %, for that clay.
TO_95 = 1.129 * 9 / 20


def not_checked(content):
    return [own["code"] for own in run(content)["not_checked"]]


@pytest.mark.parametrize(("share", "status"), [(1.01, "pass"), (0.99, "fail")])
def test_the_limit_applies_to_what_settles_after_handover(share, status):
    left = 600 * (1 - terzaghi(4 / 9))
    found = run(loaded([clay(6, 1, 2)], analysis=AFTER, limits={"total": f"{left * share} mm"}))
    assert found["results"][0]["after_mm"] == pytest.approx(left, rel=1e-4)
    assert found["status"] == status


def test_pairs_are_compared_by_what_settles_after_handover():
    content = loaded([clay(6, 1, 2)], [1], footing=SQUARE, analysis=AFTER)
    content["footings"]["F2"] = SQUARE
    content["load_cases"]["fill"]["loads"]["F2"] = "50 kPa"
    found = run(content | {"limits": {"differential": "20 mm"}})
    (check,) = [own for own in found["checks"] if own["kind"] == "differential"]
    assert check["value"] == pytest.approx(found["results"][0]["after_mm"] / 2, rel=1e-3)


def test_a_load_that_comes_on_at_handover_counts_after_it():
    layers, analysis = [SAND | {"thickness": "6 m"}], AFTER | {"immediate": "layered"}
    for start, share in (("2 yr", 1), ("1.9 yr", 0)):
        found = first(loaded(layers, analysis=analysis, schedule={"fill": {"start": start}}))
        assert found["after_mm"] == pytest.approx(share * 600 * 1.3 * 0.4 / 0.7 / 20, abs=1e-9)


def test_immediate_settlement_follows_a_ramp():
    schedule = {"fill": {"start": "1 yr", "duration": "2 yr"}}
    content = loaded([SAND], [0.5, 1.5, 4], analysis={"immediate": "layered"}, schedule=schedule)
    whole = first(content)["total_mm"]
    assert course(content) == pytest.approx([0, whole / 4, whole])


def test_sand_creeps_from_when_its_load_comes_on():
    def settled(start):
        schedule, analysis = {"fill": {"start": f"{start} yr"}}, {"immediate": "schmertmann"}
        times = [start + 0.1, start + 1]
        return course(loaded([SAND], times, None, SQUARE, analysis, schedule=schedule))

    assert settled(2) == pytest.approx(settled(0))


def test_a_load_that_goes_after_handover_is_not_checked():
    def preloaded(end):
        return loaded([SOFT], analysis=AFTER, schedule={"fill": {"end": end}})

    assert "passing-load" in not_checked(preloaded("3 yr"))
    assert "passing-load" not in not_checked(preloaded("2 yr"))


def test_a_linear_clay_gives_back_a_preload_and_says_so():
    content = loaded([clay(6, 1, 2)], schedule={"fill": {"end": "2 yr"}})
    assert first(content)["total_mm"] == 0
    assert "linear-unloading" in warnings(content)
    assert "linear-unloading" not in warnings(loaded([SOFT], schedule={"fill": {"end": "2 yr"}}))


def test_a_stack_creeps_from_95_percent_of_its_primary():
    halves = [CREEPING | {"name": name, "thickness": "3 m"} for name in "AB"]
    right = 60 * math.log10(50 / TO_95)
    assert first(loaded(halves))["secondary_mm"] == pytest.approx(right, rel=0.003)


def test_each_layer_of_a_stack_creeps_from_its_own_95_percent():
    slow = clay(6, 1, 0.5, drainage="none", secondary_ratio=0.01)
    found = first(loaded([clay(1, 0.01, 1e5), slow], analysis={"design_life": "1000 yr"}))
    assert found["secondary_mm"] == pytest.approx(60 * math.log10(1000 / (1.129 * 72)), rel=0.005)


@pytest.mark.parametrize(("typed", "lasts"), [({}, TO_95), ({"end_of_primary": "2 yr"}, 2)])
def test_each_rise_of_load_creeps_from_its_own_time(typed, lasts):
    schedule = {"late": {"start": "10 yr", "duration": "2 yr"}}
    loads = {"fill": "90 kPa", "late": "10 kPa"}
    found = first(loaded([CREEPING | typed], [9], loads, schedule=schedule))
    cycles = 0.9 * math.log10(50 / lasts) + 0.1 * math.log10(39 / lasts)
    assert found["secondary_mm"] == pytest.approx(60 * cycles, rel=0.003)
    at_nine = 540 + 54 * math.log10(9 / lasts)
    assert found["times"][0]["total_mm"] == pytest.approx(at_nine, rel=0.002)


def test_a_passing_load_leaves_its_creep():
    layer = SOFT | {"cv": "20 m2/yr", "secondary_ratio": 0.01}
    found = first(loaded([SAND, layer], schedule={"fill": {"end": "10 yr"}}))
    assert found["secondary_mm"] == pytest.approx(60 * math.log10(50 / TO_95), rel=0.02)


def pumped(layers, *depths, factor=1, **sections):
    content = loaded(layers, **sections)
    content["load_cases"] = {f"to {own}": {"water_table": f"{own} m"} for own in depths}
    content["combinations"]["all"]["factors"] = dict.fromkeys(content["load_cases"], factor)
    return content


@pytest.mark.parametrize(("depths", "factor"), [((2,), 1), ((1, 2), 1), ((2,), 0.5)])
def test_lowered_water_loads_by_its_weight(depths, factor):
    right = factor * 9.81 * (2 * 2 / 2 + 2 * 4)
    found = first(pumped([clay(6, 1, 2)], *depths, factor=factor))
    assert found["total_mm"] == pytest.approx(right, rel=1e-3)


def test_lowered_water_may_come_and_go():
    layers, schedule = [SAND | {"thickness": "3 m"}, clay(6, 1, 2)], {"to 2": {"end": "1 yr"}}
    found = course(pumped(layers, 2, times=[1, 2], schedule=schedule))
    at = [19.62 * exact([(6, 1, 2, 0)], time) for time in (1, 2)]
    assert found == pytest.approx([at[0], at[1] - at[0]], rel=0.005)


FILL = SAND | {"name": "Fill", "thickness": "2 m", "new_fill": True}


def test_new_fill_settles_the_ground_as_a_wide_load_of_its_weight_would():
    def content(layers, load, water):
        found = loaded(layers, [1], {"fill": load}, WIDE, {"immediate": "none", "sublayers": 4})
        found["soil_profiles"]["BH"]["water_table"] = water
        return found

    layer = without(SOFT, "recompression_ratio")
    on_fill = first(content([FILL, layer], "10 kPa", "2 m"))
    bare = first(content([layer], "46 kPa", "0 m"))
    assert on_fill["total_mm"] == pytest.approx(bare["total_mm"])
    assert on_fill["times"][0] == pytest.approx(bare["times"][0])


def test_the_consolidation_factor_spares_the_fill():
    def settled(factor):
        layers = [FILL, clay(3, 1, 2), clay(3, 0.5, 2)]
        analysis = {"consolidation_factor": factor}
        return course(loaded(layers, [1], footing=SQUARE, analysis=analysis))[0]

    of_fill = 2 * 8.19 * exact([(3, 1, 2, 0), (3, 0.5, 2, 0)], 1)
    assert settled(0.5) - of_fill == pytest.approx((settled(1) - of_fill) / 2, rel=0.01)


CURVE = [["5 kPa", 1.3], ["50 kPa", 1.2], ["800 kPa", 0.8]]


def test_an_oedometer_curve_in_a_stack_keeps_terzaghis_pace():
    even = without(clay(3, 1, 2), "mv") | {"unit_weight": "9.8101 kN/m3", "oedometer": CURVE}
    found = first(loaded([SAND | {"thickness": "3 m"}, even, even | {"name": "B"}], [0.4, 2]))
    shares = [own["total_mm"] / found["total_mm"] for own in found["times"]]
    assert shares == pytest.approx([terzaghi(0.8 / 9), terzaghi(4 / 9)], rel=0.005)


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_line_of_a_job_with_everything_works_out(units):
    by_permeability = without(SOFT, "cv") | {"permeability": "1e-9 m/s", "secondary_ratio": 0.004}
    content = loaded(
        [FILL, by_permeability, clay(4, 0.2, 5)],
        [0, 0.5, 5],
        {"dead": "80 kPa", "crane": "60 kPa"},
        SQUARE | {"x": "0 m", "y": "0 m"},
        AFTER | {"immediate": "layered"},
        profile={"drains": DRAINS},
        schedule={"dead": {"start": "0.2 yr", "duration": "0.3 yr"}, "crane": {"end": "1 yr"}},
        points={"Manhole": {"x": "3 m", "y": "0 m"}},
        limits={"total": "50 mm", "dishing": "1/300"},
        report={"units": units, "detail": "full"},
    )
    content["load_cases"]["dead"]["water_table"] = "3 m"
    rendering = rendered(content)
    assert_lines_follow_on(rendering.report)
    steps = json.loads(rendering.results)["steps"]
    assert {"lambda_r", "s_r", "n_c", "beta_d", "S_a"} <= {step["symbol"] for step in steps}
    assert_all_work_out(steps)


def test_the_total_beside_a_wide_load_holds_every_part():
    content = loaded([SAND, CREEPING], footing=SQUARE, analysis={"immediate": "layered"})
    content["footings"]["Slab"] = WIDE
    content["load_cases"]["fill"]["loads"]["Slab"] = "50 kPa"
    found = first(content)
    parts = [found[f"{part}_mm"] for part in ("immediate", "primary", "secondary")]
    assert found["total_mm"] == pytest.approx(sum(parts))
    assert min(parts) > 1
