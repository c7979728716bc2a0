import json

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import calculation, error, errors, project, rendered, run, warnings


def last_step(given, *steps, **sections):
    found = json.loads(rendered(calculation(given, *steps, **sections)).results)["steps"]
    assert_all_work_out(found)
    return found[-1]


@pytest.mark.parametrize(
    ("formula", "substituted", "result"),
    [
        ("(a + b) * c", "(5 + 3) * 2", "16"),
        ("a - n", "5 - (-4)", "9"),
        ("n**2", "(-4)**2", "16"),
        ("n^2", "(-4)**2", "16"),
        ("a / (b / c)", "5 / (3 / 2)", "3.333"),
        ("-a**2", "-5**2", "-25"),
        ("a - (b - c)", "5 - (3 - 2)", "4"),
        ("c^b^c", "2**(3**2)", "512"),
        ("tiny * a", "0.0002 * 5", "0.001"),
    ],
)
def test_a_line_prints_as_it_is_computed(formula, substituted, result):
    step = last_step({"a": 5, "b": 3, "c": 2, "n": -4, "tiny": 0.0002}, f"x = {formula}")
    assert (step["substituted"], step["result"]) == (substituted, result)


def test_a_difference_of_nearly_equal_numbers_gets_the_digits_that_it_needs():
    step = last_step({"a": "1000 m"}, "b = a / 3", "c = b * 1.000001", "d = c - b")
    assert step["result"] == "0.3333 mm"
    assert "333.3333333" in step["substituted"] or "333.333333" in step["substituted"]


@pytest.mark.parametrize(
    ("given", "formula", "result"),
    [
        ({"q": "175 kPa", "B": "1.5 m", "E": "10 MPa"}, "q * B / E", "26.25 mm"),
        ({"P": "600 kN", "B": "2 m"}, "P / B^2", "150 kPa"),
        ({"P": "60 kip", "B": "5 ft"}, "P / B^2", "2.4 ksf"),
        ({"w": "10 kN/m", "L": "4 m"}, "w * L^2 / 8", "20 kN*m"),
        ({"mv": "0.0002 m2/kN", "q": "175 kPa", "h": "2000 mm"}, "mv * q * h", "70 mm"),
        ({"a": "3 m", "b": "300 cm"}, "atan(a / b)", "45 deg"),
        ({"phi": "30 deg"}, "45 deg + phi / 2", "60 deg"),
        ({"A": "9 m2"}, "sqrt(A)", "3 m"),
    ],
)
def test_a_result_comes_in_a_sensible_unit(given, formula, result):
    assert last_step(given, f"x = {formula}")["result"] == result


def test_a_result_comes_in_the_unit_asked_for_or_in_the_report_s_system():
    assert last_step({"a": "1 ft"}, {"formula": "x = 2 * a", "unit": "mm"})["result"] == "609.6 mm"
    step = last_step({"a": "3.048 m"}, "x = 2 * a", report={"units": "us"})
    assert (step["substituted"], step["result"]) == ("2 * (10 ft)", "20 ft")


@pytest.mark.parametrize(
    ("formula", "code", "points_at"),
    [
        ("x = a + q", "dimension", "+ q"),
        ("x = a * ln(a)", "dimension", "ln("),
        ("x = a * aa", "unknown-name", "aa"),
        ("x = q / (a - a)", "formula-value", "/ ("),
        ("x = 1 + sqrt(1 - 2)", "formula-value", "sqrt"),
        ("x = 9^9^9", "formula-value", "^9^9"),
        ("x = tan(45 + phi / 2)", "dimension", "+ phi"),
        ("x = a.__class__", "formula-syntax", ".__"),
        ("x = __import__('os')", "formula-syntax", "__import"),
        ("x = " + "(" * 40 + "a" + ")" * 40, "limit", "(((("),
        ("x = a" + " + a" * 600, "limit", "x ="),
    ],
)
def test_an_error_points_at_its_place_in_the_formula(formula, code, points_at):
    found = error(calculation({"a": "2 m", "q": "5 kPa", "phi": "30 deg"}, {"formula": formula}))
    assert found.code == code
    assert found.where.source_line[found.where.column - 1 :].startswith(points_at)


def test_one_fault_is_not_repeated_by_the_steps_that_use_it():
    assert len(errors(calculation({"a": "2 m"}, "x = a / 0", "y = 2 * x", "z = a + 1"))) == 2


def test_a_unit_of_another_dimension_is_refused():
    assert error(calculation({"a": "2 m"}, {"formula": "x = a", "unit": "kPa"})).code == "dimension"


def test_a_bare_angle_is_warned_of():
    assert warnings(calculation({"phi": 30}, "x = sin(phi)")) == ["angle-unit"]


def test_a_calculation_uses_the_engine_s_results_and_its_check_joins_the_status():
    steps = [{"formula": "twice = 2 * S"}, {"check": "twice <= 1 mm", "note": "Tight"}]
    found = run(
        project(
            calculations={
                "own": {"given": {"S": {"footing": "F1", "result": "total"}}, "steps": steps}
            }
        )
    )
    check = found["checks"][-1]
    assert (check["kind"], check["ok"], check["unit"], found["status"]) == (
        "calculation",
        False,
        "mm",
        "fail",
    )
    assert (
        check["value"] == check["utilisation"] == pytest.approx(2 * found["results"][0]["total_mm"])
    )


def test_a_result_that_was_not_computed_is_refused():
    own = {"given": {"F": {"footing": "F1", "result": "safety_factor"}}, "steps": ["F >= 3"]}
    content = project(analysis={"bearing": "none"}, calculations={"own": own})
    assert "bearing" in error(content).message
