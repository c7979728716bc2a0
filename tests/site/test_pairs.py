"""Pairs of footings in time, and the distance to a wall."""

import json
import math

import pytest

from tests.site.layouts import of_pairs
from tests.support.checker import assert_all_work_out
from tests.support.projects import PAD, SAND, analysed, project, rendered, run, site, warnings

WALL = {"shape": "strip", "width": "1 m", "length": "30 m", "depth": "1 m"}
ENDLESS = WALL | {"length": None}


def at(footing, x, y, rotation=0):
    given = {key: value for key, value in footing.items() if value}
    return given | {"x": f"{x} m", "y": f"{y} m", "rotation": f"{rotation} deg"}


@pytest.mark.parametrize(
    ("one", "other", "distance"),
    [
        (at(PAD, 0, 0), at(PAD, 6, 8), 10),
        (at(PAD, 2.5, 13), at(WALL, 0, 0), 2.5),
        (at(PAD, -2.5, 13), at(ENDLESS, 0, 100), 2.5),
        (at(PAD, 3, 19), at(WALL, 0, 0), 5),
        (at(PAD, 0, -19), at(WALL, 0, 0), 4),
        (at(PAD, 29, 4), at(WALL, 10, 1, 90), 5),
        (at(PAD, 0, 10), at(WALL, 0, 0, 30), 5),
        (at(PAD, -10, 20 * math.cos(math.pi / 6)), at(WALL, 0, 0, 30), 5),
        (at(WALL, 0, 0), at(WALL, 4, 10), 4),
        (at(WALL, 0, 0), at(WALL | {"length": "6 m"}, 3.5, 12, 90), 3.5),
        (at(WALL, 0, 0), at(ENDLESS, 2, 40, 90), 25),
        (at(ENDLESS, 0, 0), at(ENDLESS, 7, 50, 180), 7),
    ],
)
@pytest.mark.parametrize("loads", [("50 kPa", "300 kPa"), ("300 kPa", "50 kPa")])
def test_distance_is_to_the_nearest_point_of_a_wall_s_centre_line(one, other, distance, loads):
    content = site({"A": one, "B": other}, dict(zip("AB", loads, strict=True)))
    report = json.loads(rendered(content).results)
    differential, distortion = (check["value"] for check in of_pairs(report))
    assert differential / 1000 / distortion == pytest.approx(distance)
    (step,) = (step for step in report["steps"] if step["symbol"] == "l")
    assert_all_work_out([step])


def sand_and_clay(times, /, **of_sand):
    """Both settle 40 mm: one at once, and one by Terzaghi's series, with a path of 2 m."""
    raft = {"shape": "square", "width": "2000 m", "depth": "0 m"}
    sand = SAND | {"thickness": "4 m", "modulus": "10 MPa", "poisson": 0}
    clay = {"name": "Clay", "thickness": "4 m", "unit_weight": "18 kN/m3", "mv": "0.1 m2/MN"}
    profiles = {
        name: project([layer])["soil_profiles"]["BH"]
        for name, layer in (("S", sand), ("C", clay | {"cv": "1 m2/yr", "drainage": "both"}))
    }
    footings = {
        "A": at(raft, 0, 0) | {"profile": "S", "analysis": of_sand},
        "B": at(raft, 5000, 0) | {"profile": "C", "analysis": {"immediate": "none"}},
    }
    return site(footings, "100 kPa", soil_profiles=profiles, analysis={"times": times})


def test_pairs_are_checked_at_each_time_and_the_worst_governs():
    assert run(sand_and_clay([]))["status"] == "pass"
    found = run(sand_and_clay(["5 yr", "0.1 yr", "1 yr"]))
    differential, distortion = of_pairs(found)
    expected = 40 * (1 - 2 * math.sqrt(0.1 / 4 / math.pi))
    assert differential["value"] == pytest.approx(expected, rel=0.002)
    assert distortion["value"] == pytest.approx(expected / 5e6, rel=0.002)
    assert (differential["years"], distortion["years"]) == pytest.approx((0.1, 0.1))
    assert (found["status"], differential["footings"]) == ("fail", ["A", "B"])


def test_the_report_says_which_time_governs():
    content = sand_and_clay(["0.1 yr"])
    assert analysed(content).governing_in_words()[1].where == "A and B, service, at 0.1\xa0yr"
    page = rendered(content).files("html", "job")["job.html"].decode()
    assert "Differential settlement: A and B, service, at 0.1\xa0yr" in page
    assert "they settle at different rates" in page


def test_the_end_governs_where_no_time_is_worse():
    loads = {"A": "100 kPa", "B": "200 kPa"}
    content = site({"A": at(PAD, 0, 0), "B": at(PAD, 9, 0)}, loads, analysis={"times": ["1 yr"]})
    assert not any("years" in check for check in run(content)["checks"])


def test_a_pair_is_compared_at_a_time_that_only_one_of_them_has():
    content = sand_and_clay(["1 yr"], times=["0.1 yr"])
    found = run(content)
    expected = 40 * (1 - 2 * math.sqrt(0.1 / 4 / math.pi))
    assert of_pairs(found)[0]["value"] == pytest.approx(expected, rel=0.002)
    assert [time["years"] for time in found["results"][1]["times"]] == [1]
    assert warnings(content) == ["unusual-value"]
    assert rendered(content).report.trace.lost == []


def test_a_clay_with_no_rate_is_listed_as_not_compared_in_time():
    content = sand_and_clay([], times=["0.1 yr"])
    for key in ("cv", "drainage"):
        del content["soil_profiles"]["C"]["layers"][0][key]
    assert "in time for B" in str(run(content)["not_checked"])


def test_a_footing_with_no_times_is_compared_at_those_of_the_other():
    expected = 40 * (1 - 2 * math.sqrt(0.1 / 4 / math.pi))
    found = run(sand_and_clay([], times=["0.1 yr"]))
    assert of_pairs(found)[0]["value"] == pytest.approx(expected, rel=0.002)
