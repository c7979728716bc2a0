"""Splits a typed value into its number and the text of its unit."""

import re
from dataclasses import dataclass, field
from typing import Literal

from reportgen.calc.digits import exactly
from reportgen.calc.parser import plain_digits
from reportgen.decoding import narrow

Mark = Literal["point", "comma"]

_LONGEST_VALUE = 80
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_PLAIN_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑", "-"),
        **dict.fromkeys("’‘′´", "'"),
        **dict.fromkeys("”“″", '"'),
        **{glyph: f" {fraction}" for glyph, fraction in _FRACTIONS.items()},
    }
)
_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER_OF_TEN = r"10\s*(?:\^|\*\*|(?=-))\s*\(?(?P<tens>[+-]?\d{1,3})\)?"
_DECIMAL = re.compile(
    r"(?P<body>\d{1,3}(?:[ '_]\d{3}(?!\d))+(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*\.?)"
    rf"(?:[eE](?P<exponent>[+-]?\d{{1,3}})|\s*[xX×*·]\s*{_POWER_OF_TEN})?",
    re.ASCII,
)
_WHOLE_NUMBER = re.compile("0|-?[1-9][0-9]{0,8}")
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+)\s*/\s*([1-9]\d*)(?![\d.,])", re.ASCII)
_FEET_AND_INCHES = re.compile(
    r"""(\d+)\s*(?:'|ft\.?|feet|foot)[\s-]*(\d[\d\s./,-]*?)\s*(?:"|in\.?|inch|inches)""",
    re.ASCII | re.IGNORECASE,
)
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+|[1-9]\d?(?:{0}\d\d)+{0}\d{{3}}"


class BadValue(ValueError):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass
class DecimalMarks:
    """What one file shows of its decimal mark. That settles a number such as 1,500."""

    declared: Mark | None = None
    seen: set[Mark] = field(default_factory=set)
    expects_commas: bool = False
    is_table: bool = False
    was_needed: bool = False

    def is_decimal(self, mark: Mark) -> bool | None:
        """Whether `mark` before three digits is the decimal mark; None if that cannot be told."""
        self.was_needed = True
        is_contradicted = self.is_table and bool(self.seen) and self.declared not in self.seen
        if self.declared:
            return None if is_contradicted else mark == self.declared
        if mark == "comma":
            return mark in self.seen if len(self.seen) == 1 else None
        has_commas = "comma" in self.seen or (self.expects_commas and not self.seen)
        return None if has_commas else True


@dataclass(frozen=True, slots=True)
class Split:
    """`digits` is empty where the number has no short decimal form, as with 1/3."""

    value: float
    digits: str
    unit: str

    def negated(self) -> "Split":
        digits = self.digits[1:] if self.value < 0 else f"-{self.digits}"
        return Split(
            0.0 - self.value, digits if self.value and self.digits else self.digits, self.unit
        )


def split_value(typed: str, marks: DecimalMarks) -> Split | None:
    """The number at the start of `typed`, and the rest; None if it does not start with one."""
    if len(typed) > _LONGEST_VALUE:
        return None
    if _WHOLE_NUMBER.fullmatch(typed):
        # Most cells of a large table are these, and need none of what follows.
        return Split(float(typed), typed, "")
    text = narrow(typed).translate(_PLAIN_CHARACTERS).replace("''", '"').strip()
    text = _SUPERSCRIPT.sub(lambda found: "^" + found[0].translate(_FROM_SUPERSCRIPT), text)
    split = _unsigned(text[1:].lstrip() if text[:1] in ("+", "-") else text, marks)
    return split.negated() if split and text.startswith("-") else split


def _unsigned(text: str, marks: DecimalMarks) -> Split | None:
    if found := _FEET_AND_INCHES.fullmatch(text):
        inches = _unsigned(found[2], marks)
        if inches is None or inches.unit or inches.value >= 12:
            return None
        return _computed(int(found[1]) + inches.value / 12, "ft")
    if found := _FRACTION.match(text):
        whole, above, below = int(found[1] or 0), int(found[2]), int(found[3])
        if found[1] and above >= below:
            return None
        return _computed(whole + above / below, text[found.end() :])
    if text.startswith(("10^", "10**")):
        text = f"1x{text}"
    if not (found := _DECIMAL.match(text)):
        return None
    digits = _with_decimal_point(found["body"], marks)
    if exponent := found["exponent"] or found["tens"]:
        digits += f"e{exponent}"
    return Split(float(digits), plain_digits(digits), text[found.end() :].strip())


def _computed(value: float, unit: str) -> Split:
    return Split(value, exactly(value) or "", unit.strip())


def _with_decimal_point(body: str, marks: DecimalMarks) -> str:
    digits = re.sub("[ '_]", "", body).removesuffix(".")
    separators = re.findall("[.,]", digits)
    if not separators:
        return digits
    last = separators[-1]
    mark: Mark = "point" if last == "." else "comma"
    whole, _, fraction = digits.rpartition(last)
    as_decimal, as_grouped = f"{re.sub('[.,]', '', whole)}.{fraction}", re.sub("[.,]", "", digits)
    if re.fullmatch(_GROUPED.format(re.escape(last)), digits):
        if len(separators) > 1:
            marks.seen.add("comma" if mark == "point" else "point")
            return as_grouped
        if (is_decimal := marks.is_decimal(mark)) is None:
            message = (
                f"'{body}' could be {float(as_decimal):g} or {as_grouped}. Write it as one of"
                " those, or set 'decimal_mark: point' or 'decimal_mark: comma' and use that mark"
                " throughout."
            )
            raise BadValue("ambiguous-number", message)
        return as_decimal if is_decimal else as_grouped
    grouping = re.escape("," if last == "." else ".")
    if len(separators) > 1 and not re.fullmatch(_GROUPED.format(grouping), whole):
        raise BadValue("not-a-number", f"'{body}' is not a number: check its points and commas.")
    marks.seen.add(mark)
    return as_decimal
