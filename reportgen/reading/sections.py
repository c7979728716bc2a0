"""How nodes become a pydantic model.

A reader never raises. It reports what is wrong and leaves None behind, and the section that holds
it is marked unsound. So one run finds every error; an unsound model never leaves the loader.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import CoreSchema, core_schema

from reportgen.calc.quantity import Quantity
from reportgen.diagnostics import Findings, Position, suggestion
from reportgen.model import size_limits
from reportgen.reading.nodes import Items, Node, Pairs, Refused, Scalar, keyword
from reportgen.reading.values.numbers import BadValue, DecimalMarks

Schema = dict[str, Any]
Handler = Callable[[Any], Any]
SectionType = TypeVar("SectionType", bound="Section")


@dataclass
class Reading(Findings):
    """The state of one pass over a project's files."""

    marks: defaultdict[str, DecimalMarks] = field(default_factory=lambda: defaultdict(DecimalMarks))
    weighed_masses: list[Quantity] = field(default_factory=list)
    unused_columns: list[str] = field(default_factory=list)
    faults: int = 0

    def error(self, code: str, message: str, where: Position | None) -> None:
        self.faults += 1
        super().error(code, message, where)

    def mismatch(self, node: Node, expected: str) -> None:
        """Reports a node of the wrong form, unless it has been reported before."""
        if isinstance(node, Refused):
            self.faults += 1
        elif isinstance(node, Scalar) and node.is_empty:
            self.error("missing-value", f"There is no value here. Expected {expected}.", node.where)
        else:
            found = "a list" if isinstance(node, Items) else "keys and values"
            found = f"'{node.text[:60]}'" if isinstance(node, Scalar) else found
            self.error("wrong-form", f"Expected {expected}, not {found}.", node.where)


class Reader(ABC):
    """An annotation that reads one scalar."""

    may_be_empty = False

    @property
    @abstractmethod
    def expected(self) -> str: ...

    @abstractmethod
    def parse(self, scalar: Scalar, reading: Reading) -> object: ...

    def schema(self) -> Schema:
        return {"type": ["string", "number"]}

    def read(self, node: Node, reading: Reading) -> Any:
        if not isinstance(node, Scalar) or (node.is_empty and not self.may_be_empty):
            reading.mismatch(node, self.expected)
            return None
        try:
            return self.parse(node, reading)
        except BadValue as error:
            reading.error(error.code, str(error), node.where)
            return None

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda node, info: self.read(node, info.context),
            serialization=core_schema.plain_serializer_function_ser_schema(_as_typed),
        )

    def __get_pydantic_json_schema__(self, _: CoreSchema, __: GetJsonSchemaHandler) -> Schema:
        return self.schema()


def _as_typed(value: object) -> object:
    return value.text if isinstance(value, Quantity) else value


class Container(ABC):
    """An annotation that unpacks a list or a mapping for pydantic."""

    @abstractmethod
    def unpack(self, node: Node, handler: Handler, reading: Reading) -> Any: ...

    def __get_pydantic_core_schema__(self, source: Any, build: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_wrap_validator_function(
            lambda node, handler, info: self.unpack(node, handler, info.context), build(source)
        )


@dataclass(frozen=True)
class Listed(Container):
    """A list. A single value stands for a list of one."""

    what: str
    least: int = 0
    most: int = size_limits.ENTRIES

    def unpack(self, node: Node, handler: Handler, reading: Reading) -> Any:
        is_empty = isinstance(node, Scalar) and node.is_empty
        items = node.items if isinstance(node, Items) else [] if is_empty else [node]
        if len(items) < self.least:
            reading.error(
                "missing-value", f"Expected at least {self.least} {self.what}.", node.where
            )
        elif len(items) > self.most:
            message = f"There are {len(items)} {self.what}, and the limit is {self.most}."
            reading.error("limit", message, node.where)
            return ()
        return handler(items)


@dataclass(frozen=True)
class Paired(Container):
    example: str

    def unpack(self, node: Node, handler: Handler, reading: Reading) -> Any:
        if isinstance(node, Items) and len(node.items) == 2:
            return handler(node.items)
        if isinstance(node, Items) and any(isinstance(item, Refused) for item in node.items):
            node = Refused(node.where)
        reading.mismatch(node, f"a pair such as {self.example}")
        return None


class Label(str):
    """A name that the user chose, which remembers where it was typed."""

    where: Position

    @classmethod
    def of(cls, scalar: Scalar) -> "Label":
        if scalar.is_empty or len(scalar.text) > size_limits.NAME_CHARACTERS:
            message = f"A name has 1 to {size_limits.NAME_CHARACTERS} characters."
            raise BadValue("wrong-form", message)
        label = cls(" ".join(scalar.text.split()))
        label.where = scalar.where
        return label

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.any_schema()


@dataclass(frozen=True)
class Named(Container):
    """A mapping whose keys are the user's own names."""

    example: str
    may_be_empty: bool = False

    def unpack(self, node: Node, handler: Handler, reading: Reading) -> Any:
        if not isinstance(node, Pairs):
            if not (self.may_be_empty and isinstance(node, Scalar) and node.is_empty):
                reading.mismatch(node, f"names, each with its entry, such as {self.example}")
            return {}
        entries = {}
        for key, value in _distinct(node, str, reading).values():
            try:
                entries[Label.of(key)] = value
            except BadValue as error:
                reading.error(error.code, str(error), key.where)
        return handler(entries)


class Section(BaseModel):
    """A mapping with fixed keys. `places` says where each key that was given stands."""

    model_config = ConfigDict(
        frozen=True,
        arbitrary_types_allowed=True,
        defer_build=True,
        json_schema_extra={"additionalProperties": False, "patternProperties": {"^x-": {}}},
    )
    other_spellings: ClassVar[Mapping[str, str]] = {}

    where: SkipJsonSchema[Any] = None
    places: SkipJsonSchema[Any] = {}
    is_sound: SkipJsonSchema[bool] = True

    @classmethod
    def read(cls: type[SectionType], node: Node, reading: Reading) -> SectionType:
        return cls.model_validate(node, context=reading)

    @classmethod
    def known_keys(cls) -> dict[str, bool]:
        """Each key, with whether it is required."""
        return _keys_of(cls)

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str | None:
        """The key that a lone value stands for, in a section that allows one."""
        return None

    def gave(self, key: str) -> bool:
        return key in self.places

    def place(self, key: str) -> Position:
        position: Position = self.places.get(key, self.where)
        return position

    @model_validator(mode="wrap")
    @classmethod
    def _from_node(cls, node: Node, handler: Handler, info: ValidationInfo) -> Any:
        reading: Reading = info.context  # type: ignore[assignment]
        faults_before = reading.faults
        given = cls._given(node, reading)
        places = {key: value.where for key, value in given.items()}
        refused = {key: Refused(node.where) for key, needed in cls.known_keys().items() if needed}
        section = handler({**refused, **given, "where": node.where, "places": places})
        is_sound = reading.faults == faults_before
        return section if is_sound else section.model_copy(update={"is_sound": False})

    @classmethod
    def _given(cls, node: Node, reading: Reading) -> dict[str, Node]:
        keys = cls.known_keys()
        if isinstance(node, Scalar):
            if node.is_empty:
                node = Pairs(node.where)
            elif short_key := cls.shorthand(node, reading):
                return {short_key: node}
        if not isinstance(node, Pairs):
            reading.mismatch(node, f"keys such as '{next(iter(keys))}: ...'")
            return {}
        given, advice = {}, ""
        for name, (key, value) in _distinct(node, cls._standard_key, reading).items():
            if name in keys:
                given[name] = value
            elif not key.text.startswith("x-"):
                hint = _hint_for_unknown(key, value, node, suggestion(name, keys))
                reading.error(
                    "unknown-key", f"'{key.text[:60]}' is not a key here. {hint}", key.where
                )
                advice += hint if hint.startswith("Did") else ""
        for name, is_required in keys.items():
            if is_required and name not in given and f"'{name}'" not in advice:
                about = cls.model_fields[name].description
                reading.error("missing-key", f"'{name}' is missing. Add it: {about}", node.where)
        return given

    @classmethod
    def _standard_key(cls, text: str) -> str:
        name = keyword(text)
        return cls.other_spellings.get(name, name)


@cache
def _keys_of(section: type[Section]) -> dict[str, bool]:
    own = section.model_fields.items()
    return {key: about.is_required() for key, about in own if key not in Section.model_fields}


def _hint_for_unknown(key: Scalar, value: Node, mapping: Pairs, nearest: str) -> str:
    if mapping.is_in_braces and isinstance(value, Scalar) and not value.text:
        if ":" in key.text:
            return "Put a space after the colon."
        return "Inside braces YAML splits at a comma: put text that holds one in straight quotes."
    return nearest


def _distinct(
    node: Pairs, standard: Callable[[str], str], reading: Reading
) -> dict[str, tuple[Scalar, Node]]:
    """The mapping's pairs by their standard key. Its own keys override merged ones."""
    found: dict[str, tuple[Scalar, Node]] = {}
    for key, value in node.pairs:
        name = standard(key.text)
        if name in found:
            message = (
                f"'{key.text}' is repeated: it is also on line {found[name][0].where.line}. Keep"
                " one."
            )
            reading.error("repeated-key", message, key.where)
        else:
            found[name] = key, value
    for key, value in node.merged:
        found.setdefault(standard(key.text), (key, value))
    return found
