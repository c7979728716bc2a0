"""Tilt from a moment, from lift-off, from clay and from neighbours, with its referees."""

import math
import random

import numpy as np
import pytest

from reportgen.geotech.stress import neighbours
from tests.site.layouts import ON_SAND, checks_of, layout, pad, placed, reported, wall
from tests.site.plates import RigidBase, settlement
from tests.support.clays import clay
from tests.support.projects import CLAY, SAND, first, project, run, site, without

LIMIT = {"tilt": "1/100"}
DEEP = SAND | {"thickness": "500 m"}
# Its immediate tilt is next to nothing, and its mv of 0.1 m²/MN is a modulus of 10 MPa.
RIGID_CLAY = without(CLAY, "compression_index", "void_ratio") | {
    "undrained_modulus": "20000 MPa",
    "mv": "0.1 m2/MN",
}
ROCK = SAND | {"modulus": "20000 MPa"}


def rocked(side_x, side_y, layers, force=9000, **others):
    footing = {"width": f"{side_x} m", "length": f"{side_y} m", "depth": "0 m"}
    load = {"force": f"{force} kN", "moment_y": "100 kN*m"}
    return project(layers, footing, load, limits=LIMIT, **others)


@pytest.mark.parametrize("poisson", [0.2, 0.45])
@pytest.mark.parametrize("sides", [(2, 2), (2, 4), (4, 2), (2, 10), (10, 2)])
def test_pais_and_kausel_against_boundary_elements_on_a_half_space(sides, poisson):
    right = RigidBase(*sides, [(0, np.inf, 20e6, poisson)]).tilt_by_moment(1e5)
    found = first(rocked(*sides, [DEEP | {"poisson": poisson}]))["tilt"]
    assert 0.99 < found / right < 1.05


@pytest.mark.parametrize("sides", [(2, 2), (2, 8), (8, 2)])
@pytest.mark.parametrize("modulus", [1, 5, 80, 400])
def test_the_mean_modulus_against_boundary_elements_on_two_layers(sides, modulus):
    for top in (0.125, 0.5, 1, 2, 3, 8):
        upper = SAND | {"name": "Upper", "thickness": f"{top} m", "modulus": f"{modulus} MPa"}
        layers = [(0, top, modulus * 1e6, 0.3), (top, np.inf, 20e6, 0.3)]
        right = RigidBase(*sides, layers, count=12).tilt_by_moment(1e5)
        assert 0.86 < first(rocked(*sides, [upper, DEEP]))["tilt"] / right < 1.85


@pytest.mark.parametrize(("upper", "compliance"), [(80, (8 / 80 + 1 / 20) / 9), (5, 1 / 5)])
def test_the_lesser_of_the_two_mean_moduli_counts(upper, compliance):
    """A layer one width thick has 8/9 of the shares, and all of the plain mean."""
    layers = [SAND | {"name": "Upper", "thickness": "2 m", "modulus": f"{upper} MPa"}, DEEP]
    right = 1e5 * 0.7 * 2.6 * compliance * 1e-6 / 4
    assert reported(rocked(2, 2, layers))["results"][0]["tilt"] == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize("sides", [(2, 2), (2, 10), (6, 2)])
@pytest.mark.parametrize(("top", "bottom"), [(0, 40), (0, 0.5), (0, 2), (0.5, 40), (2, 40)])
def test_the_tilt_by_consolidation_against_boundary_elements(sides, top, bottom):
    """The pressure of a rigid base on even ground compresses the clay in one dimension."""
    layers = [ROCK | {"thickness": f"{top} m"}] * bool(top)
    layers += [RIGID_CLAY | {"thickness": f"{bottom - top} m"}, ROCK | {"name": "Base"}]
    even, of_clay = (RigidBase(*sides, [(*at, 10e6, 0)]) for at in ((0, np.inf), (top, bottom)))
    pressures = np.linalg.solve(even.flexibility, even.x) * even.tilt_by_moment(1e5)
    right = (even.arms / even.x * pressures) @ of_clay.flexibility @ pressures / 1e5
    assert 0.95 < first(rocked(*sides, layers))["tilt"] / right < 1.25


def test_the_tilt_by_consolidation_has_its_value():
    layers = [SAND | {"thickness": "2 m"}, RIGID_CLAY | {"thickness": "4 m"}]
    content = rocked(2, 3, layers, analysis={"consolidation_factor": 0.7})
    shape = 3.2 * 1.5 + 0.8
    at_once, share = (
        1e5 * 0.7 / (20e6 / 2.6 * shape),
        (1 + 2 / 1.5**0.25) ** -2 - (1 + 6 / 1.5**0.25) ** -2,
    )
    right = at_once + 0.7 * share * 1e5 / (5e6 * shape)
    assert reported(content)["results"][0]["tilt"] == pytest.approx(right)


def test_a_clay_on_its_virgin_line_tilts_by_its_secant():
    thin = CLAY | {"thickness": "0.02 m", "undrained_modulus": "23.077 MPa"}
    layers = [SAND | {"thickness": "2 m"}, thin, SAND | {"name": "Lower"}]
    footing = {"shape": "circle", "diameter": "2 m", "depth": "0 m"}
    content = project(layers, footing, {"force": "600 kN", "moment_x": "50 kN*m"})
    added, initial = 600 / math.pi * (1 - (2.01 / math.hypot(2.01, 1)) ** 3), 18 * 2.01
    mv = 0.3 / 1.9 * math.log10((initial + 1.5 * added) / (initial + 0.5 * added)) / added
    right = (1 / 9 - 1 / 3.02**2) * 50 * 3 / 8 * 2 * mv
    at_once = 50 * 3 * 0.7 * 2.6 / (8 * 20_000)
    assert first(content)["tilt"] - at_once == pytest.approx(right, rel=0.002)


@pytest.mark.parametrize(("force", "factor"), [(300, 1), (200, 32 / 27), (150, 2)])
@pytest.mark.parametrize("water", [0, 1])
def test_a_base_that_lifts_tilts_as_its_pressure_slopes(force, factor, water):
    """A triangle 3·(B/2 − e) long slopes by 2V/(L·a²), and the linear pressure by 12M/(L·B³)."""
    content = rocked(2, 3, [SAND], force + 58.86 * water, water="0 m" if water else "none")
    content["footings"]["F1"] |= {"depth": "1 m", "backfilled": False}
    right = factor * 1e5 * 0.7 / (20e6 / 2.6 * 5.6)
    assert reported(content)["results"][0]["tilt"] == pytest.approx(right)


def test_a_circle_with_half_of_its_base_in_contact_tilts_twice_as_much():
    """The resultant of a wedge on a half circle lies 3π/32 of the diameter from the centre."""
    circle, moment = {"shape": "circle", "diameter": "2 m", "depth": "0 m"}, 100 * 3 * math.pi / 16
    load = {"force": "100.001 kN", "moment_x": f"{0.6 * moment} kN*m"}
    content = project([SAND], circle, load | {"moment_y": f"{0.8 * moment} kN*m"})
    right = 2 * moment * 3 * 0.7 * 2.6 / (8 * 20_000)
    assert first(content)["tilt"] == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize("force", [149, 90])
def test_tilt_fails_with_no_value_once_over_half_of_the_base_lifts(force):
    found = reported(rocked(2, 3, [SAND], force))
    (check,) = (check for check in found["checks"] if check["kind"] == "tilt")
    assert (check["value"], check["ok"]) == (None, False)
    assert "method-range" not in [warning["code"] for warning in found["warnings"]]


def test_a_footing_that_is_pulled_straight_up_fails_in_tilt():
    content = project(limits=LIMIT, load="100 kN")
    factors = {"Down": 1, "Up": -5}
    content["combinations"] = {name: {"factors": {"service": k}} for name, k in factors.items()}
    assert [check["ok"] for check in checks_of("tilt", content)] == [False]


@pytest.mark.parametrize(
    "other", [(10.5, 0, 10), (10, 0, 10), (15, 0, 10), (10.5, 10.5, 10), (6.5, 0, 2), (6.5, 5, 2)]
)
def test_the_slope_from_a_neighbour_against_boundary_elements(other):
    x, y, side = other
    box, base = (
        np.array([x, x, y, y]) + side / 2 * np.array([-1, 1, -1, 1]),
        RigidBase(10, 10, ON_SAND),
    )
    right = math.hypot(*(base.tilt_by_neighbour(each, 2e5) for each in (box, np.roll(box, 2))))
    found = first(layout({"A": pad(0, 0, 10), "B": pad(x, y, side)}, [50, 200], limits=LIMIT))
    assert 0.83 < found["tilt"] / right < 1.05
    assert found["neighbour_tilt"] == pytest.approx(found["tilt"])


@pytest.mark.parametrize("shape", [pad(0, 0, 4), placed(0, 0, shape="circle", diameter="4.5135 m")])
@pytest.mark.parametrize("soil", [clay(8, 0.3, 2), CLAY | {"thickness": "8 m"}])
def test_the_slope_with_consolidation_against_full_probes(soil, shape):
    """The footing bears almost nothing, so that the points feel the neighbour alone."""
    points = {
        f"P{x}{y}": {"x": f"{x * 1.732} m", "y": f"{y * 1.2} m"} for x in (-1, 1) for y in (-1, 1)
    }
    layers, footings = [SAND | {"thickness": "1 m"}, soil], {"A": shape, "B": pad(6, 0, 6)}
    found = reported(layout(footings, [0.01, 100], layers, points=points, limits=LIMIT))
    west, _, east, _ = (point["total_mm"] for point in found["points"])
    assert found["results"][0]["tilt"] == pytest.approx((east - west) / 3464, rel=0.02)


@pytest.mark.parametrize("spacing", [4, 7])
def test_point_loads_on_a_large_site_against_every_neighbour_s_outline(spacing, monkeypatch):
    dice, footings = random.Random(spacing), {}
    for at in range(81):
        x, y = (spacing * each + dice.uniform(-0.15, 0.15) * spacing for each in divmod(at, 9))
        footings[f"F{at}"] = pad(
            x, y, dice.choice([1.5, 2, 2.7]), depth=f"{dice.choice([1, 1.4])} m"
        )
    footings["Tank"] = pad(-90, 0, 40)
    layers = [SAND | {"thickness": "3 m"}, CLAY, SAND | {"name": "Lower", "thickness": "6 m"}]
    content = layout(footings, [dice.randint(80, 200) for _ in footings], layers, limits=LIMIT)
    quick = np.array([row["tilt"] for row in run(content)["results"]])
    monkeypatch.setattr(neighbours, "EXACT_UP_TO", 100)
    exact = np.array([row["tilt"] for row in run(content)["results"]])
    assert 0 < np.abs(quick - exact).max() < 0.05 * exact.max()


@pytest.mark.parametrize(
    ("at", "key", "sign"),
    [((4, 0), "moment_y", 1), ((-4, 0), "moment_y", -1), ((0, 4), "moment_x", -1)],
)
@pytest.mark.parametrize("turn", [0, 70])
def test_a_moment_adds_to_the_neighbour_s_slope_by_direction(at, key, sign, turn):
    def tilt(moment, neighbour):
        other = complex(*at) * np.exp(1j * math.radians(turn))
        footings = {
            "A": placed(0, 0, turn, width="3 m", length="2 m"),
            "B": pad(round(other.real, 6), round(other.imag, 6), 3, rotation=turn),
        }
        loads = {"A": {"force": "900 kN", key: f"{moment} kN*m"}, "B": f"{neighbour} kN"}
        return reported(site(footings, loads, limits=LIMIT))["results"][0]["tilt"]

    assert tilt(50 * sign, 2000) == pytest.approx(tilt(50, 0) + tilt(0, 2000))


def test_wind_meets_the_worst_slope_that_the_lasting_loads_leave():
    footings = {"A": pad(0, 0), "East": pad(4, 0, 3), "West": pad(-4, 0, 3)}
    content = site(footings, limits=LIMIT)
    content["load_cases"] = {
        "G": {"loads": dict.fromkeys(footings, "900 kN")},
        "E": {"loads": {"East": "900 kN"}},
        "F": {"loads": {"West": "450 kN"}},
        "W": {"loads": {"A": {"moment_y": "-40 kN*m"}}},
    }
    content["combinations"] = {name: {"factors": {"G": 1, name: 1}} for name in "EFW"}
    content["combinations"]["W"] |= {"checks": ["bearing"], "limits": LIMIT}
    content["report"] = {"detail": "full"}
    east, west, wind = (row["tilt"] for row in reported(content)["results"][::3])
    assert east == pytest.approx(2 * west)
    assert wind == pytest.approx(west + 40 * 0.7 * 2.6 / (4 * 20_000))


@pytest.mark.parametrize("length", [None, 40])
def test_a_wall_leans_most_opposite_its_neighbour(length):
    footings = {"W": wall(0, 0, length), "R": pad(-5, 12, 6), "P": pad(4, -9)}
    found = reported(layout(footings, [100, 200, 50], limits=LIMIT))["results"][0]
    west, east = settlement(np.array([-0.433, 0.433]), 12, (-8, -2, 9, 15), ON_SAND)
    assert found["tilt"] == pytest.approx(2e5 * (west - east) / 0.866, rel=0.01)


@pytest.mark.parametrize(("share", "ok"), [(1.01, True), (0.99, False)])
def test_the_neighbours_slope_is_checked_on_both_sides_of_its_limit(share, ok):
    footings = {"A": pad(0, 0), "B": pad(4, 0)}
    tilt = first(layout(footings, [100, 100], limits=LIMIT))["tilt"]
    content = layout(footings, [100, 100], limits={"tilt": f"1/{1 / (tilt * share):.2f}"})
    assert [check["ok"] for check in checks_of("tilt", content)] == [ok, ok]


def test_neighbours_tilt_nothing_without_interaction():
    footings = {"A": pad(0, 0), "B": pad(4, 0)}
    content = layout(footings, [100, 100], limits=LIMIT, analysis={"interaction": False})
    assert not checks_of("tilt", content)


def test_a_slope_that_lacks_a_modulus_is_listed():
    layers = [without(RIGID_CLAY, "undrained_modulus")]
    footings, analysis = {"A": pad(0, 0), "B": pad(4, 0)}, {"immediate": "none"}
    found = reported(layout(footings, [100, 100], layers, limits=LIMIT, analysis=analysis))
    assert "a layer below has no modulus" in str(found["not_checked"])
    assert found["results"][0]["tilt"] > 0


def test_a_clay_s_share_is_counted_from_the_base():
    def tilt(depth):
        layers = [SAND | {"thickness": f"{depth + 1} m"}, RIGID_CLAY | {"thickness": "1 m"}]
        content = rocked(2, 3, layers)
        content["footings"]["F1"]["depth"] = f"{depth} m"
        return first(content)["tilt"]

    assert tilt(1.5) == pytest.approx(tilt(0))


def test_a_wall_leans_most_between_two_neighbours_that_stand_close():
    footings = {"W": wall(0, 0), "A": pad(6, -1.6, 3), "B": pad(6, 1.6, 3)}
    boxes, ends = ((4.5, 7.5, -3.1, -0.1), (4.5, 7.5, 0.1, 3.1)), np.array([-0.433, 0.433])
    west, east = sum(settlement(ends, 0, box, ON_SAND) for box in boxes)
    found = first(layout(footings, [100, 200, 200], limits=LIMIT))
    assert found["tilt"] == pytest.approx(2e5 * (east - west) / 0.866, rel=0.002)


def test_the_neighbours_tilt_is_listed_as_not_checked_without_interaction():
    footings = {"A": pad(0, 0), "B": pad(3, 0)}
    content = layout(footings, [100, 100], limits=LIMIT, analysis={"interaction": False})
    (message,) = (each["message"] for each in run(content)["not_checked"] if each["code"] == "tilt")
    assert message.endswith("for A and B: interaction is turned off.")


@pytest.mark.parametrize("axis", "xy")
def test_the_depth_that_a_moment_reaches_stops_growing_at_three_to_one(axis):
    layers = [ROCK | {"thickness": "2 m"}, RIGID_CLAY | {"thickness": "400 m"}]
    content = rocked(*((2, 10) if axis == "y" else (10, 2)), layers)
    content["load_cases"]["service"]["loads"]["F1"] = {
        "force": "9000 kN",
        f"moment_{axis}": "100 kN*m",
    }
    share = (1 + 2 / 3**0.25) ** -2
    assert first(content)["tilt"] == pytest.approx(share * 1e5 / (5e6 * 16.8), rel=0.01)
