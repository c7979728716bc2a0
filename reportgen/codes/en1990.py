"""The combinations of EN 1990: expression 6.10 in each situation, and those for service."""

from collections.abc import Hashable, Iterator, Sequence

from reportgen.calc.quantity import Quantity, constant
from reportgen.codes import en1997
from reportgen.codes.generated import Generated, each_earth_load, named
from reportgen.codes.variable_actions import Arrangement, VariableAction
from reportgen.model.design import Action, Design

RECOMMENDED_PSI = {
    "live": ("0.7", "0.5", "0.3"),
    "roof_live": ("0", "0", "0"),
    "snow": ("0.5", "0.2", "0"),
    "wind": ("0.6", "0.2", "0"),
}
_NEVER_TOGETHER = ({"wind"}, {"roof_live", "snow"}, {"roof_live", "wind"})


def psi_of(action: Action) -> tuple[Quantity, ...]:
    """Return ψ0, ψ1 and ψ2 of a variable action."""
    return action.psi or tuple(map(constant, RECOMMENDED_PSI[action.type]))


def likeness(action: Action) -> Hashable:
    """Return what the load cases of one variable action share."""
    return action.type, tuple(factor.si for factor in psi_of(action))


def combinations(design: Design, variables: Sequence[VariableAction]) -> Iterator[Generated]:
    """Yield every combination, those for service first. Some come more than once."""
    yield from _for_service(design, variables)
    for situation in design.situations:
        factors = en1997.factors_in(situation, design.factors)
        checks = frozenset(en1997.VERIFICATIONS[situation].checks)
        roles = [role for role in ("dead", "dead_favourable") if role in factors]
        on_permanent = list(dict.fromkeys(factors[role].si for role in roles))
        for dead_factor in on_permanent:
            dead = tuple((name, dead_factor) for name in named(design.actions, "dead"))
            for earth in each_earth_load(design.actions, on_permanent):
                for terms in _each_leading(variables, factors["variable"].si):
                    yield Generated(dead + earth + terms, dead_factor, checks, situation)


def _for_service(design: Design, variables: Sequence[VariableAction]) -> Iterator[Generated]:
    permanent = tuple(
        (name, 1.0) for kind in ("dead", "earth") for name in named(design.actions, kind)
    )
    for terms in _each_leading(variables, 1.0):
        yield Generated(permanent + terms, 1, frozenset({"service"}))
    lasting = [variable for variable in variables if variable.action.type != "wind"]
    if design.settlement == "characteristic":
        settling = _each_leading(lasting, 1.0, settles=True)
    else:
        settling = _accompanying([], lasting, 2, 1.0, settles=True)
    for terms in settling:
        yield Generated(permanent + terms, 1, frozenset({"settlement"}))


def _each_leading(
    variables: Sequence[VariableAction], factor: float, settles: bool = False
) -> Iterator[Arrangement]:
    """Yield each set of the variable actions, with one of them whole and the others at ψ0."""
    yield ()
    for leading in variables:
        for terms in leading.arrangements(factor, settles):
            for others in _accompanying([leading], variables, 0, factor, settles):
                yield terms + others


def _accompanying(
    present: Sequence[VariableAction],
    candidates: Sequence[VariableAction],
    psi_index: int,
    factor: float,
    settles: bool,
) -> Iterator[Arrangement]:
    """Yield each set of `candidates` that can act with those `present`, at ψ0 or at ψ2."""
    yield ()
    for index, variable in enumerate(candidates):
        psi = psi_of(variable.action)[psi_index].si
        if psi > 0 and all(_act_together(variable, other) for other in present):
            later = candidates[index + 1 :]
            for terms in variable.arrangements(factor * psi, settles):
                for others in _accompanying(
                    [*present, variable], later, psi_index, factor, settles
                ):
                    yield terms + others


def _act_together(first: VariableAction, second: VariableAction) -> bool:
    return first is not second and {first.action.type, second.action.type} not in _NEVER_TOGETHER
