"""Results are paired by what they are about, whatever keys and kinds later releases add."""

import copy

from reportgen.record.comparison.results import compare_across_releases, compare_exactly
from reportgen.record.findings import Level


def check(kind, footings, value, ok=True):
    return {"kind": kind, "case": "dead", "footings": footings, "value": value, "ok": ok}


OLD = {
    "status": "pass",
    "warnings": [],
    "results": [
        {"footing": "F1", "case": "dead", "total_mm": 10.0, "more": {"kpa": 300.0}},
        {"footing": "F2", "case": "dead", "total_mm": 20.0, "more": {"kpa": 400.0}},
    ],
    "checks": [
        check("one", ["F1"], 1.0),
        check("one", ["F2"], 2.0),
        check("pair", ["F1", "F2"], 3.0),
    ],
}


def said(new, level):
    findings = compare_across_releases(OLD, new, "reportgen 0.0.1")
    return [own.text for own in findings if own.level == level and own.subject != "the equations"]


def test_new_keys_kinds_warnings_and_order_are_no_difference():
    new = copy.deepcopy(OLD) | {"not_checked": [{"code": "a"}], "warnings": [{"code": "b"}]}
    new["results"].reverse()
    new["results"][0]["more"]["layer"] = "Sand"
    new["checks"] = [
        check("novel", ["F1"], 9.0),
        *(own | {"layer": "Sand"} for own in OLD["checks"]),
    ]
    assert said(new, Level.OPEN) == said(new, Level.FAULT) == []
    assert said(new, Level.NOTE) == [
        "This version makes checks that the report did not: novel. They pass."
    ]


def test_a_corrected_result_is_given_with_both_values():
    new = copy.deepcopy(OLD) | {"status": "fail"}
    new["results"][1]["more"]["kpa"] = 123.5
    new["checks"][1]["ok"] = False
    verdict, _, flipped, corrected = said(new, Level.OPEN)
    assert verdict == "The report's verdict is PASS, and this version's is FAIL."
    assert flipped.startswith("checks, one F2 dead: PASS in the report, and FAIL by")
    assert corrected.startswith("results, F2 dead, more, kpa: 400 in the report, and 123.5 by")
    assert said(new, Level.FAULT) == said(new, Level.OK) == []


def test_a_small_correction_has_figures_enough_to_show():
    new = copy.deepcopy(OLD)
    new["results"][1]["more"]["kpa"] = 400.00123456
    assert ": 400 in the report, and 400.001 by" in said(new, Level.OPEN)[-1]


def test_a_new_check_that_fails_is_named():
    new = OLD | {"status": "fail", "checks": [*OLD["checks"], check("novel", ["F2"], 9.0, False)]}
    assert said(new, Level.OPEN)[-1].endswith("These fail: novel F2 dead.")


def test_another_worst_pair_is_the_same_check():
    new = OLD | {"checks": [*OLD["checks"][:2], check("pair", ["F2", "F3"], 3.0)]}
    assert "footings: ['F1', 'F2'] in the report, and ['F2', 'F3']" in said(new, Level.OPEN)[-1]
    assert said(new, Level.NOTE) == []


def test_a_result_that_is_no_longer_given_is_not_passed_over():
    assert "F2 dead: an entry in the report, and nothing" in "".join(
        said(OLD | {"results": OLD["results"][:1]}, Level.OPEN)
    )


def test_a_pass_over_a_failed_check_is_a_fault_in_any_release():
    forged = OLD | {"checks": [check("one", ["F1"], 1.0, ok=False)]}
    assert compare_across_releases(forged, forged, "another")[0].level == Level.FAULT


def test_this_very_program_allows_no_difference_either_way():
    assert [own.level for own in compare_exactly(OLD, copy.deepcopy(OLD))] == [Level.OK]
    fewer = OLD | {"checks": OLD["checks"][1:]}
    for sides in ((OLD, fewer), (fewer, OLD), (OLD, OLD | {"warnings": [{"code": "b"}]})):
        assert [own.level for own in compare_exactly(*sides)] == [Level.FAULT]
