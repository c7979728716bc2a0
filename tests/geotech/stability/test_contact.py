import math

import numpy as np
import pytest

from reportgen.geotech.stability.contact import contact_pressure
from tests.support.projects import analysed, project, rendered

SURFACE = {"depth": "0 m"}


def contact(footing, area, moment_y, moment_x=0):
    """Under 600 kN: the peak over the mean, the share in contact, and the fall along x and y."""
    load = {"force": "600 kN", "moment_y": f"{moment_y} kN*m", "moment_x": f"{moment_x} kN*m"}
    whole = analysed(project(footing=footing | SURFACE, load=load))
    (batch,) = whole.site.batches([0])
    found = batch.run(lambda loadings: contact_pressure(loadings, batch.body))
    peak = whole.as_json()["results"][0]["peak_pressure_kpa"]
    return [peak * area / 600, found.share.item(), 1 / found.zero_x.item(), 1 / found.zero_y.item()]


def pressed_by(x, y, slope_x, slope_y, level):
    """The offsets of the resultant of a plane that takes no tension, its mean and its share."""
    pressure = np.maximum(level + slope_x * x + slope_y * y, 0)
    along_x, along_y = np.average([x, y], axis=1, weights=pressure)
    return along_x, along_y, pressure.mean(), (pressure > 0).mean()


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
    along_x, along_y, mean, share = pressed_by(X, Y, slope_x, slope_y, level)
    moments = round(-1200 * along_x, 6), round(1800 * along_y, 6)
    found = contact({"width": "2 m", "length": "3 m"}, 6, *moments)
    peak = level + (slope_x + slope_y) / 2
    assert found[0] == pytest.approx(peak / mean, rel=1e-4)
    assert found[1:] == pytest.approx([share, slope_x / peak, slope_y / peak], abs=1e-3)


@pytest.mark.parametrize("level", [0.8, 0.4, 0, -0.3])
def test_a_circle_s_peak_is_that_of_the_plane_that_gave_its_load(level):
    is_inside = np.hypot(X, Y) < 0.5
    along, _, mean, share = pressed_by(X[is_inside], Y[is_inside], 1, 0, level)
    moment, peak = 1200 * along, level + 0.5
    found = contact({"shape": "circle", "diameter": "2 m"}, math.pi, 0.6 * moment, 0.8 * moment)
    assert found == pytest.approx([peak / mean, share, 1 / peak, 0], rel=2e-3)


@pytest.mark.parametrize(("moment", "figures"), [(0, 0), (100, 1), (400, 1), (600, 0)])
def test_the_base_is_drawn_where_a_moment_acts_and_the_footing_stands(moment, figures):
    load = {"force": "600 kN", "moment_y": f"{moment} kN*m"}
    footing = {"width": "2 m", "length": "3 m"} | SURFACE
    content = project(footing=footing, load=load, limits={"bearing_pressure": "300 kPa"})
    page = rendered(content).files("html", "r")["r.html"].decode()
    assert page.count("shaded where it bears") == figures
