"""The total settlement of each footing, against `limits.total`."""

from collections.abc import Iterator

from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import SETTLEMENT, STRESS
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.coverage import load_cases_left_out
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.settlement_remedy import settlement_remedy
from reportgen.checks.words import NotChecked, Remedy
from reportgen.model.project import Case
from reportgen.site.batches import WorkedLoading
from reportgen.site.settlement import SettlementResults

_CORNER = ResultField(
    "corner", SETTLEMENT, "Immediate at a corner, alone", "Elastic settlement at a corner"
)


def _part(name: str, heading: str, title: str) -> ResultField:
    return ResultField(name, SETTLEMENT, heading, title, heading, is_always_given=True)


class TotalSettlement(FootingCheck[SettlementResults]):
    key = limit_key = "total"
    name = "Total settlement"
    is_of_settlement = True
    is_worked_for_each_size = True
    comparison = Comparison(
        Symbol("S", SETTLEMENT, "Total settlement"),
        "<=",
        Symbol("S_lim", SETTLEMENT, "Greatest total settlement allowed"),
        "The total settlement",
    )
    applies_with = checked_field = "total"
    fields = (
        ResultField("net_pressure", STRESS, "Net pressure", "Net pressure", "Net pressure"),
        _part("immediate", "Immediate", "Immediate settlement"),
        _CORNER,
        _part("primary", "Primary", "Primary settlement"),
        _part("secondary", "Secondary", "Secondary compression"),
        _part("total", "Total", "Total settlement"),
    )

    @property
    def columns(self) -> list[ResultField]:
        """The corner stands last, since it is no part of the total."""
        return [field for field in self.fields if field is not _CORNER] + [_CORNER]

    @property
    def table_title(self) -> str:
        return "Settlement"

    def is_made_in(self, case: Case) -> bool:
        return case.checks_settlement

    @property
    def results(self) -> SettlementResults:
        """Footings settle each other, so the site computes them all together."""
        return self.site.settlement.results

    def work(self, worked: WorkedLoading) -> None:
        _, in_time = self.site.settlement.work(worked)
        self.write_verdict(worked)
        worked.write(in_time)

    def not_checked(self) -> Iterator[NotChecked]:
        return load_cases_left_out(self, self.site.load_table.lasting_load())

    def remedy(self, check: Check) -> Remedy:
        return settlement_remedy(self, check)
