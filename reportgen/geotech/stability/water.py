"""Warns where the statics take less than the whole force of the water."""

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import FORCE, STRESS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability.free_body import FreeBody

_SHARE_THAT_MATTERS = 0.1


def warn_of_water_above_floor(loadings: Loadings, body: FreeBody, is_affected: Mask) -> None:
    """Bearing, and the cap on undrained sliding, take off only the buoyancy below the floor."""
    factor = loadings.of_case(lambda case: case.water_factor).si
    head = np.maximum(body.floor.si - loadings.ground.water, 0.0)
    left_in = factor * loadings.analysis.water_unit_weight.si * head * body.area.si
    on_soil = body.vertical.si - body.water.si
    share = left_in / (on_soil + left_in)

    def message_for(worst: int) -> str:
        carried, taken = (
            loadings.sheet.show(force[worst], FORCE) for force in (on_soil, on_soil + left_in)
        )
        return (
            f"Water stands above the floor beside {FOOTINGS}, so the soil carries only {carried}. "
            f"The eccentricity, the inclination and undrained sliding are found with {taken} or "
            "more, which flatters them."
        )

    matters = is_affected & (on_soil > 0) & (share > _SHARE_THAT_MATTERS)
    loadings.warn_of_worst("basement-water", matters, share, message_for, None)


def warn_of_net_pressure_afloat(loadings: Loadings, body: FreeBody) -> None:
    """A net pressure is on top of the overburden, all of which then holds a basement down."""
    if loadings.footing_type.load_form != "net_pressure":
        return

    def message_for(worst: int) -> str:
        weight = loadings.sheet.show(gross[worst], STRESS)
        return (
            f"The load on {FOOTINGS} is a net pressure, so with the overburden {weight} is taken "
            "to hold it down against the water. If that is not its weight, give 'gross_pressure'."
        )

    gross = body.vertical.si / body.area.si
    is_afloat = (body.floor.si > 0) & (body.water.si > 0)
    loadings.warn_of_worst("basement-water", is_afloat, gross, message_for, None, "net")
