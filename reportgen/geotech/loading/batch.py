"""A loading is one footing under one combination. Like loadings are analysed as one batch."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Appendix, Sheet, Values
from reportgen.diagnostics import Position
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.load_table import LoadTable
from reportgen.geotech.loading.problems import FOOTINGS, Problem, Problems, in_round_figures
from reportgen.geotech.symbols import COMMON
from reportgen.model.footings import Footing
from reportgen.model.project import Case, PlacedFooting, Project
from reportgen.model.settings import Analysis

Outline = Literal["rectangle", "circle", "endless", "wide"]


def outline_of(footing: Footing) -> Outline:
    if footing.shape in ("circle", "wide"):
        return footing.shape
    return "endless" if footing.is_endless else "rectangle"


@dataclass(frozen=True)
class FootingType:
    """All that the footings of a batch share, and so all that a method may branch on with `if`.

    Batches are formed by this value, so it is true of each of their footings. Anything else about
    a footing comes as an array, from `Loadings.typed`.
    """

    ground: Ground
    base_layer: int
    analysis: Analysis
    outline: Outline
    is_strip: bool
    is_rigid: bool
    is_backfilled: bool
    has_thickness: bool
    load_form: str
    is_above_drains: bool

    @classmethod
    def of(cls, placed: PlacedFooting, ground: Ground) -> "FootingType":
        footing = placed.footing
        return cls(
            ground=ground,
            base_layer=int(ground.layer_at(footing.depth.si)),
            analysis=placed.analysis,
            outline=outline_of(footing),
            is_strip=footing.shape == "strip",
            is_rigid=footing.rigid,
            is_backfilled=footing.backfilled,
            has_thickness=footing.thickness is not None,
            load_form=placed.load_form,
            is_above_drains=round(footing.depth.si, 9) < ground.drains_end,
        )


@dataclass(frozen=True)
class Loadings:
    """`footings` and `cases` index the project's footings and cases, with one entry a loading.

    `vertical` says where the settlement is wanted. Corners that have neighbours are `probes` in
    the plan.
    """

    project: Project
    footing_type: FootingType
    footings: Indices
    cases: Indices
    load_table: LoadTable
    problems: Problems
    sheet: Sheet
    vertical: Literal["centre", "corner", "point"] = "centre"
    probes: Indices | None = None

    @classmethod
    def of(
        cls,
        project: Project,
        footing_type: FootingType,
        footings: Indices,
        cases: Indices,
        load_table: LoadTable,
        problems: Problems,
    ) -> "Loadings":
        """A batch whose silent sheet knows the footings' sizes and the project's constants."""
        sheet = Sheet(COMMON, project.report.units)
        loadings = cls(project, footing_type, footings, cases, load_table, problems, sheet)
        sheet.let(
            B=loadings.typed(_shorter_side),
            L=loadings.typed(_longer_side),
            B_x=loadings.typed(lambda footing: footing.sides[0]),
            B_y=loadings.typed(lambda footing: footing.sides[1]),
            D=loadings.typed(lambda footing: footing.depth),
            D_e=loadings.typed(lambda footing: footing.embedment or footing.depth),
            d_H=footing_type.ground.end,
            gamma_w=footing_type.analysis.water_unit_weight,
            t_L=footing_type.analysis.design_life,
        )
        return loadings

    @property
    def ground(self) -> Ground:
        return self.footing_type.ground

    @property
    def analysis(self) -> Analysis:
        return self.footing_type.analysis

    @property
    def outline(self) -> Outline:
        return self.footing_type.outline

    @property
    def base_layer(self) -> int:
        return self.footing_type.base_layer

    @property
    def targets(self) -> Indices:
        """The place in the plan of each loading's vertical."""
        return self.footings if self.probes is None else self.probes

    @property
    def count(self) -> int:
        return len(self.footings)

    @cached_property
    def for_settlement(self) -> Mask:
        """Whether each loading's combination is used for settlement."""
        return np.array([case.checks_settlement for case in self.project.cases])[self.cases]

    def scope(self, book: Book | None = None, *, silent: bool = False) -> "Loadings":
        """The same loadings, on a sheet whose new symbols are not seen outside it."""
        return replace(self, sheet=self.sheet.scope(book, silent=silent))

    def written_to(self, entries: list[Entry], appendix: Appendix) -> "Loadings":
        """The same loading, on a sheet that writes each of its steps into `entries`."""
        sheet = self.sheet.scope()
        sheet.entries, sheet.appendix = entries, appendix
        return replace(self, sheet=sheet)

    def under_final_loads(self) -> "Loadings":
        """The same loadings, with only the loads that stay."""
        return replace(self, load_table=self.load_table.final)

    def zeros(self) -> Array:
        return np.zeros(self.count)

    def typed(self, read: Callable[[Footing], Quantity | None]) -> Values:
        """One input of each loading's footing, in SI units. NaN where it is not given."""
        distinct, index = np.unique(self.footings, return_inverse=True)
        placed = self.project.footings
        return Values.of([read(placed[at].footing) for at in distinct.tolist()]).take(index)

    def of_case(self, read: Callable[[Case], Quantity | None]) -> Values:
        """One input of each loading's combination, in SI units. NaN where it is not given."""
        return Values.of([read(case) for case in self.project.cases]).take(self.cases)

    def settlements_in_words(self, loading: int, *settlements: Array) -> list[str]:
        """Return one loading's value of each of these settlements in m, rounded for a warning."""
        return [in_round_figures(each[loading], self.sheet.system) for each in settlements]

    def place_in_profile(self, *path: str | int) -> Position | None:
        return self.project.places.of("soil_profiles", self.ground.name, *path)

    def place_of_layer(self, index: int, *path: str | int) -> Position | None:
        return self.place_in_profile("layers", index, *path)

    def place_of_setting(self, key: str) -> Position | None:
        """Where `key` of `analysis` was typed: for one of these footings, or else for all."""
        places = self.project.places
        for index in np.unique(self.footings).tolist():
            path = "footings", self.project.footings[index].name, "analysis", key
            if places.was_typed(*path):
                return places.of(*path)
        return places.of("analysis", key)

    def warn(self, code: str, which: Mask | bool, message: str, where: Position | None) -> None:
        """Warns of the loadings `which`. Without `where`, it points at the first one's footing."""
        self._report(Problem(code, message, where), which)

    def warn_of_worst(
        self,
        code: str,
        which: Mask,
        severity: Array,
        message_for: Callable[[int], str],
        where: Position | None,
        topic: Hashable = "",
    ) -> None:
        """Warns once for each `topic`, with the figures of the most severe loading on the site."""
        if which.any():
            worst = int(np.argmax(np.where(which, severity, -np.inf)))
            problem = Problem(
                code, message_for(worst), where, topic=(topic,), severity=float(severity[worst])
            )
            self._report(problem, which)

    def warn_of_settlement(
        self, code: str, which: Mask | bool, message: str, where: Position | None
    ) -> None:
        self.warn(code, which & self.for_settlement, message, where)

    def refuse(self, code: str, which: Mask | bool, message: str, where: Position | None) -> None:
        """Records an error. The analysis goes on, so that one run finds every error."""
        self._report(Problem(code, message, where, is_error=True), which)

    def require(self, lacking: Mask, what: str, purpose: str) -> None:
        """Refuses each layer (rows) that a method reaches and that lacks its parameter."""
        for index in np.flatnonzero(lacking.any(axis=1)).tolist():
            name = self.ground.names[index]
            message = f"Layer '{name}' needs {what} for {purpose} of {FOOTINGS}."
            self.refuse("missing-parameter", lacking[index], message, self.place_of_layer(index))

    def require_depth(self, depth: Array, rule: str, method: str) -> None:
        """The end of a borehole is not rock, so the profile must reach `depth` below the base."""
        needed = self.sheet["D"] + depth
        is_short = np.round(needed, 9) > self.ground.end
        if is_short.any() and not self.ground.profile.rigid_base:
            end, deepest = (self.sheet.show(at, LENGTH) for at in (self.ground.end, needed.max()))
            message = (
                f"Profile '{self.ground.name}' ends at {end}, and '{method}' needs soil to {rule} "
                f"below the base of {FOOTINGS}, down to {deepest}. Extend the last layer or add "
                "one, or set 'rigid_base: true' if rock lies there."
            )
            last_layer = self.place_of_layer(len(self.ground.layers) - 1)
            self.refuse("profile-too-short", is_short, message, last_layer)

    def _report(self, problem: Problem, which: Mask | bool) -> None:
        if not np.any(which):
            return
        chosen = np.unique(self.footings[np.broadcast_to(which, self.footings.shape)])
        names = [self.project.footings[index].name for index in chosen.tolist()]
        section = "points" if self.vertical == "point" else "footings"
        where = problem.where or self.project.places.of(section, names[0])
        self.problems.add(replace(problem, where=where), names)


def _shorter_side(footing: Footing) -> Quantity | None:
    return min(filter(None, footing.sides), key=lambda side: side.si, default=None)


def _longer_side(footing: Footing) -> Quantity | None:
    across, along = footing.sides
    if across is None or along is None:
        return None
    return along if along.si >= across.si else across
