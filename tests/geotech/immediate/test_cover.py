"""Which cover earns Fox's factor, thin soil, and soil that does not change volume."""

import json
import math

import pytest
from scipy import integrate

from tests.support.checker import assert_all_work_out
from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    WIDE,
    first,
    lines_of,
    message_of,
    project,
    rendered,
    run,
    site,
    warnings,
    without,
)

FILL = {"name": "Fill", "unit_weight": "18 kN/m3"}
PEAT = SAND | {"name": "Peat", "soil_type": "peat"}
UNTESTED_CLAY = without(CLAY, "undrained_modulus")
ROCK = SAND | {"name": "Rock", "soil_type": "rock"}


def thick(metres, layer=SAND, **changes):
    return layer | {"thickness": f"{metres} m"} | changes


def loose(metres, modulus):
    return thick(metres, name="Loose", modulus=f"{modulus} MPa")


def settled(layers, footing, **analysis):
    return first(project(layers, footing, analysis=analysis))["immediate_mm"]


# The layers, the depth of a base that is 2 m wide, and the embedment that counts.
COVERS = {
    "peat": ([thick(3, PEAT), SAND], 3, 0),
    "founded in peat": ([thick(20, PEAT)], 3, 0),
    "peat under a crust": ([thick(2), thick(1, PEAT), SAND], 3, 0),
    "peat over firm cover": ([thick(2.2, PEAT), SAND], 3, 0.8),
    "peat below the base": ([thick(3), thick(1, PEAT), SAND], 3, 3),
    "topsoil": ([thick(1, PEAT), SAND], 3, 3),
    "more than topsoil": ([thick(1.05, PEAT), SAND], 3, 1.95),
    "under a third": ([loose(3, 6.6), SAND], 3, 0),
    "a third": ([loose(3, 7), thick(20, modulus="21 MPa")], 3, 2),
    "under two thirds": ([loose(3, 13.3), SAND], 3, 2),
    "two thirds": ([loose(3, 14), thick(20, modulus="21 MPa")], 3, 3),
    "soft and shallow": ([loose(1.5, 10), SAND], 1.5, 1.5),
    "soft over firm": ([loose(1.5, 10), SAND], 4, 2.5),
    "weak, just above stiff": ([loose(3.05, 1), SAND], 3, 0),
    "stiff beyond a width": ([loose(5, 1), SAND], 3, 3),
    "shallow untested": ([thick(1.5, FILL), SAND], 1.5, 1.5),
    "deep untested": ([thick(1.6, FILL), SAND], 2, 0.4),
    "untested clay": ([thick(1, UNTESTED_CLAY), SAND], 1, 0),
    "near the end on rock": ([thick(2.45)], 1, 0),
    "clear of the end": ([thick(2.5)], 1, 1),
    "near a layer of rock": ([thick(2.45), ROCK], 1, 0),
    "clear of a layer of rock": ([thick(2.5), ROCK], 1, 1),
    "founded on rock": ([thick(1), ROCK], 1, 1),
}


@pytest.mark.parametrize("method", ["layered", "steinbrenner"])
@pytest.mark.parametrize("name", COVERS)
def test_only_firm_cover_counts_and_a_chosen_factor_is_warned_of(name, method):
    layers, depth, counted = COVERS[name]
    footing = PAD | {"depth": f"{depth} m"}
    shortened = footing | {"embedment": f"{counted} m"}
    expected = settled(layers, shortened, immediate=method, depth_factor="fox")
    assert settled(layers, footing, immediate=method) == pytest.approx(expected)
    chosen = project(layers, footing, analysis={"immediate": method, "depth_factor": "fox"})
    assert ("Fox's factor" in message_of("method-range", chosen)) is (counted < depth)
    assert (first(chosen)["immediate_mm"] < expected * (1 - 1e-9)) is (counted < depth)
    assert "method-range" not in warnings(project(layers, footing))


def test_a_footing_that_is_not_backfilled_has_no_factor():
    open_pit = PAD | {"backfilled": False}
    assert settled([SAND], open_pit) == settled([SAND], PAD, depth_factor="none")
    chosen = project(footing=open_pit, analysis={"depth_factor": "fox"})
    assert first(chosen)["immediate_mm"] == settled([SAND], PAD)
    assert "not backfilled" in message_of("method-range", chosen)


def test_soil_above_a_basement_s_floor_is_no_part_of_the_cover():
    footing = PAD | {"depth": "3 m", "embedment": "0.9 m"}
    assert settled([thick(2.3, PEAT), SAND], footing) == pytest.approx(
        settled([thick(22.3)], footing)
    )


def test_each_footing_of_a_batch_has_its_cover_and_its_thin_soil():
    layers = [thick(1, PEAT), thick(6)]
    footings = {f"F{depth}": PAD | {"depth": f"{depth} m"} for depth in (1, 2, 4, 6.6)}
    together = [row["immediate_mm"] for row in run(site(footings, layers=layers))["results"]]
    assert together == pytest.approx([settled(layers, footing) for footing in footings.values()])


@pytest.mark.parametrize(
    ("name", "symbol", "words"),
    [
        ("peat", "I_f", "as the cover includes peat"),
        ("under a third", "I_f", "Loose, in the cover, has under a third"),
        ("untested clay", "I_f", "Clay, in the cover, has no known modulus"),
        ("near a layer of rock", "I_f", "as rock lies within"),
        ("shallow untested", "I_f", "unknown modulus taken as firm"),
        ("peat over firm cover", "D_e", "in part as the cover includes peat"),
        ("under two thirds", "D_e", "under two thirds"),
    ],
)
@pytest.mark.parametrize("detail", ["standard", "full"])
def test_the_working_says_what_ended_the_cover(name, symbol, words, detail):
    layers, depth, counted = COVERS[name]
    content = project(layers, PAD | {"depth": f"{depth} m"}, report={"detail": detail})
    (line,) = lines_of(symbol, content)
    assert words in line.meaning
    assert len(lines_of("D_e", content)) == (0 < counted < depth)
    assert rendered(content).report.trace.lost == []


def test_untested_soil_that_does_not_count_is_not_called_firm():
    layers, depth, _ = COVERS["deep untested"]
    (line,) = lines_of("I_f", project(layers, PAD | {"depth": f"{depth} m"}))
    assert "firm" not in line.meaning


RAFT = {"width": "20 m", "length": "30 m", "depth": "1 m"}
THIN = [thick(2), thick(2.5, name="Lower", modulus="8 MPa", poisson=0.35)]


def confined(top, bottom, modulus, poisson):
    """Return the compression in mm under the raft's centre, by quadrature of Boussinesq's load."""

    def stress_summed_down(y, x):
        def below(z):
            slant = math.hypot(x, y, z)
            return (2 + (z / slant) ** 2) / (2 * math.pi * slant)

        return below(top) - below(bottom)

    quarter = integrate.dblquad(stress_summed_down, 0, 10, 0, 15, epsabs=1e-6)[0]
    return 150 * 4 * quarter * (1 + poisson) * (1 - 2 * poisson) / ((1 - poisson) * modulus)


@pytest.mark.parametrize("rigid", [False, True])
@pytest.mark.parametrize("depth_factor", ["auto", "none"])
def test_thin_soil_compresses_as_if_confined(rigid, depth_factor):
    content = project(THIN, RAFT | {"rigid": rigid}, analysis={"depth_factor": depth_factor})
    exact = confined(0, 1, 20, 0.3) + confined(1, 3.5, 8, 0.35)
    assert first(content)["immediate_mm"] == pytest.approx(exact, rel=1e-5)
    rendering = rendered(content)
    assert rendering.report.trace.lost == []
    assert_all_work_out(json.loads(rendering.results)["steps"])
    assert len(lines_of("S_o", content)) == 1


def test_only_soil_within_half_a_width_is_confined_and_undrained_soil_adds_nothing():
    layers = [thick(2, modulus="0.5 MPa"), thick(1, modulus="50 MPa", poisson=0.5)]
    layers.append(thick(30, modulus="2000 MPa"))
    exact = confined(0, 1, 0.5, 0.3) + confined(2, 10, 2000, 0.3)
    assert settled(layers, RAFT) == pytest.approx(exact, rel=1e-5)


def test_ordinary_ground_shows_no_confined_compression():
    assert lines_of("S_o", project()) == []


@pytest.mark.parametrize("analysis", [{"depth_factor": 1}, {"immediate": "steinbrenner"}])
@pytest.mark.parametrize(("soil", "is_warned"), [(4, True), (5, False)])
def test_a_chosen_method_stands_on_thin_soil_with_a_warning(analysis, soil, is_warned):
    layers = [thick(1 + soil)]
    content = project(layers, RAFT, analysis=analysis)
    assert (settled(layers, RAFT) > 1.15 * first(content)["immediate_mm"]) is is_warned
    assert warnings(content).count("method-range") == is_warned
    assert (
        f"Leave '{next(iter(analysis))}' out" in message_of("method-range", content)
    ) is is_warned
    assert "mean-modulus" not in warnings(content)


UNDRAINED = without(SAND, "modulus", "poisson") | {"undrained_modulus": "10 MPa"}


@pytest.mark.parametrize(
    ("layer", "key"),
    [
        (SAND | {"poisson": 0.46}, "'poisson', layer"),
        (UNDRAINED, "'undrained_modulus', layer"),
        (SAND | {"poisson": 0.45}, ""),
        (SAND | {"undrained_modulus": "10 MPa"}, ""),
        (CLAY, ""),
    ],
)
def test_soil_that_never_changes_volume_is_warned_of_under_a_wide_load(layer, key):
    message = message_of("incompressible", project([layer], WIDE, "20 kPa"))
    assert key in message if key else not message


def test_so_it_is_under_new_fill_and_lowered_water_but_not_under_a_pad():
    assert "incompressible" not in warnings(project([UNDRAINED]))
    assert "incompressible" in warnings(project([thick(1, new_fill=True), UNDRAINED]))
    pumped = project([UNDRAINED], water="2 m")
    pumped["load_cases"]["service"]["water_table"] = "5 m"
    assert "incompressible" in warnings(pumped)


def test_such_soil_is_not_warned_of_where_the_load_does_not_reach_it():
    layers = [thick(2, UNDRAINED), SAND]
    assert "incompressible" not in warnings(project(layers, WIDE | {"depth": "2 m"}, "20 kPa"))
    pumped = project(layers, water="2 m")
    pumped["load_cases"]["service"]["water_table"] = "5 m"
    assert "incompressible" not in warnings(pumped)
