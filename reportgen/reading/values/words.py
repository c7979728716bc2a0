"""Readers of scalars that are not quantities: text, names, choices, flags and dates."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, get_args

from reportgen.diagnostics import listing, suggestion
from reportgen.model import size_limits
from reportgen.reading.nodes import Scalar, keyword
from reportgen.reading.sections import Label, Reader, Reading, Schema
from reportgen.reading.values.dates import read_date
from reportgen.reading.values.numbers import BadValue

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "on", "1"), True),
    **dict.fromkeys(("false", "no", "n", "off", "0"), False),
}


@dataclass(frozen=True)
class Text(Reader):
    may_be_empty: bool = True
    most: int = size_limits.TEXT_CHARACTERS
    expected = "text"

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean", *["null"] * self.may_be_empty]}

    def parse(self, scalar: Scalar, reading: Reading) -> str:
        if len(scalar.text) > self.most:
            raise BadValue(
                "limit", f"This text is longer than the limit of {self.most} characters."
            )
        return "" if scalar.is_empty else scalar.text


class Verbatim(Reader):
    """Text that is parsed later, and so keeps its position."""

    expected = "a formula"

    def schema(self) -> Schema:
        return {"type": "string"}

    def parse(self, scalar: Scalar, reading: Reading) -> Label:
        text = Label(scalar.text)
        where = scalar.where
        start = where.source_line.find(scalar.text, where.column - 1)
        text.where = where._replace(column=start + 1) if start >= 0 else where
        return text


class Reference(Reader):
    expected = "a name"

    def parse(self, scalar: Scalar, reading: Reading) -> Label:
        return Label.of(scalar)


@dataclass(frozen=True, eq=False)
class Choice(Reader):
    """One of the values of the Literal type `options`."""

    options: Any
    other_spellings: Mapping[str, str] = field(default_factory=dict)

    @property
    def expected(self) -> str:
        return "one of " + listing(get_args(self.options), most=12).replace(" and ", " or ")

    def schema(self) -> Schema:
        return {"enum": [*get_args(self.options), *self.other_spellings]}

    def parse(self, scalar: Scalar, reading: Reading) -> str:
        options: dict[str, str] = {keyword(option): option for option in get_args(self.options)}
        options.update(self.other_spellings)
        if (word := keyword(scalar.text)) in options:
            return options[word]
        nearest = suggestion(word, get_args(self.options))
        advice = f"{nearest} Expected {self.expected}." if nearest.startswith("Did") else nearest
        raise BadValue("unknown-choice", f"'{scalar.text[:60]}' is not a choice here. {advice}")


class Flag(Reader):
    expected = "true or false"

    def schema(self) -> Schema:
        return {"type": "boolean"}

    def parse(self, scalar: Scalar, reading: Reading) -> bool:
        if (word := keyword(scalar.text)) not in _FLAGS:
            raise BadValue("unknown-choice", f"Expected true or false, not '{scalar.text[:60]}'.")
        return _FLAGS[word]


class Day(Reader):
    expected = "a date such as 2026-03-02"

    def parse(self, scalar: Scalar, reading: Reading) -> date:
        return read_date(scalar.text[:80])


class FormatVersion(Reader):
    expected = "1"

    def schema(self) -> Schema:
        return {"const": 1}

    def parse(self, scalar: Scalar, reading: Reading) -> int:
        if scalar.text not in ("1", "1.0"):
            message = f"This version of reportgen reads 'format: 1', not '{scalar.text[:20]}'."
            raise BadValue("format-version", f"{message} For a newer format, upgrade reportgen.")
        return 1
