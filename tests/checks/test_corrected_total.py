"""A settlement that the data show to be too great fails, whichever method leaves it out."""

import math

import pytest
from scipy import integrate

from tests.checks.test_words import remedy_of
from tests.site.layouts import checks_of, reported
from tests.support.projects import CLAY, SAND, SQUARE, WIDE, first, project, run, site, without

BARE = without(CLAY, "compression_index", "void_ratio")
NO_BEARING = {"bearing": "none"}
CIRCLE = {"shape": "circle", "diameter": "2 m", "depth": "0 m"}


def in_one_sublayer(limit, **analysis):
    layer = BARE | {"thickness": "20 m", "mv": "0.2 m2/MN", "cv": "10 m2/yr"}
    analysis = {"immediate": "none", "sublayers": 1, **analysis}
    return project([layer], CIRCLE, "100 kPa", analysis=analysis, limits={"total": f"{limit} mm"})


# In mm: mv times the integral of Boussinesq's stress under the circle, 20 m down.
EXACT = 20 * integrate.quad(lambda z: 1 - (z / math.hypot(z, 1)) ** 3, 0, 20)[0]


@pytest.mark.parametrize(("share", "status"), [(0.97, "fail"), (1.03, "pass")])
def test_what_a_thick_sublayer_misses_counts_on_both_sides_of_the_limit(share, status):
    found = reported(in_one_sublayer(share * EXACT))
    total, corrected = found["checks"]
    assert (total["ok"], corrected["kind"], found["status"]) == (True, "corrected_total", status)
    (result,) = found["results"]
    assert result["corrected_total_mm"] == pytest.approx(EXACT, rel=0.02)
    assert result["total_mm"] == pytest.approx(20 * 20 * (1 - (10 / math.hypot(10, 1)) ** 3))
    assert result["left_out_mm"] == pytest.approx(corrected["value"] - total["value"])


def test_there_is_no_such_check_where_nothing_is_left_out():
    content = in_one_sublayer(50, sublayers="auto")
    assert checks_of("corrected_total", content) == []
    assert "corrected_total_mm" not in first(content)


def test_after_handover_the_same_share_is_left_as_of_the_total():
    (result,) = reported(in_one_sublayer(50, settlement_after="0.1 yr"))["results"]
    share = result["after_mm"] / result["total_mm"]
    assert 0.1 < share < 0.95
    assert result["corrected_total_mm"] == pytest.approx(share * EXACT, rel=0.02)


def test_ignored_neighbours_are_estimated_short_of_what_interaction_gives():
    footings = {name: SQUARE | {"x": f"{x} m", "y": "0 m"} for name, x in (("A", 0), ("B", 2.1))}
    loads = {"A": "50 kPa", "B": "300 kPa"}
    together = site(footings, loads, analysis=NO_BEARING)
    alone = site(footings, loads, analysis=NO_BEARING | {"interaction": False})
    corrected = reported(alone)["results"][0]["corrected_total_mm"]
    assert 1.5 * first(alone)["total_mm"] < corrected < first(together)["total_mm"]


def test_a_clay_that_a_method_for_sand_passes_over_counts_as_elastic():
    """Under a circle, undrained clay from z = 1 m to 3 m compresses by 1.5·q·R²/E·Δ(1/√(R²+z²))."""
    sand = SAND | {"thickness": "1 m", "spt_n": 20}
    clay = BARE | {"thickness": "2 m", "undrained_modulus": "3 MPa", "mv": "0.01 m2/MN"}
    analysis = NO_BEARING | {"immediate": "burland_burbidge"}
    (result,) = reported(project([sand, clay], CIRCLE, "100 kPa", analysis=analysis))["results"]
    assert result["left_out_mm"] == pytest.approx(50 * (2**-0.5 - 10**-0.5), rel=0.03)


def test_a_soft_layer_that_a_mean_modulus_hides_counts():
    soft = SAND | {"thickness": "2.2 m", "modulus": "5 MPa"}
    layers = [soft, SAND | {"name": "Rock", "soil_type": "rock", "modulus": "500 MPa"}]
    by_mean, by_layers = (
        reported(project(layers, SQUARE, analysis=NO_BEARING | {"immediate": method}))["results"][0]
        for method in ("steinbrenner", "layered")
    )
    assert by_mean["total_mm"] < by_layers["total_mm"] / 5
    assert by_mean["corrected_total_mm"] == pytest.approx(by_layers["total_mm"], rel=0.05)


def test_creep_that_just_misses_its_threshold_counts():
    peat = BARE | {"thickness": "1 m", "mv": "1 m2/MN", "secondary_ratio": 0.02}
    layers = [SAND | {"thickness": "5 m"}, peat | {"end_of_primary": "0.5 yr"}]
    (result,) = reported(project(layers, WIDE, "8.9 kPa"))["results"]
    assert result["left_out_mm"] == pytest.approx(1000 * 0.02 * math.log10(50 / 0.5))


def test_recompression_counts_where_its_slope_is_given():
    clay = CLAY | {"thickness": "30 m", "recompression_index": 0.038, "ocr": 2}
    raft = {"shape": "circle", "diameter": "30 m", "depth": "5 m", "backfilled": False}

    def strain(z):
        back = 90 * (1 - (1 + (15 / z) ** 2) ** -1.5)
        return 0.02 * math.log10(18 * (5 + z) / (18 * (5 + z) - back))

    found = reported(project([clay], raft, {"gross_pressure": "91 kPa"}))
    right = 1000 * integrate.quad(strain, 0, 25)[0]
    assert found["results"][0]["left_out_mm"] == pytest.approx(right, rel=0.03)
    assert found["status"] == "fail"


def test_a_failure_names_the_largest_part_that_is_left_out():
    cause, _ = remedy_of("corrected_total", in_one_sublayer(20))
    assert cause.endswith("The largest is: hidden by a mean or a thick sublayer.")


def over_a_loose_layer(method, modulus):
    dense = SAND | {"thickness": "4.2 m", "modulus": "40 MPa", "spt_n": 30}
    loose = SAND | {"name": "Loose", "thickness": "6 m", "modulus": f"{modulus} MPa", "spt_n": 30}
    return project([dense, loose], CIRCLE, "300 kPa", analysis=NO_BEARING | {"immediate": method})


def elastic(top, bottom, modulus):
    """In mm under the circle's centre, from Boussinesq's displacement at two depths."""

    def moves(z):
        return 300 * 1.3 / modulus * (1 / math.hypot(1, z) + 0.4 * (math.hypot(1, z) - z))

    return moves(top) - moves(bottom)


@pytest.mark.parametrize("method", ["schmertmann", "burland_burbidge"])
def test_a_loose_layer_below_the_reach_of_a_method_for_sand_counts(method):
    found = reported(over_a_loose_layer(method, 3))
    (result,) = found["results"]
    added = elastic(4.2, 10.2, 3) - elastic(4.2, 10.2, 40)
    in_all = elastic(0, 4.2, 40) + elastic(4.2, 10.2, 3)
    right = min(result["total_mm"] + added, in_all)
    assert result["corrected_total_mm"] == pytest.approx(right, rel=0.02)
    assert [warning["code"] for warning in found["warnings"]] == ["layer-passed-over"]
    assert run(over_a_loose_layer(method, 21))["warnings"] == []


def test_sand_under_a_compensated_raft_is_reloaded_at_three_times_its_modulus():
    raft = {"shape": "circle", "diameter": "20 m", "depth": "5 m", "backfilled": False}
    sand = SAND | {"thickness": "47 m", "modulus": "10 MPa"}
    found = reported(project([sand], raft, {"gross_pressure": "91 kPa"}))
    right = 10 * 90 / 300 * elastic(0, 4.2, 30)
    assert found["results"][0]["left_out_mm"] == pytest.approx(right, rel=0.02)
    assert found["warnings"] == []


def test_footings_are_also_compared_with_what_is_left_out():
    places = {"A": 0, "B": 2.1, "C": 8}
    footings = {name: SQUARE | {"x": f"{x} m", "y": "0 m"} for name, x in places.items()}
    content = site(footings, "300 kPa", analysis=NO_BEARING | {"interaction": False})
    found = reported(content | {"limits": {"differential": "2 mm"}})
    corrected = [result["corrected_total_mm"] for result in found["results"]]
    (check,) = (check for check in found["checks"] if check["kind"] == "differential")
    assert len({result["total_mm"] for result in found["results"]}) == 1
    assert check["value"] == pytest.approx(corrected[1] - corrected[2])
    assert (check["footings"], check["ok"], "years" in check) == (["B", "C"], False, False)
    assert [check["value"] for check in checks_of("differential", content)] == [0]


@pytest.mark.parametrize("gross", [89, 90.01])
def test_recompression_after_handover_follows_its_own_rate(gross):
    """Five times a cv of 2 m²/yr, for half a year and over 5 m, gives Tv = 0.2 and U = 50.4 %."""
    clay = BARE | {"thickness": "10 m", "mv": "1 m2/MN", "cv": "2 m2/yr"}
    raft = {"shape": "circle", "diameter": "30 m", "depth": "5 m", "backfilled": False}
    content = project([clay], raft, {"gross_pressure": f"{gross} kPa"})
    later = {"analysis": {"settlement_after": "1 yr"}, "schedule": {"service": {"start": "0.5 yr"}}}
    in_all, after = (reported(each)["results"][0] for each in (content, content | later))
    assert after["corrected_total_mm"] == pytest.approx(0.496 * in_all["left_out_mm"], rel=0.005)


def test_after_handover_recompression_keeps_its_own_share_beside_other_parts():
    clay = BARE | {"thickness": "65 m", "mv": "1 m2/MN", "cv": "20 m2/yr"}
    raft = {"shape": "circle", "diameter": "6 m", "depth": "5 m", "backfilled": False}
    analysis = {"settlement_after": "0.2 yr", "immediate": "none"}
    fine, coarse = (
        reported(project([clay], raft, "40 kPa", analysis=analysis | own))["results"][0]
        for own in ({}, {"sublayers": 1})
    )
    missed, share = fine["total_mm"] - coarse["total_mm"], coarse["after_mm"] / coarse["total_mm"]
    right = coarse["after_mm"] + share * missed + fine["left_out_mm"]
    assert fine["left_out_mm"] > 10
    assert coarse["corrected_total_mm"] == pytest.approx(right, rel=0.01)


def test_a_layer_is_loose_beside_the_one_at_the_base_however_thin_that_is():
    content = over_a_loose_layer("burland_burbidge", 3)
    content["soil_profiles"]["BH"]["layers"][0]["thickness"] = "0.8 m"
    right = elastic(0, 0.8, 40) + elastic(0.8, 6.8, 3)
    assert first(content)["corrected_total_mm"] == pytest.approx(right, rel=0.03)
