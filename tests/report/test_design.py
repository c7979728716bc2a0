"""What the report says of the code's factors, the actions and the combinations."""

import pytest

from reportgen.calc.entries import Note, Table, Verdict
from reportgen.calc.prose import plain
from reportgen.report.chapters.design import design_parts, load_cases_table
from reportgen.report.chapters.inputs import _loads
from reportgen.report.chapters.settings import settings_table
from reportgen.report.document import blocks_of, steps_of
from tests.support.designs import ACTIONS, LRFD, designed, to_asce7, to_en1990, written
from tests.support.projects import PAD, load, project, rendered, site


def tables(content):
    blocks = blocks_of(design_parts(load(content)))
    return [{row[0]: row[1:] for row in own.rows} for own in blocks if isinstance(own, Table)]


def notes(content):
    blocks = blocks_of(design_parts(load(content)))
    return " ".join(plain(block.text) for block in blocks if isinstance(block, Note))


def settings(content):
    cells = [cell for row in settings_table(load(content)).rows for cell in row]
    return dict(zip(cells[::2], cells[1::2], strict=True))


def test_a_lone_load_case_needs_no_word_of_codes():
    assert design_parts(load(project())) == []
    assert load_cases_table(load(project())) is None


def test_the_factors_in_force_with_the_national_ones_marked():
    content = to_en1990(factors={"gamma_phi": 1.2, "gamma_cu": 1.4})
    factors = tables(content)[0]
    assert factors["Dead load, unfavourable"][1:] == ("1.35", "1", "–", "–")
    assert factors["Dead load, where it tips or lifts"][1:] == ("–", "–", "1.1", "1")
    assert factors["Tangent of a friction angle"][1:] == ("1", "1.2*", "–", "–")
    assert factors["Undrained strength"][1:] == ("1", "1.4", "–", "–")
    assert "gamma_phi is 1.2 in place of 1.25. The others" in notes(content)
    assert "Every factor has its recommended value" in notes(to_en1990())


def test_written_combinations_show_no_load_factor_that_they_do_not_take():
    factors, _ = tables(written({"code": "en1997", "approach": "DA2"}, situation="DA2"))
    assert "Variable load" not in factors
    assert factors["Bearing resistance"][1:] == ("1.4",)


def test_a_written_combination_is_shown_whole():
    content = written(
        LRFD, "GW", factors={"G": 0.9, "W": -1}, self_weight=0.9, limits={"total": "9 mm"}
    )
    factors, combinations = tables(content)
    assert factors == {"Bearing": ("0.45",), "Sliding": ("0.8",)}
    assert [cell.replace("\u00a0", " ") for cell in combinations["uls"]] == [
        "0.9 × G − 1 × W",
        "0.9",
        "settlement and stability",
        "Greatest total settlement: 9 mm",
    ]


def test_hundreds_of_combinations_take_a_row_for_each_load_case():
    _, taken = tables(to_en1990(ACTIONS | {"WY": ACTIONS["W"]}))
    assert taken["WY"] == ("±1, ±0.6", "±1.5, ±0.9", "±1.3, ±0.78", "±1.5, ±0.9", "±1.5, ±0.9")
    assert taken["G"] == ("1", "1.35, 1", "1", "1.1, 0.9", "1, 0.9")
    assert taken["Combinations"] == ("37", "74", "37", "37", "37")


def test_a_few_combinations_are_each_named():
    listed = tables(to_en1990({"G": "dead", "Q": "live"}))[2]
    assert listed["DA1-2"] == ("bearing and sliding", "G; G\u00a0+\u00a01.3\u00a0Q")


def test_the_limits_of_the_reduced_dead_load_are_shown():
    (listed,) = (own for own in blocks_of(design_parts(load(to_asce7()))) if isinstance(own, Table))
    assert listed.rows[-1][1].replace("\u00a0", " ") == "0.6 G + 0.6 W; 0.6 G - 0.6 W"
    assert "Least factor against sliding: 1;" in listed.rows[-1][2]


def test_each_action_with_its_psi():
    actions = {"G": "dead", "Q": {"type": "live", "psi": [1, 0.9, 0.8]}, "W": ACTIONS["W"]}
    found = load_cases_table(load(designed({"code": "en1997", "actions": actions}, "en1990")))
    assert [tuple(map(plain, row)) for row in found.rows] == [
        ("G", "dead", "", "", ""),
        ("Q", "live, with the engineer's psi", "1", "0.9", "0.8"),
        ("S", "not used", "", "", ""),
        ("W", "wind, reversible", "0.6", "0.2", "0"),
    ]


def test_only_the_factors_of_safety_that_can_be_used_are_shown():
    def shown(content):
        titles = settings({"analysis": {"bearing": "none"}} | content)
        return [title.split()[-1] for title in titles if title.startswith("Least")]

    pushed = {"force": "90 kN", "force_x": "5 kN"}
    assert shown(project()) == []
    assert shown(project(analysis={"bearing": "vesic"})) == ["bearing"]
    assert shown(project(load={"force": "90 kN", "moment_x": "5 kN*m"})) == ["overturning"]
    assert sorted(shown(project(load=pushed))) == ["overturning", "sliding"]
    assert shown(project(water="0.5 m")) == shown(to_asce7()) == ["uplift"]
    assert shown(designed(LRFD, {"uls": {"factors": {"G": 1}}}, "G", pushed)) == []


def test_the_code_stands_among_the_settings():
    found = settings(to_en1990() | {"limits": {"tilt": "1/300"}})
    assert (found["Design code"], found["Design Approach"]) == ("EN 1997-1:2004", "DA1 (default)")
    assert found["Greatest tilt"] == "1/300"
    assert "Design Approach" not in settings(project())


def test_horizontal_forces_and_torsion_are_tabulated_with_strips_apart():
    footings = {"A": PAD, "B": PAD, "W": {"shape": "strip", "width": "1 m", "depth": "1 m"}}
    loads = {
        "A": {"force": "90 kN", "force_y": "-5 kN", "moment_z": "2 kN*m"},
        "B": "70 kN",
        "W": {"force": "50 kN/m", "force_x": "4 kN/m"},
    }
    vertical, on_pads, on_strips = _loads(load(site(footings, loads)))
    assert len(vertical.rows) == 3
    assert [plain(column.heading) for column in on_pads.columns[2:]] == ["H_y", "M_z"]
    assert [cell.replace("−", "-") for cell in on_pads.rows[0]] == ["A", "service", "-5", "2"]
    assert (on_strips.rows, on_strips.columns[2].unit) == ((("W", "service", "4"),), "kN/m")


@pytest.mark.parametrize("footing", [PAD, {"shape": "circle", "diameter": "2 m", "depth": "1 m"}])
@pytest.mark.parametrize(
    "wind",
    [
        {"force": "-20 kN", "force_x": "5 kN"},
        {"force": "0 kN", "moment_x": "5 kN*m", "moment_y": "8 kN*m"},
    ],
)
def test_both_sides_of_a_design_verdict_have_a_line(footing, wind):
    loads = {"G": {"loads": {"F1": "100 kN"}}, "W": {"loads": {"F1": wind}}}
    design = {"code": "en1997", "actions": {"G": "dead", "W": "wind"}}
    content = designed(design, "en1990", footing=footing | {"thickness": "0.5 m"}, load_cases=loads)
    (working,) = (own for own in rendered(content).report.sections if own.title == "Working")
    compared = 0
    for part in working.parts:
        written_out = {step.symbol for step in steps_of([part])}
        for block in part.blocks:
            if isinstance(block, Verdict) and "design" in block.sentence:
                assert {block.left.name, block.right.name} <= written_out
                compared += 1
    assert compared >= 2
