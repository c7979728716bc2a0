"""Close footings as one block, against one footing of the block's size and against the equation."""

import json
import math

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.designs import LRFD
from tests.support.projects import CLAY, SAND, rendered, run, site
from tests.support.sources import assert_lines_follow_on

LAYERS = [
    SAND | {"thickness": "3 m", "friction_angle": "36 deg"},
    CLAY | {"thickness": "20 m", "undrained_strength": "20 kPa"},
]
ANALYSIS = {"bearing": "terzaghi", "immediate": "none"}
PAD = {"width": "2 m", "length": "2 m", "depth": "1 m"}
STRIP = {"shape": "strip", "width": "2 m", "depth": "1 m"}
# Punching through 2 m of sand under a mean 36 kPa, in kN/m and without the shape factor.
SHEAR = 0.6 * math.tan(math.radians(63)) ** 2 * math.tan(math.radians(36)) * 36 * 2


def placed(places, pressure, footing=PAD, turn=0, **others):
    """The site is turned as a whole about the origin, by `turn` degrees."""
    footings = {}
    for index, (x, y, *changes) in enumerate(places):
        at = complex(x, y) * complex(math.cos(math.radians(turn)), math.sin(math.radians(turn)))
        where = {"x": f"{at.real:.9f} m", "y": f"{at.imag:.9f} m", "rotation": f"{turn} deg"}
        footings[f"F{index}"] = (changes[0] if changes else footing) | where
    whole = {"layers": LAYERS, "analysis": ANALYSIS, "limits": {"total": "none"}} | others
    return site(footings, f"{pressure} kPa", **whole)


def checks(content, kind="group_bearing"):
    return {
        check["footings"][0]: check for check in run(content)["checks"] if check["kind"] == kind
    }


def net_capacity(width, length):
    punching = 2 * SHEAR * (1 + 2 / length) * (1 / width + 1 / length)
    return 5.7 * 20 * (1 + 0.3 * width / length) + punching


@pytest.mark.parametrize("turn", [0, 30, 90])
@pytest.mark.parametrize(("share", "ok"), [(0.999, True), (1.001, False)])
def test_six_pads_on_either_side_of_the_limit(share, ok, turn):
    pressure = share * net_capacity(4.5, 7) / 3 * (4.5 * 7) / 24
    content = placed([(x, y) for x in (0, 2.5, 5) for y in (0, 2.5)], pressure, turn=turn)
    found = checks(content)
    assert [check["utilisation"] for check in found.values()] == pytest.approx([share] * 6)
    assert {check["ok"] for check in found.values()} == {ok}
    assert all(check["ok"] for check in checks(content, "bearing").values())


def test_touching_pads_bear_like_one_footing():
    four = checks(placed([(0, 0), (2, 0), (0, 2), (2, 2)], 150))
    one = checks(placed([(0, 0)], 150, PAD | {"width": "4 m", "length": "4 m"}), "bearing")
    assert four["F3"]["value"] == pytest.approx(one["F0"]["value"])


@pytest.mark.parametrize("units", ["si", "us"])
def test_two_endless_strips_wherever_their_y_is_typed(units):
    found = checks(placed([(0, 0), (2.5, 70)], 100, STRIP, report={"units": units}))
    expected = (5.7 * 20 + 2 * SHEAR / 4.5) / (100 * 4 / 4.5)
    assert [check["value"] for check in found.values()] == pytest.approx([expected] * 2)


def test_a_pad_is_grouped_with_the_length_of_wall_under_it():
    content = placed([(0.01, 30), (0, 0, STRIP)], 100)
    content["load_cases"]["service"]["loads"]["F0"] = "300 kPa"
    assert checks(content)["F0"]["value"] == pytest.approx(net_capacity(2, 2.01) * 2.01 / 800)


def test_footings_far_apart_and_a_light_neighbour_make_no_group():
    assert checks(placed([(0, 0), (6, 0), (0, 6), (6, 6)], 150)) == {}
    content = placed([(0, 0), (2, 0)], 150)
    content["load_cases"]["service"]["loads"]["F1"] = "1 kPa"
    assert checks(content) == {}


def test_a_heavy_group_is_found_within_a_large_light_site():
    content = placed([(x * 2.5, y * 2.5) for x in range(10) for y in range(9)], 5)
    heavy = ["F30", "F31", "F39", "F40"]
    content["load_cases"]["service"]["loads"] |= dict.fromkeys(heavy, "200 kPa")
    found = checks(content)
    assert [name for name, check in found.items() if not check["ok"]] == heavy
    assert found["F30"]["value"] == pytest.approx(net_capacity(4.5, 4.5) / (200 * 16 / 4.5**2))


def test_a_large_site_is_also_one_group():
    found = checks(placed([(x * 2.5, y * 2.5) for x in range(10) for y in range(9)], 50))
    expected = net_capacity(22, 24.5) / (50 * 360 / (22 * 24.5))
    assert len(found) == 90
    assert all(0.95 * expected < check["value"] < 1.0001 * expected for check in found.values())


def test_a_code_factors_the_net_resistance_in_the_heaviest_combination():
    combinations = {
        name: {"factors": {"service": factor}, "self_weight": 1}
        for name, factor in (("light", 0.9), ("heavy", 1.25))
    }
    content = placed([(0, 0), (2, 0)], 100, design=LRFD, combinations=combinations)
    check = checks(content)["F1"]
    assert (check["case"], check["value"]) == ("heavy", pytest.approx(125))
    assert check["limit"] == pytest.approx(0.45 * net_capacity(2, 4))


@pytest.mark.parametrize("footing", [PAD, STRIP])
@pytest.mark.parametrize(
    "others", [{}, {"design": LRFD, "combinations": {"c": {"factors": {"service": 1}}}}]
)
def test_the_working_of_a_group_works_out(footing, others):
    rendering = rendered(placed([(0, 0), (2.3, 0)], 140, footing, water="0.6 m", **others))
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    found = json.loads(rendering.results)
    assert_all_work_out(found["steps"])
    assert found["results"][0]["group_bearing"]["group"] == "F0 and F1"
