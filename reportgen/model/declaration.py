"""How an input is declared: as a field of an `InputSection`, by `required` or `optional`.

The reader, the schema, the docs, `diff` and the report's tables of inputs all follow from that.
"""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from typing import Any, ClassVar

from reportgen.model.forms import Form
from reportgen.model.frozen_map import EMPTY


@dataclass(frozen=True)
class Declaration:
    """One key of the project file.

    `about` describes it in the docs and the schema. `title` and `symbol` label it in the report,
    whose tables leave out an input that has no title.
    """

    form: Form
    about: str
    default: Any
    title: str
    symbol: str

    @property
    def is_required(self) -> bool:
        return self.default is MISSING


def required(form: Form, about: str, *, title: str = "", symbol: str = "") -> Any:
    return optional(form, about, MISSING, title=title, symbol=symbol)


def optional(
    form: Form, about: str, default: object = None, *, title: str = "", symbol: str = ""
) -> Any:
    declaration = Declaration(form, about, default, title, symbol)
    return field(default=default, metadata={"declaration": declaration})


@dataclass(frozen=True, kw_only=True)
class InputSection:
    """A part of the project file that has fixed keys. Its docstring describes it in the schema."""

    other_spellings: ClassVar[Mapping[str, str]] = EMPTY

    @classmethod
    @cache
    def declarations(cls) -> Mapping[str, Declaration]:
        """The declaration of each key, in order."""
        return {own.name: own.metadata["declaration"] for own in fields(cls)}

    def has(self, key: str) -> bool:
        """Whether an input that may be absent is there."""
        return getattr(self, key) not in (None, "", ())
