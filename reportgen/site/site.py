"""A project's footings on their ground, in the batches that every method is run on."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Appendix
from reportgen.diagnostics import Findings
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.load_table import LoadTable
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.problems import Problems
from reportgen.geotech.settlement.total import Settlement
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.soil import Layer
from reportgen.site.batches import Batch, WorkedLoading
from reportgen.site.joints import joints_of
from reportgen.site.outlines import Outlines
from reportgen.site.overlap import check_overlaps, warn_of_layout
from reportgen.site.pairs import Comparisons
from reportgen.site.probes import CornerSettlement, PointSettlement
from reportgen.site.settlement import SiteSettlement
from reportgen.site.signs import check_signs
from reportgen.site.times import at_shared_times
from reportgen.site.walls import WallSettlement

# More than this would no longer keep a batch's arrays in the processor's cache.
_LOADINGS_AT_ONCE = 2500
# A site with so many errors of layout is not worth analysing.
_MOST_ERRORS = 20


class Site:
    """Computes the settlement when it is made, if it `settles`. `problems` collects what the
    methods find wrong.
    """

    def __init__(self, project: Project, findings: Findings, settles: bool = True) -> None:
        self.project = project
        self.problems = Problems()
        self.plan = Plan(project.footings)
        self.load_table = LoadTable(project)
        self.names = [placed.name for placed in project.footings]
        self.is_bounded = np.array([placed.footing.shape != "wide" for placed in project.footings])
        self._grounds: dict[tuple[str, float, Quantity | None], Ground] = {}
        self.footing_types = at_shared_times(
            project, [FootingType.of(placed, self.ground(placed)) for placed in project.footings]
        )
        self.by_type: dict[FootingType, list[int]] = {}
        for footing, footing_type in enumerate(self.footing_types):
            self.by_type.setdefault(footing_type, []).append(footing)
        self._batches: dict[tuple[int, ...], list[Batch]] = {}
        check_overlaps(project, self.plan, findings)
        check_signs(project, self.load_table, findings)
        if len(findings.errors) >= _MOST_ERRORS:
            findings.raise_errors()
        self.outlines = Outlines(project, self.plan)
        walls = np.flatnonzero(self.plan.is_wall & project.has_positions & settles).tolist()
        self.joints = {wall: joints_of(self.outlines, wall) for wall in walls}
        self.settled_cases = _cases_to_settle(project) if settles else []
        self.settlement = SiteSettlement(project, self.plan, self.batches(self.settled_cases))
        self.walls = WallSettlement(self)
        self.points = PointSettlement(self) if project.points and settles else None
        self.pairs = Comparisons(self, project.settlement_cases if settles else [])
        self.problems.hand_to(findings)
        warn_of_layout(project, self.plan, self.settlement.neighbours.pressures, findings)
        if settles:
            _warn_of_idle_settings(project, findings)

    def work_settlement(self, worked: WorkedLoading) -> tuple[Settlement, list[Entry]]:
        """Write one loading's total settlement. Return it, with the working of its course."""
        row = int(self.walls.rows[worked.footing, worked.case])
        return self.settlement.work(worked) if row < 0 else self.walls.verticals.work(row, worked)

    @cached_property
    def corners(self) -> CornerSettlement:
        return CornerSettlement(self)

    def ground(self, placed: PlacedFooting, pumped_to: Quantity | None = None) -> Ground:
        """Return a footing's ground, with its water lowered to any depth it is `pumped_to`."""
        water, profile = placed.analysis.water_unit_weight, self.project.profiles[placed.profile]
        if pumped_to and profile.water_table and pumped_to.si > profile.water_table.si:
            profile = replace(profile, water_table=pumped_to)
        key = placed.profile, water.si, profile.water_table
        if key not in self._grounds:
            self._grounds[key] = Ground(placed.profile, profile, water)
        return self._grounds[key]

    def layer_at_base(self, placed: PlacedFooting) -> Layer:
        ground = self.ground(placed)
        return ground.layers[int(ground.layer_at(placed.footing.depth.si))]

    def batches(self, cases: Iterable[int]) -> list[Batch]:
        """Every footing under each of the combinations `cases`."""
        key = tuple(cases)
        if key not in self._batches:
            by_water: dict[Quantity | None, list[int]] = {}
            for case in key:
                by_water.setdefault(self.project.cases[case].water_table, []).append(case)
            self._batches[key] = [
                batch for each in by_water.items() for batch in self._form_batches(*each)
            ]
        return self._batches[key]

    def worked_loading(self, footing: int, case: int, appendix: Appendix) -> WorkedLoading:
        """One loading to be written down. Its problems are known already, and so are dropped."""
        loadings = Loadings.of(
            self.project,
            self._type_of(footing, self.project.cases[case].water_table),
            np.array([footing]),
            np.array([case]),
            self.load_table,
            Problems(),
        )
        return WorkedLoading(loadings, appendix)

    def _type_of(self, footing: int, pumped_to: Quantity | None) -> FootingType:
        ground = self.ground(self.project.footings[footing], pumped_to)
        return replace(self.footing_types[footing], ground=ground)

    def _form_batches(self, pumped_to: Quantity | None, cases: list[int]) -> list[Batch]:
        footings_at_once = max(1, _LOADINGS_AT_ONCE // len(cases))
        batches = []
        for alike in self.by_type.values():
            footing_type = self._type_of(alike[0], pumped_to)
            for start in range(0, len(alike), footings_at_once):
                footings = np.array(alike[start : start + footings_at_once])
                loadings = Loadings.of(
                    self.project,
                    footing_type,
                    footings.repeat(len(cases)),
                    np.tile(cases, len(footings)),
                    self.load_table,
                    self.problems,
                )
                batches.append(Batch(loadings))
        return batches


def _warn_of_idle_settings(project: Project, findings: Findings) -> None:
    cases = [project.cases[index] for index in project.settlement_cases]
    if not cases:
        message = "No combination is used for settlement, so settlement is not checked."
        findings.warn("unused-load-case", message, None)
    elif any(case.limits.adjacent_within for case in cases) and not project.has_positions:
        message = (
            "'adjacent_within' needs the footings' positions. Without them every pair is compared."
        )
        findings.warn("unused-parameter", message, project.places.of("limits", "adjacent_within"))


def _cases_to_settle(project: Project) -> list[int]:
    """A settlement under factored loads would mean nothing, so those combinations get none."""
    if project.design.code == "global" and not project.combination_rule:
        return [index for index, case in enumerate(project.cases) if not case.is_a_stage]
    return project.settlement_cases
