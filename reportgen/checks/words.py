"""What a check says of itself, for the report and the terminal alike."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.calc.digits import beside, order, significant
from reportgen.checks.comparison import MOST_UTILISATION

BOUNDS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}


class CheckWords(NamedTuple):
    """A row of the table of governing checks."""

    title: str
    where: str
    value: str
    limit: str
    utilisation: str
    verdict: str


@dataclass(frozen=True)
class Remedy:
    """A sentence on what causes a failure, and phrases for what usually helps."""

    cause: str
    advice: tuple[str, ...]


@dataclass(frozen=True)
class NotChecked:
    """Something that the project calls for and that no check covers. `code` is stable."""

    code: str
    message: str


def utilisation_text(utilisation: float) -> str:
    return "–" if utilisation >= MOST_UTILISATION else beside(utilisation, 1.0, 2)


def verdict_text(ok: bool) -> str:
    return "PASS" if ok else "FAIL"


def one_in(ratio: float, limit: float | None = None) -> str:
    """A slope as 1/500, with digits enough to show on which side of a limit it lies."""
    if ratio < 1e-7:
        return "0"
    if limit is None or not order(ratio, limit):
        return f"1/{significant(1 / ratio)}"
    return f"1/{beside(1 / ratio, 1 / limit, 0 if ratio < 0.1 else 2)}"
