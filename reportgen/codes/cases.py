"""Gives a combination, written or generated, the factors that its code sets."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.calc.quantity import Quantity
from reportgen.codes import en1997
from reportgen.model.design import ONE, UNFACTORED, Design, Situation
from reportgen.model.project import Case
from reportgen.model.settings import Limits


def case_of(
    name: str,
    factors: Mapping[str, Quantity],
    checks: frozenset[str],
    self_weight: Quantity,
    situation: Situation | None,
    design: Design,
    limits: Limits,
) -> Case:
    on_ground, on_water = UNFACTORED, self_weight if self_weight.si > 1 else ONE
    adverse = None
    if situation:
        by_role = en1997.factors_in(situation, design.factors)
        on_ground = en1997.partial_factors(situation, design.factors)
        on_water, adverse = by_role.get("water", on_water), by_role.get("adverse")
    elif phi := design.resistance_factors:
        on_ground = replace(UNFACTORED, bearing=phi.bearing, sliding=phi.sliding)
    case = Case(name, factors, checks, self_weight, on_water, limits, situation, on_ground)
    return replace(case, adverse_factor=adverse)
