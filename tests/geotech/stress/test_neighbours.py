import math
import random

import numpy as np
import pytest
from scipy import integrate

from reportgen.geotech.stress import neighbours
from scripts.generate_docs import numbers
from tests.support.projects import CLAY, PAD, SAND, WIDE, analysed, project, run, site


def pair(distance, **others):
    return site(
        {"A": PAD | {"x": "0 m", "y": "0 m"}, "B": PAD | {"x": f"{distance} m", "y": "1 m"}},
        **others,
    )


def immediate(content):
    return run(content)["results"][0]["immediate_mm"]


def test_a_neighbour_s_elastic_share_matches_quadrature_of_boussinesq():
    def displacement(r, z):
        slant = math.hypot(r, z)
        return 1.3 / (2 * math.pi * 20 * slant) * (1.4 + (z / slant) ** 2)

    def compression(v, u):
        return displacement(math.hypot(u, v), 0) - displacement(math.hypot(u, v), 19)

    exact = 150 * integrate.dblquad(compression, 2, 4, -0.5, 2.5)[0]
    assert immediate(pair(3)) - immediate(project()) == pytest.approx(exact)


def test_there_is_no_credit_for_heave():
    thin = [SAND | {"thickness": "3 m", "poisson": 0.5}]
    assert immediate(pair(4, layers=thin)) == immediate(project(thin))


def test_interaction_can_be_turned_off_and_needs_positions():
    alone = immediate(project())
    assert immediate(pair(3, analysis={"interaction": False})) == alone
    assert immediate(site({"A": PAD, "B": PAD})) == alone


def test_a_lone_footing_s_method_still_feels_a_wide_load():
    analysis = {"immediate": "schmertmann"}
    alone = immediate(project(analysis=analysis))
    assert immediate(pair(3, analysis=analysis)) == alone
    filled = site({"A": PAD, "fill": WIDE}, {"A": "150 kPa", "fill": "20 kPa"}, analysis=analysis)
    assert immediate(filled) - alone == pytest.approx(20 * 19 * 1.3 * 0.4 / (0.7 * 20))


def test_a_wide_load_s_only_neighbours_are_other_wide_loads():
    together = run(site({"one": WIDE, "other": WIDE, "A": PAD}, "20 kPa", layers=[CLAY]))
    assert together["results"][0]["total_mm"] == pytest.approx(
        run(project([CLAY], WIDE, "40 kPa"))["results"][0]["total_mm"]
    )
    assert {check["kind"] for check in together["checks"]} == {"total"}


def large_site(seed, spacing, stress):
    dice = random.Random(seed)
    footings = {
        f"F{index}": {
            "width": f"{dice.uniform(1, 2.4):.2f} m",
            "length": f"{dice.uniform(1, 2.4):.2f} m",
            "depth": f"{dice.uniform(0.5, 3):.2f} m",
            "rotation": f"{dice.uniform(0, 90):.0f} deg",
            "x": f"{spacing * (index % 30) + dice.uniform(0, spacing - 3.5):.2f} m",
            "y": f"{spacing * (index // 30) + dice.uniform(0, spacing - 3.5):.2f} m",
        }
        for index in range(240)
    }
    footings["wall"] = {"shape": "strip", "width": "1 m", "depth": "1 m", "x": "-4 m", "y": "0 m"}
    cases = {
        case: {"loads": {name: f"{dice.choice([5, 60, 300])} kPa" for name in footings}}
        for case in "ab"
    }
    layers = [SAND | {"thickness": "2 m"}, CLAY, SAND | {"thickness": "2 m", "poisson": 0.2}, CLAY]
    combinations = {case: {"factors": {case: 1}} for case in cases}
    analysis = {"stress": stress, "sublayers": 3}
    return project(
        layers, footings=footings, load_cases=cases, combinations=combinations, analysis=analysis
    )


@pytest.mark.parametrize(
    ("spacing", "stress"),
    [(3.6, "boussinesq"), (8, "boussinesq"), (4, "westergaard"), (5, "two_to_one")],
)
def test_the_shortcuts_of_a_large_site_stay_within_half_a_percent(spacing, stress, monkeypatch):
    def totals():
        return numbers([row["total_mm"] for row in run(large_site(1, spacing, stress))["results"]])

    quick = totals()
    monkeypatch.setattr(neighbours, "EXACT_UP_TO", 1000)
    exact = totals()
    assert quick != exact
    assert quick == pytest.approx(exact, rel=0.004)


@pytest.mark.parametrize("method", ["boussinesq", "westergaard"])
def test_a_large_site_s_table_of_stress_holds_from_top_to_bottom(method, monkeypatch):
    footings = {
        f"F{index}": PAD
        | {"x": f"{6 * (index % 9)} m", "y": f"{7 * (index // 9)} m", "depth": "0 m"}
        for index in range(81)
    }
    depths = np.array([0.1, 0.3, 0.7, 1.5, 3, 6, 12, 19, 20])

    def under_the_middle():
        found = analysed(site(footings)).site.settlement.neighbours
        return found.stress(method, np.full(9, 40), np.zeros(9, dtype=int), depths)

    quick = under_the_middle()
    monkeypatch.setattr(neighbours, "EXACT_UP_TO", 1000)
    assert quick == pytest.approx(under_the_middle(), rel=0.004, abs=10)


def test_beside_a_neighbour_the_settlement_at_the_design_life_is_the_total():
    clay = CLAY | {"cv": "20 m2/yr", "secondary_ratio": 0.004}
    found = run(pair(3, layers=[clay], analysis={"times": ["50 yr"]}))["results"][0]
    parts = [found[f"{part}_mm"] for part in ("immediate", "primary", "secondary")]
    assert min(parts) > 1
    assert found["total_mm"] == pytest.approx(sum(parts))
    assert found["times"][0]["total_mm"] == pytest.approx(found["total_mm"])
