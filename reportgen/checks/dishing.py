"""The slope from the centre of a flexible rectangle to its corner, against `limits.dishing`."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry, Heading, Note
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Symbol
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import NotChecked, Remedy, one_in
from reportgen.diagnostics import listing
from reportgen.geotech.loading.problems import FOOTINGS, Problem, in_round_figures
from reportgen.geotech.symbols import COMMON, DEFINITION, GEOMETRY
from reportgen.model.project import Case
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("S_1", SETTLEMENT, "Settlement of the centre")
BOOK.given("S_2", SETTLEMENT, "Settlement of the corner")
_TO_CORNER = BOOK.formula("l_c = sqrt(B**2 + L**2) / 2", LENGTH, "From centre to corner", GEOMETRY)
_DISHING = BOOK.formula("beta_d = abs(S_1 - S_2) / l_c", RATIO, "Dishing")
# A raft with no limit is warned of beyond the usual limit on angular distortion.
_LARGE = 1 / 500
_ADVICE = "a stiffer raft, analysed with its structure; preloading; or a lower net pressure"


@dataclass(frozen=True)
class DishingResults:
    """Settlements in m. `centre` and `corner_checked` are what the limits apply to."""

    centre: Array
    corner_checked: Array
    corner_total: Array
    dishing: Array


class Dishing(FootingCheck[DishingResults]):
    key = limit_key = checked_field = "dishing"
    name = "Dishing"
    is_a_slope = is_of_settlement = True
    comparison = Comparison(
        _DISHING.symbol, "<=", Symbol("beta_dlim", RATIO, "Greatest dishing allowed"), "The dishing"
    )
    fields = (
        ResultField("centre", SETTLEMENT, "Centre"),
        ResultField("corner_checked", SETTLEMENT, "Corner"),
        ResultField("corner_total", SETTLEMENT, title="Total settlement at a corner"),
        ResultField("dishing", RATIO, "Dishing", "Dishing"),
    )

    def is_made_in(self, case: Case) -> bool:
        return case.checks_settlement

    @cached_property
    def results(self) -> DishingResults:
        corners, centre, plan = (
            self.site.corners,
            self.site.settlement.results.checked,
            self.site.plan,
        )
        sheet = Sheet(BOOK)
        sheet.let(B=2 * plan.half_x[:, None], L=2 * plan.half_y[:, None])
        sheet.let(S_1=centre, S_2=corners.checked)
        found = DishingResults(
            centre, corners.checked, corners.total, sheet.work(_TO_CORNER, _DISHING)
        )
        self._warn_of_rafts(found)
        return found

    def where_it_applies(self) -> Mask:
        return ~np.isnan(self.results.corner_checked)

    @property
    def is_shown(self) -> Mask:
        """A pad is far stiffer than its soil, so only a limit makes its dishing worth a line."""
        is_raft = np.array(self.site.corners.is_raft)[:, None]
        return np.asarray(self.applies & (is_raft | ~np.isnan(self.limits())))

    def _warn_of_rafts(self, results: DishingResults) -> None:
        project, is_raft = self.project, np.array(self.site.corners.is_raft)
        is_unlimited = np.array([not self.has_limit_in(case) for case in project.cases])
        slopes = np.where(is_raft[:, None] & is_unlimited, np.nan_to_num(results.dishing), 0.0)
        names = [self.site.names[own] for own in np.flatnonzero((slopes > _LARGE).any(axis=1))]
        if not names:
            return
        worst = np.unravel_index(slopes.argmax(), slopes.shape)
        difference = abs(results.centre[worst] - results.corner_checked[worst])
        message = (
            f"If {FOOTINGS} is flexible, its centre and its corner settle up to"
            f" {in_round_figures(difference, project.report.units)} apart, a slope of"
            f" {one_in(float(slopes[worst]))}, and no limit checks that. Set 'dishing' under"
            " 'limits', or make it 'rigid'."
        )
        where = project.places.of("footings", names[0])
        self.site.problems.add(Problem("dishing", message, where), names)

    def work(self, worked: WorkedLoading) -> None:
        at, corners = (worked.footing, worked.case), self.site.corners
        if not self.check_of(*at):
            return
        which = " ".join(filter(None, ("At the corner", corners.name_of(*at))))
        lead = Note("The same steps follow for the vertical under the corner.", leads_on=True)
        worked.write([Heading(which), lead, *corners.working(*at, worked.appendix)])
        entries: list[Entry] = []
        sheet = worked.loadings.written_to(entries, worked.appendix).sheet.scope(BOOK)
        sheet.heading(self.name)
        sheet.read("S_1", self.results.centre[at], "from above")
        sheet.read("S_2", self.results.corner_checked[at], "from above")
        assert_same(self.key, sheet.work(_TO_CORNER, _DISHING), self.results.dishing[at])
        worked.write(entries)
        self.write_verdict(worked)

    def not_checked(self) -> Iterator[NotChecked]:
        project = self.project
        has_limit = any(self.has_limit_in(project.cases[case]) for case in project.settlement_cases)
        flexible = [
            (index, placed.name)
            for index, placed in enumerate(project.footings)
            if placed.footing.shape != "wide" and not placed.footing.rigid
        ]
        if not has_limit:
            if rafts := listing(
                name for index, name in flexible if self.site.corners.is_raft[index]
            ):
                yield NotChecked(
                    self.key, f"Dishing of {rafts} is not checked: no limit is set on it."
                )
        elif others := listing(name for index, name in flexible if not self.applies[index].any()):
            message = (
                f"Dishing of {others} is not checked: it needs a rectangle, and a method that gives"
                " the settlement at a corner."
            )
            yield NotChecked(self.key, message)
        elif not flexible:
            yield NotChecked(self.key, "Dishing is not checked: no footing is flexible.")

    def remedy(self, check: Check) -> Remedy:
        cause = f"Dishing of {self.subject(check)}: it is taken as wholly flexible."
        return Remedy(cause, (_ADVICE,))
