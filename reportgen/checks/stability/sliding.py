"""Sliding on the base, wherever a horizontal force acts."""

from collections.abc import Iterator

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import FORCE, RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.balance import BalanceCheck
from reportgen.checks.stability.safety import REQUIRED
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.equilibrium import Balance
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.sliding import BOOK, sliding, sliding_conditions
from reportgen.site.batches import Batch

_ADVICE = "more weight on the footing, a shear key, or a tie to the slab or to other footings"


class Sliding(BalanceCheck):
    key = "sliding"
    name = "Sliding"
    by_safety_factor = Comparison(
        BOOK["F_s"], ">=", REQUIRED, "The factor of safety against sliding"
    )
    by_design_values = Comparison(BOOK["H_r"], "<=", BOOK["R_hd"], "The design horizontal force")
    limit_key = "sliding_safety_factor"
    fields = (
        ResultField("effect", FORCE, "Horizontal force"),
        ResultField("resistance", FORCE, "Resistance"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def applies_in(self, batch: Batch) -> Mask | bool:
        loadings = batch.loadings
        has_strength = sliding_conditions(loadings.ground.layers[loadings.base_layer])
        return loadings.outline != "wide" and bool(has_strength) and batch.body.is_pushed

    def balance(self, loadings: Loadings, body: FreeBody) -> Balance:
        return sliding(loadings, body)

    def is_called_for(self) -> Mask:
        return self.site.load_table.acts("force_x", "force_y")

    def not_checked(self) -> Iterator[NotChecked]:
        without_strength = [
            placed.name
            for placed, is_pushed in zip(self.project.footings, self.is_called_for().T, strict=True)
            if is_pushed.any() and not sliding_conditions(self.site.layer_at_base(placed))
        ]
        if without_strength:
            names = listing(without_strength)
            message = f"Sliding is not checked for {names}: the soil at the base has no strength."
            yield NotChecked(self.key, message)
        yield from super().not_checked()

    def remedy(self, check: Check) -> Remedy:
        cause = (
            f"Sliding of {self.subject(check)}: the base alone resists it, since no passive "
            "pressure is counted."
        )
        return Remedy(cause, (_ADVICE,))
