"""Stability under a schedule, against the same loads with none."""

import pytest

from tests.support.clays import loaded
from tests.support.designs import designed
from tests.support.projects import PAD, SAND, SQUARE, project, run

PUSH = {"force": "0 kN", "force_x": "60 kN"}


def found(loads, **sections):
    return run(loaded([SAND], (), loads, SQUARE, {"bearing": "vesic"}, **sections))


def worst(kind, loads, **sections):
    checks = found(loads, **sections)["checks"]
    return max(own["utilisation"] for own in checks if own["kind"] == kind)


@pytest.mark.parametrize(
    ("floor", "most"),
    [({}, 900), ({"start": "1 yr"}, 700), ({"start": "0.5 yr", "duration": "1 yr"}, 800)],
)
def test_bearing_takes_the_most_that_acts_together(floor, most):
    loads = {"dead": "300 kN", "crane": "400 kN", "floor": "200 kN"}
    staged = worst("bearing", loads, schedule={"crane": {"end": "1 yr"}, "floor": floor})
    assert staged == pytest.approx(worst("bearing", {"all": f"{most} kN"}))


def test_sliding_is_checked_after_the_ballast_goes():
    loads = {"dead": "100 kN", "push": PUSH}
    staged = worst("sliding", loads | {"ballast": "400 kN"}, schedule={"ballast": {"end": "1 yr"}})
    assert staged == pytest.approx(worst("sliding", loads))


@pytest.mark.parametrize("timing", [{"start": "1 yr"}, {"duration": "1 yr"}])
def test_sliding_is_checked_before_the_weight_comes(timing):
    loads = {"dead": "100 kN", "push": PUSH}
    staged = worst("sliding", loads | {"cladding": "400 kN"}, schedule={"cladding": timing})
    assert staged == pytest.approx(worst("sliding", loads))


def test_loads_that_only_press_down_need_no_further_cases():
    cases = {name: {"loads": {"F1": "200 kN"}} for name in ("dead", "floor")}
    combinations = {"all": {"factors": {"dead": 1, "floor": 1}}}
    schedule = {"floor": {"start": "1 yr"}}
    result = run(project(load_cases=cases, combinations=combinations, schedule=schedule))
    assert len({check["case"] for check in result["checks"]}) == 1


def basement(pumps, **others):
    """3,434 kN of water acts under it. Its slab weighs 1,440 kN."""
    footing = {"width": "10 m", "length": "10 m", "depth": "4 m", "thickness": "0.6 m"}
    cases = {
        "Box": {"loads": {"F1": "1000 kN"}},
        "Frame": {"loads": {"F1": "4000 kN"}},
        "Pumps": {"water_table": "3 m"},
    }
    return project(
        footing=footing | {"backfilled": False},
        water="0.5 m",
        load_cases=cases,
        combinations={"all": {"factors": dict.fromkeys(cases, 1)}},
        schedule={"Frame": {"start": "1 yr"}, "Pumps": pumps, **others},
    )


def uplifts(content):
    checks = run(content)["checks"]
    return {check["case"]: check["value"] for check in checks if check["kind"] == "uplift"}


def test_pumps_that_run_until_the_frame_stands_hold_the_water_down():
    expected = {"all": 6440 / 3433.5, "all (at 0\xa0yr)": 2440 / 981}
    found = uplifts(basement({"end": "1 yr"}))
    assert {case: found[case] for case in expected} == pytest.approx(expected)
    assert min(found.values()) == found["all"]


def test_pumps_that_stop_too_soon_or_must_run_for_ever_are_not_relied_on():
    assert min(uplifts(basement({"end": "11 month"})).values()) == pytest.approx(2440 / 3433.5)
    assert uplifts(basement({"start": "0 yr"}))["all"] == pytest.approx(6440 / 3433.5)


def test_a_footing_is_not_checked_before_it_is_built():
    content = basement({"start": "3 month", "end": "2 yr"}, Box={"start": "6 month"})
    content["footings"]["Pad"] = SQUARE
    content["load_cases"]["Shed"] = {"loads": {"Pad": "100 kN"}}
    content["combinations"]["all"]["factors"]["Shed"] = 1
    assert min(uplifts(content).values()) > 1.8


@pytest.mark.parametrize(
    ("schedule", "analysis", "is_listed"),
    [
        ({"G": {"duration": "1 yr"}}, {}, True),
        ({"G": {"duration": "1 yr"}, "W": {"start": "1 yr"}}, {}, False),
        ({"G": {"duration": "1 yr"}}, {"settlement_after": "2 yr"}, True),
        ({}, {"settlement_after": "2 yr"}, False),
    ],
)
def test_wind_does_not_blow_on_a_bare_footing_and_that_is_said(schedule, analysis, is_listed):
    design = {"actions": {"G": "dead", "W": "wind"}}
    content = designed(design, "asce7_asd", "GW", "400 kN", analysis=analysis)
    content["load_cases"]["W"]["loads"]["F1"] = PUSH
    result = run(content | ({"schedule": schedule} if schedule else {}))
    assert result["status"] == "pass"
    assert ("between-stages" in [entry["code"] for entry in result["not_checked"]]) == is_listed


def test_a_lighter_stage_is_checked_where_it_loads_another_footing():
    cases = {
        "crane": {"loads": {"A": "3000 kN", "B": "10 kN"}},
        "frame": {"loads": {"A": "100 kN", "B": "4000 kN"}},
    }
    content = project(
        footings={"A": PAD, "B": PAD | {"width": "6 m", "length": "6 m"}},
        load_cases=cases,
        combinations={"all": {"factors": {"crane": 1, "frame": 1}}},
        schedule={"crane": {"end": "1 yr"}, "frame": {"start": "2 yr"}},
    )
    failed = [own for own in run(content)["checks"] if own["kind"] == "bearing" and not own["ok"]]
    assert [own["footings"] for own in failed] == [["A"]]
