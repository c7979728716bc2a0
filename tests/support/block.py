"""A block of concrete on sand, whose stability can be worked by hand."""

import math

from tests.support.projects import SAND, project, run

# With nothing over it, 2 m × 3 m × 0.5 m of concrete weighs 72 kN.
BLOCK = {
    "width": "2 m",
    "length": "3 m",
    "depth": "0.5 m",
    "thickness": "0.5 m",
    "load_height": "0 m",
}
HALF_FRICTION = SAND | {"base_friction_angle": f"{math.degrees(math.atan(0.5))!r} deg"}


def block(wind, layers=(HALF_FRICTION,), combination=(), **others):
    """300 kN presses on the base, until `wind` acts."""
    cases = {"G": {"loads": {"F1": "228 kN"}}, "W": {"loads": {"F1": {"force": "0 kN"} | wind}}}
    combinations = {"all": {"factors": {"G": 1, "W": 1}, **dict(combination)}}
    return project(
        layers, **{"footing": BLOCK, "load_cases": cases, "combinations": combinations} | others
    )


def with_calm(content):
    """A column that pulls up in every combination would be refused as an error of sign."""
    calm = {"factors": {"G": 1}, "checks": ["settlement"]}
    return content | {"combinations": content["combinations"] | {"calm": calm}}


def check_of(kind, content):
    (only,) = (
        check
        for check in run(with_calm(content))["checks"]
        if (check["kind"], check["case"]) == (kind, "all")
    )
    return only


def to_en1997(situation, approach="DA1"):
    return {
        "design": {"code": "en1997", "approach": approach},
        "combination": {"situation": situation},
    }
