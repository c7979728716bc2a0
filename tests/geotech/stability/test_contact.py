import math

import numpy as np
import pytest

from tests.support.projects import first, project, rendered

SURFACE = {"depth": "0 m"}


def peak_over_mean(footing, area, moment_y, moment_x=0):
    load = {"force": "600 kN", "moment_y": f"{moment_y} kN*m", "moment_x": f"{moment_x} kN*m"}
    return first(project(footing=footing | SURFACE, load=load))["peak_pressure_kpa"] * area / 600


def pressed_by(x, y, slope_x, slope_y, level):
    """The offsets of the resultant of a plane of pressure that takes no tension, and its mean."""
    pressure = np.maximum(level + slope_x * x + slope_y * y, 0)
    return np.average(x, weights=pressure), np.average(y, weights=pressure), pressure.mean()


MIDDLES = (np.arange(1200) + 0.5) / 1200 - 0.5
X, Y = (grid.ravel() for grid in np.meshgrid(MIDDLES, MIDDLES))


@pytest.mark.parametrize(
    ("slope_x", "slope_y", "level"),
    [
        (1, 0.5, 1),
        (1, 0, 0.2),
        (0, 1, -0.1),
        (1, 1, 0.6),
        (1, 0.3, 0.1),
        (0.2, 1, -0.1),
        (1, 1, -0.2),
    ],
)
def test_a_rectangle_s_peak_is_that_of_the_plane_that_gave_its_load(slope_x, slope_y, level):
    along_x, along_y, mean = pressed_by(X, Y, slope_x, slope_y, level)
    found = peak_over_mean(
        {"width": "2 m", "length": "3 m"}, 6, round(-1200 * along_x, 6), round(1800 * along_y, 6)
    )
    assert found == pytest.approx((level + slope_x / 2 + slope_y / 2) / mean, rel=1e-4)


@pytest.mark.parametrize("level", [0.8, 0.4, 0, -0.3])
def test_a_circle_s_peak_is_that_of_the_plane_that_gave_its_load(level):
    is_inside = np.hypot(X, Y) < 0.5
    along, _, mean = pressed_by(X[is_inside], Y[is_inside], 1, 0, level)
    moment = 1200 * along
    found = peak_over_mean(
        {"shape": "circle", "diameter": "2 m"}, math.pi, 0.6 * moment, 0.8 * moment
    )
    assert found == pytest.approx((level + 0.5) / mean, rel=2e-3)


@pytest.mark.parametrize(("moment", "figures"), [(0, 0), (100, 1), (400, 1), (600, 0)])
def test_the_base_is_drawn_where_a_moment_acts_and_the_footing_stands(moment, figures):
    load = {"force": "600 kN", "moment_y": f"{moment} kN*m"}
    footing = {"width": "2 m", "length": "3 m"} | SURFACE
    content = project(footing=footing, load=load, limits={"bearing_pressure": "300 kPa"})
    page = rendered(content).files("html", "r")["r.html"].decode()
    assert page.count("shaded where it bears") == figures
