"""The comparison of pixels sees the least change of meaning, and overlooks rounding."""

import io
from itertools import combinations

import pikepdf
import pytest

from reportgen.record.comparison.pages import sheet_changes
from reportgen.record.comparison.sheets import changed_pixels
from reportgen.record.comparison.viewer import Viewer
from reportgen.report.output.printing import print_page
from tests.support.tampering import saved

SIGNS = "0123456789.- "


def one_a_sheet(style, texts):
    rules = f"@page {{size: 90pt 60pt; margin: 2pt}} p {{margin: 0; break-after: page; {style}}}"
    return Viewer(print_page(f"<style>{rules}</style>" + "".join(f"<p>{t}</p>" for t in texts)))


@pytest.mark.parametrize("font", ["Report Sans", "Report Math"])
def test_any_digit_is_told_from_any_other_in_the_smallest_palest_print(font):
    viewer = one_a_sheet(f"font: 6pt '{font}'; color: #666", [f"1{sign}" for sign in SIGNS])
    pictures = {sign: viewer.pixels(sheet, 4) for sheet, sign in enumerate(SIGNS)}
    pairs = combinations(SIGNS, 2)
    assert [pair for pair in pairs if not changed_pixels(*map(pictures.get, pair)).any()] == []


def test_a_watermark_that_was_made_white_is_seen():
    pale, white = (
        one_a_sheet(f"font: 40pt 'Report Sans'; color: {colour}", ["D"])
        for colour in ("#efefef", "#fff")
    )
    assert sheet_changes(white, pale, {})


@pytest.mark.parametrize(("points", "is_seen"), [(0.1, False), (1, True)])
def test_print_may_move_by_a_rounding_and_no_further(issued, points, is_seen):
    document = pikepdf.open(io.BytesIO(issued.read_bytes()))
    document.pages[1].contents_add(f"1 0 0 1 {points} {points} cm\n".encode(), prepend=True)
    changes = sheet_changes(Viewer(saved(document)), Viewer(issued.read_bytes()), {})
    assert bool(changes) == is_seen
