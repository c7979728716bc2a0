"""The `calculations` section: the engineer's own working."""

from typing import Annotated, Literal, get_args

from reportgen.calc.quantity import Quantity
from reportgen.model.fields import Line, MaybeName, Prose, optional, required
from reportgen.reading.nodes import Scalar
from reportgen.reading.sections import Label, Listed, Named, Reading, Section
from reportgen.reading.values.measures import Measure
from reportgen.reading.values.words import Choice, Verbatim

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
]
_JSON_SUFFIXES = (*["_mm"] * 5, *["_kpa"] * 4, *["_kn"] * 2)
_AS_IN_JSON = {
    name + suffix: name for name, suffix in zip(get_args(ResultName), _JSON_SUFFIXES, strict=False)
}


class Given(Section):
    """A value, or one of the analysis's results. A lone value stands for `value`."""

    value: Annotated[Quantity | None, Measure((), "12 m")] = optional("A number with its unit.")
    note: Prose = optional("What it is.", "")
    footing: MaybeName = optional("The footing whose result is taken.")
    case: MaybeName = optional("The combination. Needed only with several.")
    result: Annotated[ResultName | None, Choice(ResultName, _AS_IN_JSON)] = optional(
        "The result that is taken."
    )

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str:
        return "value"


class CalculationStep(Section):
    """A formula, a check, or a note alone. A lone line is a formula or a check, as it reads."""

    formula: Annotated[Label | None, Verbatim()] = optional("Such as `A = B * L`.")
    check: Annotated[Label | None, Verbatim()] = optional("Such as `i >= 1/100`.")
    unit: Line = optional("The unit that the result is printed in.", "")
    note: Prose = optional("What the step is.", "")
    reference: Line = optional("Its source, printed in the margin.", "")

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str:
        return "check" if set(scalar.text) & set("<>≤≥") else "formula"


class Calculation(Section):
    title: Line = optional("Its heading. Default: its name.", "")
    given: Annotated[dict[Label, Given], Named("L: 12 m", may_be_empty=True)] = optional(
        "Its inputs, by symbol.", {}
    )
    steps: Annotated[tuple[CalculationStep, ...], Listed("steps", 1)] = required(
        "Formulas, checks and notes in order, such as [{formula: A = B * L}]."
    )
