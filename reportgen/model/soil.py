"""The `soil_profiles` section."""

from typing import Annotated, Literal

from reportgen.calc import kinds
from reportgen.calc.kinds import MODULUS, PERCENT, RATIO, STRESS
from reportgen.calc.quantity import Quantity
from reportgen.model import size_limits
from reportgen.model.fields import (
    DURATION,
    PRESSURE,
    THICKNESS,
    VOID_RATIO,
    WEIGHT,
    RequiredLine,
    Switch,
    default,
    measure,
    optional,
    required,
)
from reportgen.reading.sections import Listed, Paired, Section
from reportgen.reading.values.words import Choice

SoilType = Literal["fill", "gravel", "sand", "silt", "clay", "peat", "rock"]
PlateSoil = Literal["sand", "clay"]
Drainage = Literal["both", "top", "bottom"]
FROM_LIQUID_LIMIT = "from_liquid_limit"
CONSOLIDATION_KEYS = ("compression_index", "compression_ratio", "mv", "av", "oedometer")
HISTORY_KEYS = ("preconsolidation_pressure", "ocr", "preconsolidation_margin")

_Maybe = Quantity | None
_Modulus = Annotated[_Maybe, measure(MODULUS, "20 MPa", "0.1 kPa to 1e9 MPa")]
_Strength = Annotated[_Maybe, measure(STRESS, "40 kPa", "0.01 kPa to 1000 MPa", "2 kPa to 2 MPa")]
_Compressibility = Annotated[
    _Maybe,
    measure(
        kinds.COMPRESSIBILITY, "0.3 m2/MN", "1e-6 m2/MN to 1e4 m2/MN", "0.005 m2/MN to 20 m2/MN"
    ),
]
_Percentage = Annotated[_Maybe, measure(PERCENT, "40 %", "0.1 % to 5000 %", "3 % to 1500 %")]
_OedometerPoint = Annotated[
    tuple[
        Annotated[Quantity, measure(STRESS, "50 kPa", "0.01 kPa to 1000 MPa")],
        Annotated[Quantity, VOID_RATIO],
    ],
    Paired("[50 kPa, 0.88]"),
]
_PlateReading = Annotated[
    tuple[
        Annotated[Quantity, PRESSURE],
        Annotated[Quantity, measure(kinds.SETTLEMENT, "4 mm", "0 mm to 10 m", "0.01 mm to 300 mm")],
    ],
    Paired("[100 kPa, 4 mm]"),
]


class Layer(Section):
    name: RequiredLine = required("The layer's name.")
    thickness: Annotated[_Maybe, THICKNESS] = optional("Its thickness. Give this or `bottom`.")
    bottom: Annotated[_Maybe, THICKNESS] = optional("The depth of its bottom.")
    soil_type: Annotated[SoilType | None, Choice(SoilType)] = optional(
        "Sets the hatching, and the warnings that apply."
    )
    unit_weight: Annotated[Quantity, WEIGHT] = required("The bulk unit weight, such as 18 kN/m3.")
    saturated_unit_weight: Annotated[_Maybe, WEIGHT] = optional(
        "Used below the water table. Default: `unit_weight`."
    )
    modulus: _Modulus = optional("Young's modulus.")
    poisson: Annotated[_Maybe, measure(RATIO, "0.3", "0 to 0.5")] = optional("Poisson's ratio.")
    undrained_modulus: _Modulus = optional(
        "For a consolidating layer: used in place of `modulus`, with a Poisson's ratio of 0.5."
    )
    cone_resistance: Annotated[
        _Maybe, measure(MODULUS, "4 MPa", "0.1 kPa to 1e5 MPa", "0.1 MPa to 100 MPa")
    ] = optional("The cone resistance qc.")
    spt_n: Annotated[_Maybe, measure(RATIO, "12", "0.1 to 1000", "1 to 150")] = optional(
        "N60, not corrected for overburden. Other corrections are the engineer's."
    )
    compressibility: Annotated[_Maybe, measure(RATIO, "60", "0.1 to 1e6", "2 to 5000")] = optional(
        "De Beer's constant C."
    )
    compression_index: Annotated[
        _Maybe | str, measure(RATIO, "0.27", "0.0001 to 50", "0.01 to 10", FROM_LIQUID_LIMIT)
    ] = optional("Cc, or `from_liquid_limit`.")
    recompression_index: Annotated[_Maybe, measure(RATIO, "0.04", "0 to 10")] = optional(
        "Cr. Needed with `compression_index` and a stress history."
    )
    compression_ratio: Annotated[_Maybe, measure(RATIO, "0.15", "0.0001 to 1", "0.005 to 0.7")] = (
        optional("Cc/(1+e0).")
    )
    recompression_ratio: Annotated[_Maybe, measure(RATIO, "0.02", "0 to 1")] = optional(
        "Cr/(1+e0). Needed with `compression_ratio` and a stress history."
    )
    mv: _Compressibility = optional("The coefficient of volume compressibility.")
    av: _Compressibility = optional("The coefficient of compressibility.")
    oedometer: Annotated[tuple[_OedometerPoint, ...], Listed("readings", 2, 200)] = optional(
        "Pairs of effective stress and void ratio on the loading curve.", ()
    )
    void_ratio: Annotated[_Maybe, VOID_RATIO] = optional(
        "e0. Default: `water_content` times `specific_gravity` over `saturation`."
    )
    liquid_limit: _Percentage = optional("The liquid limit.")
    water_content: _Percentage = optional("The water content.")
    specific_gravity: Annotated[_Maybe, measure(RATIO, "2.67", "1 to 6", "1.2 to 3.5")] = optional(
        "The specific gravity of the solids."
    )
    saturation: Annotated[Quantity, measure(PERCENT, "100 %", "1 % to 100 %")] = default(
        "100 %", "The degree of saturation."
    )
    preconsolidation_pressure: Annotated[_Maybe, PRESSURE] = optional(
        "Stress history. With none of the three, the layer is normally consolidated."
    )
    ocr: Annotated[_Maybe, measure(RATIO, "1.5", "0.01 to 1000", "0.5 to 50")] = optional(
        "Stress history: the overconsolidation ratio."
    )
    preconsolidation_margin: Annotated[_Maybe, PRESSURE] = optional(
        "Stress history: the preconsolidation pressure less the effective overburden."
    )
    cv: Annotated[
        _Maybe,
        measure(
            kinds.DIFFUSIVITY, "2 m2/yr", "1e-6 m2/yr to 1e9 m2/yr", "0.02 m2/yr to 1000 m2/yr"
        ),
    ] = optional("The coefficient of consolidation. Give this or `permeability`.")
    permeability: Annotated[
        _Maybe, measure(kinds.VELOCITY, "1e-9 m/s", "1e-18 m/s to 10 m/s", "1e-13 m/s to 0.1 m/s")
    ] = optional("The vertical permeability.")
    drainage: Annotated[Drainage, Choice(Drainage)] = optional("The faces that drain.", "both")
    secondary_index: Annotated[_Maybe, measure(RATIO, "0.02", "0 to 5", "0.0001 to 0.6")] = (
        optional("Secondary compression: void ratio per log cycle of time.")
    )
    secondary_ratio: Annotated[_Maybe, measure(RATIO, "0.01", "0 to 1", "0.00005 to 0.1")] = (
        optional("Secondary compression: strain per log cycle of time.")
    )
    end_of_primary: Annotated[_Maybe, DURATION] = optional(
        "When secondary compression starts. Default: the time to 95 % consolidation."
    )
    friction_angle: Annotated[
        _Maybe, measure(kinds.ANGLE, "30 deg", "0 deg to 55 deg", "5 deg to 48 deg")
    ] = optional("The effective friction angle.")
    base_friction_angle: Annotated[
        _Maybe, measure(kinds.ANGLE, "20 deg", "0 deg to 55 deg", "5 deg to 45 deg")
    ] = optional("Between a footing's base and this soil. Default: two thirds of `friction_angle`.")
    cohesion: Annotated[
        Quantity, measure(STRESS, "5 kPa", "0 kPa to 1000 MPa", "0.1 kPa to 500 kPa")
    ] = default("0 kPa", "The effective cohesion.")
    undrained_strength: _Strength = optional("The undrained shear strength.")
    unconfined_strength: _Strength = optional("Twice the undrained shear strength.")

    @property
    def consolidates(self) -> bool:
        return any(map(self.gave, CONSOLIDATION_KEYS))

    @property
    def has_history(self) -> bool:
        return any(map(self.gave, HISTORY_KEYS))

    @property
    def creeps(self) -> bool:
        return bool(self.secondary_index or self.secondary_ratio)

    @property
    def is_fine_grained(self) -> bool:
        return self.soil_type in ("clay", "silt", "peat")

    @property
    def weight_below_water(self) -> Quantity:
        return self.saturated_unit_weight or self.unit_weight


class PlateTest(Section):
    width: Annotated[Quantity, measure(kinds.LENGTH, "30 cm", "1 cm to 100 m", "0.15 m to 2 m")] = (
        required("The plate's width, such as 30 cm.")
    )
    soil: Annotated[PlateSoil, Choice(PlateSoil)] = required("The scaling rule: sand or clay.")
    readings: Annotated[tuple[_PlateReading, ...], Listed("readings", 1, 200)] = required(
        "Pairs of pressure and settlement, such as [[100 kPa, 4 mm]]."
    )


class Profile(Section):
    water_table: Annotated[
        _Maybe, measure(kinds.LENGTH, "2 m", "0 m to 100 km", "0.01 m to 500 m", "none")
    ] = required("The depth of the water table, or `none`.")
    rigid_base: Switch = optional("True says that rock lies under the last layer.", False)
    plate_test: PlateTest | None = optional("A plate load test at founding level.")
    layers: Annotated[tuple[Layer, ...], Listed("layers", 1, size_limits.LAYERS)] = required(
        "The layers, from the top down."
    )

    def bottoms(self) -> list[float]:
        """The depth of each layer's bottom in metres."""
        depths = [0.0]
        for layer in self.layers:
            extent = layer.bottom or layer.thickness
            assert extent is not None
            depths.append(level(extent.si + (0 if layer.bottom else depths[-1])))
        return depths[1:]


def level(depth: float) -> float:
    """A depth to the nanometre, so that a base at 0.3 m lies on the boundary at 0.1 m + 0.2 m."""
    return round(depth, 9)
