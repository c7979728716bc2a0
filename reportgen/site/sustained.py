"""What the loads that last do to each footing's tilt: through its neighbours, and through clay."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.clay_tilt import mean_compressibility
from reportgen.geotech.stability.tilt import Sustained
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.symbols import DEFINITION, STATICS
from reportgen.site.slopes import neighbour_slopes

if TYPE_CHECKING:
    from reportgen.site.site import Site

_OF_THE_MOMENT = ("M_xl", "M_yl", "m_x", "m_y")
_SLOPES = ("theta_xe", "theta_ye", "theta_xc", "theta_yc")
# A smaller slope is the noise of floats, where neighbours balance.
_LEVEL = 1e-9


class SustainedTilt:
    """Each combination that settles leaves a state, or two where a wall leans both ways.

    Such a combination has only its own state. Any other, such as one with wind, may follow on any.
    """

    def __init__(self, site: "Site") -> None:
        self.site, project = site, site.project
        self._cases = site.settled_cases and (project.settlement_cases or site.settled_cases)
        interacts = np.array([placed.analysis.interaction for placed in project.footings])
        has_loads = site.settlement.neighbours.is_placed and bool(self._cases)
        self.feels_neighbours: Mask = site.is_bounded & interacts & has_loads

    def of(self, loadings: Loadings) -> Sustained:
        """Return the states that each loading may be in."""
        values = {name: grid[:, loadings.footings] for name, grid in self._states.items()}
        are_possible = self._are_possible(loadings, len(values["m_x"]))

        def explain(sheet: Sheet, state: int) -> None:
            if any(sheet[name].any() for name in values):
                case = self._cases[state % len(self._cases)]
                self._explain(sheet, int(loadings.footings[0]), case, case == loadings.cases[0])

        return Sustained(values, are_possible, explain)

    def has_turned(self, loadings: Loadings) -> Mask:
        """Say for each loading whether a lasting moment may have consolidated clay under it."""
        turned = (self._of_moments["m_x"] + self._of_moments["m_y"])[:, loadings.footings] != 0
        return np.asarray((turned & self._are_possible(loadings, len(turned))).any(axis=0))

    def _are_possible(self, loadings: Loadings, count: int) -> Mask:
        is_itself = np.resize(self._cases or [-1], count)[:, None] == loadings.cases
        return np.asarray(is_itself | ~is_itself.any(axis=0))

    @cached_property
    def _states(self) -> dict[str, Array]:
        """Return a grid for each symbol: one row a state, one column a footing."""
        footings = np.flatnonzero(self.feels_neighbours)
        if not len(footings):
            return self._of_moments | dict.fromkeys(_SLOPES, 0 * self._of_moments["m_x"])
        slopes = neighbour_slopes(self.site, footings, self._cases)
        places = slopes.immediate.shape[1]
        states = {name: np.tile(grid, (places, 1)) for name, grid in self._of_moments.items()}
        for part, (along_x, along_y) in (("e", slopes.immediate), ("c", slopes.consolidation)):
            # A moment about y presses the side at +x down, and one about x that at -y.
            for axis, slope in (("y", along_x), ("x", -along_y)):
                grid = slope.swapaxes(1, 2).reshape(-1, len(self.site.names))
                states[f"theta_{axis}{part}"] = np.where(np.abs(grid) < _LEVEL, 0.0, grid)
        return states

    @cached_property
    def _of_moments(self) -> dict[str, Array]:
        """Return grids by combination and footing, with 0 where no moment acts over clay."""
        site, shape = self.site, (len(self.site.project.cases), len(self.site.names))
        grids = {name: np.zeros(shape) for name in _OF_THE_MOMENT}
        is_tipped = site.load_table.tips().any(axis=0) & site.is_bounded
        for batch in site.batches(site.settled_cases):
            loadings = batch.loadings
            layers = loadings.ground.layers[loadings.base_layer :]
            if is_tipped[loadings.footings].any() and any(each.consolidates for each in layers):
                at = loadings.cases, loadings.footings
                for axis, moment in (("x", batch.body.moment_x.si), ("y", batch.body.moment_y.si)):
                    if moment.any():
                        mean = batch.run(partial(self._compressibility, axis=axis))
                        grids[f"M_{axis}l"][at] = moment
                        grids[f"m_{axis}"][at] = np.where(moment != 0, mean, 0.0)
        return {name: grid[self._cases or [0]] for name, grid in grids.items()}

    def _compressibility(self, loadings: Loadings, axis: str) -> Array:
        neighbours = self.site.settlement.neighbours
        pressure = Values(neighbours.pressures[loadings.footings, loadings.cases])
        stress = AddedStress(loadings, pressure, neighbours, loadings.analysis.interaction)
        return mean_compressibility(loadings, stress, axis)

    def _explain(self, sheet: Sheet, footing: int, case: int, is_in_hand: bool) -> None:
        if not is_in_hand:
            name = self.site.project.cases[case].name
            sheet.note("Of the sustained loads, those of {name} add most to the tilt.", name=name)
        loadings = self.site.worked_loading(footing, case, sheet.appendix).loadings
        assert sheet.entries is not None
        for axis in "xy":
            if sheet[f"M_{axis}l"].any():
                sheet.read(f"M_{axis}l", sheet[f"M_{axis}l"], "at the base", STATICS)
                self._compressibility(loadings.written_to(sheet.entries, sheet.appendix), axis)
        if any(sheet[name].any() for name in _SLOPES):
            sheet.note(
                "The neighbours' slope is the difference in the settlement that they cause near"
                " opposite sides of the base, over the distance between. It has a moment's sign:"
            )
        for name in _SLOPES:
            with sheet.only_where(sheet[name] != 0):
                sheet.read(name, sheet[name], "by superposition", DEFINITION)
