"""The few arrangements of the live cases that are checked, against all of them written out."""

import random
from itertools import product

import pytest

from reportgen.reading.rules import combinations
from tests.support.projects import SAND, load, project, run, warnings

KINDS = "bearing", "sliding", "overturning", "uplift", "total", "differential", "angular_distortion"


def building(seed, floors, has_lateral_loads=True):
    """Four unlike pads, under live cases that each press some of them down and pull others up."""
    dice = random.Random(seed)
    footings = {
        f"F{index}": {
            "width": f"{dice.uniform(2, 3):.1f} m",
            "length": f"{dice.uniform(2, 3):.1f} m",
            "depth": "1 m",
            "thickness": "0.6 m",
            "x": f"{6 * index} m",
            "y": "0 m",
        }
        for index in range(4)
    }

    def live():
        found = {"force": f"{dice.uniform(-40, 120):.0f} kN"}
        for key, unit in (("force_x", "kN"), ("force_y", "kN"), ("moment_y", "kN*m")):
            if has_lateral_loads:
                found[key] = f"{dice.uniform(-15, 15):.0f} {unit}"
        return found

    cases = {"D": {"loads": dict.fromkeys(footings, "300 kN")}}
    cases |= {
        f"L{floor}": {"loads": {name: live() for name in footings}} for floor in range(floors)
    }
    design = {"actions": dict.fromkeys(cases, "live") | {"D": "dead"}}
    return project(
        [SAND], footings=footings, load_cases=cases, design=design, combinations="asce7_asd"
    )


def written_out(content):
    names = list(content["load_cases"])[1:]
    every = {
        f"c{number}": {"factors": {"D": 1} | dict(zip(names, present, strict=True))}
        for number, present in enumerate(product((0, 1), repeat=len(names)))
    }
    return content | {"combinations": every}


def worst(content):
    found = {}
    for check in run(content)["checks"]:
        is_of_pair = len(check["footings"]) > 1
        key = check["kind"], "" if is_of_pair else check["footings"][0]
        if check["kind"] in KINDS:
            found[key] = max(found.get(key, 0), check["utilisation"])
    return found


@pytest.mark.parametrize(("seed", "floors"), [(1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 6)])
def test_the_worst_arrangement_is_among_those_checked(seed, floors):
    content = building(seed, floors)
    assert worst(content) == pytest.approx(worst(written_out(content)), rel=0.01)


def test_vertical_loads_need_few_arrangements():
    content = building(7, 8, has_lateral_loads=False)
    cases = load(content).cases
    assert len([case for case in cases if case.checks_bearing]) <= 1 + 2 * (1 + 2 * 4)
    assert len(cases) < 2**8 / 4
    assert worst(content) == pytest.approx(worst(written_out(content)), rel=0.01)


def test_arrangements_that_must_be_left_out_are_warned_of(monkeypatch):
    content = building(5, 6)
    assert "limit" not in warnings(content)
    monkeypatch.setattr(combinations, "_ARRANGEMENTS", (2,))
    assert "limit" in warnings(content)
