"""The solver refines a grid that is too coarse, and refuses a law that is not the printed one."""

import dataclasses
import math

import numpy as np
import pytest

from reportgen.geotech.solver import curves, grid, guards
from tests.support.clays import SOFT, by_lines, clay, course, loaded, terzaghi
from tests.support.projects import SAND, SQUARE, error, first, run, without

COVER = SAND | {"thickness": "3 m", "unit_weight": "19.81 kN/m3"}
BARE = without(SOFT, "compression_ratio", "recompression_ratio")
BY_INDEX = BARE | {"compression_index": 0.4, "void_ratio": 1}
CURVE = BARE | {"oedometer": [["10 kPa", 1.3], ["50 kPa", 1.3], ["2000 kPa", 0.8]]}
STAGED = {"schedule": {"fill": {"duration": "0.1 yr"}}}


def with_wrong_slope(monkeypatch, slope, factor):
    right = curves._TwoSlopes

    def wrong(*values):
        curve = right(*values)
        return dataclasses.replace(curve, **{slope: factor * getattr(curve, slope)})

    monkeypatch.setattr(curves, "_TwoSlopes", wrong)


@pytest.mark.parametrize("factor", [math.log(10), 1 / math.log(10), 1.03])
@pytest.mark.parametrize(
    ("layer", "slope"), [(SOFT, "virgin"), (BY_INDEX, "virgin"), (SOFT | {"ocr": 9}, "reloading")]
)
def test_a_wrong_law_of_compression_is_refused(monkeypatch, layer, slope, factor):
    with_wrong_slope(monkeypatch, slope, factor)
    found = error(loaded([COVER, layer], [1], **STAGED))
    assert (found.code, "the solver compresses layer 'Soft'" in found.message) == (
        "not-computable",
        True,
    )


@pytest.mark.parametrize(
    "uses",
    [
        {"analysis": {"settlement_after": "1 yr"}},
        {"schedule": {"fill": {"end": "1 yr"}}},
        {"layers": [COVER, SOFT | {"secondary_ratio": 0.01}]} | STAGED,
    ],
)
def test_the_law_is_checked_for_every_use_of_the_solver(monkeypatch, uses):
    with_wrong_slope(monkeypatch, "virgin", math.log(10))
    assert error(loaded(**{"layers": [COVER, SOFT]} | uses)).code == "not-computable"


@pytest.mark.parametrize(
    ("layer", "load", "analysis"),
    [
        (SOFT | {"thickness": "20 m"}, "100 kPa", {"sublayers": 1}),
        (SOFT, "100 kPa", {"consolidation_factor": 0.4}),
        (BY_INDEX | {"compression_index": 9}, "300 kPa", {}),
        (BARE | {"mv": "15 m2/MN"}, "300 kPa", {}),
        (SOFT | {"recompression_ratio": 0.001, "ocr": 20}, "100 kPa", {}),
        (SOFT | {"recompression_ratio": 0, "ocr": 20}, "100 kPa", {}),
        (SOFT, "0.001 kPa", {}),
        (CURVE, "20 kPa", {}),
    ],
)
def test_a_total_that_differs_from_the_cells_for_a_good_reason_stands(layer, load, analysis):
    found = first(loaded([layer], [1e5], {"fill": load}, SQUARE, analysis, **STAGED))
    assert found["times"][0]["total_mm"] == pytest.approx(found["total_mm"], rel=1e-3)


def coarsen(monkeypatch, factor):
    """Each test's factor is one with which the usual grid alone would miss its tolerance."""
    monkeypatch.setattr(grid, "FINENESS", grid.FINENESS.scaled(factor))


def test_a_coarse_grid_is_refined_for_the_times(monkeypatch):
    coarsen(monkeypatch, 8)
    found = course(loaded([clay(2, 1, 2), clay(4, 1, 2)], [0.4, 2]))
    assert found == pytest.approx([600 * terzaghi(2 * time / 9) for time in (0.4, 2)], rel=0.01)


def test_a_coarse_grid_is_refined_for_the_start_of_creep(monkeypatch):
    coarsen(monkeypatch, 4)
    halves = [clay(thickness, 1, 2, secondary_ratio=0.01) for thickness in (2, 4)]
    right = 60 * math.log10(50 / (1.129 * 4.5))
    assert first(loaded(halves))["secondary_mm"] == pytest.approx(right, rel=0.02)


def test_a_coarse_grid_is_refined_for_what_a_preload_leaves(monkeypatch):
    coarsen(monkeypatch, 8)
    layer = SOFT | {"recompression_ratio": 0.05}
    (_, right) = by_lines(6, (30, 30 + 6 * 6.19), (0.2, 0.05), 2, [(1, 100), (4, 0)])
    found = first(loaded([COVER, layer], schedule={"fill": {"end": "1 yr"}}))
    assert found["total_mm"] == pytest.approx(right, rel=0.015)


def test_a_loading_is_refined_or_not_whatever_else_is_in_its_batch(monkeypatch):
    coarsen(monkeypatch, 3)
    layers = [COVER, SOFT | {"ocr": 1.5, "secondary_ratio": 0.004}]
    loads = {"Light": "3 kPa", "Middling": "150 kPa", "Heavy": "900 kPa"}

    def results(*names):
        content = loaded(layers, [0.5, 2], schedule={"fill": {"end": "1 yr"}})
        content["footings"] = dict.fromkeys(names, SQUARE)
        content["load_cases"]["fill"]["loads"] = {name: loads[name] for name in names}
        return [
            figure["total_mm"]
            for result in run(content)["results"]
            if result["total_mm"] is not None
            for figure in (result, *result["times"])
        ]

    alone = [figure for name in loads for figure in results(name)]
    assert results(*loads) == pytest.approx(alone, rel=1e-6)


def test_only_the_finest_grid_may_not_raise_a_value():
    everyone = np.arange(2)
    usual = [(everyone, np.array([5.0, 5.0]))]
    assert guards.gathered([*usual, (everyone, np.array([6.0, 4.0]))]).tolist() == [6, 4]
    all_but_last = usual * (len(guards._FINER) - 1)
    assert guards.gathered([*all_but_last, (everyone, np.array([6.0, 4.0]))]).tolist() == [5, 4]
