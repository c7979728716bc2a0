"""What the report says."""

import csv
import html
import io
import json
import re

import pytest

from tests.support.pdfs import assert_inside_margins, sheets, text_of
from tests.support.projects import (
    CLAY,
    HOSTILE,
    PAD,
    SAND,
    calculation,
    hostile_project,
    project,
    rendered,
    run,
    site,
)

ABOUT = {
    "title": "T",
    "purpose": "For pricing.",
    "engineer": {"name": "A. Example", "licence": "4711"},
    "revisions": [{"id": "A", "date": "2026-03-02", "by": "AE", "checked": "BE"}],
}


def page_of(content):
    return rendered(content).files("html", "a")["a.html"].decode()


def words_of(content):
    return " ".join(
        html.unescape(re.sub(r"<[^>]*>", " ", page_of(content).partition("<body")[2])).split()
    )


def test_a_draft_is_watermarked_on_every_sheet():
    for text in sheets(rendered(project()).pdf()):
        assert "".join(text.split()).count("DRAFT") == 2


def test_a_preliminary_report_has_its_notice_in_place_of_a_seal_area():
    cover = " ".join(
        sheets(rendered(project(project=ABOUT | {"status": "preliminary"})).pdf())[0].split()
    )
    assert "For pricing. Under the authority of A. Example, licence 4711, on 2026-03-02" in cover
    assert "Seal" not in cover


@pytest.mark.parametrize(("detail", "worked"), [("summary", 0), ("standard", 1), ("full", 6)])
def test_detail_sets_how_many_footings_are_worked(detail, worked):
    footings = {f"F{index}": PAD | {"width": f"{1 + index % 2} m"} for index in range(6)}
    loads = {name: f"{100 + index} kPa" for index, name in enumerate(footings)}
    page = page_of(site(footings, loads, report={"detail": detail}))
    assert len(re.findall(r"<h3[^>]*>[^<]* under service", page)) == worked


def test_many_combinations_are_tabulated_as_the_worst_and_a_grid():
    factors = {f"C{index}": {"factors": {"service": 1 + index % 7 / 10}} for index in range(12)}
    content = site(
        {f"F{index}": PAD for index in range(9)},
        combinations=factors,
        analysis={"bearing": "vesic"},
    )
    text = words_of(content)
    assert "F8 C6 240 " in text and "F8 C6 Sand drained " in text
    for row in run(content)["results"][: 9 * 6 : 9]:
        assert f" {row['total_mm']:#.4g} " in text


def test_a_failure_names_its_part_its_layer_and_the_remedies():
    text = words_of(project([SAND | {"thickness": "2 m"}, CLAY]))
    assert "the largest part is primary settlement" in text
    assert "layer 'Clay'. Usual remedies: preloading" in text


def test_what_was_not_checked_and_each_default_is_said():
    text = words_of(site({"A": PAD, "B": PAD}))
    for said in (
        "Bearing is not checked for A and B",
        "angular distortion and their interaction are not checked",
        "50 mm (default)",
        "automatic (default)",
        "scour, or earthquake",
    ):
        assert said in text


def test_us_units_run_throughout_on_letter_paper():
    footing = {"width": "6 ft", "length": "8 ft", "depth": "3 ft"}
    sand = SAND | {"thickness": "40 ft", "unit_weight": "120 pcf", "modulus": "400 ksf"}
    content = project(
        [sand],
        footing,
        "100 kip",
        report={"units": "us"},
        analysis={"bearing": "vesic"},
        limits={"total": "1 in"},
    )
    assert not re.findall(r"\b(?:kPa|MPa|kN|mm)\b|\d m\b|\(m\)", words_of(content))
    assert "size: Letter" in page_of(content)


def test_the_html_refers_to_no_other_file():
    page = page_of(project())
    assert set(re.findall(r"""(?:src=|href=|url\()["']?(#|\w+)""", page)) == {"#", "data"}


def test_users_text_stays_text_in_the_page_and_the_pdf():
    rendering = rendered(hostile_project())
    page = rendering.files("html", "a")["a.html"].decode()
    assert "<script" not in page
    assert page.count("</style>") == 1
    content = rendering.pdf()
    assert all(HOSTILE[:40] in text for text in sheets(content))
    assert HOSTILE in text_of(content)
    assert "template" not in [warning.code for warning in rendering.warnings]


def test_the_csv_holds_the_results_and_no_formula():
    rendering = rendered(hostile_project())
    rows = list(csv.DictReader(io.StringIO(rendering.files("csv", "a")["a.csv"].decode())))
    assert rows[1]["footing"].startswith("'=cmd")
    assert [float(row["total_mm"]) for row in rows] == [
        row["total_mm"] for row in json.loads(rendering.results)["results"]
    ]


def test_the_longest_names_stay_inside_the_margins():
    long = "W" * 99
    about = ABOUT | {"title": long * 2, "number": long, "client": long * 2, "company": long}
    footings = {f"{long}{index}": PAD | {"x": f"{9 * index} m", "y": "0 m"} for index in range(2)}
    layers = [SAND | {"name": f"{long}{index}", "thickness": "2 m"} for index in range(7)]
    assert_inside_margins(rendered(site(footings, layers=[*layers, CLAY], project=about)).pdf())


def test_greek_and_cyrillic_are_printed_and_a_missing_glyph_is_warned_of():
    rendering = rendered(calculation({}, "a = 1", project={"title": "Θεμέλιο Фундамент Łódź"}))
    assert "Θεμέλιο Фундамент Łódź" in text_of(rendering.pdf())
    assert not rendering.warnings
    assert "[missing-glyph]" in page_of(project(project={"title": "基礎"}))
