"""A generated combination, and how such combinations become named cases."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from reportgen.calc.quantity import Quantity, constant
from reportgen.codes.cases import case_of
from reportgen.model.design import Action, Design, Situation
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.project import Case
from reportgen.model.settings import Limits

# A load case, with its factor.
Term = tuple[str, float]


@dataclass(frozen=True)
class Generated:
    """`holds_margin` says that the load factors are the margin against loss of equilibrium."""

    terms: tuple[Term, ...]
    self_weight: float
    checks: frozenset[str]
    situation: Situation | None = None
    holds_margin: bool = False


class TooManyCombinations(Exception):
    pass


def named(actions: Mapping[str, Action], action_type: str) -> list[str]:
    """The load cases of one type."""
    return [name for name, action in actions.items() if action.type == action_type]


def each_earth_load(
    actions: Mapping[str, Action], factors: Sequence[float]
) -> Iterator[tuple[Term, ...]]:
    """Yield the earth loads with every choice of `factors`, which each takes by itself."""
    names = named(actions, "earth")
    for chosen in product(factors, repeat=len(names)):
        yield tuple(zip(names, chosen, strict=True))


def as_cases(
    generated: Iterable[Generated], design: Design, limits: Limits, most: int
) -> tuple[Case, ...]:
    """The distinct combinations, each named. Raises TooManyCombinations past `most` of them."""
    distinct = _distinct(generated, most)
    return tuple(
        _case(name, combination, design, limits)
        for name, combination in zip(_names(distinct), distinct, strict=True)
    )


def _distinct(generated: Iterable[Generated], most: int) -> list[Generated]:
    """Combinations with the same factors and situation become one, which has the checks of all."""
    found: dict[object, Generated] = {}
    for combination in generated:
        # Rounding makes 1.5 × 0.6 the 0.9 that is printed.
        terms = tuple((name, round(factor, 9)) for name, factor in combination.terms if factor)
        key = combination.situation, frozenset(terms)
        first = found.get(key) or replace(combination, terms=terms)
        found[key] = replace(first, checks=first.checks | combination.checks)
        if len(found) > most:
            raise TooManyCombinations
    return list(found.values())


def _names(combinations: Sequence[Generated]) -> list[str]:
    """Each one's sum, with its situation where another has the same sum."""
    sums = [written_sum(combination.terms) for combination in combinations]
    uses = Counter(sums)
    names: dict[str, None] = {}
    for name, combination in zip(sums, combinations, strict=True):
        if uses[name] > 1 and combination.situation:
            name = f"{name} ({combination.situation})"
        # A load case may itself be called 'G + Q'.
        while name in names:
            name += "'"
        names[name] = None
    return list(names)


def written_sum(terms: Iterable[Term]) -> str:
    """Such as '1.35 G + 1.5 Q - 0.9 W'."""
    parts = []
    for name, factor in terms:
        sign = "-" if factor < 0 else "+"
        parts.append(f"{sign} {name}" if abs(factor) == 1 else f"{sign} {abs(factor):.9g} {name}")
    return " ".join(parts).removeprefix("+ ")


def _case(name: str, combination: Generated, design: Design, limits: Limits) -> Case:
    if combination.holds_margin:
        keys = (
            "sliding_safety_factor",
            "overturning_safety_factor",
            "uplift_safety_factor",
            "heave_safety_factor",
        )
        limits = replace(limits, **{key: _factor(1) for key in keys if limits.has(key)})
    case = case_of(
        name,
        FrozenMap({load_case: _factor(factor) for load_case, factor in combination.terms}),
        combination.checks,
        _factor(combination.self_weight),
        combination.situation,
        design,
        limits,
    )
    return replace(case, is_generated=True)


def _factor(value: float) -> Quantity:
    return constant(f"{value:.9f}".rstrip("0").rstrip("."))
