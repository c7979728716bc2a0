"""The `load_cases` and `combinations` sections."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from reportgen.calc.kinds import FORCE, LINE_LOAD, LINE_MOMENT, MOMENT, RATIO, STRESS
from reportgen.calc.quantity import Quantity, constant
from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.design import Situation
from reportgen.model.forms import (
    DEPTH,
    PROSE,
    Choice,
    Keys,
    ListOf,
    Measure,
    Named,
    Overrides,
    measure,
)
from reportgen.model.frozen_map import EMPTY
from reportgen.model.settings import Limits

Purpose = Literal["settlement", "bearing", "sliding", "overturning", "uplift"]
VERTICAL_KEYS = ("force", "net_pressure", "gross_pressure")

_PRESSURE = measure(STRESS, "175 kPa", "-1000 MPa to 1000 MPa", "-10 MPa to 10 MPa")
_SHEAR = Measure((FORCE, LINE_LOAD), "40 kN")
_MOMENT = Measure((MOMENT, LINE_MOMENT), "40 kN*m")


@dataclass(frozen=True, kw_only=True)
class Load(InputSection):
    """A lone value is a force or a net pressure, as its unit says."""

    other_spellings: ClassVar[Mapping[str, str]] = {"pressure": "net_pressure"}

    force: Quantity | None = optional(
        Measure((FORCE, LINE_LOAD), "600 kN (or, as a load, a pressure such as 175 kPa)"),
        "A downward force; on a strip, a force per length.",
    )
    net_pressure: Quantity | None = optional(_PRESSURE, "A net pressure.", title="net")
    gross_pressure: Quantity | None = optional(
        _PRESSURE, "A gross pressure, from which the overburden is taken.", title="gross"
    )
    moment_x: Quantity | None = optional(
        _MOMENT, "At the underside, about the footing's own x axis.", symbol="M_x"
    )
    moment_y: Quantity | None = optional(
        _MOMENT, "About its own y axis; on a strip, per length.", symbol="M_y"
    )
    force_x: Quantity | None = optional(
        _SHEAR, "Horizontal, along its own x axis; on a strip, per length.", symbol="H_x"
    )
    force_y: Quantity | None = optional(
        _SHEAR, "Horizontal, along its own y axis; on a strip, per length.", symbol="H_y"
    )
    moment_z: Quantity | None = optional(
        _MOMENT, "Torsion. It enters no check, and the report says so.", symbol="M_z"
    )

    @property
    def components(self) -> dict[str, Quantity]:
        """The forces, pressures and moments that are not zero, by key."""
        values = {key: getattr(self, key) for key in self.declarations()}
        return {key: value for key, value in values.items() if value is not None and value.si != 0}


@dataclass(frozen=True, kw_only=True)
class LoadCase(InputSection):
    description: str = optional(PROSE, "What the case is.", "")
    loads: Mapping[str, Load] = optional(
        Named(Keys(Load), "F1: 600 kN"), "The load on each footing, such as {F1: 600 kN}.", EMPTY
    )
    water_table: Quantity | None = optional(
        DEPTH, "The depth to which the case lowers the water. A case needs this or `loads`."
    )


@dataclass(frozen=True, kw_only=True)
class Combination(InputSection):
    factors: Mapping[str, Quantity] = required(
        Named(measure(RATIO, "1.0", "-100 to 100", "-3 to 3"), "dead: 1.0"),
        "The factor on each load case, such as {dead: 1.0, live: 0.5}.",
    )
    checks: tuple[Purpose, ...] = optional(
        ListOf(Choice(Purpose), "checks", least=1),
        "What it is used for. `bearing` brings `sliding`, `overturning` and `uplift` with it.",
        ("settlement", "bearing"),
    )
    self_weight: Quantity = optional(
        measure(RATIO, "1.0", "0 to 100", "0.5 to 2"),
        "The factor on the footing and its cover. The water under it takes this, or 1 if more.",
        constant("1"),
    )
    situation: Situation | None = optional(
        Choice(Situation),
        "For `en1997`: it sets the checks. Without one, the combination is for settlement alone.",
    )
    limits: Mapping[str, Any] = optional(
        Overrides(Limits), "Overrides `limits` for this combination.", EMPTY
    )
