"""A grid holds one result for a whole site: a row for each footing, a column for each combination.

NaN, or None in a grid of words, stands where the result does not apply.
"""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.evaluation import Array
from reportgen.geotech.loading.batch import Loadings
from reportgen.model.project import Project

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

# A frozen dataclass whose every field is an array: one value a loading, or else a grid.
Results = TypeVar("Results", bound="DataclassInstance")


def empty_grid(project: Project) -> Array:
    return np.full((len(project.footings), len(project.cases)), np.nan)


def store(grid: NDArray[Any], loadings: Loadings, values: NDArray[Any]) -> None:
    if values.dtype != object:
        values = np.where(np.isfinite(values), values, np.nan)
    grid[loadings.footings, loadings.cases] = values


def gather(project: Project, batches: Sequence[tuple[Loadings, Results]]) -> Results:
    """The results of all the batches, as one of the same class whose fields are grids."""
    first = batches[0][1]
    grids = {}
    for field in fields(first):
        grid: NDArray[Any] = empty_grid(project)
        if getattr(first, field.name).dtype == object:
            grid = np.full(grid.shape, None)
        for loadings, results in batches:
            store(grid, loadings, getattr(results, field.name))
        grids[field.name] = grid
    return replace(first, **grids)


def assert_same(name: str, worked: NDArray[Any], checked: Any) -> None:
    """Stops a report whose working would end in another value than the one that was checked."""
    value = worked.item()
    if worked.dtype == object:
        is_same = value == checked
    elif np.isnan(checked):
        is_same = not np.isfinite(value)
    else:
        is_same = np.isclose(value, checked, rtol=1e-7, atol=1e-9)
    if not is_same:
        raise AssertionError(f"The working gives {name} = {value}, and {checked} was checked.")


def assert_all_same(worked: Results, checked: Results, footing: int, case: int) -> None:
    """`worked` holds one loading's results, and `checked` the grids."""
    for field in fields(worked):
        grid = getattr(checked, field.name)
        assert_same(field.name, getattr(worked, field.name), grid[footing, case])
