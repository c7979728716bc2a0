"""Gathers the variable load cases into actions. Like cases are one action, and lead together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.codes.generated import Term
from reportgen.codes.patterns import Pattern, patterns_of
from reportgen.model.design import Action
from reportgen.model.project import PlacedFooting

Arrangement = tuple[Term, ...]


@dataclass(frozen=True)
class VariableAction:
    """One action, and the arrangements of its load cases that are checked, each at full value.

    `action` gives the type and the ψ that its load cases share. `shortfall` is that of `Patterns`.
    """

    action: Action
    load_cases: tuple[str, ...]
    for_stability: tuple[Arrangement, ...]
    for_settlement: tuple[Arrangement, ...]
    shortfall: float

    def arrangements(self, factor: float, settles: bool = False) -> list[Arrangement]:
        """Return those for stability, or for settlement, with `factor` on every load case."""
        return [
            tuple((name, sign * factor) for name, sign in arrangement)
            for arrangement in (self.for_settlement if settles else self.for_stability)
        ]


def variable_actions(
    groups: Sequence[Sequence[str]],
    actions: Mapping[str, Action],
    footings: Sequence[PlacedFooting],
    most: int,
) -> list[VariableAction]:
    """Make an action of each group of load cases, with at most `most` arrangements a purpose."""
    found = []
    for names in groups:
        is_reversible = np.array([actions[name].reversible for name in names])
        patterns = patterns_of(names, is_reversible, footings, most)
        found.append(
            VariableAction(
                actions[names[0]],
                tuple(names),
                _arranged(names, patterns.for_stability),
                _arranged(names, patterns.for_settlement),
                patterns.shortfall,
            )
        )
    return found


def _arranged(names: Sequence[str], patterns: Sequence[Pattern]) -> tuple[Arrangement, ...]:
    return tuple(
        tuple((name, sign) for name, sign in zip(names, pattern, strict=True) if sign)
        for pattern in patterns
    )
