"""Strips that overlap, and neighbours at different levels."""

import math

import pytest

from tests.site.layouts import of_pairs
from tests.support.projects import message_of, project, run, site, warnings

PAD = {"shape": "square", "width": "2 m"}
DISC = {"shape": "circle", "diameter": "2 m"}
ENDLESS = {"shape": "strip", "width": "1 m"}
WALL = ENDLESS | {"length": "10 m"}


def at(footing, x, y=0, rotation=0, depth=1):
    place = {"x": f"{x} m", "y": f"{y} m", "rotation": f"{rotation} deg", "depth": f"{depth} m"}
    return footing | place


def both_ways(one, other):
    """The warnings, which must not depend on the order of the footings."""
    found, swapped = (
        warnings(site(dict(zip("AB", pair, strict=True)), limits={"angular_distortion": "none"}))
        for pair in ((one, other), (other, one))
    )
    assert found == swapped
    return found


@pytest.mark.parametrize(
    ("strip", "clear", "overlapping"),
    [
        (at(ENDLESS, 0), at(PAD, 1.5, 400), at(PAD, 1.49, 400)),
        (at(ENDLESS, 0, 0, 90), at(DISC, 30, 1.5), at(DISC, 30, 1.49)),
        (at(ENDLESS, 0), at(ENDLESS, 1, 7), at(ENDLESS, 0.9, 7)),
        (at(ENDLESS, 0), at(WALL, 5, 0, 90), at(ENDLESS, 50, 0, 30)),
        (at(WALL, 0), at(PAD, 0, 6), at(PAD, 0, 5)),
        (at(WALL, 0), at(WALL, 0, 10), at(WALL, 0, 9)),
        (at(WALL, 0), at(WALL, 5, 5, 90), at(WALL, 0, 0, 90)),
        (at(WALL, 0), at(WALL, 4.5, 0, 90), at(WALL, 4.4, 0, 90)),
    ],
)
def test_a_strip_may_touch_anything_and_join_a_wall(strip, clear, overlapping):
    assert both_ways(strip, clear) == []
    assert both_ways(strip, overlapping) == ["overlap"]


def test_an_overlap_gives_the_pressure_that_acts():
    content = site({"A": at(ENDLESS, 0), "B": at(PAD, 0.2)}, {"A": "190 kN/m", "B": "860 kN"})
    (warning,) = run(content)["warnings"]
    assert "405\xa0kPa acts" in warning["message"]


def test_a_lone_pad_on_an_endless_wall_has_no_span_to_distort():
    found = run(site({"A": at(ENDLESS, 0), "B": at(PAD, 0, 3)}))
    assert [warning["code"] for warning in found["warnings"]] == ["overlap"]
    assert "angular_distortion" in [each["code"] for each in found["not_checked"]]
    assert [check["kind"] for check in of_pairs(found)] == ["differential"]


@pytest.mark.parametrize(
    ("upper", "lower", "gap"),
    [
        (at(PAD, 0), (PAD, 4), 2),
        (at(PAD, 0), (PAD, 5, 6), 5),
        (at(PAD, 0), (PAD, 3 + 2**0.5, 0, 45), 2),
        (at(DISC, 0), (DISC, 3, 4), 3),
        (at(DISC, 0), (PAD, 4, 5), 4),
        (at(ENDLESS, 0, 0, 90), (PAD, 70, 3), 1.5),
        (at(ENDLESS, 0), (ENDLESS, 3, 9), 2),
        (at(PAD, 0), (PAD, 2), 0.75),
        (at(WALL, 0), (WALL, 5, 5, 90), 0.75),
    ],
)
def test_a_neighbour_founded_lower_than_it_is_far_away_is_warned_of(upper, lower, gap):
    assert both_ways(upper, at(*lower, depth=1 + gap - 0.01)) == []
    assert both_ways(upper, at(*lower, depth=1 + gap + 0.01)) == ["founding-levels"]


def test_an_overlap_names_the_pair_and_the_combination_with_the_most_pressure():
    footings = {"W": at(ENDLESS, 0), "A": at(PAD, 0.2), "B": at(PAD, 0.2, 9)}
    cases = {
        "G": {"loads": {"W": "100 kPa", "A": "10 kPa", "B": "20 kPa"}},
        "Q": {"loads": {"W": "80 kPa", "A": "5 kPa", "B": "70 kPa"}},
    }
    combinations = {name: {"factors": {name: 1}} for name in cases}
    content = project(footings=footings, load_cases=cases, combinations=combinations)
    message = message_of("overlap", content).replace("\u00a0", " ")
    assert "Where W and B do, a net pressure of 150 kPa acts" in message
    assert "for 80 kPa and 70 kPa apart" in message


def test_the_steepest_step_between_levels_is_the_one_that_is_quoted():
    footings = {"A": at(PAD, 0), "B": at(PAD, 4, depth=4), "C": at(PAD, -2.5, depth=3.5)}
    message = message_of("founding-levels", site(footings)).replace("\u00a0", " ")
    assert "B beside A and C beside A" in message
    assert "The base of C is 2.5 m below that of A, with 0.5 m between" in message


def test_footings_that_overlap_are_not_also_warned_of_for_their_levels():
    assert both_ways(at(PAD, 0), at(PAD, 1, depth=4)) == ["overlap"]


@pytest.mark.parametrize(("angle", "warned"), [(14, ["overlap"]), (15, [])])
def test_walls_that_meet_at_a_slight_angle_run_along_each_other(angle, warned):
    turn = math.radians(angle)
    branch = at(WALL, round(-5 * math.sin(turn), 6), round(5 * math.cos(turn), 6), angle)
    assert both_ways(at(ENDLESS, 0), branch) == warned


def test_footings_without_positions_are_not_compared_for_level():
    assert warnings(site({"A": PAD | {"depth": "1 m"}, "B": PAD | {"depth": "5 m"}})) == []
