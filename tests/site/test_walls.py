"""Walls and rafts: where they settle most, and the places at which they are compared."""

import cmath
import math

import numpy as np
import pytest

from tests.site.layouts import ON_SAND, checks_of, layout, pad, placed, reported, wall
from tests.site.plates import settlement
from tests.support.clays import clay
from tests.support.projects import SAND, analysed, run

CLAYS = [SAND | {"thickness": "2 m"}, clay(8, 0.2, 2)]


def ground(x, y, *loads):
    """In mm, under (box, kPa) pairs."""
    return 1e6 * sum(kpa * settlement(x, y, box, ON_SAND) for box, kpa in loads)


def pairs_of(content):
    found = analysed(content).site
    pairs = found.pairs.by_distortion[0]
    return {"".join(sorted(found.names[each] for each in pair.footings)): pair for pair in pairs}


@pytest.mark.parametrize("length", [None, 30])
@pytest.mark.parametrize("rafts", [[9], [13], [-1, 6], [-12, 10]])
def test_a_wall_s_total_is_the_greatest_along_it(length, rafts):
    footings = {"W": wall(0, 0, length)} | {f"R{y}": pad(6, y, 6) for y in rafts}
    half = (length or 1e5) / 2
    loads = [((3, 9, y - 3, y + 3), 200) for y in rafts] + [((-0.5, 0.5, -half, half), 100)]
    found = reported(layout(footings, [100] + [200] * len(rafts)))["results"][0]
    greatest = ground(0, np.linspace(-15, 15, 601), *loads).max()
    assert found["total_mm"] == pytest.approx(greatest, rel=0.005)


def test_a_wall_s_spring_and_times_follow_its_total():
    footings = {"W": wall(0, 0, 30), "R": pad(4, 9, 6)}
    found = reported(layout(footings, [100, 200], CLAYS, analysis={"times": ["900 yr"]}))
    of_wall = found["results"][0]
    assert of_wall["spring_kn_per_m"] == pytest.approx(3000 / of_wall["total_mm"] * 1000)
    assert of_wall["times"][0]["total_mm"] == pytest.approx(of_wall["total_mm"], rel=0.002)


@pytest.mark.parametrize("schedule", [{}, {"schedule": {"service": {"duration": "1 yr"}}}])
def test_a_wall_s_end_settles_as_a_point_there_does(schedule):
    content = layout(
        {"W": wall(0, 0, 8), "P": pad(0, 7)},
        [100, 200],
        CLAYS,
        points={"End": {"x": "0 m", "y": "4 m"}},
        analysis={"settlement_after": "0.5 yr"},
        **schedule,
    )
    at_the_end = min(pairs_of(content)["PW"].settlements)
    assert 1000 * at_the_end == pytest.approx(run(content)["points"][0]["after_mm"], rel=0.04)


@pytest.mark.parametrize("others", [0, 70])
def test_nothing_depends_on_where_an_endless_wall_s_y_is_typed(others):
    def values(y):
        footings = {"V": wall(0, y), "W": wall(-3, -2 * y), "R": pad(5, 7, 6), "P": pad(3, -9)}
        footings |= {f"F{at}": pad(20 + at % 7 * 5, at // 7 * 5) for at in range(others)}
        pressures = [100, 150, 200, 300] + [100] * others
        found = run(layout(footings, pressures, CLAYS, limits={"tilt": "1/300"}))
        return [check["value"] for check in found["checks"]]

    assert values(7) == pytest.approx(values(-333.3), rel=1e-6)


def test_a_wall_settles_against_a_pad_as_it_does_at_the_nearest_point():
    content = layout({"W": wall(0, 0, 30), "P": pad(2.5, 13)}, [50, 250])
    loads = ((-0.5, 0.5, -15, 15), 50), ((1.5, 3.5, 12, 14), 250)
    right = (ground(2.5, 13, *loads) - ground(0, 13, *loads)) / 2500
    assert reported(content)["checks"][-1]["value"] == pytest.approx(right, rel=0.002)


@pytest.mark.parametrize(
    ("footings", "distances"),
    [
        ({"W": wall(0, 4, 6), "A": pad(0, 0), "B": pad(0, 8)}, {"AW": 4, "BW": 4}),
        ({"W": wall(0, 4, 5.2), "A": pad(0, 0)}, {"AW": 4}),
        ({"W": wall(0, 4, 4.8), "A": pad(0, 0)}, {"AW": 1.6}),
        ({"W": wall(4, 0.6, 6, 90), "A": pad(0, 0)}, {"AW": math.hypot(4, 0.6)}),
        ({"W": wall(0, 4, 6), "A": placed(0, 0, shape="circle", diameter="2 m")}, {"AW": 4}),
        ({"W": wall(0, 4, 6), "A": pad(0, -3, 8, rigid=True)}, {"AW": 3}),
        ({"W": wall(0, 0, 20), "A": pad(1.5, 3)}, {"AW": 1.5}),
        ({"W": wall(0, 0, 20), "A": placed(1.5, 3, shape="circle", diameter="2 m")}, {"AW": 1.5}),
        (
            {"W": wall(0, 8, 19), "A": pad(0, 0), "B": pad(0, 6), "C": pad(0, 16)},
            {"AW": 3, "BW": 3, "CW": 5},
        ),
        ({"W": wall(0, 99), "A": pad(0, 0), "B": pad(0, 6)}, {"AW": 3, "BW": 3}),
        ({"W": wall(0, 0, 20), "A": wall(4, 3, 8, 90)}, {"AW": 4}),
        ({"W": wall(0, 0, 20), "A": wall(0, 14, 8)}, {"AW": 4}),
        ({"W": wall(0, 0, 16), "A": wall(0, 0, 16, 90)}, {"AW": 4}),
        ({"W": wall(0, 4, 6), "A": pad(0, 0), "B": wall(4, 2.5, 8, 90)}, {"AW": 4}),
        ({"W": wall(0, 4, 6), "A": pad(0, 0), "B": wall(4, 0, 6, 90)}, {"BW": 32**0.5}),
    ],
)
def test_a_joined_wall_is_measured_to_the_middle_of_its_span(footings, distances):
    content = layout(footings, [30] + [200] * (len(footings) - 1))
    pairs = pairs_of(content)
    assert {names: pairs[names].distance for names in distances} == pytest.approx(distances)
    reported(content)


@pytest.mark.parametrize("rigid", [False, True])
def test_the_like_walls_of_a_house_pass_quietly(rigid):
    walls = {
        name: wall(x, 0, 8, 0, 0.6, rigid=rigid) for name, x in (("A", -5), ("B", 0), ("C", 5))
    }
    walls |= {name: wall(0, y, 10, 90, 0.6, rigid=rigid) for name, y in (("D", -4), ("E", 4))}
    limits = {"total": "15 mm", "tilt": "1/500"}
    found = reported(layout(walls, [100] * 5, limits=limits))
    assert (found["status"], found["warnings"]) == ("pass", [])


def test_a_lone_rigid_wall_settles_as_much_at_its_end():
    content = layout({"W": wall(0, 0, 8, rigid=True), "P": pad(0, 9)}, [200, 0.001])
    total = run(content)["results"][0]["total_mm"]
    assert 1000 * pairs_of(content)["PW"].settlements[0] == pytest.approx(total, rel=1e-4)


def test_parallel_walls_are_compared_where_one_is_dragged_down():
    content = layout({"V": wall(0, 0), "W": wall(-3, 0), "R": pad(4, 50, 6)}, [100, 100, 200])
    raft = (1, 7, 47, 53), 200
    right = (ground(0, 50, raft) - ground(-3, 50, raft)) / 3000
    assert pairs_of(content)["VW"].distortion == pytest.approx(right, rel=0.002)


def test_endless_walls_are_compared_far_from_a_raft_that_evens_them_out():
    walls = {"V": wall(0, 0), "W": wall(-3, 0)}
    alone = pairs_of(layout(walls, [50, 150]))["VW"]
    beside = pairs_of(layout(walls | {"R": pad(4, 0, 6)}, [50, 150, 100]))["VW"]
    assert beside.distortion == pytest.approx(alone.distortion, rel=0.001)


@pytest.mark.parametrize(
    ("raft", "other", "distance"),
    [
        (pad(0, 0, 5), pad(6, 1), 3.5),
        (pad(0, 0, 4.9), pad(6, 0), 6),
        (pad(0, 0, 10), pad(8, 9), 5),
        (pad(0, 0, 10, rotation=45), pad(10, 0), 10 - 50**0.5),
        (placed(0, 0, shape="circle", diameter="12 m"), pad(6, 8), 4),
        (pad(0, 0, 10), wall(8, 30), 3),
        (pad(0, 0, 10), pad(13, 2, 10, rigid=True), 3),
        (pad(0, 0, 10), pad(10.5, 0, 10, rigid=True), 2),
        (pad(0, 0, 10), pad(10, 0, 10, rigid=True), 2),
    ],
)
def test_a_rigid_raft_is_measured_from_its_edge_with_its_whole_settlement(raft, other, distance):
    content = layout({"R": raft | {"rigid": True}, "P": other}, [200, 20])
    found = reported(content)
    raft_total, other_total = (row["total_mm"] for row in found["results"])
    right = (raft_total - other_total) / distance / 1000
    assert found["checks"][-1]["value"] == pytest.approx(right)


def test_a_flexible_raft_is_measured_with_the_settlement_of_its_edge():
    content = layout({"R": pad(0, 0, 10), "P": pad(8, 2)}, [40, 400])
    loads = ((-5, 5, -5, 5), 40), ((7, 9, 1, 3), 400)
    right = (ground(8, 2, *loads) - ground(5, 2, *loads)) / 3000
    assert checks_of("angular_distortion", content)[0]["value"] == pytest.approx(right, rel=0.002)
    between_centres = ground(0, 0, *loads) - ground(8, 2, *loads)
    assert checks_of("differential", content)[0]["value"] >= abs(between_centres)


@pytest.mark.parametrize(("share", "ok"), [(1.01, True), (0.99, False)])
def test_distortion_from_an_edge_is_checked_on_both_sides_of_its_limit(share, ok):
    footings = {"R": pad(0, 0, 10, rigid=True), "P": pad(9, 0)}
    raft, column = (row["total_mm"] for row in run(layout(footings, [60, 100]))["results"])
    limit = f"1/{4000 / (raft - column) / share:.3f}"
    content = layout(footings, [60, 100], limits={"angular_distortion": limit})
    assert checks_of("angular_distortion", content)[0]["ok"] is ok


def test_a_reach_is_measured_from_a_raft_s_edge():
    footings = {"R": pad(0, 0, 20, rigid=True), "P": pad(14, 0)}
    for within, count in (("4 m", 1), ("3.9 m", 0)):
        content = layout(footings, [60, 100], limits={"adjacent_within": within})
        assert len(checks_of("angular_distortion", content)) == count


def test_on_a_large_site_a_far_pad_meets_a_wall_near_its_nearest_point():
    footings = {"W": wall(0, 0), "R": pad(4, 0, 6), "P": pad(-30, 100)}
    small = checks_of("differential", layout(footings, [20, 100, 900]))[0]
    footings |= {f"F{at}": pad(200 + at % 8 * 9, at // 8 * 9) for at in range(64)}
    large = checks_of("differential", layout(footings, [20, 100, 900] + [200] * 64))[0]
    assert (large["footings"], large["value"]) == (["P", "W"], pytest.approx(small["value"], 0.002))


def test_a_far_pad_meets_a_wall_where_a_raft_drags_it_down_on_a_large_site():
    footings = {"P": pad(25, -12, 4.9), "W": wall(0, 0, 60, 90), "R": pad(25, 4, 6)}
    footings |= {f"F{at}": pad(300 + at % 8 * 9, at // 8 * 9) for at in range(64)}
    content = layout(footings, [900, 5, 300] + [500] * 64, limits={"adjacent_within": "12 m"})
    loads = ((-30, 30, -0.5, 0.5), 5), ((22, 28, 1, 7), 300), ((22.55, 27.45, -14.45, -9.55), 900)
    assert 1000 * pairs_of(content)["PW"].settlements[1] == pytest.approx(
        ground(25, 0, *loads), rel=0.1
    )


def test_each_combination_has_its_own_reach_to_a_wall():
    content = layout({"W": wall(0, 0), "P": pad(6, 0)}, [50, 200])
    content["combinations"] = {
        name: {"factors": {"service": 1}, "limits": {"adjacent_within": within}}
        for name, within in (("Near", "5 m"), ("Far", "7 m"))
    }
    assert [check["case"] for check in checks_of("differential", content)] == ["Far"]


def test_a_pad_is_measured_only_to_the_spans_beside_it():
    footings = {"W": wall(0, 12, 24), "A": pad(0, 0), "B": pad(0, 8), "C": pad(0, 16)}
    content = layout(footings | {"R": pad(4, 20.5, 6)}, [30, 30, 30, 30, 900])
    links = analysed(content).site.pairs._links
    assert links.distances[(links.footings.T == [0, 1]).all(axis=1)].tolist() == [4]


def test_only_a_pair_with_no_distance_at_all_is_listed():
    footings = {"R": pad(0, 0, 10), "In": pad(3, 0, depth="1 m"), "On": pad(0, 0, depth="1 m")}
    listed = str(run(layout(footings, [50, 50, 50]))["not_checked"])
    assert "between R and On:" in listed


def test_turning_two_walls_that_cross_changes_nothing():
    def utilisations(turn):
        footings = {}
        for name, at, own_turn, length in (("A", 0, 0, 12), ("B", 1 + 2j, 50, 16)):
            place = at * cmath.exp(1j * math.radians(turn))
            x, y = round(place.real, 9), round(place.imag, 9)
            footings[name] = wall(x, y, length, rotation=own_turn + turn)
        return [check["utilisation"] for check in run(layout(footings, [200, 80]))["checks"]]

    assert utilisations(35) == pytest.approx(utilisations(0), rel=0.01)


def test_the_edge_of_a_round_raft_on_clay_settles_as_a_point_there_does():
    clay = {"name": "Clay", "thickness": "8 m", "unit_weight": "18 kN/m3", "mv": "0.1 m2/MN"}
    footings = {"R": placed(0, 0, shape="circle", diameter="12 m"), "P": pad(9, 0, 1)}
    content = layout(
        footings,
        [100, 1],
        [clay],
        analysis={"immediate": "none"},
        points={"Edge": {"x": "6 m", "y": "0 m"}},
    )
    found = run(content)
    slope = (found["points"][0]["total_mm"] - found["results"][1]["total_mm"]) / 3000
    (check,) = checks_of("angular_distortion", content)
    assert check["value"] == pytest.approx(slope, rel=0.02)
