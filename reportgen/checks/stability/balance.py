"""A check in which weight holds a footing in place: sliding, overturning and uplift."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reportgen.calc.digits import significant
from reportgen.calc.sheet import Values
from reportgen.checks.comparison import MOST_UTILISATION, utilisation
from reportgen.checks.stability.safety import StabilityCheck
from reportgen.checks.words import NotChecked
from reportgen.codes.generated import named
from reportgen.diagnostics import listing
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS, Problems
from reportgen.geotech.stability.equilibrium import Balance
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.site.batches import Batch


class BalanceCheck(StabilityCheck[Balance]):
    applies_with = "effect"

    @abstractmethod
    def acts_on(self, body: FreeBody) -> bool:
        """Whether there is anything to check in any loading of a batch."""

    @abstractmethod
    def balance(self, loadings: Loadings, body: FreeBody) -> Balance | None:
        """The effect and its resistance, or None if they cannot be found."""

    def compute(self, batch: Batch) -> Balance | None:
        if batch.loadings.outline == "wide" or not self.acts_on(batch.body):
            return None
        body = batch.body
        found = batch.run(lambda loadings: self.balance(loadings, body))
        # EN 1997 means to factor a buoyant weight as one, and has UPL for the water alone.
        if found and self.project.design.code != "en1997":
            with np.errstate(all="ignore"):
                self._warn_of_reduced_water(batch.loadings, body, found)
        return found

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

    def _warn_of_reduced_water(self, loadings: Loadings, body: FreeBody, found: Balance) -> None:
        """A `self_weight` below 1 lessens the water too. This warns where a pass rests on that."""
        if not (body.water.si < body.unfactored_water).any():
            return
        flooded = replace(body, water=Values(np.maximum(body.water.si, body.unfactored_water)))
        in_full = self.balance(replace(loadings, problems=Problems()), flooded)
        assert in_full is not None
        required = 1.0 if self.is_to_a_code else loadings.of_case(self.limit_in).si
        before, after = (
            utilisation(required * own.effect, own.resistance) for own in (found, in_full)
        )

        def message_for(worst: int) -> str:
            result = "nothing would resist it"
            if after[worst] < MOST_UTILISATION:
                result = f"its utilisation would be {significant(after[worst], 3)}"
            return (
                f"{self.name} of {FOOTINGS} passes only because the factor on self weight lessens "
                f"the water under the base too. With all of the water, {result}."
            )

        turns = (before <= 1) & (after > 1)
        loadings.warn_of_worst("factored-water", turns, after, message_for, None, self.key)
