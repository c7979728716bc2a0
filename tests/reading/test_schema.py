import json

import jsonschema
import pytest
import yaml

from reportgen.reading.schema import json_schema
from tests.support.projects import CASES, EXAMPLES, PAD, ROOT, SAND, project

VALIDATOR = jsonschema.Draft202012Validator(json_schema())


@pytest.mark.parametrize(
    "path", [*EXAMPLES, *CASES, ROOT / "templates/starter.yaml"], ids=lambda path: path.stem
)
def test_every_example_meets_the_schema(path):
    VALIDATOR.validate(json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str)))


@pytest.mark.parametrize(
    "content",
    [
        project(footing=PAD | {"widht": "1 m"}),
        project([SAND | {"modulus": 20}]),
        project(analysis={"stress": "x"}),
        {"format": 1},
    ],
)
def test_the_schema_finds_mistakes(content):
    assert not VALIDATOR.is_valid(content)


def test_the_command_prints_a_valid_schema_that_describes_every_key(reportgen):
    schema = json.loads(reportgen("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    sections = [schema, *(own.get("anyOf", [own])[0] for own in schema["$defs"].values())]
    assert all(key["description"] for section in sections for key in section["properties"].values())
