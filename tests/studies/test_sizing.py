"""Sizing, against a search of every choice on small sites."""

import pytest

from reportgen.diagnostics import InputError
from reportgen.studies.sizing.results import size_footings
from tests.support.projects import PAD, SAND, SQUARE, error, load, project, run, site
from tests.support.sizing import concrete, every_choice_that_passes, passes, small_site

STIFF = SAND | {"modulus": "200 MPa"}


def sized(content):
    return size_footings(load(content)).as_json()


def widths_of(found):
    return tuple(round(row["width_m"], 6) for row in found["footings"])


def refusal(content):
    with pytest.raises(InputError) as raised:
        sized(content)
    (only,) = raised.value.errors
    return only


def smaller_by_a_step(widths, step, least):
    for index, width in enumerate(widths):
        if width - step > least - 1e-9:
            yield (*widths[:index], round(width - step, 6), *widths[index + 1 :])


@pytest.mark.parametrize("seed", range(8))
def test_sizes_are_found_if_any_pass_and_none_can_be_a_step_smaller(seed):
    content = small_site(seed)
    choices, found = every_choice_that_passes(content), sized(content)
    assert (found["status"] == "pass") == bool(choices)
    if choices:
        assert widths_of(found) in choices
        assert not set(smaller_by_a_step(widths_of(found), 0.5, 0.5)) & set(choices)
    alike = [widths for widths in choices if len(set(widths)) == 1]
    found = sized(small_site(seed, types=1))
    assert (found["status"] == "pass") == bool(alike)
    if alike:
        assert widths_of(found) == min(alike, key=lambda own: concrete(content, own))


def test_on_a_site_too_large_to_try_one_by_one_none_can_be_smaller():
    footings = {
        f"F{index}": SQUARE | {"x": f"{index % 4 * 5} m", "y": f"{index // 4 * 5} m"}
        for index in range(12)
    }
    loads = {name: f"{300 + 70 * (index * 5 % 12)} kN" for index, name in enumerate(footings)}
    content = site(footings, loads, limits={"total": "25 mm", "differential": "6 mm"})
    widths = widths_of(sized(content))
    assert passes(content, widths)
    assert not any(passes(content, own) for own in smaller_by_a_step(widths, 0.1, 0.6))
    few = widths_of(sized(content | {"sizing": {"types": 3}}))
    assert passes(content, few)
    assert len(set(few)) <= 3


def test_a_rectangle_keeps_its_proportions_and_is_told_what_governs():
    content = project([STIFF], PAD, "900 kN", analysis={"bearing": "vesic"})
    (row,) = sized(content)["footings"]
    assert (row["length_m"], row["governed_by"]) == (pytest.approx(1.5 * row["width_m"]), "bearing")
    for less, status in ((0, "pass"), (0.1, "fail")):
        width = row["width_m"] - less
        content["footings"]["F1"] |= {"width": f"{width:.3f} m", "length": f"{1.5 * width:.3f} m"}
        assert run(content)["status"] == status


def test_a_light_load_takes_the_smallest_size():
    (row,) = sized(project([STIFF], SQUARE, "10 kN"))["footings"]
    assert (row["width_m"], row["governed_by"]) == (pytest.approx(0.6), "smallest")


def test_footings_do_not_grow_into_each_other():
    footings = {name: SQUARE | {"x": f"{x} m", "y": "0 m"} for name, x in (("A", 0), ("B", 2.2))}
    found = sized(site(footings, "4000 kN", layers=[STIFF], analysis={"bearing": "vesic"}))
    assert found["status"] == "fail"
    assert "would overlap" in found["failures"][0]


def test_where_nothing_passes_the_footing_and_its_check_are_named():
    found = sized(project(footing=SQUARE, load="20000 kN", limits={"dishing": "none"}))
    assert found["status"] == "fail"
    assert found["failures"][0].startswith("F1 at 6\xa0m fails in total settlement")


def test_a_pressure_cannot_be_sized():
    assert refusal(project(load="150 kPa")).code == "cannot-size"


def test_unlike_shapes_need_as_many_types():
    content = site({"A": SQUARE, "B": PAD}, "300 kN", sizing={"types": 1})
    assert "2 different shapes" in refusal(content).message


@pytest.mark.parametrize(
    "sizing",
    [
        {"step": "0 m"},
        {"smallest": "3 m", "largest": "2 m"},
        {"step": "1 m", "smallest": "1.2 m", "largest": "1.8 m"},
        {"types": 1.5},
        {"types": 0},
    ],
    ids=str,
)
def test_a_grid_that_makes_no_sense_is_a_located_error(sizing):
    found = error(project(load="300 kN", sizing=sizing))
    assert (found.code, found.where.line > 1) == ("out-of-range", True)


def test_neither_side_is_under_the_smallest_size():
    (row,) = sized(project([STIFF], PAD | {"width": "4 m", "length": "1 m"}, "10 kN"))["footings"]
    assert (row["width_m"], row["length_m"]) == pytest.approx((2.4, 0.6))


def test_a_size_at_which_an_own_formula_has_no_value_is_passed_over():
    own = {"given": {"B": {"footing": "F1", "result": "width"}}, "steps": ["a = ln(B / 1 m - 1)"]}
    content = project([STIFF], SQUARE, "10 kN", calculations={"own": own})
    assert widths_of(sized(content)) == (1.1,)
