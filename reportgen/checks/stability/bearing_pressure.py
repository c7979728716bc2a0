"""The peak contact pressure, against `limits.bearing_pressure`."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO, STRESS
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.service import ServiceCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.geotech.stability.contact import BOOK, contact_pressure
from reportgen.site.batches import Batch

_ADVICE = "a larger footing, or one that is centred under the resultant"


@dataclass(frozen=True)
class ContactResults:
    """Pressures in Pa. There is no peak under a footing that cannot stand."""

    mean_pressure: Array
    peak_pressure: Array
    share_in_contact: Array


class BearingPressure(ServiceCheck[ContactResults]):
    key = limit_key = "bearing_pressure"
    name = "Contact pressure"
    comparison = Comparison(
        BOOK["p_max"],
        "<=",
        Symbol("p_lim", STRESS, "Greatest contact pressure allowed"),
        "The peak contact pressure",
    )
    checked_field = "peak_pressure"
    fields = (
        ResultField("mean_pressure", STRESS, "Mean"),
        ResultField("peak_pressure", STRESS, "Peak", "Peak contact pressure", "Peak pressure"),
        ResultField("share_in_contact", RATIO, "Part of the base in contact"),
    )

    def applies_in(self, batch: Batch) -> bool:
        return batch.loadings.outline != "wide"

    def compute(self, batch: Batch) -> ContactResults:
        body = batch.body
        contact = batch.run(lambda loadings: contact_pressure(loadings, body))
        return ContactResults(contact.mean, contact.peak, contact.share)

    def methods_of(self, footing: int, case: int) -> set[Hashable]:
        return {self.key}

    def nothing_resists(self) -> Mask:
        return np.asarray(self.grid("share_in_contact") == 0)

    def not_checked(self) -> Iterator[NotChecked]:
        return self.left_out(self.site.load_table.any_load() & self.site.is_bounded)

    def remedy(self, check: Check) -> Remedy:
        footing, case = check.footings[0], check.case
        why = "the mean pressure alone is over the limit"
        if self.grid("mean_pressure")[footing, case] <= check.limit:
            why = "the load is off centre, or lifts the footing"
        return Remedy(f"Contact pressure under {self.subject(check)}: {why}.", (_ADVICE,))
