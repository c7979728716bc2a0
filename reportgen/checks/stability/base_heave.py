"""Heave of the base, wherever a basement or a pit unloads clay."""

from collections.abc import Iterator

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.kinds import RATIO, STRESS
from reportgen.checks.comparison import Check, Checks, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.safety import REQUIRED, StabilityCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.stability import heave
from reportgen.geotech.stability.equilibrium import Balance
from reportgen.geotech.stability.strength import conditions, may_fail_undrained
from reportgen.model.project import Case
from reportgen.site.batches import Batch

_ADVICE = "a shallower basement, more weight on its floor, deeper walls, or improvement of the clay"


class BaseHeave(StabilityCheck[Balance]):
    key = "base_heave"
    name = "Base heave"
    by_safety_factor = Comparison(
        heave.BOOK["F_h"], ">=", REQUIRED, "The factor of safety against base heave"
    )
    by_design_values = Comparison(
        heave.BOOK["p_h"], "<=", heave.BOOK["q_hd"], "The design unloading under the base"
    )
    limit_key = "heave_safety_factor"
    fields = (
        ResultField("effect", STRESS, "Unloading"),
        ResultField("resistance", STRESS, "Resistance"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def is_made_in(self, case: Case) -> bool:
        return case.checks_bearing

    def applies_in(self, batch: Batch) -> Mask:
        with np.errstate(all="ignore"):
            return heave.may_heave(batch.loadings, batch.body)

    def compute(self, batch: Batch) -> Balance:
        body = batch.body
        return batch.run(lambda loadings: heave.base_heave(loadings, body))

    def judge(self) -> Checks:
        with np.errstate(all="ignore"):
            for batch in self.batches():
                heave.warn_of_open_excavation(batch.loadings, batch.body)
        return super().judge()

    def is_called_for(self) -> Mask:
        return np.asarray(self.site.load_table.any_load() & self.applies.any(axis=1))

    def not_checked(self) -> Iterator[NotChecked]:
        if self.applies.any() and not len(self.checks):
            yield NotChecked(self.key, "Base heave is not checked: no limit is set on it.")
        dug, weak = [], []
        for batch in self.batches():
            loadings = batch.loadings
            within_reach = heave.soil_that_may_heave(loadings, batch.body)
            for index in np.flatnonzero(within_reach.any(axis=1)).tolist():
                layer, footings = (
                    loadings.ground.layers[index],
                    loadings.footings[within_reach[index]],
                )
                if "undrained" in conditions(layer):
                    dug += [self.site.names[footing] for footing in np.unique(footings)]
                elif may_fail_undrained(layer):
                    weak.append(repr(layer.name))
        if weak:
            message = f"Base heave is not checked in {listing(weak)}, for want of a strength."
            yield NotChecked(self.key, message)
        if dug:
            message = f"The open excavation for {listing(dug)} is not checked before it is loaded."
            yield NotChecked(self.key, message)

    def remedy(self, check: Check) -> Remedy:
        cause = (
            f"Base heave under {self.subject(check)}: the ground beside the excavation weighs too"
            " much for the clay below it."
        )
        return Remedy(cause, (_ADVICE,))
