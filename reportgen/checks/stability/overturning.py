"""Overturning about an edge, wherever a moment acts on the base."""

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import MOMENT, RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.balance import BalanceCheck
from reportgen.checks.stability.safety import REQUIRED
from reportgen.checks.words import Remedy
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.equilibrium import BOOK, Balance, overturning
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.site.batches import Batch

_ADVICE = "a longer side in the direction of the moment, more weight, or a ground beam"


class Overturning(BalanceCheck):
    key = "overturning"
    name = "Overturning"
    by_safety_factor = Comparison(
        BOOK["F_o"], ">=", REQUIRED, "The factor of safety against overturning"
    )
    by_design_values = Comparison(
        BOOK["M_dst"], "<=", BOOK["M_stb"], "The design overturning moment"
    )
    limit_key = "overturning_safety_factor"
    fields = (
        ResultField("effect", MOMENT, "Overturning moment"),
        ResultField("resistance", MOMENT, "Restoring moment"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def applies_in(self, batch: Batch) -> Mask | bool:
        return batch.loadings.outline != "wide" and batch.body.has_moment

    def balance(self, loadings: Loadings, body: FreeBody) -> Balance:
        return overturning(loadings, body)

    def is_called_for(self) -> Mask:
        return self.site.load_table.tips()

    def remedy(self, check: Check) -> Remedy:
        cause = (
            f"Overturning of {self.subject(check)}: too little weight holds it against the moment."
        )
        return Remedy(cause, (_ADVICE,))
