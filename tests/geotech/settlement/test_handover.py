"""What is left after handover, against Fourier's series for the true pore pressure."""

import numpy as np
import pytest

from tests.support.clays import by_modes, clay, loaded, terzaghi, worked
from tests.support.projects import SAND, WIDE, first, run, without

AFTER = {"settlement_after": "2 yr"}
DISC = {"shape": "circle", "diameter": "2 m", "depth": "1 m"}
CRUST = SAND | {"thickness": "1 m"}


def under_disc(depth):
    """Boussinesq's stress under the centre of `DISC`, per unit of pressure."""
    return 1 - (1 + 1 / np.maximum(depth - 1, 1e-9) ** 2) ** -1.5


def left(result):
    return result["after_mm"] / result["total_mm"]


@pytest.mark.parametrize("on_rock", [False, True])
def test_the_solver_counts_where_it_is_slower_than_the_series(on_rock):
    content = loaded([CRUST, clay(8, 0.5, 2)], footing=DISC, analysis=AFTER, on_rock=on_rock)
    found, words = worked(content)
    assert left(found) == pytest.approx(1 - by_modes(1, 9, under_disc, 2, 2, on_rock), rel=0.01)
    assert "is slower by finite volumes" in words
    assert run(content)["warnings"] == []


def test_the_series_counts_where_it_is_slower_than_the_solver():
    found, words = worked(loaded([CRUST, clay(3, 0.5, 2, drainage="top")], (), None, DISC, AFTER))
    assert left(found) == pytest.approx(1 - terzaghi(4 / 9), rel=1e-4)
    assert left(found) > 1 - by_modes(1, 4, under_disc, 2, 2, True)
    assert "finite volumes than" not in words


def test_each_lone_layer_is_as_slow_as_its_slower_route():
    layers = [CRUST, clay(7, 0.5, 2), SAND | {"thickness": "0.1 m"}, clay(30, 2, 20)]
    right = 0.0
    for top, bottom, mv, cv in ((1, 8, 0.5, 2), (8.1, 38.1, 2, 20)):
        whole = 100 * mv * (bottom - top) * under_disc(np.linspace(top, bottom, 9999)).mean()
        right += whole * (1 - by_modes(top, bottom, under_disc, cv, 2, False))
    found, _ = worked(loaded(layers, footing=DISC, analysis=AFTER))
    assert found["after_mm"] == pytest.approx(right, rel=0.015)


WHOLE, CUT_ABOVE = [clay(8, 1, 2)], [clay(1, 1, 2), clay(7, 1, 2), SAND]
CUT_BELOW = [clay(5, 1, 2), clay(3, 1, 2)]


def at_point(layers, depth):
    content = loaded(layers, analysis=AFTER, points={"P": {"x": "0 m", "y": "0 m", "depth": depth}})
    worked(content)
    return left(run(content)["points"][0])


@pytest.mark.parametrize("layers", [WHOLE, CUT_ABOVE, CUT_BELOW])
@pytest.mark.parametrize("depth", [0, 1, 3])
def test_a_point_within_a_clay_does_not_drain_it(layers, depth):
    right = 1 - by_modes(0, 8, np.ones_like, 2, 2, False, depth)
    assert at_point(layers, f"{depth} m") == pytest.approx(right, rel=0.01)


@pytest.mark.parametrize("cover", [without(clay(1, 1, 2), "cv"), CRUST | {"soil_type": "clay"}])
def test_a_clay_with_no_rate_above_a_base_is_a_seal_under_a_wide_load(cover):
    content = loaded([cover, clay(7, 1, 2), SAND], footing=DISC, analysis=AFTER)
    content["footings"]["Fill"] = WIDE | {"depth": "1 m"}
    content["load_cases"]["fill"]["loads"] = {"F1": "0.01 kPa", "Fill": "100 kPa"}
    assert left(first(content)) == pytest.approx(1 - terzaghi(4 / 49), rel=0.005)


@pytest.mark.parametrize("layers", [WHOLE, CUT_ABOVE, CUT_BELOW])
def test_a_base_within_a_clay_does_not_drain_it_under_a_wide_load(layers):
    content = loaded(layers, footing=DISC, analysis=AFTER)
    content["footings"]["Fill"] = WIDE
    content["load_cases"]["fill"]["loads"]["Fill"] = "40 kPa"
    found, words = worked(content)
    right = 1 - by_modes(0, 8, lambda depth: 40 + 100 * under_disc(depth), 2, 2, False, 1)
    assert left(found) == pytest.approx(right, rel=0.01)
    assert "Founding level does not drain it" in words


def series_over_referee(width, top, thickness, on_rock, time_factor):
    """The degree by the series, and what is left after handover, each over Fourier's."""
    time, radius = time_factor * min(width, thickness) ** 2, width / 2
    layers = [CRUST | {"thickness": f"{1 + top} m"}, clay(thickness, 0.5, 1)]
    footing, analysis = DISC | {"diameter": f"{width} m"}, {"settlement_after": f"{time:.9f} yr"}
    found = first(loaded(layers, [time], None, footing, analysis, on_rock))
    right = by_modes(top, top + thickness, lambda z: under_disc(1 + z / radius), 1, time, on_rock)
    return found["times"][0]["total_mm"] / found["total_mm"] / right, left(found) / (1 - right)


def test_the_series_over_the_stressed_part_against_the_true_pore_pressure():
    degrees, rests = np.array(
        [
            series_over_referee(2, top, thickness, on_rock, time_factor)
            for top in (0, 2)
            for thickness in (1, 4, 8, 20)
            for on_rock in (False, True)
            for time_factor in (0.03, 0.3, 1.5)
            if thickness > 1 or time_factor < 1
        ]
    ).T
    assert (degrees.min(), degrees.max()) == pytest.approx((0.47, 1.75), abs=0.01)
    assert (rests.min(), rests.max()) == pytest.approx((0.95, 1.39), abs=0.01)
