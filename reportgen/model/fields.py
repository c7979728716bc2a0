"""Kinds of value that several sections share."""

from typing import Annotated, Any

from pydantic import Field

from reportgen.calc.kinds import ANGLE, LENGTH, RATIO, STRESS, TIME, UNIT_WEIGHT, Kind
from reportgen.reading.sections import Label
from reportgen.reading.values.measures import Measure, constant
from reportgen.reading.values.words import Flag, Reference, Text


def measure(kind: Kind, example: str, allowed: str = "", usual: str = "", *words: str) -> Measure:
    return Measure((kind,), example, allowed, usual, words)


def required(about: str) -> Any:
    return Field(description=about)


def optional(about: str, default: object = None) -> Any:
    return Field(default=default, description=about)


def default(value: str, about: str) -> Any:
    return optional(about, constant(value))


Prose = Annotated[str, Text()]
Line = Annotated[str, Text(most=200)]
RequiredLine = Annotated[str, Text(may_be_empty=False, most=200)]
Switch = Annotated[bool, Flag()]
MaybeName = Annotated[Label | None, Reference()]

DEPTH = measure(LENGTH, "1.2 m", "0 m to 100 km", "0.01 m to 500 m")
SIZE = measure(LENGTH, "1.5 m", "0.001 m to 100 km", "0.1 m to 300 m")
THICKNESS = measure(LENGTH, "3 m", "0.001 mm to 100 km", "0.01 m to 500 m")
COORDINATE = measure(LENGTH, "6 m", "-50000 km to 50000 km")
ROTATION = measure(ANGLE, "30 deg", "-720 deg to 720 deg")
WEIGHT = measure(UNIT_WEIGHT, "18 kN/m3", "0.01 kN/m3 to 1000 kN/m3", "9 kN/m3 to 30 kN/m3")
PRESSURE = measure(STRESS, "120 kPa", "0 kPa to 1000 MPa", "1 kPa to 20 MPa")
DURATION = measure(TIME, "2 yr", "1 s to 1e6 yr")
VOID_RATIO = measure(RATIO, "0.8", "0.01 to 50", "0.15 to 15")
