"""Under a schedule, stability is checked in every interval.

Loads vary linearly from one change to the next, so the two ends of each interval stand for it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.calc.kinds import TIME
from reportgen.calc.quantity import Quantity, constant, printed
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.loads import VERTICAL_KEYS
from reportgen.model.project import Case, PlacedFooting, Project
from reportgen.model.schedule import Moment, moments


@dataclass(frozen=True)
class _Stage:
    """The loads that act together, the pumped water table, and the footings still to be built."""

    factors: FrozenMap[str, Quantity]
    water_table: Quantity | None
    unbuilt: frozenset[str]


def with_stages(project: Project) -> Project:
    """Give each combination its heaviest loads, and add a case for every other stage of it."""
    if not project.schedule:
        return project
    works = _Works(project)
    found, further = [], []
    for case in project.cases:
        if case.checks <= {"settlement"}:
            found.append(case)
            continue
        stages = works.stages_of(case)
        found.append(replace(case, at_peak=works.heaviest(case)))
        for stage, when in stages.items():
            is_peak = stage.factors == found[-1].at_peak and not stage.unbuilt
            if not is_peak and works.may_govern(stage, stages):
                further.append(_as_case(case, stage, when))
    return replace(project, cases=(*found, *_distinct(further, found)))


def _as_case(case: Case, stage: _Stage, when: str) -> Case:
    return replace(
        case,
        name=f"{case.name} ({when})",
        factors=stage.factors,
        checks=case.checks - {"settlement"},
        is_a_stage=True,
        water_table=stage.water_table,
        unbuilt=stage.unbuilt,
    )


def _distinct(stages: Sequence[Case], cases: Sequence[Case]) -> Iterator[Case]:
    """Yield each stage once, under a name that is not taken. Combinations share early stages."""
    names, seen = {case.name for case in cases}, set()
    for stage in stages:
        if (unnamed := replace(stage, name="")) not in seen:
            seen.add(unnamed)
            name = stage.name
            while name in names:
                name += "'"
            names.add(name)
            yield replace(stage, name=name)


class _Works:
    """What stands on the site at each moment of a project's schedule."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.moments = moments(project.schedule)
        self.weights: dict[str, float] = {}
        for placed in project.bounded_footings:
            for name, load in placed.loads.items():
                given = load.components
                vertical = sum(given[key].si for key in VERTICAL_KEYS if key in given)
                self.weights[name] = self.weights.get(name, 0.0) + vertical
        # A wide load on the surface has no check of stability, so it makes no stage.
        self.footings = [
            placed
            for placed in project.footings
            if placed.footing.shape != "wide" or placed.footing.depth.si > 0
        ]
        self.loaded = {name for placed in self.footings for name in placed.loads}
        actions = project.design.actions
        self.variable = {name for name, action in actions.items() if not action.is_permanent}
        self.unbuilt = [
            frozenset(placed.name for placed in self.footings if not self._is_built(placed, moment))
            for moment in self.moments
        ]

    def stages_of(self, case: Case) -> dict[_Stage, str]:
        """Return each stage of a combination, with words for when it first stands."""
        stages: dict[_Stage, str] = {}
        for index, (moment, unbuilt) in enumerate(zip(self.moments, self.unbuilt, strict=True)):
            factors = self._factors(case, moment)
            if moment is self.moments[-1]:
                # Pumps that must run for ever are not relied on.
                stages.setdefault(_Stage(factors, None, unbuilt), "at the end")
            elif len(unbuilt) < len(self.footings):
                is_before = self.moments[index + 1].time == moment.time
                when = f"{'before' if is_before else 'at'} {printed(moment.time, TIME.si, 3).label}"
                stages.setdefault(_Stage(factors, self._pumped(case, moment), unbuilt), when)
        return stages

    def heaviest(self, case: Case) -> FrozenMap[str, Quantity]:
        """Return the heaviest of the sets of loads that stand before one goes, or at the end."""
        ends = {
            timing.changes[2]
            for name, timing in self.project.schedule.items()
            if name in case.factors and name in self.weights
        }
        before_ends = {moment.time: moment for moment in self.moments[::-1] if moment.time in ends}
        return max(
            (self._factors(case, moment) for moment in (self.moments[-1], *before_ends.values())),
            key=lambda factors: sum(
                self.weights.get(name, 0) * factors[name].si for name in factors
            ),
        )

    def may_govern(self, stage: _Stage, stages: Mapping[_Stage, str]) -> bool:
        """Tell whether a stage needs its own checks. Less weight matters only where it holds."""
        is_upset = any(
            factor.si < 0 or name in self._upsetting for name, factor in stage.factors.items()
        )
        if is_upset or self._needs_weight:
            return True
        return not any(
            other.factors != stage.factors
            and all(
                name in other.factors and factor.si <= other.factors[name].si
                for name, factor in stage.factors.items()
            )
            for other in stages
        )

    @cached_property
    def _upsetting(self) -> set[str]:
        """The load cases that push, tip or lift a footing."""
        return {
            name
            for placed in self.project.bounded_footings
            for name, load in placed.loads.items()
            if any(key not in VERTICAL_KEYS or part.si < 0 for key, part in load.components.items())
        }

    @cached_property
    def _needs_weight(self) -> bool:
        """Whether a base lies under water, or in an excavation that stays open."""
        return any(
            self.project.is_in_water(placed) or placed.footing.stands_in_excavation
            for placed in self.project.footings
        )

    def _factors(self, case: Case, moment: Moment) -> FrozenMap[str, Quantity]:
        """Return the factors at a moment. No variable load acts before a permanent one does."""
        loaded = self.loaded
        shares = {
            name: moment.shares.get(name, 1.0) if name in loaded else 1.0 for name in case.factors
        }
        permanent = [shares[name] for name in shares if name in loaded - self.variable]
        if permanent and not any(permanent):
            shares |= dict.fromkeys(self.variable - moment.shares.keys(), 0.0)
        return FrozenMap(
            {
                name: factor if shares[name] == 1 else constant(f"{factor.si * shares[name]:.4g}")
                for name, factor in case.factors.items()
                if shares[name]
            }
        )

    def _pumped(self, case: Case, moment: Moment) -> Quantity | None:
        levels = [
            depth
            for name, depth in self.project.water_tables.items()
            if name in case.factors and case.factors[name].si and moment.shares.get(name, 1) == 1
        ]
        return max(levels, key=lambda depth: depth.si, default=None)

    def _is_built(self, placed: PlacedFooting, moment: Moment) -> bool:
        """Tell whether a footing stands. It is built as its first load starts to come on."""
        schedule = self.project.schedule
        names = [name for name in placed.loads if name in schedule or name not in self.variable]
        if not names or any(moment.shares.get(name, 1) for name in names):
            return True
        # A gross pressure holds the footing's own weight, so without one there is no footing.
        return placed.load_form != "gross_pressure" and any(
            start < moment.time or start == moment.time < full
            for start, full, _ in (schedule[name].changes for name in names)
        )
