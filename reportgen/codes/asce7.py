"""The combinations of ASCE 7-22 for allowable stress design, without rain or earthquake."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from reportgen.codes.generated import Generated, Term, named, signs_of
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
_CHECKS = frozenset({"service", "bearing", "sliding", "overturning", "uplift"})


def combinations(design: Design) -> Iterator[Generated]:
    """Every combination. Some come more than once, where the project lacks a type of action."""
    actions = design.actions
    for rule in RULES:
        dead_and_live = _every(actions, "dead", rule.dead) + _every(actions, "live", rule.live)
        roofs = (
            _every(actions, "roof_live", rule.roof),
            _every(actions, "snow", rule.roof * SNOW_FACTOR),
        )
        winds = _each_wind(actions, rule.wind) if rule.wind else [()]
        checks = _CHECKS if rule.wind else _CHECKS | {"settlement"}
        for wind, roof in product(winds, roofs):
            terms = dead_and_live + wind + roof
            yield Generated(terms, rule.dead, checks, holds_margin=rule.dead < 1)


def _every(actions: Mapping[str, Action], action_type: str, factor: float) -> tuple[Term, ...]:
    return tuple((name, factor) for name in named(actions, action_type))


def _each_wind(actions: Mapping[str, Action], factor: float) -> list[tuple[Term, ...]]:
    return [
        ((name, sign * factor),)
        for name in named(actions, "wind")
        for sign in signs_of(actions[name])
    ]
