"""Only an annotation that cannot pass for print, or hide it, is let through."""

import io

import pikepdf
import pypdf
import pytest

from reportgen.record.comparison.annotations import judge_annotations
from reportgen.record.comparison.viewer import Viewer, widened
from reportgen.record.findings import Level
from reportgen.report.output.printing import Area
from tests.support import tampering

WHITE, YELLOW = b"1 g 0 0 1 1 re f", b"1 1 0 rg 0 0 1 1 re f"
SIGNATURE_FIELD = {"FT": pikepdf.Name.Sig}


@pytest.mark.parametrize(
    ("subtype", "place", "drawing", "entries", "level"),
    [
        ("Text", "verdict", None, {}, Level.NOTE),
        ("Text", "verdict", YELLOW, {}, Level.NOTE),
        ("Text", "verdict", WHITE, {}, Level.FAULT),
        ("Text", "half the sheet", YELLOW, {}, Level.FAULT),
        ("Text", "blank", YELLOW, {}, Level.FAULT),
        ("Popup", "verdict", None, {}, None),
        ("Popup", "verdict", WHITE, {}, Level.FAULT),
        ("Link", "verdict", None, {"Border": [0, 0, 0]}, None),
        ("Link", "verdict", None, {"Border": [0, 0, 9], "C": [1, 1, 1]}, Level.FAULT),
        ("Link", "verdict", WHITE, {"Border": [0, 0, 0]}, Level.FAULT),
        ("Square", "verdict", None, {"IC": [1, 1, 1]}, Level.FAULT),
        ("Stamp", "verdict", WHITE, {"F": 32 + 4}, Level.FAULT),
        ("Stamp", "seal area", YELLOW, {}, Level.NOTE),
        ("FreeText", "blank", None, {}, Level.FAULT),
        ("Widget", "verdict", WHITE, SIGNATURE_FIELD, Level.FAULT),
        ("Widget", "blank", YELLOW, SIGNATURE_FIELD, Level.NOTE),
        ("Widget", "seal area", YELLOW, SIGNATURE_FIELD, None),
    ],
)
def test_an_annotation_is_judged_by_what_it_can_show(
    issued, subtype, place, drawing, entries, level
):
    content = issued.read_bytes()
    areas = {"seal-area": tampering.seal_area(content)}
    area = {
        "verdict": widened(tampering.place_of(content, "PASS"), 2),
        "half the sheet": Area(tampering.SUMMARY, 0, 400, 590, 800),
        "blank": tampering.BLANK_ON_COVER,
        "seal area": areas["seal-area"],
    }[place]
    marked = tampering.with_an_annotation(content, subtype, area, drawing, **entries)
    findings = judge_annotations(pypdf.PdfReader(io.BytesIO(marked)), Viewer(marked), areas)
    assert [finding.level for finding in findings] == ([level] if level else [])
    assert all(f"sheet {area.sheet + 1}" in finding.text.lower() for finding in findings)


def test_a_note_with_the_viewer_s_own_icon_names_what_it_covers(issued):
    content = issued.read_bytes()

    def said_of(area):
        marked = tampering.with_an_annotation(content, "Text", area, Contents="Seen")
        (finding,) = judge_annotations(pypdf.PdfReader(io.BytesIO(marked)), Viewer(marked), {})
        return finding.text

    verdict = tampering.place_of(content, "PASS")
    for area in (verdict, verdict._replace(right=verdict.left, top=verdict.bottom)):
        assert "PA" in said_of(area).partition("lies over")[2]
    assert "may lie over" in said_of(widened(verdict, 50))
    assert said_of(tampering.BLANK_ON_COVER).endswith("'Seen'.")
