"""Checks dishing: how far a flexible rectangle's centre settles below its corner, as a slope.

The limit is `limits.dishing`. Without it, a raft is held to the limit on angular distortion.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry, Heading, Note
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Symbol
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Check, Checks, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.loading.problems import FOOTINGS, Problem
from reportgen.geotech.symbols import COMMON, DEFINITION, GEOMETRY
from reportgen.model.project import Case
from reportgen.site.batches import WorkedLoading
from reportgen.site.grids import assert_same

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("S_1", SETTLEMENT, "Settlement of the centre")
BOOK.given("S_2", SETTLEMENT, "Settlement of the corner")
_TO_CORNER = BOOK.formula("l_c = sqrt(B**2 + L**2) / 2", LENGTH, "From centre to corner", GEOMETRY)
_DISHING = BOOK.formula("beta_d = abs(S_1 - S_2) / l_c", RATIO, "Dishing")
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

    def limit_in(self, case: Case) -> Quantity | None:
        return case.limits.angular_distortion if self._is_default(case) else case.limits.dishing

    def _is_default(self, case: Case) -> bool:
        """Say whether a combination has no limit on dishing typed, not even `none`."""
        is_typed = self.key in case.own_limits or self.project.places.was_typed("limits", self.key)
        return case.limits.dishing is None and not is_typed

    @cached_property
    def results(self) -> DishingResults:
        corners, centre, plan = self.site.corners, self.site.settlement.at_centres, self.site.plan
        sheet = Sheet(BOOK)
        sheet.let(B=2 * plan.half_x[:, None], L=2 * plan.half_y[:, None])
        sheet.let(S_1=centre, S_2=corners.checked)
        dishing = sheet.work(_TO_CORNER, _DISHING)
        return DishingResults(centre, corners.checked, corners.total, dishing)

    def where_it_applies(self) -> Mask:
        """A pad is far stiffer than its soil, so only a typed limit calls for its dishing."""
        is_typed = np.array([case.limits.dishing is not None for case in self.project.cases])
        is_called_for = self.site.outlines.is_raft[:, None] | is_typed
        return np.asarray(self.site.corners.is_probed[:, None] & is_called_for)

    def judge(self) -> Checks:
        checks = super().judge()
        self._warn_of_stiffness(checks.among(~checks.ok))
        return checks

    def _warn_of_stiffness(self, failed: Checks) -> None:
        """Warn where the default limit fails a raft that is flexible only by default."""
        project = self.project
        names = [
            self.subject(check)
            for check in failed
            if self._is_default(project.cases[check.case])
            if not project.places.was_typed("footings", self.subject(check), "rigid")
        ]
        if names:
            message = (
                f"The stiffness of {FOOTINGS} is not known, so it is taken as wholly flexible, and"
                " it then dishes by more than the limit on angular distortion. Say whether it is"
                " 'rigid', or set 'dishing' under 'limits'."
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
        is_worked = self.site.walls.rows[at] < 0
        origin = "from above" if is_worked else "by the same steps at the middle of the wall"
        sheet.read("S_1", self.results.centre[at], origin)
        sheet.read("S_2", self.results.corner_checked[at], "from above")
        assert_same(self.key, sheet.work(_TO_CORNER, _DISHING), self.results.dishing[at])
        worked.write(entries)
        self.write_verdict(worked)

    def not_checked(self) -> Iterator[NotChecked]:
        project, site = self.project, self.site
        cases = [project.cases[index] for index in project.settlement_cases]
        is_typed = any(case.limits.dishing for case in cases)
        is_flexible = site.is_bounded & [not each.is_rigid for each in site.footing_types]
        is_called_for = is_flexible & site.settlement.is_computed
        is_called_for &= site.outlines.is_raft | is_typed
        if not any(map(self.has_limit_in, cases)):
            reason = "no limit is set on it"
        else:
            reason = "it needs a rectangle, and a method that gives the settlement at a corner"
            is_called_for &= ~site.corners.is_probed
        if names := listing(site.names[footing] for footing in np.flatnonzero(is_called_for)):
            yield NotChecked(self.key, f"Dishing of {names} is not checked: {reason}.")
        elif is_typed and not is_flexible.any():
            yield NotChecked(self.key, "Dishing is not checked: no footing is flexible.")

    def remedy(self, check: Check) -> Remedy:
        cause = f"Dishing of {self.subject(check)}: it is taken as wholly flexible."
        return Remedy(cause, (_ADVICE,))
