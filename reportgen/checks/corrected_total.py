"""The total settlement with what its methods leave out, against `limits.total`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Symbol
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import Remedy
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.project import Case
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same

# For each field of `Omissions`: its symbol, what it is, and how it is estimated.
_OMISSIONS = {
    "by_finer_layers": ("S_xl", "Hidden by a mean or a thick sublayer", "from finer layers"),
    "in_clay_passed_over": ("S_xc", "Of clay that is passed over", "by Steinbrenner's factors"),
    "from_neighbours": ("S_xn", "From the neighbours", "by the stress that they add"),
    "by_recompression": ("S_xr", "Recompression", "if the clay has swelled fully"),
    "by_creep": ("S_xs", "Further creep", "of soil under half the stress at which it counts"),
}

BOOK = Book(DEFINITION)
BOOK.given("S", SETTLEMENT, "Total settlement")
BOOK.given("S_a", SETTLEMENT, "Settlement after handover")
for _symbol, _meaning, _ in _OMISSIONS.values():
    BOOK.given(_symbol, SETTLEMENT, _meaning)
_LEFT_OUT = BOOK.formula("S_x = S_xl + S_xc + S_xn + S_xr + S_xs", SETTLEMENT, "Left out in all")
_CORRECTED = BOOK.formula("S_cor = S + S_x", SETTLEMENT, "Corrected settlement")
_AFTER_HANDOVER = BOOK.case("S_cor = abs(S_a) * (S + S_x) / S", "after handover")
_ADVICE = "what helps the total settlement, or a method that leaves less out"


@dataclass(frozen=True)
class CorrectedResults:
    """Settlements in m. They are NaN where the methods leave out nothing that matters."""

    left_out: Array
    corrected_total: Array


class CorrectedTotal(FootingCheck[CorrectedResults]):
    """The chosen methods keep their answers, and a settlement known to be too great still fails."""

    key = checked_field = "corrected_total"
    name = "Corrected settlement"
    limit_key = "total"
    is_of_settlement = True
    comparison = Comparison(
        _CORRECTED.symbol,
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
        parts = [grid > 0 for grid in vars(self.site.settlement.omissions).values()]
        return np.asarray(np.any(parts, axis=0))

    @cached_property
    def results(self) -> CorrectedResults:
        sheet = Sheet(BOOK)
        corrected = self._work(sheet, np.s_[:, :])
        return CorrectedResults(*np.where(self.applies, [sheet["S_x"], corrected], np.nan))

    def _work(self, sheet: Sheet, at: tuple[int | slice, int | slice]) -> Array:
        settlement = self.site.settlement
        for name, (symbol, _, origin) in _OMISSIONS.items():
            estimate = np.asarray(getattr(settlement.omissions, name)[at])
            with sheet.only_where(estimate > 0):
                sheet.read(symbol, estimate, origin)
        sheet.let(S=settlement.results.total[at], S_a=settlement.results.after[at])
        sheet.work(_LEFT_OUT)
        has_share = np.asarray(self.project.has_handover & (sheet["S"] > 0))
        return sheet.choose(has_share, _AFTER_HANDOVER, _CORRECTED)

    def work(self, worked: WorkedLoading) -> None:
        entries: list[Entry] = []
        at, sheet = (
            (worked.footing, worked.case),
            worked.loadings.written_to(entries, worked.appendix).sheet,
        )
        sheet.heading(self.name)
        assert_same(self.key, self._work(sheet.scope(BOOK), at), self.results.corrected_total[at])
        worked.write(entries)
        self.write_verdict(worked)

    def remedy(self, check: Check) -> Remedy:
        omissions, at = self.site.settlement.omissions, (check.footings[0], check.case)
        largest = max(_OMISSIONS, key=lambda name: getattr(omissions, name)[at])
        cause = (
            f"{self.name} of {self.subject(check)}: the chosen methods leave out a part that the"
            f" data show. The largest is: {_OMISSIONS[largest][1].lower()}."
        )
        return Remedy(cause, (_ADVICE,))
