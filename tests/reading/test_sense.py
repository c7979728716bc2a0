"""Values that are each readable, and make no sense together."""

import pytest

from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    error,
    final_project,
    project,
    rendered,
    site,
    without,
)

TWO_CASES = {"dead": {"loads": {"F1": "100 kN"}}, "live": {"loads": {"F1": "50 kN"}}}
REVISION = {"id": "A", "date": "2026-03-02", "by": "AE", "checked": "BE"}


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (project(footing=PAD | {"depth": "20 m"}), "below-profile"),
        (project([SAND, without(CLAY, "thickness") | {"bottom": "6 m"}]), "layer-order"),
        (project([SAND | {"unit_weight": "9.5 kN/m3"}], water="2 m"), "lighter-than-water"),
        (
            project([SAND, CLAY | {"recompression_index": 0.4, "ocr": 2}]),
            "recompression-above-compression",
        ),
        (project([SAND, CLAY | {"ocr": 2}]), "missing-parameter"),
        (project([SAND, without(CLAY, "void_ratio")]), "missing-parameter"),
        (project([SAND, CLAY | {"mv": "0.2 m2/MN"}]), "conflicting-keys"),
        (project(footing=PAD | {"diameter": "2 m"}), "conflicting-keys"),
        (project(footing=without(PAD, "length")), "missing-key"),
        (project(footing=PAD | {"embedment": "2 m"}), "embedment"),
        (project(load="100 kN/m"), "wrong-dimension"),
        (project(load_cases=TWO_CASES), "missing-key"),
        (site({"A": PAD | {"x": "0 m", "y": "0 m"}, "B": PAD}), "positions"),
        (final_project(engineer={}), "status"),
        (final_project(revisions=[]), "status"),
        (final_project(revisions=[REVISION | {"checked": ""}]), "status"),
        (final_project(revisions=[REVISION | {"checked": "a.e."}]), "status"),
    ],
)
def test_errors(content, code):
    assert error(content).code == code


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (site({"A": PAD, "B": PAD}, {"A": "100 kPa"}), "unloaded-footing"),
        (
            project(load_cases=TWO_CASES, combinations={"s": {"factors": {"dead": 1}}}),
            "unused-load-case",
        ),
        (project([SAND, CLAY | {"recompression_index": 0.04}]), "unused-parameter"),
        (project([SAND | {"saturated_unit_weight": "17 kN/m3"}]), "unusual-value"),
        (
            project([SAND | {"thickness": "5.1 m"}], profile={"rigid_base": False}),
            "shallow-profile",
        ),
        (project([SAND | {"soil_type": "silt"}]), "no-consolidation-parameters"),
    ],
)
def test_warnings_reach_the_summary(content, code):
    page = rendered(content).files("html", "a")["a.html"].decode()
    assert f"[{code}]" in page.partition("Summary</h2>")[2].partition("Contents</h2>")[0]
