"""Input as it was typed, before it means anything. YAML and tables both become these."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from reportgen.decoding import narrow
from reportgen.diagnostics import Position


@dataclass(slots=True)
class Scalar:
    """`unit` is a table header's. A spreadsheet's number `is_exact`: its point is decimal."""

    text: str
    where: Position
    is_quoted: bool = False
    unit: str = ""
    is_exact: bool = False
    is_negated: bool = False

    @property
    def is_empty(self) -> bool:
        return not self.text or (not self.is_quoted and self.text in ("~", "null", "Null", "NULL"))


@dataclass(slots=True)
class Items:
    where: Position
    items: list["Node"] = field(default_factory=list)


@dataclass(slots=True)
class Pairs:
    """`merged` holds what `<<` brought in, which the mapping's own keys override."""

    where: Position
    pairs: list[tuple[Scalar, "Node"]] = field(default_factory=list)
    merged: list[tuple[Scalar, "Node"]] = field(default_factory=list)
    is_in_braces: bool = False

    def get(self, key: str) -> "Node | None":
        every = (*self.pairs, *self.merged)
        return next((value for name, value in every if keyword(name.text) == key), None)


@dataclass(slots=True)
class Refused:
    """Stands for a value whose error has been reported already."""

    where: Position


Node = Scalar | Items | Pairs | Refused


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """A key or a choice in its standard spelling: 'Unit Weight' is unit_weight."""
    return re.sub(r"[\s_–-]+", "_", narrow(text).strip().casefold())
