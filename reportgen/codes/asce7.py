"""The combinations of ASCE 7-22 for allowable stress design, without rain or earthquake."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from reportgen.codes.generated import Generated, each_earth_load, named
from reportgen.codes.variable_actions import Arrangement, VariableAction
from reportgen.model.design import Action, Design


class Rule(NamedTuple):
    """The factors of one combination. `roof` is on the roof's live load, or else on 0.7 S."""

    dead: float
    live: float = 0
    wind: float = 0
    roof: float = 0


RULES = (
    Rule(1),
    Rule(1, live=1),
    Rule(1, roof=1),
    Rule(1, live=0.75, roof=0.75),
    Rule(1, wind=0.6),
    Rule(1, live=0.75, wind=0.45, roof=0.75),
    Rule(0.6, wind=0.6),
)
SNOW_FACTOR = 0.7
# The factors on H: where it adds to the other loads, and where it resists them.
EARTH_FACTORS = (1.0, 0.6)
_STABILITY = frozenset({"service", "bearing", "sliding", "overturning", "uplift"})


def likeness(action: Action) -> Hashable:
    """Return what the load cases of one variable action share."""
    return action.type


def combinations(design: Design, variables: Sequence[VariableAction]) -> Iterator[Generated]:
    """Yield every combination. Some come twice, where the project lacks a type of action."""
    for rule in RULES:
        dead = tuple((name, rule.dead) for name in named(design.actions, "dead"))
        for earth in each_earth_load(design.actions, EARTH_FACTORS):
            for terms in _variable_loads(rule, variables, settles=False):
                yield Generated(
                    dead + earth + terms, rule.dead, _STABILITY, holds_margin=rule.dead < 1
                )
        whole_earth = next(each_earth_load(design.actions, (1.0,)))
        for terms in () if rule.wind else _variable_loads(rule, variables, settles=True):
            yield Generated(dead + whole_earth + terms, rule.dead, frozenset({"settlement"}))


def _variable_loads(
    rule: Rule, variables: Sequence[VariableAction], settles: bool
) -> Iterator[Arrangement]:
    def of_type(action_type: str, factor: float) -> list[Arrangement]:
        alike = (variable for variable in variables if variable.action.type == action_type)
        found = [terms for variable in alike for terms in variable.arrangements(factor, settles)]
        return found if factor else []

    lives = of_type("live", rule.live) or [()]
    roofs = of_type("roof_live", rule.roof) or [()]
    roofs += of_type("snow", rule.roof * SNOW_FACTOR) or [()]
    winds = of_type("wind", rule.wind) if rule.wind else [()]
    if rule.wind:
        # Without wind, a combination that lacks one of its loads lies between two of the others.
        lives, roofs = [*lives, ()], [*roofs, ()]
    for wind, live, roof in product(winds, lives, roofs):
        yield live + wind + roof
