"""Warns where a net pressure is all that holds a basement down against the water."""

from reportgen.calc.kinds import STRESS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability.free_body import FreeBody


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
