"""Bearing capacity against upper bounds by limit analysis, which shares none of its assumptions."""

import numpy as np
import pytest
import yaml

from tests.support.projects import DATA, first, project

CASES = yaml.safe_load((DATA / "layered-bounds.yaml").read_bytes())
# The least and the greatest of our net capacity over the bound, as docs/verification.md gives them.
RANGES = {
    "strips on layers": {"meyerhof": (0.47, 1.04), "vesic": (0.54, 1.08), "en1997": (0.5, 1.06)},
    "thin layers": {"meyerhof": (0.25, 0.92), "vesic": (0.29, 1.0), "en1997": (0.25, 0.84)},
    "circles": {"meyerhof": (0.47, 1.02), "vesic": (0.47, 1.02), "en1997": (0.47, 1.02)},
    "inclined or eccentric": {
        "meyerhof": (0.52, 0.9),
        "vesic": (0.52, 1.12),
        "en1997": (0.52, 1.13),
    },
    "uniform clay, or other cover": {
        "meyerhof": (0.8, 1.06),
        "vesic": (0.86, 1.14),
        "en1997": (0.69, 1.01),
    },
    "uniform sand": {"meyerhof": (0.85, 1.06), "vesic": (0.88, 1.4), "en1997": (0.69, 1.31)},
}


def group_of(case):
    family = case["family"]
    if case["shape"] == "circle":
        return "circles"
    if case["inclination"] or case["eccentricity"]:
        return "inclined or eccentric"
    if family in ("soft seam", "weak over strong"):
        return "thin layers"
    if family in ("uniform clay", "weak cover", "sand cover"):
        return "uniform clay, or other cover"
    return family if family == "uniform sand" else "strips on layers"


def as_layer(name, layer):
    thickness, cohesion = layer.get("thickness", 60), layer.get("cohesion", 0)
    found = {"name": name, "thickness": f"{thickness} m"}
    found["unit_weight"] = f"{layer.get('unit_weight', 18)} kN/m3"
    if layer.get("friction"):
        return found | {"friction_angle": f"{layer['friction']} deg", "cohesion": f"{cohesion} kPa"}
    strength = f"{cohesion} kPa"
    if gradient := layer.get("gradient"):
        strength = {"top": strength, "bottom": f"{cohesion + gradient * thickness} kPa"}
    return found | {"undrained_strength": strength}


def safety_factor(case, method, pressure):
    width = case["width"]
    footing = {"shape": case["shape"], "depth": f"{case['depth']} m", "load_height": "0 m"}
    footing["diameter" if case["shape"] == "circle" else "width"] = f"{width} m"
    load = {"net_pressure": f"{pressure} kPa"}
    if case["inclination"] or case["eccentricity"]:
        load["force_x"] = f"{pressure * width * case['inclination']} kN/m"
        load["moment_y"] = f"{pressure * width**2 * case['eccentricity']} kN*m/m"
    layers = [as_layer(f"L{index}", layer) for index, layer in enumerate(case["layers"])]
    analysis = {"immediate": "none", "bearing": method}
    return first(project(layers, footing, load, analysis=analysis))["bearing"]["safety_factor"]


def net_capacity(case, method):
    """The net pressure in kPa at which the factor of safety is 1."""
    if not (case["inclination"] or case["eccentricity"]):
        return 10 * safety_factor(case, method, 10)
    low, high = 0, 1.28 * case["bound"]
    for _ in range(8):
        middle = (low + high) / 2
        low, high = (middle, high) if safety_factor(case, method, middle) >= 1 else (low, middle)
    return low


@pytest.mark.parametrize("method", ["meyerhof", "vesic", "en1997"])
@pytest.mark.parametrize("group", RANGES)
def test_the_capacity_keeps_within_its_range_of_the_bounds(group, method):
    cases = [case for case in CASES if group_of(case) == group]
    ratios = [net_capacity(case, method) / case["bound"] for case in cases]
    least, most = RANGES[group][method]
    assert (min(ratios), max(ratios)) == pytest.approx((least + 0.005, most - 0.005), abs=0.011)
    if group == "strips on layers":
        assert np.median(ratios) > 0.7
