"""The `footings`, `load_cases` and `combinations` sections."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from reportgen.calc.kinds import FORCE, LENGTH, LINE_LOAD, LINE_MOMENT, MOMENT, RATIO, STRESS
from reportgen.calc.quantity import Quantity
from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.model.fields import (
    COORDINATE,
    DEPTH,
    ROTATION,
    SIZE,
    Line,
    MaybeName,
    Prose,
    RequiredLine,
    Switch,
    default,
    measure,
    optional,
    required,
)
from reportgen.model.settings import Analysis, Limits
from reportgen.reading.nodes import Scalar
from reportgen.reading.sections import Label, Listed, Named, Reading, Section
from reportgen.reading.values.measures import Measure
from reportgen.reading.values.numbers import BadValue, DecimalMarks, split_value
from reportgen.reading.values.words import Choice

Shape = Literal["rectangle", "square", "circle", "strip", "wide"]
Purpose = Literal["settlement", "bearing", "sliding", "overturning", "uplift"]
Downward = Literal["positive", "negative"]

_Maybe = Quantity | None
_Pressure = Annotated[
    _Maybe, measure(STRESS, "175 kPa", "-1000 MPa to 1000 MPa", "-10 MPa to 10 MPa")
]
_Shear = Annotated[_Maybe, Measure((FORCE, LINE_LOAD), "40 kN")]
_Moment = Annotated[_Maybe, Measure((MOMENT, LINE_MOMENT), "40 kN*m")]


class Footing(Section):
    shape: Annotated[Shape, Choice(Shape, {"rectangular": "rectangle", "circular": "circle"})] = (
        optional("`wide` is a fill or slab of endless extent.", "rectangle")
    )
    width: Annotated[_Maybe, SIZE] = optional("The side along the footing's own x axis.")
    length: Annotated[_Maybe, SIZE] = optional(
        "The side along its y axis. A strip without one is endless."
    )
    diameter: Annotated[_Maybe, SIZE] = optional("The diameter of a circle.")
    depth: Annotated[Quantity, DEPTH] = required("The depth of the underside, such as 1 m.")
    x: Annotated[_Maybe, COORDINATE] = optional(
        "The centre. Give `x` and `y` for every footing (`wide` aside) or for none."
    )
    y: Annotated[_Maybe, COORDINATE] = optional("The centre.")
    embedment: Annotated[_Maybe, DEPTH] = optional(
        "The least cover beside it, as in a basement. Default: `depth`."
    )
    rotation: Annotated[Quantity, ROTATION] = default("0 deg", "Anticlockwise in plan.")
    thickness: Annotated[_Maybe, measure(LENGTH, "0.5 m", "0 m to 100 m", "0.05 m to 6 m")] = (
        optional("Adds the concrete's weight to a load given as a force.")
    )
    load_height: Annotated[_Maybe, measure(LENGTH, "0.6 m", "0 m to 1000 m", "0.01 m to 50 m")] = (
        optional("Where horizontal forces act, above the underside. Default: `thickness`.")
    )
    backfilled: Switch = optional("Whether soil is put back over it.", True)
    rigid: Switch = optional("Whether it settles as a rigid body.", False)
    profile: MaybeName = optional("Its soil profile. Needed only with several.")
    analysis: Analysis | None = optional("Overrides `analysis` for this footing.")

    @property
    def is_endless(self) -> bool:
        return self.shape == "strip" and self.length is None

    @property
    def sides(self) -> tuple[Quantity | None, Quantity | None]:
        """Its extent along its own x and y axes; None where it has no end."""
        across = self.diameter or self.width
        return across, across if self.shape in ("square", "circle") else self.length


class Load(Section):
    """A lone value is a force or a net pressure, as its unit says."""

    other_spellings: ClassVar[Mapping[str, str]] = {"pressure": "net_pressure"}

    force: Annotated[
        _Maybe, Measure((FORCE, LINE_LOAD), "600 kN (or, as a load, a pressure such as 175 kPa)")
    ] = optional("A downward force; on a strip, a force per length.")
    net_pressure: _Pressure = optional("A net pressure.")
    gross_pressure: _Pressure = optional("A gross pressure, from which the overburden is taken.")
    moment_x: _Moment = optional("At the underside, about the footing's own x axis.")
    moment_y: _Moment = optional("About its own y axis; on a strip, per length.")
    force_x: _Shear = optional("Horizontal, along its own x axis; on a strip, per length.")
    force_y: _Shear = optional("Horizontal, along its own y axis; on a strip, per length.")
    moment_z: _Moment = optional("Torsion. It enters no check, and the report says so.")

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str:
        try:
            split = split_value(scalar.text, DecimalMarks("point"))
            unit = read_unit((split and split.unit) or scalar.unit)
        except (BadValue, UnitError):
            return "force"
        return "net_pressure" if unit.as_weight().dimension == STRESS.dimension else "force"

    @property
    def forms(self) -> list[str]:
        """The forms of vertical load that are given."""
        return [key for key in ("force", "net_pressure", "gross_pressure") if key in self.places]


class LoadCase(Section):
    description: Prose = optional("What the case is.", "")
    loads: Annotated[dict[Label, Load], Named("F1: 600 kN")] = required(
        "The load on each footing, such as {F1: 600 kN}."
    )


class Combination(Section):
    factors: Annotated[
        dict[Label, Annotated[Quantity, measure(RATIO, "1.0", "-100 to 100", "-3 to 3")]],
        Named("dead: 1.0"),
    ] = required("The factor on each load case, such as {dead: 1.0, live: 0.5}.")
    checks: Annotated[tuple[Annotated[Purpose, Choice(Purpose)], ...], Listed("checks", 1)] = (
        optional(
            "What it is used for. `bearing` brings `sliding`, `overturning` and `uplift` with it.",
            ("settlement", "bearing"),
        )
    )
    self_weight: Annotated[Quantity, measure(RATIO, "1.0", "0 to 100", "0.5 to 2")] = default(
        "1", "The factor on the footing, its cover and the water under it."
    )
    limits: Limits | None = optional("Overrides `limits` for this combination.")


class TableSource(Section):
    """A table of footings or loads. A lone path stands for `table`."""

    table: RequiredLine = required("The path of a CSV or XLSX file.")
    sheet: Line = optional("The sheet of a workbook.", "")
    columns: Annotated[dict[Label, RequiredLine], Named("force: FZ")] = optional(
        "Our name for a column, and the table's own.", {}
    )
    downward: Annotated[Downward, Choice(Downward)] = optional(
        "The sign of a downward load in the table.", "positive"
    )

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str:
        return "table"
