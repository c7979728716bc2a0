"""A load that is later taken off is checked at its peak."""

import pytest

from tests.site.layouts import checks_of, reported
from tests.support.projects import WIDE, first, project, run

TANK = {"shape": "circle", "diameter": "20 m", "depth": "0 m"}


def filled_for_a_time(footing=TANK, timing=(), **analysis):
    return project(
        footing=footing,
        load_cases={"shell": {"loads": {"F1": "10 kPa"}}, "water": {"loads": {"F1": "120 kPa"}}},
        combinations={"all": {"factors": {"shell": 1, "water": 1}}},
        schedule={"water": {"start": "1 yr", "end": "2 yr", **dict(timing)}},
        analysis=analysis,
    )


def says_of_passing_load(content):
    (message,) = (
        each["message"] for each in run(content)["not_checked"] if each["code"] == "passing-load"
    )
    return message


@pytest.mark.parametrize(
    "timing", [{}, {"duration": "1 yr"}, {"start": "30 yr", "end": "10958 day"}], ids=str
)
def test_a_full_tank_is_held_to_the_limit(timing):
    found = reported(filled_for_a_time(timing=timing))
    (result,), check = found["results"][:1], found["checks"][0]
    assert check["value"] == pytest.approx(13 * result["total_mm"], rel=0.01)
    assert (check["kind"], check["ok"], "times" in result) == ("total", False, False)
    assert "also checked just before 'water'" in says_of_passing_load(filled_for_a_time())


def test_a_wide_preload_has_no_limit_at_its_peak_and_makes_no_stage():
    content = filled_for_a_time(WIDE)
    (check,) = checks_of("total", content)
    assert check["value"] == first(content)["total_mm"]
    assert len(run(content)["results"]) == 1
    assert "may be greater" in says_of_passing_load(content)


@pytest.mark.parametrize(("handover", "times_the_total"), [("0.5 yr", 12), ("2.5 yr", 0)])
def test_a_wide_load_counts_only_after_handover(handover, times_the_total):
    content = filled_for_a_time(WIDE, settlement_after=handover)
    (check,) = checks_of("total", content)
    assert check["value"] == pytest.approx(times_the_total * first(content)["total_mm"], abs=1e-6)


def test_load_cases_with_no_type_are_said_to_act_from_time_zero():
    def codes(content):
        return [each["code"] for each in run(content)["not_checked"]]

    scheduled = filled_for_a_time(settlement_after="0.5 yr")
    untimed = {key: value for key, value in scheduled.items() if key != "schedule"}
    assert "handover" in codes(untimed)
    typed = untimed | {"design": {"actions": {"shell": "dead", "water": "live"}}}
    assert "handover" not in codes(scheduled) + codes(typed) + codes(untimed | {"analysis": {}})
