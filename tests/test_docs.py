"""The docs are true to the program."""

import re
import shutil
import subprocess
import sys

import pytest
import yaml

from reportgen.checks.kinds import KINDS
from reportgen.reading.schema import sections
from reportgen.studies.results import study_project
from reportgen.studies.sizing.results import size_footings
from scripts.generate_docs import equation, keys, regenerated
from tests.support.books import all_formulas
from tests.support.designs import designed
from tests.support.projects import ROOT, load, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ALL_TEXT = "".join(path.read_text(encoding="utf-8") for path in PAGES)
every_page = pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page(name), re.DOTALL | re.MULTILINE)


@every_page
def test_the_generated_parts_are_current(path):
    text = path.read_text(encoding="utf-8")
    assert regenerated(text) == text, "Run: python -m scripts.generate_docs"


@every_page
def test_every_link_leads_somewhere(path):
    for target, anchor in re.findall(
        r"\]\(([\w./-]*)#?([\w-]*)\)", path.read_text(encoding="utf-8")
    ):
        linked = (path.parent / target if target else path).read_bytes().decode(errors="replace")
        headings = re.findall(r"^#+ (.*)", re.sub("[`']", "", linked.lower()), re.MULTILINE)
        assert not anchor or anchor.replace("-", " ") in headings


def test_every_section_of_the_schema_is_described():
    assert set(re.findall(r"generated: keys (\w+)", ALL_TEXT)) == set(sections())


def allowed(section):
    rows = [line.split("|") for line in keys(section).splitlines()[2:]]
    return {row[1].strip(" `"): row[3].strip() for row in rows}


@pytest.mark.parametrize("section", sections())
def test_every_key_says_what_it_allows(section):
    cells = allowed(section)
    assert list(cells) == list(sections()[section].declarations())
    assert [key for key, cell in cells.items() if not cell or "None" in cell] == []


@pytest.mark.parametrize(
    ("section", "key", "part"),
    [
        ("About", "title", "1 to 200 characters"),
        ("Profile", "water_table", "0 m to 100 km; or `none`"),
        ("Profile", "layers", "1 to 200 layers, each: [its keys](project-file.md#each-of-layers)"),
        ("Layer", "modulus", "[gradient]"),
        ("Layer", "spt_n", "from `spt`"),
        ("Layer", "oedometer", "a pair (0.01 kPa to 1000 MPa; 0.01 to 50)"),
        ("ProjectFile", "combinations", "or `en1990`, `asce7_asd`"),
        ("ProjectFile", "footings", "[table]"),
        ("Given", "value", "a list of up to 100"),
    ],
)
def test_what_is_allowed_names_each_way_to_write_a_value(section, key, part):
    assert part in allowed(section)[key]


def test_every_formula_is_shown():
    assert [own for own in map(equation, all_formulas()) if own not in ALL_TEXT] == []


@pytest.fixture(scope="module")
def source():
    return "".join(path.read_text(encoding="utf-8") for path in (ROOT / "reportgen").rglob("*.py"))


def rows_of_messages():
    lines = re.findall(r"^\| (`.*) \|$", page("messages"), re.MULTILINE)
    return [[cell.strip() for cell in line.split("|")] for line in lines]


def test_every_code_is_listed(source):
    raised = (
        r"(?:error|warn\w*|refus\w+|BadValue|FormulaError|CannotDerive|Diagnostic|Doubt|Problem"
        r'|NotChecked)\(\s*"([a-z-]+)",'
    )
    codes = {*re.findall(raised, source), *(kind.key for kind in KINDS)}
    assert codes - {row[0].strip("`") for row in rows_of_messages()} == set()


def test_every_listed_code_exists_and_has_a_cause_and_a_mend(source):
    for code, cause, mend in rows_of_messages():
        assert code.replace("`", '"') in source
        assert cause, code
        assert mend, code


def test_the_tests_that_verification_names_exist():
    named = re.findall(r"`(?:tests/)?([\w/]+\.py)(?:::(\w+))?`", page("verification"))
    assert named
    for path, test in named:
        text = (ROOT / "tests" / path).read_text(encoding="utf-8")
        assert not test or f"def {test}(" in text


def test_the_tutorial_fails_and_then_passes():
    job, _ = blocks("tutorial", "yaml")
    found = run(job)
    assert f"B settles {found['results'][1]['total_mm']:.2f} mm" in page("tutorial")
    assert (found["status"], found["warnings"]) == ("fail", [])
    assert (
        run(job.replace("1.5 m, depth: 1 m, x: 5", "2.2 m, depth: 1 m, x: 5"))["status"] == "pass"
    )


def test_the_tutorial_s_job_is_sized_and_then_passes():
    sources = ROOT / "projects/clinic/made-up-site.ags", ROOT / "projects/warehouse/reactions.csv"
    job = load(blocks("tutorial", "yaml")[1], {path.name: path.read_bytes() for path in sources})
    statuses = [study_project(own).status for own in (job, size_footings(job).project)]
    assert statuses == ["fail", "pass"]


def test_the_examples_of_the_project_file_and_of_calculations_are_read():
    parts = "".join(blocks("project-file", "yaml")[1:4])
    assert len(run(f"format: 1\nproject: {{title: T}}\n{parts}")["results"]) == 4
    assert run(blocks("calculations", "yaml")[0])["checks"][0]["ok"]


@pytest.mark.parametrize("block", blocks("design-codes", "yaml"))
def test_the_examples_of_design_codes_are_read_without_a_warning(block):
    content = designed({}, {}, ("dead", "office", "wind")) | yaml.safe_load(block)
    assert load(content).warnings == ()


def test_the_python_example_runs(tmp_path):
    (tmp_path / "projects").mkdir()
    shutil.copy(ROOT / "projects/pad-footing.yaml", tmp_path / "projects")
    subprocess.run(
        [sys.executable, "-c", blocks("python-api", "python")[0]], cwd=tmp_path, check=True
    )
    assert (tmp_path / "reports/pad-footing.csv").is_file()
