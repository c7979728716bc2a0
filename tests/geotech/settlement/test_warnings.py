"""Each warning about settlement on both sides of its threshold, and the figures that it gives."""

import dataclasses
import math
import re

import numpy as np
import pytest
from scipy import integrate

import reportgen
from reportgen.geotech.immediate import methods
from reportgen.geotech.immediate.method import OwnSettlement
from tests.support.projects import (
    CLAY,
    EXAMPLES,
    PAD,
    SAND,
    SQUARE,
    WIDE,
    error,
    first,
    project,
    run,
    site,
    warnings,
    without,
)

BARE = without(CLAY, "compression_index", "void_ratio")
PLATE = {"width": "0.45 m", "soil": "sand", "readings": [["400 kPa", "15 mm"]]}


def millimetres(content, code):
    (message,) = (each["message"] for each in run(content)["warnings"] if each["code"] == code)
    return [float(number) for number in re.findall(r"([\d.]+)\smm", message)]


def with_analysis(content, **settings):
    return content | {"analysis": content.get("analysis", {}) | settings}


def pads(spacing, across=3, **sections):
    footings = {
        f"F{row}{column}": SQUARE | {"x": f"{spacing * row} m", "y": f"{spacing * column} m"}
        for row in range(across)
        for column in range(across)
    }
    return site(footings, **sections)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_are_quiet(path):
    assert reportgen.analyse(path).to_dict()["warnings"] == []


@pytest.mark.parametrize("method", ["schmertmann", "burland_burbidge", "plate_load"])
def test_a_method_for_a_lone_footing_warns_of_close_neighbours(method):
    ground = {"layers": [SAND | {"spt_n": 13}], "profile": {"plate_test": PLATE}}
    for spacing, expected in ((2, ["neighbours-ignored"]), (4, ["neighbours-ignored"]), (7, [])):
        assert warnings(pads(spacing, analysis={"immediate": method}, **ground)) == expected


def test_two_pads_side_by_side_are_close_neighbours():
    footings = {name: SQUARE | {"x": f"{x} m", "y": "0 m"} for name, x in (("A", 0), ("B", 2.2))}
    assert warnings(site(footings, analysis={"immediate": "schmertmann"})) == ["neighbours-ignored"]


def test_nine_touching_pads_are_estimated_as_one():
    ground = {"layers": [SAND | {"spt_n": 13}], "analysis": {"immediate": "burland_burbidge"}}
    as_one = first(project(footing=SQUARE | {"width": "6 m"}, **ground))["total_mm"]
    assert sum(millimetres(pads(2, **ground), "neighbours-ignored")) == pytest.approx(
        as_one, rel=0.15
    )


def test_neighbours_that_are_counted_are_not_warned_of():
    assert (
        warnings(
            pads(2, layers=[SAND | {"cone_resistance": "9 MPa"}], analysis={"immediate": "de_beer"})
        )
        == []
    )
    assert warnings(pads(2, analysis={"compare": ["schmertmann"]})) == []
    beside_fill = pads(20, analysis={"immediate": "schmertmann"})
    beside_fill["footings"]["Fill"] = WIDE
    beside_fill["load_cases"]["service"]["loads"]["Fill"] = "80 kPa"
    assert warnings(beside_fill) == []


@pytest.mark.parametrize(
    "content", [pads(3, layers=[CLAY]), site({"A": PAD, "Fill": WIDE}, "60 kPa", layers=[CLAY])]
)
def test_turning_interaction_off_is_warned_of_with_what_it_leaves_out(content):
    content = with_analysis(content, immediate="none")
    counted = max(row["total_mm"] for row in run(content)["results"] if row["footing"] != "Fill")
    left_out = millimetres(with_analysis(content, interaction=False), "neighbours-ignored")
    assert sum(left_out) == pytest.approx(counted, rel=0.03)
    assert warnings(pads(15, layers=[CLAY], analysis={"interaction": False})) == []


@pytest.mark.parametrize(
    ("layer", "method", "part"),
    [
        (BARE | {"thickness": "21 m", "mv": "0.2 m2/MN"}, "none", "primary_mm"),
        (SAND | {"cone_resistance": "4 MPa"}, "de_beer", "immediate_mm"),
    ],
)
def test_coarse_sublayers_are_warned_of_with_both_results(layer, method, part):
    content = project([layer], SQUARE, analysis={"immediate": method})
    for coarse in (1, "10 m"):
        typed = with_analysis(content, sublayers=coarse)
        expected = [first(typed)[part], first(content)[part]]
        assert millimetres(typed, "coarse-sublayers") == pytest.approx(expected, abs=0.5)
    assert warnings(with_analysis(content, sublayers="0.5 m")) == []


def test_sublayers_that_overstate_are_warned_of_and_one_in_a_thin_layer_is_not():
    thick = project([BARE | {"thickness": "21 m", "mv": "0.2 m2/MN"}], SQUARE)
    assert warnings(with_analysis(thick, sublayers=1, averaging="simpson")) == ["coarse-sublayers"]
    thin = [SAND | {"thickness": "5 m"}, CLAY | {"thickness": "2 m"}]
    assert warnings(project(thin, analysis={"sublayers": 1, "bearing": "none"})) == []


@pytest.mark.parametrize("sublayers", ["auto", 1])
def test_creep_that_just_misses_the_threshold_is_warned_of(sublayers):
    peat = BARE | {"thickness": "1 m", "mv": "1 m2/MN", "secondary_ratio": 0.02}
    layers = [SAND | {"thickness": "5 m"}, peat | {"end_of_primary": "0.5 yr"}]

    def under(load):
        return project(layers, WIDE, load, analysis={"sublayers": sublayers})

    assert millimetres(under("8.9 kPa"), "creep-left-out")[0] == 1000 * 0.02 * 2
    assert warnings(under("11 kPa")) == warnings(under("4 kPa")) == []


STIFF_CLAY = CLAY | {"thickness": "30 m", "recompression_index": 0.038, "ocr": 2}
RAFT = {"shape": "circle", "diameter": "30 m", "depth": "5 m", "backfilled": False}


@pytest.mark.parametrize("gross", [45, 91])
@pytest.mark.parametrize("form", ["index", "ratio", "normal", "mv"])
def test_recompression_is_estimated_under_a_compensated_raft(form, gross):
    clay = {
        "index": STIFF_CLAY,
        "ratio": BARE | {"compression_ratio": 0.2, "recompression_ratio": 0.02, "ocr": 2},
        "normal": CLAY | {"compression_index": 0.19},
        "mv": BARE | {"mv": "0.2 m2/MN"},
    }[form] | {"thickness": "30 m"}

    def strain(z):
        spread = 1 - (1 + (15 / z) ** 2) ** -1.5
        swollen, back = 18 * (5 + z) - 90 * spread, min(gross, 90) * spread
        return 0.04e-3 * back if form == "mv" else 0.02 * math.log10(1 + back / swollen)

    content = project([clay], RAFT, {"gross_pressure": f"{gross} kPa"})
    expected = 1000 * integrate.quad(strain, 0, 25)[0]
    assert millimetres(content, "recompression")[0] == pytest.approx(expected, rel=0.03)


def test_recompression_is_for_large_excavations_in_clay_that_take_off_much_of_the_load():
    basement = SQUARE | {"depth": "4 m", "embedment": "0.5 m"}
    assert warnings(project([STIFF_CLAY], basement, "60 kPa")) == ["recompression"]
    assert warnings(project([STIFF_CLAY], without(basement, "embedment"), "60 kPa")) == []
    assert warnings(project([STIFF_CLAY], SQUARE, "20 kPa")) == []
    assert warnings(project([STIFF_CLAY], RAFT, "170 kPa")) == ["recompression"]
    assert warnings(project([STIFF_CLAY], RAFT, "190 kPa")) == []
    assert warnings(project([SAND], RAFT, "10 kPa")) == []


@pytest.mark.parametrize("key", ["undrained_modulus", "undrained_strength", "unconfined_strength"])
def test_a_layer_that_is_plainly_clay_needs_consolidation_parameters(key):
    layer = SAND | {key: "20 MPa" if "modulus" in key else "80 kPa"}
    unchecked = project([layer], analysis={"bearing": "none"})
    assert warnings(unchecked) == ["no-consolidation-parameters"]
    assert warnings(project([layer | {"soil_type": "rock"}])) == []
    assert warnings(project([layer | {"thickness": "1 m"}, SAND | {"name": "Below"}])) == []


@pytest.mark.parametrize("method", ["steinbrenner", "influence_factor", "burland_burbidge"])
def test_rock_in_a_mean_is_warned_of(method):
    sand = SAND | {"thickness": "2.2 m", "modulus": "5 MPa", "spt_n": 6}
    rock = SAND | {"name": "Rock", "soil_type": "rock", "modulus": "500 MPa", "spt_n": 100}
    content = project([sand, rock], SQUARE, analysis={"immediate": method})
    by_mean, by_layers = millimetres(content, "mean-modulus")
    assert by_mean == pytest.approx(first(content)["total_mm"], rel=0.05)
    if method == "burland_burbidge":
        share = 1.2 / 2**0.75
        ratio = (share / 6**1.4 + (1 - share) / 100**1.4) * (6 * share + 100 * (1 - share)) ** 1.4
        assert by_layers == pytest.approx(ratio * first(content)["total_mm"], abs=0.5)
    else:
        layered = first(with_analysis(content, immediate="layered"))["total_mm"]
        assert by_layers == pytest.approx(layered, abs=0.5)
    denser = rock | {"soil_type": "sand", "modulus": "6 MPa", "spt_n": 10}
    assert warnings(project([sand, denser], SQUARE, analysis={"immediate": method})) == []


def test_a_low_influence_factor_on_uniform_soil_hides_no_layer():
    assert (
        warnings(project(analysis={"immediate": "influence_factor", "influence_factor": 0.4})) == []
    )


def test_one_plate_test_does_not_serve_two_founding_layers():
    layers = [SAND | {"thickness": "6 m"}, SAND | {"name": "Lower"}]

    def founded_at(depth):
        footings = {"A": SQUARE, "B": SQUARE | {"depth": depth}}
        analysis = {"immediate": "plate_load"}
        return site(footings, layers=layers, profile={"plate_test": PLATE}, analysis=analysis)

    (warning,) = run(founded_at("6 m"))["warnings"]
    assert warning["code"] == "method-range"
    assert "A and B, which rest on different layers: 'Sand' and 'Lower'" in warning["message"]
    assert warnings(founded_at("2 m")) == []


@pytest.mark.parametrize("lost", [np.nan, np.inf])
@pytest.mark.parametrize("where", ["total", "time", "comparison"])
def test_a_settlement_without_a_value_is_refused(monkeypatch, where, lost):
    def settle(loadings, load):
        if where == "time":
            return OwnSettlement(loadings.zeros(), at_times=lambda _, times, final: final + lost)
        return OwnSettlement(loadings.zeros() + lost)

    broken = dataclasses.replace(methods.METHODS["schmertmann"], settle=settle)
    monkeypatch.setitem(methods.METHODS, "schmertmann", broken)
    used = {"compare": ["schmertmann"]} if where == "comparison" else {"immediate": "schmertmann"}
    assert error(project(analysis=used | {"times": ["1 yr"]})).code == "not-computable"


@pytest.mark.parametrize(
    ("footing", "is_warned"),
    [
        ({"width": "5 m", "depth": "1 m"}, True),
        ({"width": "4.9 m", "depth": "1 m"}, False),
        ({"width": "5 m", "depth": "0.99 m"}, False),
        ({"width": "4 m", "depth": "2 m", "backfilled": False}, True),
        ({"width": "4 m", "depth": "1.9 m", "backfilled": False}, False),
        ({"width": "4 m", "depth": "2.5 m", "embedment": "0.5 m"}, True),
        ({"width": "4 m", "depth": "2.5 m", "embedment": "0.6 m"}, False),
    ],
)
def test_what_counts_as_an_excavation(footing, is_warned):
    content = project([STIFF_CLAY], SQUARE | footing, "5 kPa")
    assert ("recompression" in warnings(content)) is is_warned


@pytest.mark.parametrize(("load", "is_warned"), [("35.9 kPa", False), ("36.1 kPa", True)])
def test_a_profile_is_shallow_where_a_tenth_of_the_overburden_is_added_at_its_end(load, is_warned):
    content = project(footing=WIDE, load=load, profile={"rigid_base": False})
    assert ("shallow-profile" in warnings(content)) is is_warned


def test_creep_left_out_is_that_of_the_soil_between_a_twentieth_and_a_tenth():
    # 4.5 kPa is a tenth of the overburden at 2.5 m, and a twentieth at 5 m.
    peat = BARE | {"thickness": "8 m", "mv": "0.1 m2/MN", "secondary_ratio": 0.02}
    content = project([peat | {"end_of_primary": "5 yr"}], WIDE, "4.5 kPa")
    assert millimetres(content, "creep-left-out")[0] == 2500 * 0.02


def test_a_neighbour_s_load_is_no_part_of_the_swelling():
    alone = project([STIFF_CLAY], RAFT, "10 kPa")
    beside = site(
        {"F1": RAFT, "Fill": WIDE}, {"F1": "10 kPa", "Fill": "9 kPa"}, layers=[STIFF_CLAY]
    )
    assert millimetres(beside, "recompression")[0] == millimetres(alone, "recompression")[0]


def test_rock_in_a_mean_blow_count_is_warned_of_for_the_footing_that_reaches_it():
    sand = SAND | {"thickness": "2.2 m", "spt_n": 6}
    rock = SAND | {"name": "Rock", "soil_type": "rock", "spt_n": 100}
    footings = {"Small": SQUARE | {"width": "1 m"}, "Large": SQUARE}
    content = site(footings, layers=[sand, rock], analysis={"immediate": "burland_burbidge"})
    (warning,) = run(content)["warnings"]
    assert "hides a loose layer under Large:" in warning["message"]
