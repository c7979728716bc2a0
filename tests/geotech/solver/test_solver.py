"""The solver against closed forms, a Laplace transform, and a finer grid of its own."""

import math

import numpy as np
import pytest

from reportgen.geotech.solver import grid
from tests.support.clays import (
    DRAINS,
    SOFT,
    by_lines,
    clay,
    course,
    exact,
    exact_ramp,
    loaded,
    terzaghi,
)
from tests.support.projects import DATA, ROOT, SAND, SQUARE, first, run, warnings, without

TIMES = [0.001, 0.03, 0.4, 2, 9]
# Schiffman and Stein (1970): thickness in ft, mv in ft²/kip and cv in ft²/day.
FOUR_CLAYS = [
    (10, 3.07e-3, 0.0411),
    (20, 1.95e-3, 0.1918),
    (30, 9.74e-4, 0.0548),
    (20, 1.95e-3, 0.0686),
]


def near(expected):
    return pytest.approx(expected, rel=0.005)


def test_the_transform_gives_terzaghis_series():
    for time in TIMES:
        found = exact([(2, 1, 2, 0), (4, 1, 2, 0)], time)
        assert found == pytest.approx(6 * terzaghi(2 * time / 9), rel=1e-5)


@pytest.mark.parametrize(("drainage", "path"), [({}, 3), ({"drainage": "none"}, 6)])
def test_a_layer_cut_in_two_follows_terzaghi(drainage, path):
    found = course(loaded([clay(2, 1, 2), clay(4, 1, 2, **drainage)], TIMES))
    assert found == near([600 * terzaghi(2 * time / path**2) for time in TIMES])


def test_a_sealed_top_drains_downward():
    layers = [clay(2, 1, 2, drainage="none"), clay(4, 0.2, 5)]
    upside_down = [(4, 0.2, 5, 0), (2, 1, 2, 0)]
    assert course(loaded(layers, TIMES)) == near([100 * exact(upside_down, t, True) for t in TIMES])


def test_a_contact_that_is_typed_to_drain_does():
    content = loaded([clay(2, 1, 2, drainage="both"), clay(4, 0.5, 2)], TIMES)
    assert course(content) == near([200 * (terzaghi(2 * t) + terzaghi(t / 2)) for t in TIMES])
    assert "drainage" in warnings(content)


def test_a_ramp_follows_olson():
    roots, built = np.pi * (np.arange(500) + 0.5), 2 * 1.5 / 9

    def olson(factor):
        if factor <= built:
            rest = np.sum((1 - np.exp(-(roots**2) * factor)) / roots**4)
            return factor / built * (1 - 2 * rest / factor)
        decays = np.exp(-(roots**2) * (factor - built)) - np.exp(-(roots**2) * factor)
        return 1 - 2 / built * np.sum(decays / roots**4)

    times = [0.05, 0.7, 1.5, 1.6, 5]
    content = loaded([clay(6, 1, 2)], times, schedule={"fill": {"duration": "1.5 yr"}})
    assert course(content) == near([600 * olson(2 * time / 9) for time in times])


@pytest.mark.parametrize(
    ("changes", "served", "factor"),
    [
        ({}, 1.575, math.log(1.575 / 0.066) - 0.75),
        ({"pattern": "square"}, 1.692, math.log(1.692 / 0.066) - 0.75),
        (
            {"smear_diameter": "198 mm", "smear_ratio": 2.5},
            1.575,
            math.log(1.575 / 0.066 / 3) + 2.5 * math.log(3) - 0.75,
        ),
    ],
)
@pytest.mark.parametrize(("typed", "ch"), [({}, 2), ({"ch": "3 m2/yr"}, 3)])
def test_drains_follow_hansbo(changes, served, factor, typed, ch):
    times, rate = [0.01, 0.1, 0.3, 1], 8 * ch / (served**2 * factor)
    profile = {"drains": DRAINS | changes}
    sealed = course(loaded([clay(6, 1, 2, drainage="none", **typed)], times, profile=profile))
    assert sealed == near([600 * (1 - math.exp(-rate * time)) for time in times])
    both = course(loaded([clay(6, 1, 2, **typed)], times, profile=profile))
    assert both == near([600 * (1 - math.exp(-rate * t) * (1 - terzaghi(t / 4.5))) for t in times])


def test_drains_may_end_inside_a_layer():
    rate = 8 * 2 / (1.575**2 * (math.log(1.575 / 0.066) - 0.75))
    found = course(loaded([clay(10, 1, 2)], TIMES, profile={"drains": DRAINS}))
    assert found == near([100 * exact([(6, 1, 2, rate), (4, 1, 2, 0)], time) for time in TIMES])


def test_the_four_clays_of_schiffman_and_stein():
    layers = [(*layer, 0) for layer in FOUR_CLAYS]
    found = course((DATA / "trials/four-clays.yaml").read_bytes())
    assert found == near([304.8 * exact(layers, days) for days in (740, 2930, 7195)])


@pytest.mark.parametrize("seed", range(30))
def test_random_stacks_at_any_contrast(seed):
    random = np.random.default_rng(seed)
    spread = 4 if seed % 3 == 0 else 1
    layers = [
        (random.uniform(0.3, 8), 10 ** random.uniform(-2, 0.3), 10 ** random.uniform(-1, spread), 0)
        for _ in range(random.integers(2, 7))
    ]
    typed, is_sealed = [clay(*layer[:3]) for layer in layers], seed % 2 == 1
    if is_sealed:
        typed[-1]["drainage"] = "none"
    times = sorted(10 ** random.uniform(-2, 2, 5))
    found = course(loaded(typed, times))
    assert found == near([100 * exact(layers, time, is_sealed) for time in times])

    schedule = {"fill": {"duration": "0.3 yr"}, "extra": {"start": "0.5 yr", "end": "2 yr"}}
    content = loaded(typed, times, {"fill": "60 kPa", "extra": "20 kPa"}, schedule=schedule)
    right = [
        60 * exact_ramp(layers, time, 0.3, is_sealed)
        + 20 * (exact(layers, time - 0.5, is_sealed) - exact(layers, time - 2, is_sealed))
        for time in times
    ]
    assert course(content) == near(right)


def test_a_thin_seal_between_quick_layers():
    layers = [(3, 0.01, 1e6, 0), (0.05, 2, 1e-3, 0), (5, 1, 1e4, 0)]
    typed = [clay(*layer[:3]) for layer in layers]
    typed[-1]["drainage"] = "none"
    times = [0.01, 1, 100, 1000]
    assert course(loaded(typed, times)) == near([100 * exact(layers, t, True) for t in times])


def test_permeability_serves_as_cv_does():
    typed = [without(clay(2, 1, 2), "cv") | {"permeability": "0.01962 m/yr"}, clay(4, 0.2, 5)]
    right = [100 * exact([(2, 1, 2, 0), (4, 0.2, 5, 0)], time) for time in TIMES]
    assert course(loaded(typed, TIMES)) == near(right)


COVER = SAND | {"thickness": "10 m", "unit_weight": "19.81 kN/m3"}
# So light that its initial stress is 100 kPa throughout.
EVEN = SOFT | {"unit_weight": "9.8101 kN/m3"}


def test_a_clay_with_indices_follows_davis_and_raymond():
    """With cv constant, the logarithm of its effective stress obeys Terzaghi's equation."""
    halves = [EVEN | {"name": name, "thickness": "3 m"} for name in ("Upper", "Lower")]
    content = loaded([COVER, *halves], TIMES, {"fill": "300 kPa"}, schedule={"fill": {}})
    final = 6000 * 0.2 * math.log10(4)
    assert course(content) == near([final * terzaghi(2 * time / 9) for time in TIMES])


def preloaded(end, times=(), layer=EVEN):
    schedule = {"preload": {"end": f"{end} yr"}, "floor": {"start": f"{end} yr"}}
    loads = {"preload": "100 kPa", "floor": "30 kPa"}
    return loaded([COVER, layer], times, loads, schedule=schedule)


@pytest.mark.parametrize(
    "layer",
    [
        EVEN,
        without(EVEN, "compression_ratio", "recompression_ratio")
        | {"compression_index": 0.4, "recompression_index": 0.04, "void_ratio": 1},
    ],
)
def test_a_long_preload_is_remembered(layer):
    right = 6000 * (0.2 * math.log10(2) - 0.02 * math.log10(200 / 130))
    assert first(preloaded(40, layer=layer))["total_mm"] == near(right)


def test_a_preload_below_the_preconsolidation_pressure_leaves_nothing():
    found = first(preloaded(40, layer=EVEN | {"ocr": 2.5}))
    assert found["total_mm"] == near(6000 * 0.02 * math.log10(1.3))


@pytest.mark.parametrize(
    ("margin", "end", "has_drains"),
    [(0, 1, False), (15, 1, False), (0, 0.2, True), (200, 1, False)],
)
def test_a_clay_swells_and_reloads_with_its_permeability_unchanged(margin, end, has_drains):
    """Against the method of lines. With a margin of 200 kPa the clay never yields."""
    layer = SOFT | {"recompression_ratio": 0.04, "preconsolidation_margin": f"{margin} kPa"}
    stages = [(end, 100), (end + 0.03, 0), (end + 0.15, 0), (end + 0.2, 45), (end + 1, 45)]
    radial = 16 / (1.575**2 * (math.log(1.575 / 0.066) - 0.75)) * has_drains
    content = loaded(
        [COVER | {"thickness": "3 m"}, layer],
        [time for time, _ in stages],
        {"preload": "100 kPa", "floor": "45 kPa"},
        schedule={"preload": {"end": f"{end} yr"}, "floor": {"start": f"{end + 0.15} yr"}},
        profile={"drains": DRAINS | {"bottom": "9 m"}} if has_drains else {},
    )
    right = by_lines(6, (30, 30 + 6 * 6.19), (0.2, 0.04), 2, stages, margin, radial, count=80)
    assert course(content) == pytest.approx(right, rel=0.015)


def test_a_consolidated_clay_swells_as_many_times_faster_as_it_is_stiffer():
    """A small fall of stress is linear, so it follows Terzaghi's series with cv times CR / RR."""
    loads, times = {"stays": "100 kPa", "goes": "4 kPa"}, [60, 60.02, 60.1, 60.3]
    before, *after = course(
        loaded([COVER, EVEN], times, loads, schedule={"goes": {"end": "60 yr"}})
    )
    whole = 6000 * 0.02 * math.log10(204 / 200)
    right = [whole * terzaghi(20 * (time - 60) / 9) for time in times[1:]]
    assert [before - each for each in after] == pytest.approx(right, rel=0.02)


def test_a_short_preload_is_remembered_depth_by_depth():
    right = by_lines(6, (100, 100), (0.2, 0.02), 2, [(1.5, 100), (2, 30), (5, 30)], count=30)
    content = preloaded(1.5, [1.5, 2, 5])
    assert course(content) == pytest.approx(right, rel=0.02)
    assert first(content)["total_mm"] == pytest.approx(right[-1], rel=0.02)


def test_the_course_ends_at_the_worked_total():
    layers = [SOFT, SOFT | {"name": "Firm", "compression_ratio": 0.1, "ocr": 1.5}]
    for content in (loaded(layers, [1e5], footing=SQUARE), preloaded(1, [1e5])):
        found = first(content)
        assert found["times"][0]["total_mm"] == pytest.approx(found["total_mm"], rel=1e-4)


def test_a_result_owes_nothing_to_the_other_footings_of_its_batch():
    content = loaded([SOFT, clay(4, 0.2, 5)], TIMES, footing=SQUARE)
    alone = course(content)
    content["footings"]["F2"] = SQUARE | {"width": "0.6 m", "depth": "2 m"}
    content["load_cases"]["fill"]["loads"]["F2"] = "300 kPa"
    assert course(content) == pytest.approx(alone, rel=1e-9)


HALVED = {
    "slab": (ROOT / "projects/slab-on-soft-clay.yaml").read_bytes(),
    "drains": (DATA / "trials/drains.yaml").read_bytes(),
    "four clays": (DATA / "trials/four-clays.yaml").read_bytes(),
    "preload": preloaded(1.5, [0.1, 1.5, 1.6, 3]),
    "pad": loaded([SOFT, clay(9, 0.2, 5)], TIMES[1:], footing=SQUARE),
    "yielding": loaded([SOFT | {"ocr": 2}, clay(9, 0.2, 5)], TIMES[1:], footing=SQUARE),
    "surface": loaded([SOFT | {"secondary_ratio": 0.005}, clay(9, 0.2, 5)], TIMES[1:]),
}


@pytest.mark.parametrize("name", HALVED)
def test_halving_the_cells_and_the_steps_moves_nothing(name, monkeypatch):
    def found():
        (result,) = run(HALVED[name])["results"]
        return [result["total_mm"], *(own["total_mm"] for own in result["times"])]

    usual, fineness = found(), grid.FINENESS
    monkeypatch.setattr(grid, "FINENESS", grid.Fineness(fineness.cells / 2, fineness.steps / 2))
    halved = found()
    assert halved != usual
    # Under the pad, the clay is just passing its preconsolidation pressure.
    assert halved == pytest.approx(usual, rel=0.01 if name == "yielding" else 0.005)


def test_a_brief_heavy_load_on_clay_at_the_surface_leaves_little():
    layer = SOFT | {"compression_ratio": 0.45, "preconsolidation_pressure": "60 kPa"}
    schedule = {"crane": {"start": "1 day", "duration": "1 day", "end": "2 day"}}
    found = first(loaded([layer], [80], {"fill": "5 kPa", "crane": "120 kPa"}, schedule=schedule))
    alone = first(loaded([layer], [80], {"fill": "5 kPa"}))
    # In a day, drainage reaches about 0.1 m from each face.
    assert alone["total_mm"] <= found["total_mm"] < alone["total_mm"] + 200 * 0.45 * math.log10(2.7)


def test_a_trifling_load_that_goes_does_not_hold_up_the_rest():
    loads, times = {"fill": "100 kPa", "shed": "0.2 kPa"}, [0.6, 2, 5]
    found = course(loaded([COVER, EVEN], times, loads, schedule={"shed": {"end": "0.3 yr"}}))
    assert found == near([1200 * math.log10(2) * terzaghi(2 * time / 9) for time in times])


def test_a_second_and_heavier_preload_is_remembered_too():
    schedule = {"first": {"end": "40 yr"}, "second": {"start": "80 yr", "end": "120 yr"}}
    content = loaded(
        [COVER, EVEN], loads={"first": "100 kPa", "second": "200 kPa"}, schedule=schedule
    )
    assert first(content)["total_mm"] == near(6000 * 0.18 * math.log10(3))
