"""Warnings about a basement that stands in water."""

import numpy as np

from reportgen.calc.kinds import STRESS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability.free_body import FreeBody, is_under_floor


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


def warn_of_floor_afloat(loadings: Loadings, body: FreeBody) -> None:
    """Warn where water presses on the floor between footings, whose area is not known."""
    sheet = loadings.sheet
    pressure = sheet["gamma_w"] * (body.floor.si - loadings.ground.water)
    is_afloat = is_under_floor(loadings, body) & (np.round(pressure, 3) > 0)
    if not is_afloat.any():
        return

    def message_for(worst: int) -> str:
        return (
            f"Water presses on the floor beside {FOOTINGS} with up to "
            f"{sheet.show(pressure[worst], STRESS)}, and only the lift on the footings' own bases "
            "is checked. Unless the floor is drained, add its lift as a load case that pulls up."
        )

    is_pulled = loadings.load_table.pulls()[:, loadings.footings].any(axis=0)
    loadings.warn_of_worst(
        "basement-water", is_afloat & ~is_pulled, pressure, message_for, None, "floor"
    )
