"""New fill, and clay with an `ocr` below 1, consolidate under the weight above them."""

import math

import pytest
from scipy import integrate

from tests.support.clays import SOFT, by_modes, clay, loaded, terzaghi, worked
from tests.support.projects import SAND, SQUARE, first, warnings, without

NOTHING = {"fill": "0 kPa"}
FILL = without(SOFT, "recompression_ratio") | {"name": "Fill", "new_fill": True}


def with_water(content, depth):
    content["soil_profiles"]["BH"]["water_table"] = depth
    return content


def test_fill_with_an_mv_is_loaded_by_its_effective_weight():
    layers = [SAND | {"thickness": "1 m", "new_fill": True}, clay(5, 0.4, 2, new_fill=True)]
    content = with_water(loaded([*layers, clay(3, 1, 2)], loads=NOTHING), "2 m")
    at_bottom = 36 + 4 * 8.19
    right = 0.4 * ((18 + 36) / 2 + 4 * (36 + at_bottom) / 2) + 3 * at_bottom
    assert worked(content)[0]["primary_mm"] == pytest.approx(right)


def test_only_the_fill_below_a_base_counts():
    content = loaded([clay(5, 0.4, 2, new_fill=True)], loads=NOTHING, footing=SQUARE)
    assert first(content)["primary_mm"] == pytest.approx(0.4 * 8.19 * (25 - 1) / 2)


@pytest.mark.parametrize("compacted_to", [0, 60])
def test_fill_with_indices_starts_from_one_kilopascal(compacted_to):
    def strain(depth):
        start, end = min(16 * depth, 1), 16 * depth + 20
        turn = min(max(compacted_to, start), end)
        return 0.02 * math.log10(turn / start) + 0.2 * math.log10(end / turn)

    history = {"preconsolidation_pressure": "60 kPa", "recompression_ratio": 0.02}
    layer = FILL | history if compacted_to else FILL
    content = with_water(loaded([layer], [1], {"fill": "20 kPa"}), "none")
    right = 1000 * integrate.quad(strain, 0, 6, points=[1 / 16, 2.5])[0]
    assert worked(content)[0]["primary_mm"] == pytest.approx(right, rel=0.01)


def test_fill_drains_from_a_pore_pressure_that_rises_with_depth():
    analysis = {"settlement_after": "3 yr"}
    found = first(
        loaded([clay(6, 1, 2, new_fill=True)], (), NOTHING, analysis=analysis, on_rock=True)
    )
    right = 8.19 * 18 * (1 - by_modes(0, 6, lambda depth: depth, 2, 3, True))
    assert found["after_mm"] == pytest.approx(right, rel=0.005)


def test_de_beer_finds_a_stress_to_start_from_in_fill_with_an_mv():
    layer = clay(9, 0.4, 2, new_fill=True, cone_resistance="3 MPa")
    found = first(loaded([layer], footing=SQUARE, analysis={"immediate": "de_beer"}))
    assert 0 < found["immediate_mm"] < math.inf


COVER = SAND | {"thickness": "10 m", "unit_weight": "19.81 kN/m3"}
# So light that its overburden is 100 kPa throughout.
YOUNG = SOFT | {"unit_weight": "9.8101 kN/m3", "ocr": 0.6}
BY_INDEX = {"compression_index": 0.5, "recompression_index": 0.05, "void_ratio": 1.5}


@pytest.mark.parametrize("schedule", [{}, {"schedule": {"fill": {"duration": "1 s"}}}])
@pytest.mark.parametrize(
    "layer", [YOUNG, without(YOUNG, "compression_ratio", "recompression_ratio") | BY_INDEX]
)
def test_a_clay_with_an_ocr_below_one_settles_from_the_stress_that_it_has_reached(layer, schedule):
    content = loaded([COVER, layer], [1], {"fill": "30 kPa"}, **schedule)
    found, _ = worked(content)
    right = 1200 * math.log10(130 / 60)
    assert found["total_mm"] == pytest.approx(right, rel=1e-4)
    assert found["times"][0]["total_mm"] == pytest.approx(right * terzaghi(2 / 9), rel=0.005)
    assert warnings(content) == []


def test_its_secant_spans_the_stress_that_it_has_still_to_take():
    layer = without(YOUNG, "cv") | {"permeability": "0.05 m/yr"}
    found, _ = worked(loaded([COVER, layer], [1], {"fill": "30 kPa"}))
    cv = 0.05 / (9.81 * 0.2 * math.log10(130 / 60) / 70)
    degree = found["times"][0]["total_mm"] / found["total_mm"]
    assert degree == pytest.approx(terzaghi(cv / 9), rel=1e-3)
