"""Gives a combination, written or generated, the factors that its code sets."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.calc.quantity import Quantity
from reportgen.codes import en1997
from reportgen.model.design import UNFACTORED, Design, Situation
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
    on_ground, on_water = UNFACTORED, self_weight
    if situation:
        on_ground = en1997.partial_factors(situation, design.factors)
        on_water = en1997.factors_in(situation, design.factors).get("water", self_weight)
    elif phi := design.resistance_factors:
        on_ground = replace(UNFACTORED, bearing=phi.bearing, sliding=phi.sliding)
    return Case(name, factors, checks, self_weight, on_water, limits, situation, on_ground)
