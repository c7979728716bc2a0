"""Dates in their common spellings. One that could be read two ways is refused."""

import re
from datetime import date

from reportgen.reading.values.numbers import BadValue

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\s+")
_TIME = re.compile(r"[t ]\s*\d\d?:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?\s*(z|[+-]\d\d:?\d\d)?$")


def read_date(typed: str) -> date:
    text = _WEEKDAY.sub("", _TIME.sub("", typed.casefold()))
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", "", text)
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    parts = re.findall(r"[0-9]+|[^\W\d_]+", text)
    readings = {found for order in _orders(parts) if (found := _date(*order))}
    if len(readings) == 1:
        return readings.pop()
    if readings:
        first, second = sorted(readings)
        message = (
            f"'{typed}' could be {first} or {second}: day and month could be swapped. Write one of"
            " those."
        )
        raise BadValue("ambiguous-date", message)
    message = (
        f"'{typed}' is not a date with a four-digit year. Write it as 2026-03-02 or 2 March 2026."
    )
    raise BadValue("not-a-date", message)


def _orders(parts: list[str]) -> list[tuple[str, str, str]]:
    """The ways to read the parts as year, month and day."""
    if len(parts) != 3:
        return []
    first, second, third = parts
    return [(first, second, third), (third, second, first), (third, first, second)]


def _date(year: str, month: str, day: str) -> date | None:
    named = [index for index, name in enumerate(_MONTHS, 1) if name.startswith(month)]
    try:
        number = named[0] if named and len(month) >= 3 else int(month)
        return date(int(year), number, int(day)) if re.fullmatch(r"(19|20|21)\d\d", year) else None
    except (ValueError, OverflowError):
        return None
