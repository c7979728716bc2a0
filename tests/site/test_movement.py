"""What the limits on settlement apply to, and where nothing is computed for them."""

import math
import re

import numpy as np
import pytest

from reportgen.site import verticals
from tests.site.layouts import checks_of, layout, pad, reported, wall
from tests.support.clays import clay
from tests.support.projects import SAND, WIDE, errors, project, rendered, run, site, warnings

NONE = {"analysis": {"immediate": "none"}}


def test_a_footing_that_is_not_settled_has_no_result_and_is_in_no_pair():
    footings = {
        "A": pad(0, 0),
        "B": pad(5, 0, 6, **NONE),
        "C": pad(12, 0),
        "W": wall(-4, 0, **NONE),
    }
    content = layout(footings, [100, 90, 150, 50], analysis={"times": ["1 yr"]})
    found = reported(content)
    skipped = found["results"][1]
    assert (skipped["total_mm"], skipped["net_pressure_kpa"]) == (None, 90)
    assert {name for check in found["checks"] for name in check["footings"]} == {"A", "C"}
    assert "settlement of B and W is not computed" in str(found["not_checked"])
    page = rendered(content).files("html", "job")["job.html"].decode()
    assert not re.search(r"[> ]nan\b|[> ]0(\.0*)?\smm", page)


@pytest.mark.parametrize(("depth", "count"), [("1.9 m", 1), ("2 m", 0)])
def test_a_clay_counts_only_if_it_lies_below_the_base(depth, count):
    content = layout({"A": pad(0, 0, depth=depth)}, [100], [clay(2, 0.2, 1), SAND], **NONE)
    assert len(checks_of("total", content)) == count


def test_a_wall_with_no_finite_settlement_at_a_place_stops_the_run(monkeypatch):
    monkeypatch.setattr(verticals.Verticals, "_shares_of", lambda *_: np.nan)
    content = layout({"W": wall(0, 0, 8), "P": pad(0, 7)}, [100, 200], limits={"total": "none"})
    assert "not-computable" in [error.code for error in errors(content)]


def preloaded(limit, **analysis):
    """Each 25 kPa settles the sand by 10 mm. Of 100 kPa, 75 kPa acts only in the second year."""
    sand = SAND | {"thickness": "4 m", "modulus": "10 MPa", "poisson": 0}
    content = project([sand], WIDE, limits={"total": f"{limit} mm"})
    content["load_cases"] = {"G": {"loads": {"F1": "25 kPa"}}, "Q": {"loads": {"F1": "75 kPa"}}}
    content["combinations"] = {"all": {"factors": {"G": 1, "Q": 1}}}
    content["schedule"] = {"Q": {"start": "1 yr", "end": "2 yr"}}
    return content | {"analysis": analysis}


@pytest.mark.parametrize(
    ("analysis", "movement"),
    [
        ({"times": ["0.5 yr", "1.5 yr", "3 yr"]}, 40),
        ({"times": ["1.5 yr"], "settlement_after": "0.5 yr"}, 30),
        ({"settlement_after": "1.5 yr"}, 30),
    ],
)
@pytest.mark.parametrize(("share", "ok"), [(1.01, True), (0.99, False)])
def test_the_limit_holds_the_greatest_movement_up_or_down(analysis, movement, share, ok):
    found = reported(preloaded(movement * share, **analysis))
    (check,) = found["checks"]
    assert (check["value"], check["ok"]) == (pytest.approx(movement), ok)
    assert found["results"][0]["greatest_movement_mm"] == pytest.approx(movement)
    assert found["results"][0]["total_mm"] == pytest.approx(10)


def test_a_time_before_handover_does_not_count():
    found = run(preloaded(50, times=["1.5 yr"], settlement_after="3 yr"))
    assert found["checks"][0]["value"] == pytest.approx(0, abs=1e-9)
    assert "greatest_movement_mm" not in found["results"][0]


def raft(kpa=100, side=10, limits=(), **keys):
    return layout({"R": pad(0, 0, side, **keys)}, [kpa], limits={"total": "none", **dict(limits)})


@pytest.mark.parametrize(("share", "ok"), [(0.99, True), (1.01, False)])
def test_a_raft_is_held_to_the_limit_on_angular_distortion(share, ok):
    found = run(raft())["results"][0]
    slope = (found["total_mm"] - found["corner_total_mm"]) / 1000 / math.hypot(5, 5)
    content = raft(100 * share / 400 / slope, limits={"angular_distortion": "1/400"})
    (check,) = reported(content)["checks"]
    assert (check["kind"], check["limit"], check["ok"]) == ("dishing", 1 / 400, ok)
    assert warnings(content) == ([] if ok else ["dishing"])


@pytest.mark.parametrize(
    "content",
    [
        raft(limits={"dishing": "none"}),
        raft(limits={"angular_distortion": "none"}),
        raft(side=4.9),
        raft(rigid=True),
        raft()
        | {"combinations": {"C": {"factors": {"service": 1}, "limits": {"dishing": "none"}}}},
        raft() | {"analysis": {"immediate": "influence_factor"}},
    ],
)
def test_the_default_limit_on_dishing_is_for_a_flexible_raft_alone(content):
    assert not checks_of("dishing", content)
    assert "dishing" not in warnings(content)


def test_a_raft_that_is_typed_as_flexible_fails_without_a_warning():
    found = run(raft(rigid=False))
    assert (found["status"], found["warnings"]) == ("fail", [])


def test_a_raft_with_no_position_is_held_to_the_default_too():
    footing = {"shape": "square", "width": "10 m", "depth": "0 m"}
    assert not checks_of("dishing", site({"R": footing}, "100 kPa"))[0]["ok"]
