"""Combinations, overlaps, and the checks between footings."""

import cmath
import itertools
import math
import random

import pytest

from tests.site.layouts import NO_BEARING, of_pairs
from tests.support.projects import (
    PAD,
    SAND,
    analysed,
    error,
    errors,
    project,
    run,
    site,
    warnings,
    without,
)


def at(x, y=0, **others):
    return PAD | {"x": f"{x} m", "y": f"{y} m", **others}


def checks(content, kind):
    return [check for check in run(content)["checks"] if check["kind"] == kind]


@pytest.mark.parametrize("within", [None, 9])
@pytest.mark.parametrize("count", [2, 5, 150])
def test_the_worst_pairs_are_those_of_a_full_search(count, within):
    dice = random.Random(count)
    places = {
        f"F{index}": (5 * (index % 25) + dice.randint(0, 2), 7 * (index // 25) + dice.randint(0, 3))
        for index in range(count)
    }
    loads = {name: f"{dice.randint(50, 300)} kPa" for name in places}
    limits = {"adjacent_within": f"{within} m" if within else "none"}
    found = run(site({name: at(*place) for name, place in places.items()}, loads, limits=limits))
    totals = {row["footing"]: row["total_mm"] for row in found["results"]}
    pairs = [
        (totals[one] - totals[other], math.dist(places[one], places[other]), [one, other])
        for one, other in itertools.permutations(places, 2)
        if math.dist(places[one], places[other]) <= (within or math.inf)
    ]
    differential, distortion = of_pairs(found)
    worst, steepest = max(pairs), max(pairs, key=lambda pair: pair[0] / pair[1])
    assert (differential["value"], differential["footings"]) == (pytest.approx(worst[0]), worst[2])
    assert (distortion["value"], distortion["footings"]) == (
        pytest.approx(steepest[0] / steepest[1] / 1000),
        steepest[2],
    )


def test_distortion_is_taken_square_to_an_endless_strip():
    wall = {
        "shape": "strip",
        "width": "1 m",
        "depth": "1 m",
        "x": "100 m",
        "y": "5 m",
        "rotation": "90 deg",
    }
    content = site({"A": at(0), "wall": wall})
    assert checks(content, "angular_distortion")[0]["value"] == pytest.approx(
        checks(content, "differential")[0]["value"] / 5000
    )


def test_without_positions_only_differential_settlement_is_checked():
    kinds = [check["kind"] for check in run(site({"A": PAD, "B": PAD}, **NO_BEARING))["checks"]]
    assert kinds == ["total", "total", "differential"]


def test_a_limit_is_judged_unrounded_and_can_be_turned_off():
    total = run(project())["results"][0]["total_mm"]
    for limit, status in ((total * (1 - 1e-9), "fail"), (total * (1 + 1e-9), "pass")):
        assert run(project(limits={"total": f"{limit:.14f} mm"}))["status"] == status
    assert run(project(limits={"total": "none"}, **NO_BEARING))["checks"] == []


def test_each_combination_is_checked_for_what_it_is_used_for():
    combinations = {
        name: {"factors": {"service": 1}, "checks": [name]} for name in ("settlement", "bearing")
    }
    found = run(project(combinations=combinations, analysis={"bearing": "vesic"}))
    assert [(check["kind"], check["case"]) for check in found["checks"]] == [
        ("total", "settlement"),
        ("bearing", "bearing"),
    ]
    assert ["bearing" in row for row in found["results"]] == [False, True]


CIRCLE = {"shape": "circle", "diameter": "2 m", "depth": "1 m"}


def circle_at(x, y=0):
    return CIRCLE | {"x": f"{x} m", "y": f"{y} m"}


@pytest.mark.parametrize(
    ("one", "touching", "overlapping"),
    [
        (at(0), at(2), at(1.99)),
        (at(0), at(2.5, rotation="90 deg"), at(2.49, rotation="90 deg")),
        (at(0), circle_at(1.6, 2.3), circle_at(1.59, 2.3)),
        (circle_at(0), circle_at(1.2, 1.6), circle_at(1.2, 1.59)),
        (
            at(0, rotation="45 deg"),
            at(1.42, 1.42, rotation="45 deg"),
            at(1.41, 1.41, rotation="45 deg"),
        ),
    ],
)
def test_pads_may_touch_but_not_overlap(one, touching, overlapping):
    assert warnings(site({"A": one, "B": touching})) == []
    assert error(site({"A": one, "B": overlapping})).code == "overlap"
    assert warnings(site({"A": one, "B": overlapping | {"depth": "2 m"}})) == ["overlap"]


@pytest.mark.parametrize(("apart", "is_compared"), [(9, True), (9.01, False)])
def test_only_footings_within_reach_are_compared(apart, is_compared):
    content = site({"A": at(0), "B": at(apart)}, limits={"adjacent_within": "9 m"})
    assert bool(checks(content, "differential")) is is_compared
    assert bool(checks(content, "angular_distortion")) is is_compared
    assert ("no two footings lie within 9 m" in str(run(content)["not_checked"])) != is_compared
    assert warnings(content) == []


@pytest.mark.parametrize(("pairs", "is_analysed"), [(19, True), (20, False)])
def test_a_site_with_twenty_errors_of_layout_is_not_analysed(pairs, is_analysed):
    footings = {f"F{index}": at(10 * (index // 2) + index % 2) for index in range(2 * pairs)}
    codes = {found.code for found in errors(site(footings, layers=[without(SAND, "modulus")]))}
    assert ("missing-parameter" in codes) is is_analysed


def test_no_more_than_twenty_overlaps_at_different_depths_are_listed():
    footings = {
        f"F{index}": at(10 * (index // 2), depth=f"{1 + index % 2 / 2} m") for index in range(44)
    }
    assert warnings(site(footings)).count("overlap") == 20


@pytest.mark.parametrize("seed", range(4))
def test_the_steepest_pair_may_lie_across_a_gap_between_two_buildings(seed):
    dice = random.Random(seed)
    places = {
        f"{side}{row}-{column}": (east + 6 * column, 6 * row + dice.random())
        for side, east in (("A", 0), ("B", 110))
        for row in range(8)
        for column in range(8)
    }
    loads = {name: f"{(50 if name < 'B' else 300) + dice.randint(0, 5)} kPa" for name in places}
    footings = {name: at(*place) for name, place in places.items()}
    found = run(site(footings, loads, analysis={"interaction": False}))
    totals = {row["footing"]: row["total_mm"] for row in found["results"]}
    steepest = max(
        (totals[one] - totals[other]) / math.dist(places[one], places[other])
        for one, other in itertools.permutations(places, 2)
    )
    distortion = of_pairs(found)[-1]
    assert distortion["value"] == pytest.approx(steepest / 1000)
    assert [name[0] for name in distortion["footings"]] == ["B", "A"]


def test_a_reach_needs_positions():
    content = site({"A": PAD, "B": PAD}, limits={"adjacent_within": "9 m"})
    assert (warnings(content), len(checks(content, "differential"))) == (["unused-parameter"], 1)
    assert warnings(site({"A": at(0)}, limits={"adjacent_within": "9 m"})) == []


def test_a_project_with_no_combination_for_settlement_is_warned_of():
    heavy = {"heavy": {"factors": {"service": 1}, "checks": ["bearing"]}}
    assert warnings(project(combinations=heavy)) == ["unused-load-case"]


@pytest.mark.parametrize("within", ["none", "50 m"])
def test_the_eight_worst_pairs_are_kept_in_order(within):
    loads = {f"F{index}": 50 + 2**index for index in range(7)}
    footings = {name: at(5 * index) for index, name in enumerate(loads)}
    content = site(
        footings,
        {name: f"{load} kPa" for name, load in loads.items()},
        analysis={"interaction": False},
        limits={"adjacent_within": within},
    )
    pairs = analysed(content).site.pairs.by_differential[0]
    assert [pair.footings for pair in pairs] == [(6, low) for low in range(6)] + [(5, 0), (5, 1)]
    assert [pair.distance for pair in pairs[:2]] == [30, 25]


def test_a_later_block_of_footings_may_add_to_the_worst_pairs():
    places = {f"F{index}": 5 * index for index in range(70)}
    heavy = {"F3": 120, "F20": 190, "F33": 130, "F40": 180, "F50": 110, "F66": 200}
    loads = {name: f"{heavy.get(name, 100)} kPa" for name in places}
    footings = {name: at(x) for name, x in places.items()}
    found = analysed(site(footings, loads, analysis={"interaction": False})).site
    steepest = [found.names[pair.footings[0]] for pair in found.pairs.by_distortion[0]]
    # Its two neighbours are 5 m from a heavy footing, and the next two 10 m.
    assert steepest == ["F66", "F66", "F20", "F20", "F40", "F40", "F66", "F66"]


@pytest.mark.parametrize("turn", [0, 25])
@pytest.mark.parametrize(("east", "north"), [(0, 1), (1, 0)])
@pytest.mark.parametrize(("gap", "overlaps"), [(0.01, False), (-0.01, True)])
def test_the_corner_of_a_turned_pad_may_touch_the_side_of_another(gap, overlaps, east, north, turn):
    cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))
    reach = east * (10 + cos + 1.5 * sin) + north * (12 + sin + 1.5 * cos) + gap
    centre = complex(east, north) * reach * cmath.rect(1, math.radians(turn))
    large = at(0, width="20 m", length="24 m", rotation=f"{turn} deg")
    turned = at(round(centre.real, 6), round(centre.imag, 6), rotation=f"{turn + 30} deg")
    content = site({"A": large, "B": turned | {"depth": "1.5 m"}})
    assert ("overlap" in warnings(content)) is overlaps
