"""The loads on the whole site, at each moment of the schedule."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.model.project import Project


@dataclass(frozen=True)
class SiteLoads:
    """The `states` at each of the `times` in s, as in `StagedLoad`. Equal ones are one object.

    `lessens_water` says that a lowered water table is let back up.
    """

    times: Sequence[float]
    states: Sequence[Neighbours]
    lessens_water: bool = False

    @property
    def final(self) -> Neighbours:
        return self.states[-1]

    @cached_property
    def may_fall(self) -> bool:
        """Whether a load is ever lessened."""
        return self.lessens_water or any(
            (later.pressures < earlier.pressures * (1 - 1e-9)).any()
            for earlier, later in pairwise(self.states)
        )

    def seen_from(self, project: Project, plan: Plan) -> "SiteLoads":
        """The same loads, acting on the probes of `plan`."""
        states = {
            state: Neighbours(project, plan, state.pressures, state.shares) for state in self.states
        }
        return replace(self, states=[states[state] for state in self.states])
