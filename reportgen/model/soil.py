"""The `soil_profiles` section."""

from dataclasses import dataclass
from typing import Literal

from reportgen.calc import kinds
from reportgen.calc.kinds import MODULUS, PERCENT, RATIO, STRESS
from reportgen.calc.quantity import Quantity, constant
from reportgen.model import size_limits
from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.forms import (
    DURATION,
    FILLED_LINE,
    FLAG,
    LINE,
    NAME,
    PRESSURE,
    THICKNESS,
    VOID_RATIO,
    WEIGHT,
    Choice,
    Keys,
    ListOf,
    PairOf,
    measure,
    soil_parameter,
)
from reportgen.model.investigation.parameters import Derivation, Gradient

SoilType = Literal["fill", "gravel", "sand", "silt", "clay", "peat", "rock"]
PlateSoil = Literal["sand", "clay"]
Drainage = Literal["both", "top", "bottom", "none"]
DrainPattern = Literal["triangular", "square"]
ENERGY_RATIOS, AREA_RATIOS = "25 % to 100 %", "0.3 to 1"
FROM_LIQUID_LIMIT = "from_liquid_limit"
CONSOLIDATION_KEYS = ("compression_index", "compression_ratio", "mv", "av", "oedometer")
STIFFNESS_KEYS = ("modulus", "undrained_modulus", "cone_resistance", "spt_n")
HISTORY_KEYS = ("preconsolidation_pressure", "ocr", "preconsolidation_margin")

_MODULUS = measure(MODULUS, "20 MPa", "0.1 kPa to 1e9 MPa")
_STRENGTH = measure(STRESS, "40 kPa", "0.01 kPa to 1000 MPa", "2 kPa to 2 MPa")
_COMPRESSIBILITY = measure(
    kinds.COMPRESSIBILITY, "0.3 m2/MN", "1e-6 m2/MN to 1e4 m2/MN", "0.005 m2/MN to 20 m2/MN"
)
_COEFFICIENT = measure(
    kinds.DIFFUSIVITY, "2 m2/yr", "1e-6 m2/yr to 1e9 m2/yr", "0.02 m2/yr to 1000 m2/yr"
)
_DIAMETER = measure(kinds.SETTLEMENT, "66 mm", "1 mm to 100 m", "20 mm to 2 m")
_PERCENTAGE = measure(PERCENT, "40 %", "0.1 % to 5000 %", "3 % to 1500 %")
_OEDOMETER_READING = PairOf(
    measure(STRESS, "50 kPa", "0.01 kPa to 1000 MPa"), VOID_RATIO, "[50 kPa, 0.88]"
)
_PLATE_READING = PairOf(
    PRESSURE,
    measure(kinds.SETTLEMENT, "4 mm", "0 mm to 10 m", "0.01 mm to 300 mm"),
    "[100 kPa, 4 mm]",
)


@dataclass(frozen=True, kw_only=True)
class Layer(InputSection):
    name: str = required(FILLED_LINE, "The layer's name.")
    soil_type: SoilType | None = optional(
        Choice(SoilType),
        "Sets the hatching, the warnings that apply, and whether a clay drains into it.",
        title="Soil",
    )
    thickness: Quantity | None = optional(
        THICKNESS, "Its thickness. Give this or `bottom`.", title="Thickness"
    )
    bottom: Quantity | None = optional(
        THICKNESS, "The depth of its bottom.", title="Depth of the bottom"
    )
    new_fill: bool = optional(
        FLAG,
        "For top layers: it is placed for this job, so its weight loads the ground below, and"
        " the fill itself if that consolidates.",
        False,
        title="New fill",
    )
    unit_weight: Quantity = required(
        WEIGHT, "The bulk unit weight, such as 18 kN/m3.", title="Unit weight", symbol="gamma"
    )
    saturated_unit_weight: Quantity | None = optional(
        WEIGHT,
        "Used below the water table. Default: `unit_weight`.",
        title="Saturated unit weight",
        symbol="gamma_sat",
    )
    modulus: Quantity | Gradient | None = optional(
        soil_parameter(_MODULUS, "spt cpt", may_vary=True),
        "Young's modulus.",
        title="Modulus",
        symbol="E",
    )
    poisson: Quantity | None = optional(
        measure(RATIO, "0.3", "0 to 0.5"), "Poisson's ratio.", title="Poisson's ratio", symbol="mu"
    )
    undrained_modulus: Quantity | Gradient | None = optional(
        soil_parameter(_MODULUS, "triaxial vane spt cpt", may_vary=True),
        "For a consolidating layer: used in place of `modulus`, with a Poisson's ratio of 0.5.",
        title="Undrained modulus",
        symbol="E_u",
    )
    cone_resistance: Quantity | Gradient | None = optional(
        soil_parameter(
            measure(MODULUS, "4 MPa", "0.1 kPa to 1e5 MPa", "0.1 MPa to 100 MPa"),
            "cpt spt",
            may_vary=True,
        ),
        "The cone resistance qc.",
        title="Cone resistance",
        symbol="q_c",
    )
    spt_n: Quantity | Gradient | None = optional(
        soil_parameter(measure(RATIO, "12", "0.1 to 1000", "1 to 150"), "spt", may_vary=True),
        "N60, not corrected for overburden. Other corrections are the engineer's.",
        title="Blow count",
        symbol="N_60",
    )
    compressibility: Quantity | Gradient | None = optional(
        soil_parameter(measure(RATIO, "60", "0.1 to 1e6", "2 to 5000"), may_vary=True),
        "De Beer's constant C.",
        title="Compressibility",
        symbol="C",
    )
    compression_index: Quantity | str | None = optional(
        measure(RATIO, "0.27", "0.0001 to 50", "0.01 to 10", FROM_LIQUID_LIMIT),
        "Cc, or `from_liquid_limit`.",
        title="Compression index",
        symbol="C_c",
    )
    recompression_index: Quantity | None = optional(
        measure(RATIO, "0.04", "0 to 10"),
        "Cr. Needed with `compression_index` and a stress history.",
        title="Recompression index",
        symbol="C_r",
    )
    compression_ratio: Quantity | None = optional(
        measure(RATIO, "0.15", "0.0001 to 1", "0.005 to 0.7"),
        "Cc/(1+e0).",
        title="Compression ratio",
        symbol="CR",
    )
    recompression_ratio: Quantity | None = optional(
        measure(RATIO, "0.02", "0 to 1"),
        "Cr/(1+e0). Needed with `compression_ratio` and a stress history.",
        title="Recompression ratio",
        symbol="RR",
    )
    mv: Quantity | None = optional(
        soil_parameter(_COMPRESSIBILITY, "oedometer cpt"),
        "The coefficient of volume compressibility.",
        title="Volume compressibility",
        symbol="m_v",
    )
    av: Quantity | None = optional(
        _COMPRESSIBILITY,
        "The coefficient of compressibility.",
        title="Coefficient of compressibility",
        symbol="a_v",
    )
    oedometer: tuple[tuple[Quantity, Quantity], ...] = optional(
        ListOf(_OEDOMETER_READING, "readings", least=2, most=200),
        "Pairs of effective stress and void ratio on the loading curve.",
        (),
    )
    void_ratio: Quantity | None = optional(
        soil_parameter(VOID_RATIO, "oedometer"),
        "e0. Default: `water_content` times `specific_gravity` over `saturation`.",
        title="Void ratio",
        symbol="e_0",
    )
    liquid_limit: Quantity | None = optional(
        soil_parameter(_PERCENTAGE, "index"), "The liquid limit.", title="Liquid limit", symbol="LL"
    )
    water_content: Quantity | None = optional(
        soil_parameter(_PERCENTAGE, "index"),
        "The water content.",
        title="Water content",
        symbol="w_n",
    )
    specific_gravity: Quantity | None = optional(
        measure(RATIO, "2.67", "1 to 6", "1.2 to 3.5"),
        "The specific gravity of the solids.",
        title="Specific gravity",
        symbol="G_s",
    )
    saturation: Quantity = optional(
        measure(PERCENT, "100 %", "1 % to 100 %"),
        "The degree of saturation.",
        constant("100 %"),
        title="Saturation",
        symbol="S_r",
    )
    preconsolidation_pressure: Quantity | None = optional(
        PRESSURE,
        "Stress history. With none of the three, the layer is normally consolidated.",
        title="Preconsolidation pressure",
        symbol="sigma'_pk",
    )
    ocr: Quantity | None = optional(
        measure(RATIO, "1.5", "0.01 to 1000", "0.5 to 50"),
        "Stress history: the overconsolidation ratio. Below 1, the clay is still consolidating.",
        title="Overconsolidation ratio",
        symbol="OCR",
    )
    preconsolidation_margin: Quantity | None = optional(
        PRESSURE,
        "Stress history: the preconsolidation pressure less the effective overburden.",
        title="Preconsolidation margin",
        symbol="Delta_sigma_p",
    )
    cv: Quantity | None = optional(
        soil_parameter(_COEFFICIENT, "oedometer"),
        "The coefficient of consolidation. Give this or `permeability`.",
        title="Coefficient of consolidation",
        symbol="c_v",
    )
    permeability: Quantity | None = optional(
        measure(kinds.VELOCITY, "1e-9 m/s", "1e-18 m/s to 10 m/s", "1e-13 m/s to 0.1 m/s"),
        "The vertical permeability.",
        title="Permeability",
        symbol="k",
    )
    ch: Quantity | None = optional(
        _COEFFICIENT,
        "The coefficient for horizontal flow, to `drains`. Default: `cv`.",
        title="Horizontal coefficient",
        symbol="c_h",
    )
    drainage: Drainage | None = optional(
        Choice(Drainage),
        "The faces that drain. Default: none against rock, clay, silt, peat, another consolidating"
        " layer or the end of the profile.",
        title="Drained faces",
    )
    secondary_index: Quantity | None = optional(
        measure(RATIO, "0.02", "0 to 5", "0.0001 to 0.6"),
        "Secondary compression: void ratio per log cycle of time.",
        title="Secondary index",
        symbol="C_alpha",
    )
    secondary_ratio: Quantity | None = optional(
        measure(RATIO, "0.01", "0 to 1", "0.00005 to 0.1"),
        "Secondary compression: strain per log cycle of time.",
        title="Secondary ratio",
        symbol="C_alpha_epsilon",
    )
    end_of_primary: Quantity | None = optional(
        DURATION,
        "When secondary compression starts. Default: the time to 95 % consolidation.",
        title="End of primary",
        symbol="t_p",
    )
    friction_angle: Quantity | Gradient | None = optional(
        soil_parameter(
            measure(kinds.ANGLE, "30 deg", "0 deg to 55 deg", "5 deg to 48 deg"),
            "cpt",
            may_vary=True,
        ),
        "The effective friction angle.",
        title="Friction angle",
        symbol="phi'",
    )
    base_friction_angle: Quantity | None = optional(
        measure(kinds.ANGLE, "20 deg", "0 deg to 55 deg", "5 deg to 45 deg"),
        "Between a footing's base and this soil. Default: two thirds of `friction_angle`.",
        title="Base friction angle",
        symbol="delta",
    )
    cohesion: Quantity | Gradient = optional(
        soil_parameter(
            measure(STRESS, "5 kPa", "0 kPa to 1000 MPa", "0.1 kPa to 500 kPa"), may_vary=True
        ),
        "The effective cohesion.",
        constant("0 kPa"),
        title="Cohesion",
        symbol="c'",
    )
    undrained_strength: Quantity | Gradient | None = optional(
        soil_parameter(_STRENGTH, "triaxial vane spt cpt", may_vary=True),
        "The undrained shear strength.",
        title="Undrained strength",
        symbol="s_u",
    )
    unconfined_strength: Quantity | Gradient | None = optional(
        soil_parameter(_STRENGTH, may_vary=True),
        "Twice the undrained shear strength.",
        title="Unconfined strength",
        symbol="q_u",
    )

    source: str = optional(
        LINE, "Where its values come from, such as a report's table.", "", title="Source"
    )

    @property
    def consolidates(self) -> bool:
        return any(map(self.has, CONSOLIDATION_KEYS))

    @property
    def has_history(self) -> bool:
        return any(map(self.has, HISTORY_KEYS))

    @property
    def is_underconsolidated(self) -> bool:
        """Whether its `ocr` says that it is still consolidating under the overburden."""
        has_indices = self.compression_index or self.compression_ratio
        return bool(has_indices and self.ocr and self.ocr.si < 1)

    @property
    def creeps(self) -> bool:
        return bool(self.secondary_index or self.secondary_ratio)

    @property
    def is_fine_grained(self) -> bool:
        return self.soil_type in ("clay", "silt", "peat")

    @property
    def has_rate(self) -> bool:
        return bool(self.cv or self.permeability)

    @property
    def holds_water_back(self) -> bool:
        """Whether a clay that touches this layer is taken not to drain freely into it."""
        return self.consolidates or self.is_fine_grained or self.soil_type == "rock"

    @property
    def weight_below_water(self) -> Quantity:
        return self.saturated_unit_weight or self.unit_weight


@dataclass(frozen=True, kw_only=True)
class PlateTest(InputSection):
    width: Quantity = required(
        measure(kinds.LENGTH, "30 cm", "1 cm to 100 m", "0.15 m to 2 m"),
        "The plate's width, such as 30 cm.",
    )
    soil: PlateSoil = required(Choice(PlateSoil), "The scaling rule: sand or clay.")
    readings: tuple[tuple[Quantity, Quantity], ...] = required(
        ListOf(_PLATE_READING, "readings", least=1, most=200),
        "Pairs of pressure and settlement, such as [[100 kPa, 4 mm]].",
    )


@dataclass(frozen=True, kw_only=True)
class Drains(InputSection):
    """Vertical drains, from the surface down."""

    spacing: Quantity = required(
        measure(kinds.LENGTH, "1.5 m", "0.01 m to 100 m", "0.5 m to 6 m"), "Such as 1.5 m."
    )
    pattern: DrainPattern = required(Choice(DrainPattern), "The grid: triangular or square.")
    diameter: Quantity = required(_DIAMETER, "A drain's equivalent diameter, such as 66 mm.")
    bottom: Quantity = required(THICKNESS, "The depth at which they end, such as 12 m.")
    smear_diameter: Quantity | None = optional(
        _DIAMETER, "That of the smeared zone. Default: no smear."
    )
    smear_ratio: Quantity | None = optional(
        measure(RATIO, "2", "1 to 1000", "1 to 10"),
        "The soil's permeability over that of the smeared zone.",
    )


@dataclass(frozen=True, kw_only=True)
class Profile(InputSection):
    water_table: Quantity | None = required(
        measure(kinds.LENGTH, "2 m", "0 m to 100 km", "0.01 m to 500 m", "none"),
        "The depth of the water table, or `none`.",
    )
    rigid_base: bool = optional(FLAG, "True says that rock lies under the last layer.", False)
    plate_test: PlateTest | None = optional(Keys(PlateTest), "A plate load test at founding level.")
    drains: Drains | None = optional(Keys(Drains), "Vertical drains.")
    holes: tuple[str, ...] = optional(
        ListOf(NAME, "holes", most=size_limits.HOLES_IN_PROFILE),
        "The holes of the `investigation` whose tests its layers use.",
        (),
    )
    energy_ratio: Quantity | None = optional(
        measure(PERCENT, "60 %", ENERGY_RATIOS),
        "For SPTs that record none, or none that can be true.",
    )
    area_ratio: Quantity | None = optional(
        measure(RATIO, "0.8", AREA_RATIOS),
        "The net area ratio, for cones that record none that can be true.",
    )
    layers: tuple[Layer, ...] = required(
        ListOf(Keys(Layer), "layers", least=1, most=size_limits.LAYERS),
        "The layers, from the top down.",
    )

    def derivations(self) -> list[tuple[int, str, Derivation]]:
        """Each that is still to be worked out, after its layer's index and its key."""
        return [
            (index, key, value)
            for index, layer in enumerate(self.layers)
            for key, value in vars(layer).items()
            if isinstance(value, Derivation)
        ]

    def bottoms(self) -> list[float]:
        """The depth of each layer's bottom in metres."""
        depths = [0.0]
        for layer in self.layers:
            if layer.bottom:
                depths.append(level(layer.bottom.si))
            else:
                assert layer.thickness is not None
                depths.append(level(depths[-1] + layer.thickness.si))
        return depths[1:]


def level(depth: float) -> float:
    """A depth to the nanometre, so that a base at 0.3 m lies on the boundary at 0.1 m + 0.2 m."""
    return round(depth, 9)
