"""The total settlement of each footing, against `limits.total`."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Symbol
from reportgen.calc.kinds import FORCE, SETTLEMENT, SPRING, STRESS, TIME
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.coverage import load_cases_left_out
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.settlement_remedy import remedy_for_heave, settlement_remedy
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.settlement import total
from reportgen.geotech.symbols import DEFINITION
from reportgen.model.project import Case
from reportgen.model.schedule import instant
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same
from reportgen.site.settlement import SettlementResults
from reportgen.site.site import Site
from reportgen.site.times import peak_times, project_time

BOOK = Book(DEFINITION, (total.BOOK,))
BOOK.given("S_t", SETTLEMENT, "Total settlement at time $t$")
BOOK.given("S_ae", SETTLEMENT, "Settlement from handover to the end")
_AT_A_TIME = BOOK.case("S = abs(S_t)", "at the time when it is greatest")
_AFTER_AT_A_TIME = BOOK.case("S_a = abs(S_ae + S_t - S)", "up or down, when it is greatest")
_HEAVE = BOOK.case("S_a = abs(S_ae)", "which is upward")

SPRINGS = "Springs"
# Each of these keys of a layer brings its own equations.
_OF_CONSOLIDATION = (
    *("compression_index", "compression_ratio", "mv", "av", "oedometer"),
    *("cv", "permeability", "secondary_index", "secondary_ratio"),
)
# In metres. A movement that differs from the final settlement by less needs no line.
_NEGLIGIBLE = 1e-9
_CORNER = ResultField("corner", SETTLEMENT, "Corner, alone", "Elastic settlement at a corner")


def _part(name: str, heading: str, title: str) -> ResultField:
    return ResultField(name, SETTLEMENT, heading, title, heading, is_always_given=True)


@dataclass(frozen=True)
class TotalResults(SettlementResults):
    """The limit applies to the `movement` in m: the greatest, up or down, since any handover.

    `greatest_movement` repeats it where it is not what has settled by the end.
    """

    movement: Array
    greatest_movement: Array


class TotalSettlement(FootingCheck[TotalResults]):
    key = limit_key = "total"
    name = "Total settlement"
    is_of_settlement = True
    comparison = Comparison(
        Symbol("S", SETTLEMENT, "Total settlement"),
        "<=",
        Symbol("S_lim", SETTLEMENT, "Greatest total settlement allowed"),
        "The total settlement",
    )
    checked_field = "movement"
    fields = (
        ResultField("net_pressure", STRESS, "Net pressure", "Net pressure", "Net pressure"),
        _part("immediate", "Immediate", "Immediate settlement"),
        ResultField("from_neighbours", SETTLEMENT, "Of which neighbours'"),
        _CORNER,
        _part("primary", "Primary", "Primary settlement"),
        _part("secondary", "Secondary", "Secondary compression"),
        _part("total", "Total", "Total settlement"),
        ResultField("after", SETTLEMENT, "After handover", "Settlement after handover", "After"),
        ResultField(
            "greatest_movement", SETTLEMENT, "Greatest movement", "Greatest movement", "Greatest"
        ),
        ResultField("spring_load", FORCE, "Load", side_table=SPRINGS),
        ResultField("total", SETTLEMENT, "Total settlement", side_table=SPRINGS),
        ResultField("spring", SPRING, "Spring", "Spring stiffness", side_table=SPRINGS),
    )

    def __init__(self, site: Site) -> None:
        self.has_handover = site.project.has_handover
        if self.has_handover:
            subject = "The settlement after handover"
            self.comparison = replace(self.comparison, value=total.AFTER.symbol, subject=subject)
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

    @cached_property
    def results(self) -> TotalResults:
        """Footings settle each other, so the site computes them all together."""
        at_the_end = self.site.settlement.results
        movement = np.abs(self.site.settlement.course.greatest)
        differs = np.abs(movement - at_the_end.checked) > _NEGLIGIBLE
        return TotalResults(
            **vars(at_the_end),
            movement=movement,
            greatest_movement=np.where(differs, movement, np.nan),
        )

    def where_it_applies(self) -> Mask:
        return np.broadcast_to(self.site.settlement.is_computed[:, None], self.results.total.shape)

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
        if not self.site.settlement.is_computed[worked.footing]:
            # A calculation may take the net pressure, which is worked when it is first asked for.
            _ = worked.pressure
            return
        _, in_time = self.site.work_settlement(worked)
        movement = self._movement(worked)
        if self.has_handover or movement:
            worked.write([*in_time, *movement])
            self.write_verdict(worked)
        else:
            self.write_verdict(worked)
            worked.write(in_time)

    def _movement(self, worked: WorkedLoading) -> list[Entry]:
        """Work the greatest movement, where it is upward or comes before the end."""
        at, results = (worked.footing, worked.case), self.results
        entries: list[Entry] = []
        if np.isnan(results.greatest_movement[at]):
            return entries
        sheet = worked.loadings.written_to(entries, worked.appendix).sheet.scope(BOOK)
        sheet.heading("Greatest movement")
        sheet.let(S=results.total[at])
        with sheet.only_where(self.has_handover):
            sheet.read("S_ae", results.checked[at], "from above")
        formula, seconds = _HEAVE, float(self.site.settlement.course.greatest_at[at])
        if not np.isnan(seconds):
            when = sheet.show(project_time(self.project, seconds), TIME)
            sheet.read("S_t", self.site.settlement.at_times[seconds][at], f"at {when}, from above")
            formula = _AFTER_AT_A_TIME if self.has_handover else _AT_A_TIME
        assert_same("the movement", sheet.work(formula), results.movement[at])
        return entries

    def not_checked(self) -> Iterator[NotChecked]:
        site = self.site
        left_out = np.flatnonzero(~site.settlement.is_computed & bool(site.settled_cases))
        if names := listing(site.names[footing] for footing in left_out):
            message = f"The settlement of {names} is not computed, and so is not checked."
            yield NotChecked("immediate-settlement", message)
        if len(left_out) == len(site.names):
            return
        yield from load_cases_left_out(self, site.load_table.lasting_load())
        project = self.project
        handovers = [placed.analysis.settlement_after for placed in project.footings]
        first = min(instant(time.si) if time else 0.0 for time in handovers)
        passing = [
            repr(name)
            for name, timing in project.schedule.items()
            if timing.end and timing.changes[2] > first and name not in project.unused_cases
        ]
        if passing:
            is_covered = {repr(name) for name in peak_times(project)} >= set(passing)
            message = (
                "The limit on total settlement applies at the end and at each time that is given."
                f" At other times while {listing(passing)} acts, the settlement may be greater."
            )
            if is_covered:
                message = (
                    f"The total settlement is also checked just before {listing(passing)} is taken"
                    " off. Dishing and the neighbours' tilt are not checked while it acts."
                )
            yield NotChecked("passing-load", message)

    def remedy(self, check: Check) -> Remedy:
        if self.site.settlement.course.greatest[check.footings[0], check.case] < 0:
            return remedy_for_heave(self, check)
        return settlement_remedy(self, check)
