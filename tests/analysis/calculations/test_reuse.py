"""Results as givens, calculations for each footing, and libraries."""

import json
import math

import pytest

import reportgen
from tests.support.checker import assert_all_work_out
from tests.support.projects import PAD, ROOT, SQUARE, calculation, error, project, rendered, run

EACH = {"footing": "each"}
STRESS = {
    "for_each": "footings",
    "given": {"P": EACH | {"result": "force", "case": "each"}, "B": EACH | {"result": "width"}},
    "steps": ["q = P / B^2", {"check": "q <= 200 kPa", "note": "Stress"}],
}
LIBRARY = {
    "title": "Area",
    "given": {"a": "2 m", "phi": "30 deg", "b": {"note": "Length"}},
    "steps": ["A = a * b"],
}


def on_site(live="100 kN", **calculations):
    return project(
        footings={"A": SQUARE | {"width": "3 m"}, "B": PAD},
        load_cases={
            "dead": {"loads": {"A": "600 kN", "B": {"force": "400 kN", "moment_y": "-10 kN*m"}}},
            "live": {"loads": {"B": live}},
        },
        combinations={
            "service": {"factors": {"dead": 1, "live": 1}},
            "ultimate": {"factors": {"dead": 1.25, "live": 1.5}, "checks": ["uplift"]},
        },
        calculations=calculations,
    )


def using(library=LIBRARY, **keys):
    content = calculation({}) | {"calculations": {"own": {"use": "lib/area.yaml", **keys}}}
    return content, {"lib/area.yaml": library}


@pytest.mark.parametrize(
    ("given", "value"),
    [
        ({"result": "length"}, 3),
        ({"result": "embedment"}, 1),
        ({"result": "force", "case": "ultimate"}, 650),
        ({"result": "force", "case": "live"}, 100),
        ({"result": "moment_y", "case": "ultimate"}, -12.5),
        ({"result": "force_x", "case": "service"}, 0),
    ],
    ids=str,
)
def test_a_footing_s_sizes_and_loads_are_results(given, value):
    own = {"given": {"v": {"footing": "B"} | given}, "steps": ["x = v"]}
    assert run(on_site(own=own))["calculations"][-1]["value"] == pytest.approx(value)


@pytest.mark.parametrize(("live", "status"), [("199 kN", "pass"), ("201 kN", "fail")])
def test_every_footing_in_every_combination_joins_the_verdict(live, status):
    found = json.loads(rendered(on_site(live, own=STRESS)).results)
    checks = [own for own in found["checks"] if own["kind"] == "calculation"]
    assert found["status"] == status
    assert [(own["footings"], own["case"]) for own in checks] == [
        (["A"], "ultimate"),
        (["B"], "ultimate"),
    ]
    (worked,) = (step for step in found["steps"] if step["formula"] == "P / B**2")
    assert "(2 m)" in worked["substituted"]
    assert_all_work_out(found["steps"])


def test_a_calculation_takes_another_s_result_for_the_footing_in_hand():
    given = {"q": {"calculation": "stress", "result": "q", "case": "service"}}
    twice = {"for_each": ["B", "A"], "given": given, "steps": ["r = 2 * q"]}
    rows = run(on_site(twice=twice, stress=STRESS))["calculations"]
    assert rows[0]["calculation"] == "stress"
    found = {row["footing"]: row["value"] for row in rows if row["symbol"] == "r"}
    assert found == pytest.approx({"A": 1200 / 9, "B": 1000 / 4})


def test_a_combination_without_the_result_is_passed_over_unless_all_are():
    given = {"F": EACH | {"result": "safety_factor", "case": "each"}}
    content = on_site(own={"for_each": "footings", "given": given, "steps": ["F >= 3"]})
    assert "safety_factor" in error(content | {"analysis": {"bearing": "none"}}).message
    checks = run(content | {"analysis": {"bearing": "vesic"}})["checks"]
    assert {own["case"] for own in checks if own["kind"] == "calculation"} == {"service"}


@pytest.mark.parametrize(
    ("given", "keys", "code"),
    [
        ({"calculation": "own", "result": "x"}, {}, "cycle"),
        ({"calculation": "nothing", "result": "q"}, {}, "unknown-name"),
        (
            {"calculation": "stress", "result": "Q", "footing": "A", "case": "service"},
            {},
            "unknown-name",
        ),
        ({"calculation": "stress", "result": "q", "case": "service"}, {}, "missing-key"),
        ({"footing": "A", "result": "girth"}, {}, "unknown-choice"),
        ({"footing": "A", "result": "thickness"}, {}, "unknown-name"),
        ({"footing": "A", "result": "force"}, {}, "missing-key"),
        (EACH | {"result": "width"}, {}, "missing-key"),
        (EACH | {"result": "width"}, {"for_each": ["A", "Z"]}, "unknown-name"),
        ({"footing": "A", "result": "width"}, {"for_each": "footings"}, "missing-key"),
    ],
    ids=str,
)
def test_a_given_that_leads_nowhere_is_a_located_error(given, keys, code):
    found = error(on_site(stress=STRESS, own={"given": {"v": given}, "steps": ["x = v"], **keys}))
    assert (found.code, found.where.line > 1) == (code, True)


def test_a_pressure_is_no_force():
    own = {"given": {"P": {"footing": "F1", "result": "force"}}, "steps": ["x = P"]}
    assert "pressures" in error(project(calculations={"own": own})).message


def test_a_library_s_own_values_are_marked_and_its_file_is_an_input():
    rendering = rendered(*using(given={"b": "5 m"}))
    assert json.loads(rendering.results)["calculations"][0]["value"] == 10
    assert str(rendering.report.sections).count("the library's value") == 2
    assert "lib/area.yaml" in rendering.report.project.files


@pytest.mark.parametrize(
    ("library", "keys", "code", "file"),
    [
        (LIBRARY, {}, "missing-key", "lib/area.yaml"),
        (LIBRARY, {"given": {"b": "1 m", "aa": "1 m"}}, "unknown-name", "project.yaml"),
        (LIBRARY, {"given": {"b": "1 m", "phi": 32}}, "wrong-dimension", "project.yaml"),
        (LIBRARY, {"steps": ["x = 1"]}, "conflicting-keys", "project.yaml"),
        ({"steps": ["x = 1 / 0"]}, {}, "formula-value", "lib/area.yaml"),
        ({"steps": ["x = y"]}, {}, "unknown-name", "lib/area.yaml"),
        ({"steps": [{"image": "none.png"}]}, {}, "unreadable-file", "lib/area.yaml"),
        ({"use": "area.yaml"}, {}, "cycle", "lib/area.yaml"),
        ("- a list", {}, "wrong-form", "lib/area.yaml"),
    ],
    ids=str,
)
def test_a_fault_is_located_in_the_file_that_has_it(library, keys, code, file):
    found = error(*using(library, **keys))
    assert (found.code, found.where.file) == (code, file)


def test_the_shipped_punching_check_agrees_with_a_plain_sum():
    checks = reportgen.analyse(ROOT / "projects/submission.yaml").checks
    (found,) = (
        own for own in checks if own.get("description") == "Punching" and own["footings"] == ["B"]
    )
    force, depth, ratios = 1.2, 0.43, []
    size = 1 + math.sqrt(0.2 / depth)
    resistance = max(0.12 * size * (0.2 * 32) ** (1 / 3), 0.035 * size**1.5 * math.sqrt(32))
    for out in (0.215, 0.43, 0.645, 0.86):
        relief = force / 2.2**2 * ((0.4 + 2 * out) ** 2 - (4 - math.pi) * out**2)
        stress = (force - relief) / ((1.6 + 2 * math.pi * out) * depth)
        ratios.append(stress / (resistance * 2 * depth / out))
    assert found["utilisation"] == pytest.approx(max(ratios))


def test_a_check_is_made_where_another_of_the_calculation_lacks_its_result():
    given = STRESS["given"] | {"F": EACH | {"result": "safety_factor", "case": "each"}}
    own = STRESS | {"given": given, "steps": [*STRESS["steps"], "F >= 1"]}
    found = json.loads(
        rendered(on_site("201 kN", own=own) | {"analysis": {"bearing": "vesic"}}).results
    )
    failing = [check for check in found["checks"] if not check["ok"]]
    assert ("Stress", "ultimate") in [(own.get("description"), own["case"]) for own in failing]
    assert_all_work_out(found["steps"])


def test_a_result_that_is_missing_because_the_footing_tips_is_not_passed_over():
    given = {"p": EACH | {"result": "peak_pressure", "case": "each"}}
    own = {"for_each": "footings", "given": given, "steps": ["p <= 900 kPa"]}
    content = on_site({"moment_y": "900 kN*m"}, own=own)
    content["combinations"]["calm"] = {"factors": {"dead": 1}}
    assert "must stand" in error(content).message
