"""A check of stability: by a factor of safety, or by the design values of a code."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO, Kind
from reportgen.calc.quantity import Quantity
from reportgen.checks.comparison import Comparison
from reportgen.checks.coverage import load_cases_in_part, load_cases_left_out
from reportgen.checks.of_footings import BatchCheck
from reportgen.checks.words import NotChecked
from reportgen.codes.en1997 import VERIFICATIONS
from reportgen.model.design import Situation
from reportgen.model.project import Case
from reportgen.site.grids import Results
from reportgen.site.site import Site

REQUIRED = Symbol("F_req", RATIO, "Required factor of safety")
_OUTCOMES = {"<=": "is within the design resistance", ">": "exceeds the design resistance"}


class StabilityCheck(BatchCheck[Results]):
    """Under `global`, its results' `safety_factor` is held to the limit.

    Under a code, the field `effect_field` is held to `resistance_field`.
    """

    by_safety_factor: ClassVar[Comparison]
    by_design_values: ClassVar[Comparison]
    effect_field: ClassVar[str] = "effect"
    resistance_field: ClassVar[str] = "resistance"

    def __init__(self, site: Site) -> None:
        self.is_to_a_code = site.project.design.code != "global"
        self.comparison = self.by_design_values if self.is_to_a_code else self.by_safety_factor
        self.checked_field = self.effect_field if self.is_to_a_code else "safety_factor"
        super().__init__(site)

    @abstractmethod
    def is_called_for(self) -> Mask:
        """Whether each load case (rows) puts on each footing a load that this check must see."""

    @property
    def title(self) -> str:
        return self.name if self.is_to_a_code else f"{self.name}: factor of safety"

    @property
    def verdict_symbols(self) -> tuple[Symbol, ...]:
        return self.comparison.value, self.comparison.limit

    def outcome(self, relation: str) -> str:
        return _OUTCOMES[relation] if self.is_to_a_code else super().outcome(relation)

    def limit_in(self, case: Case) -> Quantity | None:
        return None if self.is_to_a_code else super().limit_in(case)

    def has_limit_in(self, case: Case) -> bool:
        return self.is_to_a_code or super().has_limit_in(case)

    def limits(self) -> Array:
        return self.grid(self.resistance_field) if self.is_to_a_code else super().limits()

    def further_keys(self, case: int) -> dict[str, object]:
        situation = self.project.cases[case].situation
        return {"situation": situation} if situation else {}

    def terminal_columns(self) -> list[tuple[str, Kind, Array]]:
        if not self.applies.any():
            return []
        if self.is_to_a_code:
            return [(f"{self.name} Ed/Rd", RATIO, np.where(self.applies, self.severity, np.nan))]
        return [(f"{self.name} factor", RATIO, self.grid("safety_factor"))]

    def not_checked(self) -> Iterator[NotChecked]:
        design, is_called_for = self.project.design, self.is_called_for()
        situations: list[Situation | None] = [
            own for own in design.situations if self.key in VERIFICATIONS[own].checks
        ]
        for situation in situations or [None]:
            yield from load_cases_left_out(self, is_called_for, situation)
        if not design.situations:
            yield from load_cases_in_part(self, is_called_for)
