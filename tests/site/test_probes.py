"""Points and corners, against footings that stand in for them."""

import math

import pytest

from tests.support.clays import clay
from tests.support.projects import SAND, first, run, site, warnings

LAYERS = [SAND | {"thickness": "2 m"}, clay(4, 0.3, 2), clay(9, 0.1, 5)]
RAFT = {"width": "6 m", "length": "10 m", "depth": "0 m", "x": "0 m", "y": "0 m"}
ELASTIC = {"depth_factor": "none"}


def raft(**sections):
    return site({"R": RAFT}, "60 kPa", **{"layers": LAYERS, "analysis": ELASTIC, **sections})


def dishing_checks(content):
    return [own for own in run(content)["checks"] if own["kind"] == "dishing"]


def test_a_point_under_the_centre_or_a_corner_settles_as_the_footing_does():
    points = {"Centre": {"x": "0 m", "y": "0 m"}, "Corner": {"x": "3 m", "y": "-5 m"}}
    found = run(raft(points=points, analysis=ELASTIC | {"times": ["1 yr"]}))
    (footing,), (centre, corner) = found["results"], found["points"]
    for key in ("immediate_mm", "primary_mm", "total_mm"):
        assert centre[key] == pytest.approx(footing[key], rel=0.01)
    assert centre["times"][0] == pytest.approx(footing["times"][0], rel=0.01)
    assert corner["total_mm"] == pytest.approx(footing["corner_total_mm"], rel=0.01)
    assert "points" in [own["code"] for own in found["not_checked"]]


def test_a_corner_is_a_quarter_of_the_centre_of_twice_the_raft():
    doubled = site({"R": RAFT | {"width": "12 m", "length": "20 m"}}, "60 kPa", layers=LAYERS)
    right = first(doubled | {"analysis": ELASTIC})["total_mm"] / 4
    assert first(raft())["corner_total_mm"] == pytest.approx(right, rel=0.01)


def test_the_corner_furthest_from_a_neighbour_governs_in_any_rotation():
    pad = {"shape": "square", "width": "3 m", "depth": "0 m", "x": "-7 m", "y": "4 m"}
    points = {"Far": {"x": "5 m", "y": "-3 m"}}
    footings = {"R": RAFT | {"rotation": "90 deg"}, "P": pad}
    found = run(site(footings, "60 kPa", layers=LAYERS, analysis=ELASTIC, points=points))
    corner = found["results"][0]["corner_total_mm"]
    assert corner == pytest.approx(found["points"][0]["total_mm"], rel=0.005)


@pytest.mark.parametrize(("share", "ok"), [(1.01, True), (0.99, False)])
def test_dishing_is_checked_on_both_sides_of_its_limit(share, ok):
    found = first(raft())
    slope = (found["total_mm"] - found["corner_total_mm"]) / 1000 / math.hypot(3, 5)
    content = raft(limits={"dishing": f"1/{1 / (slope * share):.3f}"})
    (check,) = dishing_checks(content)
    assert (check["value"], check["ok"]) == (pytest.approx(slope), ok)
    assert "dishing" not in warnings(content)


@pytest.mark.parametrize(
    "footing", [RAFT | {"rigid": True}, {"shape": "circle", "diameter": "8 m", "depth": "0 m"}]
)
def test_a_limit_that_nothing_can_be_held_to_is_listed(footing):
    content = site({"R": footing}, "60 kPa", layers=LAYERS, limits={"dishing": "1/500"})
    assert not dishing_checks(content)
    assert "dishing" in [own["code"] for own in run(content)["not_checked"]]


def test_a_corner_that_a_neighbour_drags_below_the_centre_counts_too():
    silo = {"shape": "square", "width": "4 m", "depth": "0 m", "x": "5 m", "y": "5 m"}
    content = site({"R": RAFT, "Silo": silo}, {"R": "5 kPa", "Silo": "300 kPa"}, layers=LAYERS)
    found = first(content)
    slope = (found["corner_total_mm"] - found["total_mm"]) / 1000 / math.hypot(3, 5)
    assert found["dishing"] == pytest.approx(slope)
    assert slope > 0
