"""The guard that holds the printed working to the results that were checked."""

import numpy as np
import pytest

from reportgen.record.rendering import Rendering
from reportgen.site.grids import assert_same
from tests.support.block import block
from tests.support.projects import CLAY, analysed, project


@pytest.mark.parametrize(
    ("worked", "checked"),
    [(0.025, 0.025 * (1 + 1e-9)), (0.0, 1e-10), (np.nan, np.nan), (np.inf, np.nan), ("a", "a")],
)
def test_only_the_noise_of_floats_may_part_the_two(worked, checked):
    kind = object if isinstance(worked, str) else float
    assert_same("S", np.array([worked], dtype=kind), checked)
    other = "b" if kind is object else np.nan_to_num(checked) * (1 + 1e-6) + 1e-8
    with pytest.raises(AssertionError, match="The working gives S"):
        assert_same("S", np.array([worked], dtype=kind), other)


def test_a_value_that_was_not_checked_is_not_worked():
    with pytest.raises(AssertionError):
        assert_same("S", np.array([0.025]), np.nan)


def grid_in_time(found):
    return next(iter(found.site.settlement.at_times.values()))


@pytest.mark.parametrize(
    "grid_of",
    [
        lambda found: found.site.settlement.results.primary,
        lambda found: found.site.settlement.compared["steinbrenner"],
        grid_in_time,
    ],
)
def test_no_report_is_made_whose_settlement_differs_from_the_checked_one(grid_of):
    analysis = {"times": ["1 yr"], "compare": ["steinbrenner"]}
    found = analysed(project([CLAY | {"cv": "1 m2/yr"}], analysis=analysis))
    grid_of(found)[0, 0] *= 1.0001
    with pytest.raises(AssertionError, match="was checked"):
        Rendering(found).files("html", "job")


def test_no_report_is_made_whose_resistance_differs_from_the_checked_one():
    found = analysed(block({"force_x": "10 kN"}))
    (sliding,) = (kind for kind in found.kinds if kind.key == "sliding")
    sliding.results.resistance[0, 0] *= 1.0001
    with pytest.raises(AssertionError, match="was checked"):
        Rendering(found).files("html", "job")
