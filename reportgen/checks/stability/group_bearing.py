"""Bearing of close footings together, wherever a group is worse than each of its footings alone."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.safety import REQUIRED, StabilityCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.loading.batch import FootingType, Loadings
from reportgen.geotech.loading.problems import Problems
from reportgen.geotech.stability.block import BOOK, Block, BlockBearing, bear_as_block
from reportgen.geotech.stability.free_body import unit_length
from reportgen.geotech.stability.strength import conditions
from reportgen.model.project import Case
from reportgen.site.batches import Batch
from reportgen.site.groups import Groups, close_groups

_ADVICE = "wider spacing, a raft that reaches beyond the group, improvement of that layer, or piles"
# A group is checked where it uses this much more of its capacity than its worst footing alone.
_WORSE = 1.001


@dataclass(frozen=True)
class GroupResults:
    """The group that each loading's footing belongs to: its sides in m, and net pressures in Pa."""

    footings: NDArray[Any]
    layer: NDArray[Any]
    width: Array
    length: Array
    effect: Array
    resistance: Array
    safety_factor: Array


class GroupBearing(StabilityCheck[GroupResults]):
    key = json_group = "group_bearing"
    name = "Group bearing"
    by_safety_factor = Comparison(
        BOOK["F_g"], ">=", REQUIRED, "The factor of safety of the group around the base"
    )
    by_design_values = Comparison(
        BOOK["q_g"], "<=", BOOK["q_gRd"], "The design pressure of the group around the base"
    )
    limit_key = "bearing_safety_factor"
    is_shared = True
    fields = (
        ResultField("footings", None, "Group", "Footings that bear as a group", json_name="group"),
        ResultField("layer", None, "Layer"),
        ResultField("width", LENGTH, "$B$"),
        ResultField("length", LENGTH, "$L$"),
        ResultField(
            "effect",
            STRESS,
            "Net pressure",
            "Net pressure of the group",
            json_name="group_pressure",
        ),
        ResultField("resistance", STRESS, "Net resistance"),
        ResultField("safety_factor", RATIO, "Factor of safety"),
    )

    def is_made_in(self, case: Case) -> bool:
        return case.checks_bearing

    def batches(self) -> Iterator[Batch]:
        footings, cases = np.nonzero(self._group_of >= 0)
        for _, loadings in self._by_type(footings, cases):
            yield Batch(loadings)

    def applies_in(self, batch: Batch) -> bool:
        return True

    def compute(self, batch: Batch) -> GroupResults:
        loadings, groups = batch.loadings, self._groups
        chosen = self._group_of[loadings.footings, loadings.cases]

        def work(loadings: Loadings) -> BlockBearing:
            loadings.sheet.heading("Bearing of the group")
            return bear_as_block(loadings, self._block(loadings, chosen))

        found = batch.run(work)
        names = {
            group: listing(self.site.names[footing] for footing in self._members(group)[0])
            for group in np.unique(chosen).tolist()
        }
        return GroupResults(
            footings=np.array([names[group] for group in chosen.tolist()], dtype=object),
            layer=found.layer,
            width=groups.widths[chosen],
            length=np.where(groups.is_endless[chosen], np.nan, groups.lengths[chosen]),
            effect=found.pressure,
            resistance=found.resistance,
            safety_factor=found.safety_factor,
        )

    @cached_property
    def _is_checked(self) -> Mask:
        """Whether each footing's own bearing is checked."""
        project, site = self.project, self.site
        has_bearing = [
            project.bearing_method(placed) != "none"
            and bool(conditions(site.layer_at_base(placed)))
            for placed in project.footings
        ]
        return np.asarray(site.is_bounded & has_bearing)

    @cached_property
    def _groups(self) -> Groups:
        deepest = max(profile.bottoms()[-1] for profile in self.project.profiles.values())
        return close_groups(self.site.plan, deepest)

    @cached_property
    def _net_pressures(self) -> Array:
        """A grid of the mean pressure in Pa under each footing, less the surcharge beside it."""
        grid = np.zeros((len(self.project.footings), len(self.project.cases)))
        for batch in self.site.batches(self._cases):
            if batch.loadings.outline != "wide":
                body = batch.body
                net = body.vertical.si / body.area.si - (body.overburden.si - body.dug_out.si)
                grid[batch.loadings.footings, batch.loadings.cases] = np.maximum(net, 0.0)
        return grid

    @property
    def _cases(self) -> list[int]:
        return [index for index, case in enumerate(self.project.cases) if self.is_made_in(case)]

    @cached_property
    def _group_of(self) -> Indices:
        """A grid of the worst group that each footing belongs to, and -1 where there is none.

        Of the combinations that share their factors and limit, a group takes its heaviest.
        """
        project = self.project
        group_of = np.full((len(project.footings), len(project.cases)), -1)
        if not (project.has_positions and self._is_checked.any()) or len(self.site.names) < 2:
            return group_of
        alike: dict[object, list[int]] = {}
        for index in self._cases:
            case = project.cases[index]
            alike.setdefault((case.partial_factors, self.limit_in(case)), []).append(index)
        for cases in alike.values() if len(self._groups.leads) > len(project.footings) else ():
            self._choose_groups(np.array(cases), group_of)
        return group_of

    def _choose_groups(self, cases: Indices, group_of: Indices) -> None:
        groups, count = self._groups, len(self.project.footings)
        loads = np.array([self._loads(case) for case in cases.tolist()])
        heaviest = cases[np.round(loads, 3).argmax(axis=0)]
        demands = np.zeros(len(groups.leads))
        tried = np.flatnonzero(self._is_checked[groups.leads] & (loads.max(axis=0) > 0))
        for among, loadings in self._by_type(groups.leads[tried], heaviest[tried]):
            with np.errstate(all="ignore"):
                found = bear_as_block(loadings, self._block(loadings, tried[among]))
                # A demand that cannot be found must reach the check, which then stops the run.
                demands[tried[among]] = np.nan_to_num(found.pressure / found.resistance, nan=np.inf)
        alone = np.zeros(len(demands))
        np.maximum.at(alone, groups.groups, demands[groups.members])
        is_worse = (demands > _WORSE * alone) | np.isinf(demands)
        is_worse[:count] = False
        plan, members = self.site.plan, groups.members
        belongs = (groups.areas >= plan.area[members] / 2) | plan.is_wall[members]
        pressures = self._net_pressures[members, heaviest[groups.groups]]
        mean = loads.max(axis=0) / (groups.widths * groups.lengths)
        # A light footing beside a heavy group takes no part in its failure.
        belongs &= pressures >= mean[groups.groups] / 2
        belongs &= plan.is_endless[members] == groups.is_endless[groups.groups]
        entries = np.flatnonzero(is_worse[groups.groups] & belongs & self._is_checked[members])
        entries = entries[np.argsort(-np.round(demands, 9)[groups.groups[entries]], kind="stable")]
        footings, first = np.unique(members[entries], return_index=True)
        worst = groups.groups[entries[first]]
        group_of[footings, heaviest[worst]] = worst

    def _loads(self, case: int) -> Array:
        """Return, for each group of close footings, the sum of their net vertical loads in N.

        `case` is the index of the combination.
        """
        groups = self._groups
        parts = groups.areas * self._net_pressures[groups.members, case]
        return np.asarray(np.bincount(groups.groups, parts, len(groups.leads)), dtype=float)

    def _members(self, group: int) -> tuple[list[int], list[float]]:
        """Return the footings of one group, and their areas in m² within it."""
        groups = self._groups
        entries = np.flatnonzero(groups.groups == group)
        entries = entries[np.argsort(groups.members[entries])]
        return groups.members[entries].tolist(), groups.areas[entries].tolist()

    def _block(self, loadings: Loadings, chosen: Indices) -> Block:
        """Return the groups `chosen`, one a loading. Endless ones are cut to the unit length."""
        groups, is_endless = self._groups, loadings.outline == "endless"
        lengths = groups.lengths[chosen]
        cut = unit_length(loadings.sheet).si / lengths if is_endless else np.ones(len(chosen))
        loads = np.zeros(len(chosen))
        for case in np.unique(loadings.cases).tolist():
            loads = np.where(loadings.cases == case, self._loads(case)[chosen], loads)
        members = []
        if loadings.sheet.recording:
            members = [
                (self.site.names[footing], self._net_pressures[footing, case], area * cut.item())
                for footing, area in zip(*self._members(chosen.item()), strict=True)
            ]
        return Block(groups.widths[chosen], lengths * cut, loads * cut, is_endless, members)

    def _by_type(self, footings: Indices, cases: Indices) -> Iterator[tuple[Indices, Loadings]]:
        """Yield batches of these loadings, each after the places of its loadings among them."""
        site, numbers = self.site, dict[FootingType, int]()
        kinds = np.array([numbers.setdefault(each, len(numbers)) for each in site.footing_types])
        for footing_type, number in numbers.items():
            if len(among := np.flatnonzero(kinds[footings] == number)):
                arguments = footings[among], cases[among], site.load_table, Problems()
                yield among, Loadings.of(self.project, footing_type, *arguments)

    def is_called_for(self) -> Mask:
        return np.zeros((len(self.project.load_cases), len(self.project.footings)), dtype=bool)

    def not_checked(self) -> Iterator[NotChecked]:
        """What bearing leaves out is listed under bearing."""
        return iter(())

    def remedy(self, check: Check) -> Remedy:
        at = check.footings[0], check.case
        cause = (
            f"Group bearing of {self.grid('footings')[at]}: together they overload layer"
            f" '{self.grid('layer')[at]}'."
        )
        return Remedy(cause, (_ADVICE,))
