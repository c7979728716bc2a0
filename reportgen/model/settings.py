"""The `analysis` and `limits` sections."""

from dataclasses import dataclass
from typing import Literal

from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT, STRESS, TIME, UNIT_WEIGHT
from reportgen.calc.quantity import Quantity, constant
from reportgen.model.declaration import InputSection, optional
from reportgen.model.forms import DURATION, FLAG, WEIGHT, Choice, ListOf, Measure, Slope, measure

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
BearingMethod = Literal["auto", "none", "terzaghi", "meyerhof", "vesic", "en1997"]
SAFETY_FACTOR_KEYS = (
    "bearing_safety_factor",
    "sliding_safety_factor",
    "overturning_safety_factor",
    "uplift_safety_factor",
    "heave_safety_factor",
)

_SETTLEMENT = measure(SETTLEMENT, "25 mm", "0.001 mm to 1000 m", "1 mm to 2 m", "none")
_SLOPE = Slope((RATIO,), "1/500", "1/1000000 to 1/10", "1/10000 to 1/50", ("none",))
_SAFETY_FACTOR = measure(RATIO, "3", "1 to 100", "1 to 10", "none")


@dataclass(frozen=True, kw_only=True)
class Analysis(InputSection):
    immediate: ImmediateMethod = optional(
        Choice(ImmediateMethod),
        "The method for immediate settlement.",
        "layered",
        title="Immediate settlement",
    )
    compare: tuple[ImmediateMethod, ...] = optional(
        ListOf(Choice(ImmediateMethod), "methods", most=20),
        "Other immediate methods, tabulated beside the chosen one.",
        (),
        title="Compared with",
    )
    depth_factor: Quantity | str | None = optional(
        measure(RATIO, "0.75", "0.01 to 1", "0.45 to 1", "auto", "fox", "none"),
        "For `layered` and `steinbrenner`. `auto` is Fox's factor where the cover earns it.",
        "auto",
        title="Depth factor",
    )
    influence_factor: Quantity | str = optional(
        measure(RATIO, "0.95", "0.01 to 20", "0.2 to 6", "table"),
        "For the method `influence_factor`: `table` or a number.",
        "table",
        title="Influence factor",
    )
    fluctuating_load: bool = optional(
        FLAG,
        "For `burland_burbidge`: whether the load fluctuates, as on a silo, a bridge or a chimney.",
        False,
        title="Fluctuating load",
    )
    stress: StressMethod = optional(
        Choice(StressMethod, {"2:1": "two_to_one"}),
        "How the load spreads with depth.",
        "boussinesq",
        title="Added stress",
    )
    sublayers: Quantity | str = optional(
        Measure((RATIO, LENGTH), "4 or 0.5 m", words=("auto",)),
        "`auto`, a count per layer, or a greatest thickness.",
        "auto",
        title="Sublayers",
    )
    averaging: Averaging = optional(
        Choice(Averaging),
        "How the added stress in a sublayer is taken.",
        "midpoint",
        title="Stress in a sublayer",
    )
    consolidation_factor: Quantity = optional(
        measure(RATIO, "0.7", "0.01 to 5", "0.2 to 1.3"),
        "Skempton and Bjerrum's factor on primary settlement.",
        constant("1"),
        title="Consolidation factor",
    )
    interaction: bool = optional(
        FLAG, "Whether neighbours and `wide` loads add settlement.", True, title="Interaction"
    )
    design_life: Quantity = optional(
        DURATION, "The time at which creep is taken.", constant("50 yr"), title="Design life"
    )
    times: tuple[Quantity, ...] = optional(
        ListOf(measure(TIME, "2 yr", "0 yr to 1e6 yr"), "times", most=100),
        "Times at which the settlement is also given.",
        (),
        title="Times",
    )
    settlement_after: Quantity | None = optional(
        measure(TIME, "1.5 yr", "0 yr to 1e6 yr", "", "none"),
        "The time of handover. The limits then apply to what settles after it.",
        title="Limits apply to settlement after",
    )
    bearing: BearingMethod = optional(
        Choice(BearingMethod, {"vesić": "vesic"}),
        "`auto` is `meyerhof` where the soil at the base has a strength. Under the code `en1997` it"
        " is `en1997`.",
        "auto",
        title="Bearing capacity",
    )
    water_unit_weight: Quantity = optional(
        measure(UNIT_WEIGHT, "9.81 kN/m3", "5 kN/m3 to 15 kN/m3", "9.5 kN/m3 to 10.5 kN/m3"),
        "The unit weight of water.",
        constant("9.81 kN/m3"),
        title="Unit weight of water",
    )
    concrete_unit_weight: Quantity = optional(
        WEIGHT,
        "The unit weight of a footing that has a `thickness`.",
        constant("24 kN/m3"),
        title="Unit weight of concrete",
    )

    @property
    def all_times(self) -> tuple[Quantity, ...]:
        """The `times`, and then that of handover if there is one."""
        return (*self.times, self.settlement_after) if self.settlement_after else self.times


@dataclass(frozen=True, kw_only=True)
class Limits(InputSection):
    total: Quantity | None = optional(
        _SETTLEMENT,
        "The greatest total settlement, or `none`.",
        constant("50 mm"),
        title="Greatest total settlement",
    )
    differential: Quantity | None = optional(
        _SETTLEMENT,
        "The greatest differential settlement, or `none`.",
        constant("20 mm"),
        title="Greatest differential settlement",
    )
    angular_distortion: Quantity | None = optional(
        _SLOPE,
        "The greatest angular distortion, or `none`.",
        constant("1/500"),
        title="Greatest angular distortion",
    )
    adjacent_within: Quantity | None = optional(
        measure(LENGTH, "12 m", "0.001 m to 100 km", "0.5 m to 1000 m", "none"),
        "Compare only footings this close. `none`, the default, compares every pair.",
        title="Pairs compared within",
    )
    bearing_safety_factor: Quantity | None = optional(
        _SAFETY_FACTOR,
        "The least factor of safety in bearing, or `none`.",
        constant("3"),
        title="Least factor of safety in bearing",
    )
    sliding_safety_factor: Quantity | None = optional(
        _SAFETY_FACTOR,
        "The same against sliding.",
        constant("1.5"),
        title="Least factor against sliding",
    )
    overturning_safety_factor: Quantity | None = optional(
        _SAFETY_FACTOR,
        "The same against overturning.",
        constant("1.5"),
        title="Least factor against overturning",
    )
    uplift_safety_factor: Quantity | None = optional(
        _SAFETY_FACTOR,
        "The same against uplift.",
        constant("1.2"),
        title="Least factor against uplift",
    )
    heave_safety_factor: Quantity | None = optional(
        _SAFETY_FACTOR,
        "The same against heave of the base of an excavation in clay.",
        constant("1.5"),
        title="Least factor against base heave",
    )
    bearing_pressure: Quantity | None = optional(
        measure(STRESS, "200 kPa", "0.1 kPa to 1000 MPa", "20 kPa to 20 MPa", "none"),
        "A presumed or allowable gross pressure, against the peak contact pressure.",
        title="Greatest contact pressure",
    )
    tilt: Quantity | None = optional(
        _SLOPE, "The greatest tilt of a footing, such as 1/300.", title="Greatest tilt"
    )
    dishing: Quantity | None = optional(
        _SLOPE,
        "The greatest slope from the centre of a flexible rectangle to its corner, such as 1/500."
        " By default, one at least 5 m wide is held to `angular_distortion`.",
        title="Greatest dishing",
    )
