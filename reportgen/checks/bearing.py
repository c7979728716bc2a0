"""Bearing capacity."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import FORCE, RATIO, STRESS
from reportgen.calc.quantity import Quantity
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import BatchCheck
from reportgen.checks.words import Remedy
from reportgen.geotech.stability.bearing import bear
from reportgen.model.project import Case
from reportgen.site.batches import Batch

_ADVICE = (
    "a larger or deeper footing, less eccentricity, compaction or stabilisation of that layer, "
    "permanent dewatering where the water is high, or a raft or piles"
)


@dataclass(frozen=True)
class BearingResults:
    net_pressure: Array
    ultimate: Array
    safe_net: Array
    safe_gross: Array
    safe_load: Array
    safe_net_load: Array
    safety_factor: Array


class Bearing(BatchCheck[BearingResults]):
    key = json_group = "bearing"
    name = "Bearing"
    is_worked_for_each_size = True
    comparison = Comparison(
        Symbol("F", RATIO, "Factor of safety"),
        ">=",
        Symbol("F_req", RATIO, "Required factor of safety"),
        "The factor of safety",
    )
    applies_with = "ultimate"
    checked_field = "safety_factor"
    fields = (
        ResultField("net_pressure", STRESS, "Net pressure"),
        ResultField("ultimate", STRESS, "Ultimate, gross", "Ultimate gross bearing capacity"),
        ResultField("safe_net", STRESS, "Safe, net", "Safe net pressure"),
        ResultField("safe_gross", STRESS, "Safe, gross", "Safe gross pressure"),
        ResultField("safe_load", FORCE, "Safe load, gross", "Safe gross load"),
        ResultField("safe_net_load", FORCE, "Safe load, net", "Safe net load"),
        ResultField(
            "safety_factor", RATIO, "Factor of safety", "Factor of safety", "Bearing factor"
        ),
    )

    @property
    def title(self) -> str:
        return f"{self.name}: factor of safety"

    def limit_in(self, case: Case) -> Quantity | None:
        return case.limits.bearing_safety_factor

    def compute(self, batch: Batch) -> BearingResults | None:
        if batch.loadings.analysis.bearing == "none" or batch.loadings.outline == "wide":
            return None
        pressure = batch.pressure
        values = batch.run(lambda loadings: bear(loadings, pressure, np.ones(loadings.count, bool)))
        return BearingResults(pressure.net.si, **values) if values else None

    def remedy(self, check: Check) -> Remedy:
        placed = self.project.footings[check.footings[0]]
        ground = self.site.ground(placed)
        layer = ground.names[int(ground.layer_at(placed.footing.depth.si))]
        cause = "it is set by the strength of"
        if not check.value:
            cause = "the resultant lies outside its base, on"
        return Remedy(f"Bearing of {placed.name}: {cause} layer '{layer}'.", (_ADVICE,))
