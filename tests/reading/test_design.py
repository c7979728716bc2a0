"""The `design` section, and written combinations under each code."""

import pytest

from tests.support.designs import ACTIONS, LRFD, designed, to_asce7, to_en1990, written
from tests.support.projects import PAD, as_bytes, error, load, project

EN = {"code": "en1997"}
STABILITY = {"bearing", "sliding", "overturning", "uplift"}
VESIC = {"analysis": {"bearing": "vesic"}}


def codes(content):
    return [warning.code for warning in load(content).warnings]


@pytest.mark.parametrize(
    ("design", "combination", "checks"),
    [
        ({}, {}, {"settlement", "service", *STABILITY}),
        ({}, {"checks": ["bearing"]}, {"service", *STABILITY}),
        ({}, {"checks": ["uplift"]}, {"uplift"}),
        (LRFD, {}, {"settlement", "service", *STABILITY}),
        (LRFD, {"checks": ["bearing"]}, STABILITY),
        (EN, {"situation": "DA1-2"}, {"bearing", "sliding"}),
        (EN, {"situation": "da1-1", "checks": ["sliding"]}, {"sliding"}),
        (EN, {"situation": "EQU", "checks": ["bearing"]}, {"overturning"}),
        (EN, {"situation": "UPL"}, {"uplift"}),
        (
            EN,
            {"situation": "UPL", "checks": ["uplift", "settlement"]},
            {"uplift", "settlement", "service"},
        ),
    ],
)
def test_what_a_written_combination_checks(design, combination, checks):
    (case,) = load(written(design, **combination)).cases
    assert (case.checks, case.is_generated) == (checks, False)


def test_without_a_situation_it_is_for_settlement_alone():
    combinations = {"sls": {"factors": {"G": 1}}, "uls": {"factors": {"G": 1}, "situation": "EQU"}}
    assert load(designed(EN, combinations, "G")).cases[0].checks == {"settlement", "service"}


def test_a_written_combination_keeps_its_own_load_factors():
    (case,) = load(written(EN, factors={"G": 0.8}, self_weight=0.8, situation="UPL")).cases
    assert (case.factors["G"].si, case.self_weight.si, case.water_factor.si) == (0.8, 0.8, 1)


def test_resistance_factors_leave_the_strengths_alone():
    (case,) = load(written(LRFD)).cases
    assert [factor.si for factor in vars(case.partial_factors).values()] == [1, 1, 1, 0.45, 0.8]


def test_annex_d_is_the_default_under_its_code():
    def method(content):
        project = load(content)
        return project.bearing_method(project.footings[0])

    assert method(to_en1990()) == "en1997"
    assert method(to_en1990() | VESIC) == "vesic"
    assert method(to_en1990() | {"analysis": {"bearing": "none"}}) == "none"
    assert method(to_asce7()) == method(written(LRFD)) == "meyerhof"


def test_the_situations_of_an_approach():
    assert load(to_en1990(approach="DA3")).design.situations == ("DA3", "EQU", "UPL")
    assert load(project()).design.situations == ()


def test_a_load_case_that_actions_leaves_out_is_warned_of_and_listed():
    loaded = load(designed(EN | {"actions": {"g": "dead", "Q": "live"}}, "en1990"))
    (warning,) = loaded.warnings
    assert (warning.code, loaded.unused_cases) == ("unused-load-case", ("S", "W"))
    assert "'actions' leaves out" in warning.message


@pytest.mark.parametrize(
    ("content", "code", "on_line"),
    [
        (written({"code": "lrfd"}), "missing-key", "code: lrfd"),
        (written(LRFD | {"resistance_factors": {"bearing": 0.5}}), "missing-key", "bearing: 0.5"),
        (
            written(LRFD | {"resistance_factors": {"bearing": 1.4, "sliding": 1}}),
            "out-of-range",
            "1.4",
        ),
        (written(LRFD | {"code": "global"}), "conflicting-keys", "bearing: 0.45"),
        (written({"approach": "DA2"}), "conflicting-keys", "DA2"),
        (written({"factors": {"gamma_phi": 1.2}}), "conflicting-keys", "gamma_phi"),
        (written({"code": "ec7"}, situation="EQU"), "unknown-choice", "ec7"),
        (to_en1990(factors={"gamma_phi": 0.8}), "out-of-range", "gamma_phi"),
        (to_en1990(factors={"gamma_fi": 1.2}), "unknown-key", "gamma_fi"),
        (to_en1990({"G": "dead", "E": "seismic"}), "unknown-choice", "seismic"),
        (to_en1990({"Q": "live"}), "missing-value", "Q: live"),
        (to_en1990({"G": {"type": "dead", "reversible": True}}), "conflicting-keys", "reversible"),
        (to_en1990({"G": {"type": "dead", "psi": [1, 1, 1]}}), "conflicting-keys", "- 1"),
        (to_en1990({"G": "dead", "Q": {"type": "live", "psi": 0.7}}), "missing-value", "psi"),
        (
            to_asce7({"G": "dead", "Q": {"type": "live", "reversible": True}}),
            "conflicting-keys",
            "reversible",
        ),
        (written({"actions": {"W": ACTIONS["W"]}}, "GW"), "conflicting-keys", "reversible"),
        (
            designed(EN | {"actions": {"G": "dead", "X": "live"}}, "en1990"),
            "unknown-name",
            "X: live",
        ),
        (
            designed(EN | {"actions": {"G": "dead", "g": "live"}}, "en1990"),
            "repeated-key",
            "g: live",
        ),
        (designed(EN, "en1990"), "missing-key", "en1990"),
        (designed(EN, "en1991"), "unknown-choice", "en1991"),
        (designed({"actions": ACTIONS}, "en1990"), "conflicting-keys", "en1990"),
        (designed(EN | {"actions": ACTIONS}, "asce7_asd"), "conflicting-keys", "asce7_asd"),
        (designed(LRFD | {"actions": ACTIONS}, "en1990"), "conflicting-keys", "en1990"),
        (written(EN, situation="DA2"), "unknown-choice", "situation: DA2"),
        (written({}, situation="EQU"), "conflicting-keys", "situation: EQU"),
        (written(EN, situation="DA1-1", checks="uplift"), "conflicting-keys", "checks"),
        (written(EN, checks="bearing"), "missing-key", "checks"),
        (written(EN), "missing-key", "code: en1997"),
        (written(LRFD, checks="settlement"), "missing-key", "code: lrfd"),
        (project(design=EN), "missing-key", "code: en1997"),
        (project(design=LRFD), "missing-key", "code: lrfd"),
        (
            to_en1990() | {"limits": {"bearing_safety_factor": 3}},
            "conflicting-keys",
            "bearing_safety",
        ),
        (written(LRFD, limits={"uplift_safety_factor": 1}), "conflicting-keys", "uplift_safety"),
    ],
)
def test_one_error_at_the_place_of_the_fault(content, code, on_line):
    found = error(content)
    assert found.code == code
    assert on_line in as_bytes(content).decode().splitlines()[found.where.line - 1]


def with_dead_load(load):
    content = to_en1990({"G": "dead", "E": "dead"})
    content["load_cases"]["E"]["loads"]["F1"] = load
    return content


def loaded_by(load, content):
    return content | {
        "load_cases": {name: {"loads": {"F1": load}} for name in content["load_cases"]}
    }


FACTORED = {"factors": {"G": 1.25}}
WEIGHTLESS = {"footings": {"F1": PAD | {"backfilled": False}}}
TILT = {"limits": {"tilt": "1/300"}}


@pytest.mark.parametrize(
    ("doubtful", "code", "sound"),
    [
        (
            to_en1990(approach="DA2", factors={"gamma_phi": 1.2}),
            "unused-parameter",
            to_en1990(approach="DA3", factors={"gamma_phi": 1.2}),
        ),
        (
            written(EN | {"factors": {"gamma_q": 1.6}}, situation="DA1-1"),
            "unused-parameter",
            to_en1990(factors={"gamma_q": 1.6}),
        ),
        (
            written({"settlement": "quasi_permanent"}),
            "unused-parameter",
            to_en1990(settlement="quasi_permanent"),
        ),
        (
            to_asce7({"G": "dead", "Q": {"type": "live", "psi": [1, 1, 1]}}),
            "unused-parameter",
            to_asce7(),
        ),
        (
            to_en1990({"G": "dead", "Q": {"type": "live", "psi": [0.3, 0.5, 0.7]}}),
            "unusual-value",
            to_en1990({"G": "dead", "Q": {"type": "live", "psi": [0.7, 0.7, 0.6]}}),
        ),
        (
            written({}, checks="bearing", limits={"total": "9 mm"}),
            "unused-parameter",
            written({}, limits={"total": "9 mm"}),
        ),
        (
            written({}, checks="sliding", limits={"uplift_safety_factor": 2}),
            "unused-parameter",
            written({}, checks="uplift", limits={"uplift_safety_factor": 2}),
        ),
        (written(EN, situation="EQU") | TILT, "unused-parameter", to_en1990() | TILT),
        (
            written(LRFD, **FACTORED) | VESIC,
            "unfactored-weight",
            written(LRFD, self_weight=1, **FACTORED) | VESIC,
        ),
        (
            written(LRFD, **FACTORED) | VESIC,
            "unfactored-weight",
            written(LRFD, **FACTORED) | VESIC | WEIGHTLESS,
        ),
        (
            written(LRFD, **FACTORED),
            "unfactored-weight",
            written(LRFD | {"actions": {"G": "dead"}}, **FACTORED),
        ),
        (with_dead_load("-20 kN"), "destabilising-dead-load", with_dead_load("20 kN")),
        (
            with_dead_load({"force_x": "9 kN"}),
            "destabilising-dead-load",
            with_dead_load({"force": "20 kN", "force_x": "9 kN"}),
        ),
    ],
)
def test_a_warning_and_its_quiet_twin(doubtful, code, sound):
    assert (codes(doubtful), codes(sound)) == ([code], [])
