"""The `analysis` and `limits` sections."""

from typing import Annotated, Literal

from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT, TIME, UNIT_WEIGHT
from reportgen.calc.quantity import Quantity
from reportgen.model.fields import DURATION, WEIGHT, Switch, default, measure, optional
from reportgen.reading.sections import Listed, Section
from reportgen.reading.values.measures import Measure, Slope
from reportgen.reading.values.words import Choice

ImmediateMethod = Literal[
    "layered",
    "steinbrenner",
    "influence_factor",
    "de_beer",
    "schmertmann",
    "burland_burbidge",
    "plate_load",
    "none",
]
StressMethod = Literal["boussinesq", "westergaard", "two_to_one"]
Averaging = Literal["midpoint", "simpson"]
BearingMethod = Literal["none", "terzaghi", "meyerhof", "vesic"]

_Immediate = Annotated[ImmediateMethod, Choice(ImmediateMethod)]
_Time = Annotated[Quantity, measure(TIME, "2 yr", "0 yr to 1e6 yr")]
_Settlement = Annotated[
    Quantity | None, measure(SETTLEMENT, "25 mm", "0.001 mm to 1000 m", "1 mm to 2 m", "none")
]
_SafetyFactor = Annotated[Quantity | None, measure(RATIO, "3", "1 to 100", "1 to 10", "none")]


class Analysis(Section):
    immediate: _Immediate = optional("The method for immediate settlement.", "layered")
    compare: Annotated[tuple[_Immediate, ...], Listed("methods", most=20)] = optional(
        "Other immediate methods, tabulated beside the chosen one.", ()
    )
    depth_factor: Annotated[
        Quantity | str | None, measure(RATIO, "0.75", "0.01 to 1", "0.45 to 1", "fox", "none")
    ] = optional("For `layered` and `steinbrenner`: `fox`, `none` or a number.", "fox")
    influence_factor: Annotated[
        Quantity | str, measure(RATIO, "0.95", "0.01 to 20", "0.2 to 6", "table")
    ] = optional("For the method `influence_factor`: `table` or a number.", "table")
    stress: Annotated[StressMethod, Choice(StressMethod, {"2:1": "two_to_one"})] = optional(
        "How the load spreads with depth.", "boussinesq"
    )
    sublayers: Annotated[
        Quantity | str, Measure((RATIO, LENGTH), "4 or 0.5 m", words=("auto",))
    ] = optional("`auto`, a count per layer, or a greatest thickness.", "auto")
    averaging: Annotated[Averaging, Choice(Averaging)] = optional(
        "How the added stress in a sublayer is taken.", "midpoint"
    )
    consolidation_factor: Annotated[Quantity, measure(RATIO, "0.7", "0.01 to 5", "0.2 to 1.3")] = (
        default("1", "Skempton and Bjerrum's factor on primary settlement.")
    )
    interaction: Switch = optional("Whether neighbours and `wide` loads add settlement.", True)
    design_life: Annotated[Quantity, DURATION] = default(
        "50 yr", "The time at which creep is taken."
    )
    times: Annotated[tuple[_Time, ...], Listed("times", most=100)] = optional(
        "Times at which the settlement is also given.", ()
    )
    bearing: Annotated[BearingMethod, Choice(BearingMethod, {"vesić": "vesic"})] = optional(
        "The method for bearing capacity.", "none"
    )
    water_unit_weight: Annotated[
        Quantity,
        measure(UNIT_WEIGHT, "9.81 kN/m3", "5 kN/m3 to 15 kN/m3", "9.5 kN/m3 to 10.5 kN/m3"),
    ] = default("9.81 kN/m3", "The unit weight of water.")
    concrete_unit_weight: Annotated[Quantity, WEIGHT] = default(
        "24 kN/m3", "The unit weight of a footing that has a `thickness`."
    )

    def __hash__(self) -> int:
        return id(self)

    def overridden_by(self, other: "Analysis") -> "Analysis":
        values = {key: getattr(other, key) for key in other.places}
        return self.model_copy(update={**values, "places": {**self.places, **other.places}})


class Limits(Section):
    total: _Settlement = default("50 mm", "The greatest total settlement, or `none`.")
    differential: _Settlement = default("20 mm", "The greatest differential settlement, or `none`.")
    angular_distortion: Annotated[
        Quantity | None, Slope((RATIO,), "1/500", "1/1000000 to 1/10", "1/10000 to 1/50", ("none",))
    ] = default("1/500", "The greatest angular distortion, or `none`.")
    adjacent_within: Annotated[
        Quantity | None, measure(LENGTH, "12 m", "0.001 m to 100 km", "0.5 m to 1000 m", "none")
    ] = optional("Compare only footings this close. `none`, the default, compares every pair.")
    bearing_safety_factor: _SafetyFactor = default(
        "3", "The least factor of safety in bearing, or `none`."
    )
    sliding_safety_factor: _SafetyFactor = default("1.5", "The same against sliding.")
    overturning_safety_factor: _SafetyFactor = default("1.5", "The same against overturning.")
    uplift_safety_factor: _SafetyFactor = default("1.2", "The same against uplift.")

    def overridden_by(self, other: "Limits") -> "Limits":
        values = {key: getattr(other, key) for key in other.places}
        return self.model_copy(update={**values, "places": {**self.places, **other.places}})
