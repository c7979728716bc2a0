"""A check in which weight holds a footing in place: sliding, overturning and uplift."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from reportgen.checks.stability.safety import StabilityCheck
from reportgen.checks.words import NotChecked
from reportgen.codes.generated import named
from reportgen.diagnostics import listing
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.equilibrium import Balance
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.site.batches import Batch


class BalanceCheck(StabilityCheck[Balance]):
    @abstractmethod
    def balance(self, loadings: Loadings, body: FreeBody) -> Balance:
        """Work what tips, slides or lifts a footing, and what resists that, in SI units."""

    def compute(self, batch: Batch) -> Balance:
        body = batch.body
        return batch.run(lambda loadings: self.balance(loadings, body))

    def not_checked(self) -> Iterator[NotChecked]:
        yield from super().not_checked()
        cases = [self.project.cases[index] for index in np.unique(self.checks.cases)]
        actions, what = self.project.design.actions, f"{self.name} is not checked"
        if not cases or self.project.combination_rule:
            return
        if all(case.self_weight.si > 1 for case in cases):
            message = f"{what} with the least dead load: every 'self_weight' for it is over 1."
            yield NotChecked(self.key, message)
        made_in = [case for case in self.project.cases if self.is_made_in(case)]
        weights = [name for kind in ("live", "roof_live", "snow") for name in named(actions, kind)]
        if always := [
            repr(name) for name in weights if all(name in own.factors for own in made_in)
        ]:
            yield NotChecked(self.key, f"{what} without {listing(always)}, which may hold it down.")
