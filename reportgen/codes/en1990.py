"""The combinations of EN 1990: expression 6.10 in each situation, and those for service."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from reportgen.calc.quantity import Quantity, constant
from reportgen.codes import en1997
from reportgen.codes.generated import Generated, Term, named, signs_of
from reportgen.model.design import Action, Design

Actions = Mapping[str, Action]

RECOMMENDED_PSI = {
    "live": ("0.7", "0.5", "0.3"),
    "roof_live": ("0", "0", "0"),
    "snow": ("0.5", "0.2", "0"),
    "wind": ("0.6", "0.2", "0"),
}
_NEVER_TOGETHER = ({"wind"}, {"roof_live", "snow"}, {"roof_live", "wind"})


def psi_of(action: Action) -> tuple[Quantity, ...]:
    """ψ0, ψ1 and ψ2 of a variable action."""
    return action.psi or tuple(map(constant, RECOMMENDED_PSI[action.type]))


def combinations(design: Design) -> Iterator[Generated]:
    """Every combination, those for service first. Some come more than once."""
    yield from _for_service(design)
    dead_cases = named(design.actions, "dead")
    for situation in design.situations:
        factors = en1997.factors_in(situation, design.factors)
        checks = frozenset(en1997.VERIFICATIONS[situation].checks)
        on_dead = [factors[role].si for role in ("dead", "dead_favourable") if role in factors]
        for dead_factor in dict.fromkeys(on_dead):
            dead = [(name, dead_factor) for name in dead_cases]
            for variables in _each_leading(design.actions):
                factored = [(name, factors["variable"].si * share) for name, share in variables]
                yield Generated((*dead, *factored), dead_factor, checks, situation)


def _for_service(design: Design) -> Iterator[Generated]:
    actions = design.actions
    dead = [(name, 1.0) for name in named(actions, "dead")]
    for variables in _each_leading(actions):
        checks = {"service"}
        has_wind = any(actions[name].type == "wind" for name, _ in variables)
        if design.settlement == "characteristic" and not has_wind:
            checks.add("settlement")
        yield Generated((*dead, *variables), 1, frozenset(checks))
    if design.settlement == "quasi_permanent":
        lasting = [term for term in _at_psi(actions, 2) if actions[term[0]].type != "wind"]
        for variables in _sets((), lasting, partial(_act_together, actions)):
            yield Generated((*dead, *variables), 1, frozenset({"settlement"}))


def _each_leading(actions: Actions) -> Iterator[tuple[Term, ...]]:
    """Each set of variable actions, with one of them whole and the others at ψ0."""
    yield ()
    accompanying = _at_psi(actions, 0)
    for name, action in actions.items():
        if action.type != "dead":
            for sign in signs_of(action):
                yield from _sets(((name, sign),), accompanying, partial(_act_together, actions))


def _at_psi(actions: Actions, index: int) -> list[Term]:
    """The variable actions in each direction, at ψ0 or ψ2. Those that vanish are left out."""
    return [
        (name, sign * psi_of(action)[index].si)
        for name, action in actions.items()
        if action.type != "dead" and psi_of(action)[index].si > 0
        for sign in signs_of(action)
    ]


def _sets(
    chosen: tuple[Term, ...], candidates: Sequence[Term], act_together: Callable[[str, str], bool]
) -> Iterator[tuple[Term, ...]]:
    """`chosen`, with each set of `candidates` that can act with it and with each other."""
    yield chosen
    for index, term in enumerate(candidates):
        if all(act_together(term[0], name) for name, _ in chosen):
            yield from _sets((*chosen, term), candidates[index + 1 :], act_together)


def _act_together(actions: Actions, first: str, second: str) -> bool:
    return first != second and {actions[first].type, actions[second].type} not in _NEVER_TOGETHER
