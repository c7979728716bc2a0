"""What `verify` has to say, one sentence at a time."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

_MOST_LISTED = 25


class DamageError(Exception):
    """What is wrong with a PDF, as a clause that is fit to show. A library's own words are not."""


class Level(StrEnum):
    """The values are the words that `verify` prints in its margin."""

    OK = "ok"
    NOTE = "note"
    # Not confirmed, and not shown to be wrong either. `--strict` and `sign` refuse it.
    OPEN = "open"
    FAULT = "FAULT"


class Finding(NamedTuple):
    """`subject` names what an open finding leaves unconfirmed, such as 'the pages'."""

    level: Level
    text: str
    subject: str = ""


def ok(text: str) -> Finding:
    return Finding(Level.OK, text)


def note(text: str) -> Finding:
    return Finding(Level.NOTE, text)


def unconfirmed(subject: str, text: str) -> Finding:
    return Finding(Level.OPEN, text, subject)


def fault(text: str) -> Finding:
    return Finding(Level.FAULT, text)


def has_fault(findings: Sequence[Finding]) -> bool:
    return any(finding.level == Level.FAULT for finding in findings)


def shortened(findings: Sequence[Finding], what: str) -> list[Finding]:
    """The first findings of each level, and one more that counts the rest of `what`."""
    kept = []
    for level in Level:
        alike = [finding for finding in findings if finding.level == level]
        kept += alike[:_MOST_LISTED]
        if rest := alike[_MOST_LISTED:]:
            kept.append(rest[0]._replace(text=f"And {len(rest)} more {what}."))
    return kept


def quoted(text: str, most: int = 60) -> str:
    """Text from a PDF, on one line, in quotes, and cut short."""
    line = " ".join(text.split())
    return f"'{line}'" if len(line) <= most else f"'{line[:most]}...'"
