"""How a variable's name is printed: `sigma'_v0` is σ with a prime and the subscript v0."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

_GREEK_NAMES = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "omicron",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "chi",
    "psi",
    "omega",
]
GREEK = {name: chr(ord("α") + index) for index, name in enumerate(_GREEK_NAMES)}
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items() if name != "varsigma"}
_ITALIC_STARTS = (("a", "z", 0x1D44E), ("A", "Z", 0x1D434), ("α", "ω", 0x1D6FC))


class PrintedName(NamedTuple):
    """The parts of a symbol, with italic letters as Unicode's mathematical ones."""

    base: str
    primes: str
    subscript: str


@cache
def printed_name(name: str) -> PrintedName:
    base, *parts = name.replace("'", "").split("_")
    parts = [part for part in parts if part]
    prefix = ""
    if base == "Delta" and parts and (parts[0] in GREEK or re.fullmatch(r"[^\W\d]\d*", parts[0])):
        prefix, base = "Δ", parts.pop(0)
    elif base.startswith("Delta") and (base[5:] in GREEK or re.fullmatch(r"[A-Z]", base[5:])):
        prefix, base = "Δ", base[5:]
    if numbered := re.fullmatch(r"(\D+)(\d+)", base):
        base, parts = numbered[1], [numbered[2], *parts]
    comma = "" if all(part in GREEK for part in parts) else ","
    subscript = comma.join(map(_subscript, parts))
    return PrintedName(prefix + italic(GREEK.get(base, base)), "′" * name.count("'"), subscript)


def _subscript(part: str) -> str:
    """One part of a subscript: italic, or upright if it is a word, as in q_ult."""
    letters = GREEK.get(part, part)
    return letters if sum(map(str.isalpha, letters)) > 2 else italic(letters)


def italic(text: str) -> str:
    return "".join(map(_italic_letter, text))


def _italic_letter(letter: str) -> str:
    for first, last, start in _ITALIC_STARTS:
        if first <= letter <= last:
            return "ℎ" if letter == "h" else chr(start + ord(letter) - ord(first))
    return letter


def upright(text: str) -> str:
    """The plain letters behind mathematical italics, for searching and copying."""
    return "".join(
        unicodedata.normalize("NFKC", letter) if letter == "ℎ" or letter > "\uffff" else letter
        for letter in text
    )
