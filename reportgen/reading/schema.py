"""The JSON Schema of a project file, with the short forms that the model's readers accept."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from reportgen.model.structure import TableSource
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.sections import Schema, Section

_LONE_VALUE = {"type": ["string", "number"]}


def sections() -> dict[str, type[Section]]:
    return {section.__name__: section for section in Section.__subclasses__()}


def json_schema() -> Schema:
    _, schema = models_json_schema(
        [(ProjectFile, "validation"), (TableSource, "validation")],
        schema_generator=_WithoutDefaults,
    )
    definitions: dict[str, Schema] = schema["$defs"]
    for name, definition in definitions.items():
        section, properties = sections()[name], definition["properties"]
        for key, about in properties.items():
            about.pop("title", None)
            _state_default(about, section.model_fields[key].default)
        properties.update(
            {other: properties[key] for other, key in section.other_spellings.items()}
        )
        if "shorthand" in vars(section):
            definitions[name] = {"anyOf": [definition, _LONE_VALUE]}
    root = definitions.pop("ProjectFile")
    for key in ("footings", "load_cases"):
        named = root["properties"][key]
        forms = [named, {"$ref": "#/$defs/TableSource"}]
        root["properties"][key] = {"description": named.pop("description"), "anyOf": forms}
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **root, "title": "reportgen project file", "$defs": definitions}


def _state_default(about: Schema, default: object) -> None:
    value = getattr(default, "text", default)
    if isinstance(value, bool) or (value and isinstance(value, str | tuple)):
        about["default"] = list(value) if isinstance(value, tuple) else value


class _WithoutDefaults(GenerateJsonSchema):
    """The model's defaults are parsed values; `_state_default` gives them as they are typed."""

    def default_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])
