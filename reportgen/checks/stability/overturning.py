"""Overturning about an edge, wherever a moment acts on the base."""

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import MOMENT, RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.safety import REQUIRED, StabilityCheck
from reportgen.checks.words import Remedy
from reportgen.geotech.stability.equilibrium import BOOK, Balance, overturning
from reportgen.site.batches import Batch

_ADVICE = "a longer side in the direction of the moment, more weight, or a ground beam"


class Overturning(StabilityCheck[Balance]):
    key = "overturning"
    name = "Overturning"
    by_safety_factor = Comparison(
        BOOK["F_o"], ">=", REQUIRED, "The factor of safety against overturning"
    )
    by_design_values = Comparison(
        BOOK["M_dst"], "<=", BOOK["M_stb"], "The design overturning moment"
    )
    limit_key = "overturning_safety_factor"
    applies_with = "effect"
    fields = (
        ResultField("effect", MOMENT, "Overturning moment"),
        ResultField("resistance", MOMENT, "Restoring moment"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def compute(self, batch: Batch) -> Balance | None:
        if batch.loadings.outline == "wide" or not batch.body.has_moment.any():
            return None
        body = batch.body
        return batch.run(lambda loadings: overturning(loadings, body))

    def is_called_for(self) -> Mask:
        return self.site.load_table.tips()

    def remedy(self, check: Check) -> Remedy:
        cause = (
            f"Overturning of {self.subject(check)}: too little weight holds it against the moment."
        )
        return Remedy(cause, (_ADVICE,))
