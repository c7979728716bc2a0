"""The total settlement with what its methods leave out, against `limits.total`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import Remedy
from reportgen.geotech.settlement import omissions
from reportgen.model.project import Case
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same

LEAVE_LESS_OUT = (
    "what helps the total settlement, or the method or parameter that the warning names"
)


@dataclass(frozen=True)
class CorrectedResults:
    """The settlement that the methods leave out, and the total with it added, both in m.

    They are NaN where the methods leave out nothing that matters.
    """

    left_out: Array
    corrected_total: Array


class CorrectedTotal(FootingCheck[CorrectedResults]):
    """The chosen methods keep their answers, and a settlement known to be too great still fails."""

    key = checked_field = "corrected_total"
    name = "Corrected settlement"
    limit_key = "total"
    is_of_settlement = True
    comparison = Comparison(
        omissions.CORRECTED.symbol,
        "<=",
        Symbol("S_lim", SETTLEMENT, "Greatest total settlement allowed"),
        "The corrected settlement",
    )
    fields = (
        ResultField("left_out", SETTLEMENT, "Left out by the methods", "Settlement left out"),
        ResultField(
            "corrected_total", SETTLEMENT, "Corrected", "Corrected settlement", "Corrected"
        ),
    )

    def is_made_in(self, case: Case) -> bool:
        return case.checks_settlement

    def where_it_applies(self) -> Mask:
        return self.site.settlement.is_understated

    @cached_property
    def results(self) -> CorrectedResults:
        sheet = Sheet(omissions.BOOK)
        corrected = self.site.settlement.work_corrected(sheet, np.s_[:, :])
        return CorrectedResults(*np.where(self.applies, [sheet["S_x"], corrected], np.nan))

    def work(self, worked: WorkedLoading) -> None:
        entries: list[Entry] = []
        at, sheet = (
            (worked.footing, worked.case),
            worked.loadings.written_to(entries, worked.appendix).sheet,
        )
        sheet.heading(self.name)
        corrected = self.site.settlement.work_corrected(sheet.scope(omissions.BOOK), at)
        assert_same(self.key, corrected, self.results.corrected_total[at])
        worked.write(entries)
        self.write_verdict(worked)

    def remedy(self, check: Check) -> Remedy:
        found, at = self.site.settlement.omissions, (check.footings[0], check.case)
        largest = max(omissions.PARTS, key=lambda name: getattr(found, name)[at])
        cause = (
            f"{self.name} of {self.subject(check)}: the chosen methods leave out a part that the"
            f" data show. The largest is: {omissions.PARTS[largest][1].lower()}."
        )
        return Remedy(cause, (LEAVE_LESS_OUT,))
