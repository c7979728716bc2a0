"""The one reader of numbers with units, for YAML, CSV and XLSX alike."""

import re
from dataclasses import dataclass, replace
from functools import cache

from reportgen.calc.digits import exactly, order
from reportgen.calc.kinds import ANGLE, PERCENT, RATIO, Kind, describe
from reportgen.calc.quantity import Quantity
from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.calc.units import PLAIN, Unit
from reportgen.reading.nodes import Scalar, keyword
from reportgen.reading.sections import Reader, Reading, Schema
from reportgen.reading.values.numbers import BadValue, DecimalMarks, Split, split_value

# Beyond these, in SI units, nothing is an input to a foundation and arithmetic would overflow.
_SMALLEST, _LARGEST = 1e-30, 1e30
_LEAST_BARE_PERCENT = 5
_NOT_FINITE = re.compile(r"[+-]?\.?(nan|inf|infinity)\b", re.IGNORECASE)
_ONE_IN = re.compile(r"(?:1|L)\s*(?:/|:|\bin\b)\s*(.+)", re.IGNORECASE)


@cache
def constant(text: str) -> Quantity:
    """One of our own defaults or bounds."""
    split = split_value(text, DecimalMarks())
    assert split is not None
    return _quantity(split, read_unit(split.unit), text)


@dataclass(frozen=True)
class Measure(Reader):
    """A quantity of one of `kinds`, or of any kind if there are none.

    `allowed` and `usual` are ranges, written 'low to high'. A value outside the first is an
    error, and outside the second a warning. `words` may stand in its place; 'none' reads as None.
    """

    kinds: tuple[Kind, ...]
    example: str
    allowed: str = ""
    usual: str = ""
    words: tuple[str, ...] = ()

    @property
    def expected(self) -> str:
        what = " or ".join(dict.fromkeys(kind.name for kind in self.kinds)) or "a value"
        words = "".join(f", or '{word}'" for word in self.words)
        return f"{what} such as {self.example}{words}"

    def schema(self) -> Schema:
        is_bare = not self.kinds or any(not kind.dimension for kind in self.kinds)
        forms: list[Schema] = [{"type": "string", "pattern": r"\d"}]
        forms.append({"type": "number"} if is_bare else {"const": 0})
        forms += [{"enum": list(self.words)}] if self.words else []
        return {"anyOf": forms, "examples": [self.example, *self.words]}

    def parse(self, scalar: Scalar, reading: Reading) -> Quantity | str | None:
        if self.words and (word := keyword(scalar.text)) in self.words:
            return None if word == "none" else word
        split = self.split(scalar, reading)
        text = scalar.text if split.unit else f"{scalar.text} {scalar.unit}".strip()
        typed_unit = self._unit(split, split.unit or scalar.unit, text)
        unit = self._suited(typed_unit, text)
        signed = split.negated() if scalar.is_negated else split
        value = _quantity(signed, unit, text, scalar, is_weighed_mass=unit != typed_unit)
        if value.si and not _SMALLEST < abs(value.si) < _LARGEST:
            raise BadValue("out-of-range", f"'{text}' is too large or too small to be meant.")
        if self.allowed and not is_within(value, self.allowed):
            raise BadValue(
                "out-of-range", f"'{text}' is outside the range allowed: {self.allowed}."
            )
        if self.usual:
            warn_if_unusual(value, self.usual, "", reading)
        if value.is_weighed_mass:
            reading.weighed_masses.append(value)
        return value

    def split(self, scalar: Scalar, reading: Reading) -> Split:
        marks = DecimalMarks("point") if scalar.is_exact else reading.marks[scalar.where.file]
        if split := split_value(scalar.text, marks):
            return split
        if _NOT_FINITE.match(scalar.text):
            allowed = f" The range allowed is {self.allowed}." if self.allowed else ""
            raise BadValue("out-of-range", f"'{scalar.text}' is not a finite number.{allowed}")
        raise self._not_a_value(scalar.text)

    def _not_a_value(self, text: str) -> BadValue:
        message = f"'{text[:60]}' is not a number and a unit. Expected {self.expected}."
        return BadValue("not-a-number", message)

    def _unit(self, split: Split, typed_unit: str, text: str) -> Unit:
        if typed_unit:
            if not re.match(r"""[^\W\d]|[/%°'"]|1\s*/|\([^\W\d]|-[a-z]""", typed_unit):
                raise self._not_a_value(text)
            try:
                return read_unit(typed_unit)
            except UnitError as error:
                raise BadValue("unknown-unit", str(error)) from None
        if not self.kinds or RATIO in self.kinds:
            return PLAIN
        kind = self.kinds[0]
        if kind == PERCENT and 0 < split.value < _LEAST_BARE_PERCENT:
            message = f"'{text}' could be {text} % or {split.value * 100:g} %. Add the % sign."
            raise BadValue("ambiguous-number", message)
        if kind in (PERCENT, ANGLE) or split.value == 0:
            return kind.si
        units = f"'{text} {kind.si.label}'" + (
            f" or '{text} {kind.us.label}'" * (kind.us != kind.si)
        )
        message = f"'{text}' has no unit. Expected {self.expected}: write, for example, {units}."
        raise BadValue("missing-unit", message)

    def _suited(self, unit: Unit, text: str) -> Unit:
        """`unit`, or its weight where a mass was typed for a force."""
        for candidate in (unit, unit.as_weight()):
            if not self.kinds or any(_suits(candidate, kind) for kind in self.kinds):
                return candidate
        found = "an angle" if unit.is_angle else describe(unit.as_weight().dimension)
        message = f"'{text}' is {found}, and {self.expected} is needed."
        if mended := _mended(unit, self.kinds[0]):
            message += f" Did you mean {mended}?"
        raise BadValue("wrong-dimension", message)


@dataclass(frozen=True)
class Slope(Measure):
    """A ratio that may also be written 1/500, 1:500, 1 in 500 or L/500."""

    def split(self, scalar: Scalar, reading: Reading) -> Split:
        if not (found := _ONE_IN.fullmatch(scalar.text)):
            return super().split(scalar, reading)
        run = super().split(replace(scalar, text=found[1]), reading)
        if run.unit or run.value <= 0:
            raise self._not_a_value(scalar.text)
        return Split(1 / run.value, exactly(1 / run.value) or "", "")


def is_within(value: Quantity, limits: str) -> bool:
    low, high = map(constant, limits.split(" to "))
    return order(value.si, low.si) >= 0 >= order(value.si, high.si)


def warn_if_unusual(value: Quantity, usual: str, of_what: str, reading: Reading) -> None:
    if value.si and not is_within(value, usual):
        message = (
            f"'{value.text}' is far outside the usual range{of_what} ({usual}): is the unit right?"
        )
        reading.warn("unusual-value", message, value.where)


def _quantity(
    split: Split, unit: Unit, text: str, scalar: Scalar | None = None, is_weighed_mass: bool = False
) -> Quantity:
    # Rounding off the conversion's last bit makes 150 cm and 1.5 m the same float.
    si = split.value if unit.size == 1 else float(f"{split.value * unit.size:.15g}")
    return Quantity(si, split.digits, unit, text, scalar.where if scalar else None, is_weighed_mass)


def _suits(unit: Unit, kind: Kind) -> bool:
    return unit.dimension == kind.dimension and unit.is_angle == (kind == ANGLE)


def _mended(unit: Unit, kind: Kind) -> str | None:
    """The same unit with another power of its length, if that is what is needed."""
    if len(unit.factors) != 2:
        return None
    first, (name, _) = unit.factors
    for power in (1, 2, 3):
        if Unit((first, (name, -power))).as_weight().dimension == kind.dimension:
            return f"{Unit((first,)).text}/{name}{power if power > 1 else ''}"
    return None
