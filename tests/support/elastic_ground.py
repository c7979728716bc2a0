"""Projects on the same strata as the finite elements, with results for each kPa of pressure."""

import numpy as np

from tests.support.projects import first, project, run

AT_ORIGIN = {"x": "0 m", "y": "0 m"}


def layers_of(strata):
    return [
        {
            "name": f"Layer {number}",
            "thickness": f"{thickness:.6g} m",
            "unit_weight": "18 kN/m3",
            "modulus": f"{modulus:.6g} MPa",
            "poisson": poisson,
        }
        for number, (thickness, modulus, poisson) in enumerate(strata, start=1)
    ]


def footing_of(shape, depth=0, **others):
    """Return a footing that is 2 m across."""
    size = "diameter" if shape == "circle" else "width"
    return {"shape": shape, size: "2 m", "depth": f"{depth} m", **others}


def settlement(strata, footing, **analysis):
    """Return the footing's immediate settlement, in mm for each kPa."""
    content = project(layers_of(strata), footing, "100 kPa", analysis=analysis)
    return first(content)["immediate_mm"] / 100


def at_points(strata, footing, distances, depth=0):
    """Return the immediate settlement at distances from the footing, in mm for each kPa."""
    points = {
        f"P{number}": {"x": f"{distance} m", "y": "0 m", "depth": f"{depth} m"}
        for number, distance in enumerate(distances)
    }
    content = project(layers_of(strata), footing | AT_ORIGIN, "100 kPa", points=points)
    return np.array([point["immediate_mm"] for point in run(content)["points"]]) / 100
