"""Uplift and flotation, wherever a load pulls up or water presses on the base."""

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import FORCE, RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.balance import BalanceCheck
from reportgen.checks.stability.safety import REQUIRED
from reportgen.checks.words import Remedy
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.equilibrium import BOOK, Balance, uplift
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.site.batches import Batch

_ADVICE = "a thicker or deeper footing, ballast, ground anchors or tension piles"
_FOR_WATER = "a permanently lower water table"


class Uplift(BalanceCheck):
    key = "uplift"
    name = "Uplift"
    by_safety_factor = Comparison(
        BOOK["F_u"], ">=", REQUIRED, "The factor of safety against uplift"
    )
    by_design_values = Comparison(BOOK["V_dst"], "<=", BOOK["V_down"], "The design lifting force")
    limit_key = "uplift_safety_factor"
    fields = (
        ResultField("effect", FORCE, "Lifting force"),
        ResultField("resistance", FORCE, "Downward force"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def applies_in(self, batch: Batch) -> Mask | bool:
        """A wide load that is lessened lifts nothing, so only water calls for the check there."""
        loadings = batch.loadings
        if loadings.outline != "wide":
            return batch.body.is_lifted
        return np.round(loadings.sheet["D"] - loadings.ground.water, 9) > 0

    def balance(self, loadings: Loadings, body: FreeBody) -> Balance:
        return uplift(loadings, body)

    def is_called_for(self) -> Mask:
        """Water calls for the check too, but any one combination that makes it will do."""
        is_called_for = self.site.load_table.pulls() & self.site.is_bounded
        if not any(
            self.is_made_in(case) and self.has_limit_in(case) for case in self.project.cases
        ):
            is_called_for |= self._is_submerged()
        return np.asarray(is_called_for)

    def remedy(self, check: Check) -> Remedy:
        cause = f"Uplift of {self.subject(check)}: only its weight and its loads hold it down."
        if self._is_submerged()[check.footings[0]]:
            return Remedy(cause, (_ADVICE, _FOR_WATER))
        return Remedy(cause, (_ADVICE,))

    def _is_submerged(self) -> Mask:
        return np.array([self.project.is_in_water(placed) for placed in self.project.footings])
