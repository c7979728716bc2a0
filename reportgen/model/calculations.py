"""The `calculations` section: the engineer's own working."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.calc.quantity import Quantity
from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.forms import (
    LINE,
    NAME,
    PROSE,
    Choice,
    FormulaText,
    Keys,
    ListOf,
    Measure,
    Named,
)
from reportgen.model.frozen_map import EMPTY

ResultName = Literal[
    "total",
    "immediate",
    "primary",
    "secondary",
    "corner",
    "net_pressure",
    "ultimate",
    "safe_net",
    "safe_gross",
    "safe_load",
    "safe_net_load",
    "safety_factor",
    "design_resistance",
    "peak_pressure",
    "tilt",
]
_AS_IN_JSON = {
    **{f"{name}_mm": name for name in ("total", "immediate", "primary", "secondary", "corner")},
    **{f"{name}_kpa": name for name in ("net_pressure", "ultimate", "safe_net", "safe_gross")},
    **{f"{name}_kn": name for name in ("safe_load", "safe_net_load")},
}


@dataclass(frozen=True, kw_only=True)
class Given(InputSection):
    """A value, or one of the analysis's results. A lone value stands for `value`."""

    value: Quantity | None = optional(Measure((), "12 m"), "A number with its unit.")
    note: str = optional(PROSE, "What it is.", "")
    footing: str | None = optional(NAME, "The footing whose result is taken.")
    case: str | None = optional(NAME, "The combination. Needed only with several.")
    result: ResultName | None = optional(
        Choice(ResultName, _AS_IN_JSON), "The result that is taken."
    )


@dataclass(frozen=True, kw_only=True)
class CalculationStep(InputSection):
    """A formula, a check, or a note alone. A lone line is a formula or a check, as it reads."""

    formula: str | None = optional(FormulaText(), "Such as `A = B * L`.")
    check: str | None = optional(FormulaText(), "Such as `i >= 1/100`.")
    unit: str = optional(LINE, "The unit that the result is printed in.", "")
    note: str = optional(PROSE, "What the step is.", "")
    reference: str = optional(LINE, "Its source, printed in the margin.", "")


@dataclass(frozen=True, kw_only=True)
class Calculation(InputSection):
    title: str = optional(LINE, "Its heading. Default: its name.", "")
    given: Mapping[str, Given] = optional(
        Named(Keys(Given), "L: 12 m", may_be_empty=True), "Its inputs, by symbol.", EMPTY
    )
    steps: tuple[CalculationStep, ...] = required(
        ListOf(Keys(CalculationStep), "steps", least=1),
        "Formulas, checks and notes in order, such as [{formula: A = B * L}].",
    )
