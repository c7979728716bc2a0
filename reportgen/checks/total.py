"""The total settlement of each footing, against `limits.total`."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import FORCE, SETTLEMENT, SPRING, STRESS
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.coverage import load_cases_left_out
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.settlement_remedy import settlement_remedy
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.settlement.total import AFTER
from reportgen.model.project import Case
from reportgen.model.schedule import instant
from reportgen.site.batches import WorkedLoading
from reportgen.site.settlement import SettlementResults
from reportgen.site.site import Site

SPRINGS = "Springs"
# Each of these keys of a layer brings its own equations.
_OF_CONSOLIDATION = (
    *("compression_index", "compression_ratio", "mv", "av", "oedometer"),
    *("cv", "permeability", "secondary_index", "secondary_ratio"),
)
_CORNER = ResultField("corner", SETTLEMENT, "Corner, alone", "Elastic settlement at a corner")


def _part(name: str, heading: str, title: str) -> ResultField:
    return ResultField(name, SETTLEMENT, heading, title, heading, is_always_given=True)


class TotalSettlement(FootingCheck[SettlementResults]):
    key = limit_key = "total"
    name = "Total settlement"
    is_of_settlement = True
    comparison = Comparison(
        Symbol("S", SETTLEMENT, "Total settlement"),
        "<=",
        Symbol("S_lim", SETTLEMENT, "Greatest total settlement allowed"),
        "The total settlement",
    )
    checked_field = "checked"
    fields = (
        ResultField("net_pressure", STRESS, "Net pressure", "Net pressure", "Net pressure"),
        _part("immediate", "Immediate", "Immediate settlement"),
        ResultField("from_neighbours", SETTLEMENT, "Of which neighbours'"),
        _CORNER,
        _part("primary", "Primary", "Primary settlement"),
        _part("secondary", "Secondary", "Secondary compression"),
        _part("total", "Total", "Total settlement"),
        ResultField("after", SETTLEMENT, "After handover", "Settlement after handover", "After"),
        ResultField("spring_load", FORCE, "Load", side_table=SPRINGS),
        ResultField("total", SETTLEMENT, "Total settlement", side_table=SPRINGS),
        ResultField("spring", SPRING, "Spring", "Spring stiffness", side_table=SPRINGS),
    )

    def __init__(self, site: Site) -> None:
        self.has_handover = site.project.has_handover
        if self.has_handover:
            subject = "The settlement after handover"
            self.comparison = replace(self.comparison, value=AFTER.symbol, subject=subject)
        super().__init__(site)

    @property
    def title(self) -> str:
        return "Settlement after handover" if self.has_handover else self.name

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

    def where_it_applies(self) -> Mask:
        return np.full(self.results.total.shape, True)

    def methods_of(self, footing: int, case: int) -> set[Hashable]:
        placed = self.project.footings[footing]
        analysis, profile = placed.analysis, self.project.profiles[placed.profile]
        clays = [layer for layer in profile.layers if layer.consolidates]
        is_wide = placed.footing.shape == "wide"
        return {
            *((name, is_wide) for name in (analysis.immediate, *analysis.compare)),
            *(key for layer in clays for key in _OF_CONSOLIDATION if layer.has(key)),
            *([analysis.stress] if clays and not is_wide else []),
            *(["drains"] if profile.drains else []),
        }

    def work(self, worked: WorkedLoading) -> None:
        _, in_time = self.site.settlement.work(worked)
        if self.has_handover:
            worked.write(in_time)
            self.write_verdict(worked)
        else:
            self.write_verdict(worked)
            worked.write(in_time)

    def not_checked(self) -> Iterator[NotChecked]:
        yield from load_cases_left_out(self, self.site.load_table.lasting_load())
        project = self.project
        handovers = [placed.analysis.settlement_after for placed in project.footings]
        first = min(instant(own.si) if own else 0.0 for own in handovers)
        passing = [
            repr(name)
            for name, timing in project.schedule.items()
            if timing.end and timing.changes[2] > first and name not in project.unused_cases
        ]
        if passing:
            message = (
                "The limit on total settlement applies to the final state. The settlement while"
                f" {listing(passing)} acts may be greater, and is not checked."
            )
            yield NotChecked("passing-load", message)

    def remedy(self, check: Check) -> Remedy:
        return settlement_remedy(self, check)
