"""Sentences with symbols in them.

A symbol is marked by control characters, which the loader keeps out of users' text. So a layer
named `$E$` stays text.
"""

import re

_OPEN, _CLOSE = "\x02", "\x03"
_MARKED = re.compile(f"{_OPEN}(.*?){_CLOSE}")


def symbol(name: str) -> str:
    """`name`, marked to be printed as a symbol within a sentence."""
    return f"{_OPEN}{name}{_CLOSE}"


def prose(template: str, **values: object) -> str:
    """Our own `template` with each `$name$` marked as a symbol, then the `values` filled in."""
    return re.sub(r"\$(.+?)\$", lambda found: symbol(found[1]), template).format(**values)


def has_symbols(text: str) -> bool:
    return _OPEN in text


def pieces(text: str) -> list[tuple[str, bool]]:
    """The parts of a sentence, each with whether it is a symbol."""
    return [(part, index % 2 == 1) for index, part in enumerate(_MARKED.split(text)) if part]


def plain(text: str) -> str:
    """The sentence without its marks, for the terminal and JSON."""
    return _MARKED.sub(r"\1", text)
