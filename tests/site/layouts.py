"""Footings to lay out in plan, and short ways to read what is found for them."""

import json

from tests.support.checker import assert_all_work_out
from tests.support.projects import SAND, rendered, run, site
from tests.support.sources import assert_lines_follow_on

# SAND under a base at the surface, as `plates.settlement` takes it.
ON_SAND = [(0, 20, 20e6, 0.3)]
NO_BEARING = {"analysis": {"bearing": "none"}}


def placed(x, y, rotation=0, **keys):
    return {"depth": "0 m", "x": f"{x} m", "y": f"{y} m", "rotation": f"{rotation} deg", **keys}


def pad(x, y, side=2, **keys):
    return placed(x, y, shape="square", width=f"{side} m", **keys)


def wall(x, y, length=None, rotation=0, width=1, **keys):
    ends = {"length": f"{length} m"} if length else {}
    return placed(x, y, rotation, shape="strip", width=f"{width} m", **ends, **keys)


def layout(footings, pressures, layers=(SAND,), **sections):
    """`pressures` are net, in kPa, in the order of the footings."""
    loads = {name: f"{kpa} kPa" for name, kpa in zip(footings, pressures, strict=True)}
    sections["analysis"] = {"bearing": "none", **sections.get("analysis", {})}
    return site(footings, loads, layers=layers, **sections)


def checks_of(kind, content):
    return [check for check in run(content)["checks"] if check["kind"] == kind]


def of_pairs(found):
    return [check for check in found["checks"] if len(check["footings"]) == 2]


def reported(content):
    """The results, after checking that each line of the report works out and has its sources."""
    rendering = rendered(content)
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    found = json.loads(rendering.results)
    assert_all_work_out(found["steps"])
    return found
