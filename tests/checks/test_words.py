"""What the checks say: which one governs, the verdicts, the remedies and the terminal's columns."""

import math

import pytest

from reportgen.calc.entries import Note, Verdict
from reportgen.calc.prose import plain
from reportgen.checks.kinds import FOOTING_KINDS
from reportgen.checks.of_footings import footing_checks
from reportgen.checks.words import one_in
from tests.support.block import block, to_en1997, with_calm
from tests.support.projects import CLAY, PAD, SAND, WIDE, analysed, project, site, working

# Under a wide load, 1 kPa settles it by 1 mm.
GAUGE = SAND | {"thickness": "10 m", "modulus": "10 MPa", "poisson": 0}


def spaced(text):
    return plain(text).replace("\u00a0", " ")


def kind_of(key, content):
    (only,) = (kind for kind in analysed(content).kinds if kind.key == key)
    return only


def row_of(key, content):
    kind = kind_of(key, content)
    return tuple(map(spaced, kind.describe(kind.checks.worst())))


def verdicts(content):
    return [spaced(entry.sentence) for entry in working(content) if isinstance(entry, Verdict)]


def remedy_of(key, content):
    kind = kind_of(key, content)
    remedy = kind.remedy(kind.checks.worst())
    return spaced(remedy.cause), " ".join(remedy.advice)


def fill(*factors):
    combinations = {f"c{factor}": {"factors": {"service": factor}} for factor in factors}
    return project([GAUGE], WIDE, "10 kPa", combinations=combinations, limits={"total": "25 mm"})


@pytest.mark.parametrize("factors", [(1, 2, 3), (3, 1, 2), (2, 3, 1)])
def test_the_greatest_utilisation_governs(factors):
    assert row_of("total", fill(*factors)) == (
        "Total settlement",
        "F1, c3",
        "30 mm",
        "≤ 25 mm",
        "1.20",
        "FAIL",
    )
    assert kind_of("total", fill(*factors)).worst_cases() == [(0, factors.index(3))]


def test_a_verdict_gives_the_outcome_and_the_utilisation():
    assert verdicts(fill(2)) == [
        "The total settlement of F1 is within the limit (utilisation 0.80)."
    ]
    assert verdicts(fill(3)) == ["The total settlement of F1 exceeds the limit (utilisation 1.20)."]


@pytest.mark.parametrize(
    ("force", "others", "ending"),
    [
        (50, {}, "is enough (utilisation 0.50)."),
        (200, {}, "is too low (utilisation 2.00)."),
        (60, to_en1997("DA1-2"), "is within the design resistance (utilisation 0.50)."),
        (240, to_en1997("DA1-2"), "exceeds the design resistance (utilisation 2.00)."),
    ],
)
def test_a_verdict_of_stability_speaks_its_code_s_language(force, others, ending):
    found = verdicts(with_calm(block({"force_x": f"{force} kN"}, **others)))
    (sentence,) = (own for own in found if "sliding" in own or "horizontal force" in own)
    assert sentence.endswith(f"of F1 {ending}")


def test_a_factor_of_safety_is_named_only_where_there_is_one():
    wind = {"force_x": "60 kN"}
    title, _, value, limit, *_ = row_of("sliding", block(wind))
    assert (title, float(value), limit) == ("Sliding: factor of safety", 2.5, "≥ 1.5")
    title, _, value, *_ = row_of("sliding", block(wind, **to_en1997("DA1-2")))
    assert (title, value) == ("Sliding", "60 kN")


def test_a_footing_that_nothing_holds_has_no_utilisation():
    wind = {"moment_y": "300 kN*m"}
    content = block(wind, analysis={"bearing": "vesic"})
    assert row_of("bearing", content)[4:] == ("–", "FAIL")
    assert "The factor of safety of F1 is too low." in verdicts(content)
    assert "lies outside its base" in remedy_of("bearing", content)[0]
    to_a_code = block(wind, **to_en1997("DA1-1"))
    assert row_of("bearing", to_a_code)[2] == "–"
    assert "FAIL. Nothing bears the load on F1." in [
        own.text for own in working(to_a_code) if isinstance(own, Note)
    ]


def test_no_net_load_passes_with_no_factor_of_safety():
    content = project(load={"gross_pressure": "10 kPa"}, analysis={"bearing": "vesic"})
    assert row_of("bearing", content)[2:] == ("no net load", "≥ 3", "0.00", "PASS")
    notes = [entry.text for entry in working(content) if isinstance(entry, Note)]
    assert any(note.startswith("PASS. No net pressure acts on F1") for note in notes)


def test_a_slope_reads_as_one_in_so_many():
    # K = 20 MPa / 2.6 × 8 m³, as the tests of the limits work it.
    content = block({"moment_y": f"{20_000 / 2.6 * 8 / 800!r} kN*m"}, limits={"tilt": "1/400"})
    assert row_of("tilt", content)[2:] == ("1/800", "≤ 1/400", "0.50", "PASS")
    assert "The tilt of F1, 1/800, is within the limit (utilisation 0.50)." in verdicts(content)


@pytest.mark.parametrize(
    ("ratio", "limit", "text"),
    [
        (0, None, "0"),
        (1 / 500, 1 / 500, "1/500"),
        (1 / 499.96, 1 / 500, "1/499.96"),
        (1 / 620.4, 1 / 500, "1/620"),
        (1 / 2.345678, 1 / 500, "1/2.35"),
    ],
)
def test_a_slope_shows_its_side_of_the_limit(ratio, limit, text):
    assert one_in(ratio, limit) == text


def test_each_footing_is_tabulated_in_a_combination_that_checks_it():
    content = with_calm(block({"force_x": "10 kN"}))
    for name, factor in (("gale", 3), ("breeze", 2)):
        content["combinations"][name] = {"factors": {"G": 1, "W": factor}}
    assert kind_of("sliding", content).worst_cases() == [(0, 2)]
    assert kind_of("sliding", content).severity.tolist() == [
        pytest.approx([0.1, -math.inf, 0.3, 0.2])
    ]
    assert kind_of("uplift", content).worst_cases() == []


def columns(content):
    kinds = footing_checks(analysed(content).kinds)
    return {title: grid for kind in kinds for title, _, grid in kind.terminal_columns()}


def test_the_terminal_has_a_column_for_each_check_that_is_made():
    settlement = ["Net pressure", "Immediate", "Primary", "Secondary", "Total"]
    assert list(columns(project(analysis={"bearing": "none"}))) == settlement
    found = columns(with_calm(block({"force_x": "60 kN"})))
    assert list(found) == [*settlement, "Bearing factor", "Sliding factor"]
    assert found["Sliding factor"][0, 0] == pytest.approx(2.5)
    found = columns(with_calm(block({"force_x": "60 kN"}, **to_en1997("DA1-2"))))
    assert list(found) == [*settlement, "Bearing Ed/Rd", "Sliding Ed/Rd"]
    assert found["Sliding Ed/Rd"][0].tolist() == pytest.approx([0.5, math.nan], nan_ok=True)


SOFT = {"name": "Soft", "thickness": "2 m", "unit_weight": "18 kN/m3", "undrained_modulus": "9 MPa"}
CREEP = {"mv": "0.01 m2/MN", "secondary_ratio": 0.05, "end_of_primary": "5 yr"}


@pytest.mark.parametrize(
    ("lower", "part", "layer", "advice"),
    [
        ({"mv": "0.1 m2/MN"}, "immediate settlement (40 mm)", "Sand", "compaction"),
        ({"mv": "1 m2/MN"}, "primary settlement (80 mm)", "Soft", "with drains"),
        (CREEP, "secondary compression (100 mm)", "Soft", "piles through it"),
    ],
)
def test_the_remedy_for_settlement_names_the_largest_part(lower, part, layer, advice):
    cause, helps = remedy_of("total", project([GAUGE, SOFT | lower], WIDE, "40 kPa"))
    assert f"the largest part is {part}, and F1 owes most of that part to layer '{layer}'" in cause
    assert advice in helps and "two footings" not in helps


def test_the_remedy_for_a_pair_names_the_part_in_which_they_differ():
    footings = {"A": PAD, "B": PAD | {"rigid": True}}
    content = site(footings, layers=[SAND | {"thickness": "2 m"}, CLAY])
    assert "primary settlement" in remedy_of("total", content)[0]
    cause, helps = remedy_of("differential", content)
    assert "of A and B: the largest part is immediate settlement" in cause
    assert "two footings" in helps


def test_the_remedy_for_bearing_names_the_layer_and_the_condition():
    layers = [SAND | {"thickness": "2 m"}, CLAY | {"undrained_strength": "10 kPa"}]
    cause, _ = remedy_of("bearing", project(layers, analysis={"bearing": "vesic"}))
    assert cause == "Bearing of F1: it is set by the undrained strength of layer 'Clay'."


@pytest.mark.parametrize(("water", "is_submerged"), [("0.4 m", True), ("0.5 m", False)])
def test_a_lower_water_table_helps_only_a_submerged_base(water, is_submerged):
    _, helps = remedy_of("uplift", with_calm(block({"force": "-290 kN"}, water=water)))
    assert ("water table" in helps) is is_submerged


@pytest.mark.parametrize(("limit", "why"), [("50 kPa", "off centre"), ("49 kPa", "mean pressure")])
def test_the_remedy_for_contact_pressure_tells_the_mean_from_the_moment(limit, why):
    content = block({"moment_y": "50 kN*m"}, limits={"bearing_pressure": limit})
    assert why in remedy_of("bearing_pressure", content)[0]


@pytest.mark.parametrize("method", ["influence_factor", "steinbrenner", "layered"])
def test_the_remedy_does_not_blame_a_soft_layer_that_lies_deep(method):
    layers = [SAND | {"thickness": "5 m"}, SAND | {"name": "Deep", "modulus": "9 MPa"}]
    assert "layer 'Sand'" in remedy_of("total", project(layers, analysis={"immediate": method}))[0]


def test_a_table_of_factors_blames_only_the_soil_within_two_widths():
    def blamed(depth):
        layers = [SAND | {"thickness": depth}, SAND | {"name": "Mud", "modulus": "1 MPa"}]
        return remedy_of("total", project(layers, analysis={"immediate": "influence_factor"}))[0]

    assert "layer 'Mud'" in blamed("4.7 m")
    assert "layer 'Sand'" in blamed("5 m")


def test_no_two_results_share_a_column_of_the_csv():
    keys = [field.json_key(False) for kind in FOOTING_KINDS for field in kind.fields if field.title]
    assert len(keys) == len(set(keys))
