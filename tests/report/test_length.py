"""A report leaves out what tells nothing, and its working does not grow with the site."""

import csv
import io
import json
import re

import pypdf
import pytest

import reportgen
from reportgen.calc.entries import Table
from reportgen.report.document import steps_of
from reportgen.report.references import REFERENCES
from tests.support.books import all_formulas
from tests.support.projects import CLAY, ROOT, SAND, SQUARE, error, project, rendered, site


def unlike(count, **sections):
    footings = {
        f"F{at}": SQUARE | {"width": f"{2 + at / 100} m", "x": f"{6 * at} m", "y": "0 m"}
        for at in range(count)
    }
    layers = [SAND | {"thickness": "3 m"}, CLAY | {"undrained_strength": "80 kPa"}]
    return site(footings, "300 kN", layers=layers, analysis={"bearing": "vesic"}, **sections)


def worked(content):
    (working,) = (own for own in rendered(content).report.sections if own.title == "Working")
    return {part.title.split()[0] for part in working.parts} - {"Differential"}


@pytest.mark.parametrize(("name", "most"), [("pad-footing", 10), ("warehouse", 24)])
def test_an_example_is_short_and_has_no_idle_term(name, most, tmp_path):
    pdf, results = reportgen.build(ROOT / f"projects/{name}.yaml", tmp_path, "pdf,json").files
    assert len(pypdf.PdfReader(pdf).pages) <= most
    for step in json.loads(results.read_bytes())["steps"]:
        assert not re.search(r"\(0 \S+\) \+|[-+] \(0 \S+\)|\b1\.0 \*", step.get("substituted", ""))
        assert step["reference"] not in ("Definition", "Geometry", "Statics")


def test_the_working_does_not_grow_with_the_site():
    few, many = (len(steps_of(rendered(unlike(count)).report.sections)) for count in (8, 60))
    assert many <= few + 5


def test_each_method_is_worked_where_it_governs():
    content = unlike(6)
    before = worked(content)
    content["footings"]["F5"]["analysis"] = {"immediate": "steinbrenner"}
    assert worked(content) - before == {"F5"}


@pytest.mark.parametrize("detail", ["summary", "standard"])
def test_a_footing_that_is_named_is_worked_in_full(detail):
    content = unlike(6, report={"detail": detail, "worked": ["f5"]})
    assert "F5" in worked(content)
    assert "Y_1" in [step.symbol for step in steps_of(rendered(content).report.sections)]
    assert error(unlike(2, report={"worked": "F9"})).code == "unknown-name"


@pytest.mark.parametrize(("limit", "shown"), [("50 mm", "18"), ("18 mm", "17.9")])
def test_the_summary_rounds_but_not_onto_the_limit(limit, shown):
    # 17.9 mm: 175 kPa x 2 m x 0.91 / 20 MPa x 1.1222, for the centre of a flexible square.
    analysis = {"immediate": "influence_factor"}
    content = project(footing=SQUARE, load="175 kPa", analysis=analysis, limits={"total": limit})
    (table,) = (
        own for own in rendered(content).report.sections[0].blocks if isinstance(own, Table)
    )
    assert table.rows[0][2] == f"{shown}\xa0mm"


def test_the_schedule_gives_each_footing_its_worst_check():
    content = unlike(
        3, limits={"total": "500 mm", "differential": "none", "angular_distortion": "none"}
    )
    content["load_cases"]["service"]["loads"]["F1"] = "2000 kN"
    rendering = rendered(content)
    text = rendering.files("schedule", "job")["job-schedule.csv"].decode()
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [(row["width_m"], row["verdict"]) for row in rows] == [
        ("2.0", "PASS"),
        ("2.01", "FAIL"),
        ("2.02", "PASS"),
    ]
    for row in rows:
        checks = json.loads(rendering.results)["checks"]
        own = [check for check in checks if check["footings"] == [row["footing"]]]
        worst = max(own, key=lambda check: check["utilisation"])
        assert (row["governed_by"], float(row["utilisation"])) == (
            worst["kind"],
            worst["utilisation"],
        )
    assert rendering.report.sections[1].blocks[0].rows[1][-1] == "FAIL"


def test_both_footings_of_a_failing_pair_fail_in_the_schedule():
    content = unlike(2, limits={"total": "500 mm", "differential": "0.01 mm"})
    assert [row[-1] for row in rendered(content).report.sections[1].blocks[0].rows] == ["FAIL"] * 2


def test_a_footing_fails_in_the_schedule_for_any_pair_that_it_is_in():
    footings = {
        name: SQUARE | {"x": f"{x} m", "y": "0 m"} for name, x in zip("BAC", (0, 4, 8), strict=True)
    }
    content = site(footings, {"A": "300 kPa", "B": "50 kPa", "C": "60 kPa"})
    assert [row[-1] for row in rendered(content).report.sections[1].blocks[0].rows] == ["FAIL"] * 3


def test_an_own_check_counts_for_the_footing_that_it_rests_on():
    first = {"given": {"B": {"footing": "F0", "result": "width"}}, "steps": ["b = B"]}
    given = {
        "b": {"calculation": "first", "result": "b"},
        "c": {"footing": "F1", "result": "width"},
    }
    second = {"given": given, "steps": ["b >= 3 m", "c >= 1 m"]}
    content = unlike(2, calculations={"first": first, "second": second}, limits={"total": "1 m"})
    assert [row[-1] for row in rendered(content).report.sections[1].blocks[0].rows] == [
        "FAIL",
        "PASS",
    ]


@pytest.mark.parametrize(
    ("check", "governs"), [("a <= 1.01", "settlement"), ("a <= 0.99", "calculation")]
)
def test_a_check_that_rests_on_no_footing_governs_one_only_by_failing(check, governs):
    content = project(
        analysis={"bearing": "none"}, calculations={"wall": {"steps": ["a = 1", check]}}
    )
    (row,) = rendered(content).report.sections[1].blocks[0].rows
    assert row[-3] == governs


def test_every_source_with_a_year_has_a_reference():
    labels = {formula.source.label for formula in all_formulas()}
    assert {own for own in labels if re.search(r"\d{4}", own)} <= set(REFERENCES)
