import math
import random

import numpy as np
import pytest
from scipy import integrate

from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import rate
from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    WIDE,
    error,
    first,
    message_of,
    project,
    warnings,
    without,
)

BARE = without(CLAY, "compression_index") | {"thickness": "4 m", "unit_weight": "20 kN/m3"}


def under_fill(clay, load="60 kPa", **analysis):
    """One sublayer, 4 m thick, whose stress goes from 40 to 100 kPa."""
    return project(
        [BARE | clay], WIDE, load, analysis={"immediate": "none", "sublayers": 1, **analysis}
    )


INDICES = {"compression_index": 0.3, "recompression_index": 0.05}
PAST_80 = 0.05 * math.log10(2) + 0.3 * math.log10(1.25)
CURVE = [["50 kPa", 1.0], ["100 kPa", 0.9], ["200 kPa", 0.7]]


@pytest.mark.parametrize(
    ("clay", "strain"),
    [
        ({"compression_index": 0.3}, 0.3 * math.log10(2.5) / 1.9),
        (INDICES | {"ocr": 2}, PAST_80 / 1.9),
        (INDICES | {"preconsolidation_pressure": "80 kPa"}, PAST_80 / 1.9),
        (INDICES | {"preconsolidation_margin": "40 kPa"}, PAST_80 / 1.9),
        (INDICES | {"ocr": 5}, 0.05 * math.log10(2.5) / 1.9),
        (INDICES | {"preconsolidation_pressure": "10 kPa"}, 0.3 * math.log10(2.5) / 1.9),
        ({"compression_ratio": 0.3, "recompression_ratio": 0.05, "ocr": 2}, PAST_80),
        (
            {"compression_index": "from_liquid_limit", "liquid_limit": "50 %"},
            0.36 * math.log10(2.5) / 1.9,
        ),
        ({"compression_index": 8}, 0.9 / 1.9),
        ({"mv": "0.5 m2/MN"}, 0.03),
        ({"av": "0.95 m2/MN"}, 0.03),
        ({"oedometer": CURVE}, 0.1 * math.log2(2.5) / (2 + 0.1 * math.log2(1.25))),
    ],
)
def test_each_form_of_compressibility(clay, strain):
    assert first(under_fill(clay))["primary_mm"] == pytest.approx(4000 * strain)


def test_the_correction_factor_spares_a_wide_load():
    for footing, expected in ((PAD, 0.6), (WIDE, 1)):
        plain, corrected = (
            first(project([CLAY], footing, analysis={"consolidation_factor": factor}))
            for factor in (1, 0.6)
        )
        assert corrected["primary_mm"] == pytest.approx(expected * plain["primary_mm"])


def test_a_greatest_thickness_gives_even_sublayers():
    by_count, by_thickness = (
        first(project([CLAY], analysis={"sublayers": split})) for split in (4, "1.3 m")
    )
    assert by_count == by_thickness


@pytest.mark.parametrize("averaging", ["midpoint", "simpson"])
@pytest.mark.parametrize("seed", range(40))
def test_auto_sublayers_stay_within_one_percent_of_quadrature(seed, averaging):
    dice = random.Random(seed)
    radius, thickness, load = (
        round(10 ** dice.uniform(*ends), 2) for ends in ((-0.5, 1.3), (0.4, 1.8), (0.7, 2.7))
    )
    depth, water = dice.choice([0, 0, 0.5, 2]), dice.choice([0, 1.3, 100])
    margin = dice.choice([0, 0, 10, 60])

    def strain(d):
        before = 18 * d - 9.81 * max(d - water, 0)
        after = before + load * (1 - (1 + (radius / (d - depth)) ** 2) ** -1.5)
        most = before + margin
        change = 0.03 * math.log10(min(after, most) / before) + 0.3 * math.log10(
            max(after, most) / most
        )
        return min(change, 0.9) / 1.9

    graded = [depth + (thickness - depth) * 0.6**power for power in range(1, 25)]
    exact = integrate.quad(strain, depth, thickness, points=graded, limit=500, epsrel=1e-5)[0]
    clay = CLAY | {
        "thickness": f"{thickness} m",
        "recompression_index": 0.03,
        "preconsolidation_margin": f"{margin} kPa",
    }
    circle = {"shape": "circle", "diameter": f"{2 * radius} m", "depth": f"{depth} m"}
    found = first(
        project([clay], circle, f"{load} kPa", f"{water} m", analysis={"averaging": averaging})
    )
    assert found["primary_mm"] == pytest.approx(1000 * exact, rel=0.01)


def series(time_factor):
    roots = (math.pi * (index + 0.5) for index in range(5000))
    return 1 - sum(2 / root**2 * math.exp(-(root**2) * time_factor) for root in roots)


@pytest.mark.parametrize(("drainage", "path"), [("both", 2), ("top", 4), ("bottom", 4)])
def test_settlement_in_time_follows_the_whole_series(drainage, path):
    years = [0.001, 0.1, 0.199, 0.201, 1, 5, 100]
    found = first(
        under_fill(
            {"mv": "0.5 m2/MN", "cv": "2 m2/yr", "drainage": drainage},
            times=[f"{year:e} yr" for year in years],
        )
    )
    expected = [120 * series(2 * year / path**2) for year in years]
    assert [time["total_mm"] for time in found["times"]] == pytest.approx(expected, rel=3e-5)


@pytest.mark.parametrize(("degree", "published"), [(0.5, 0.197), (0.9, 0.848), (0.95, 1.129)])
def test_time_factors_are_the_published_ones(degree, published):
    assert rate.time_factor_at(degree) == pytest.approx(published, abs=5e-4)


def test_cv_follows_from_permeability():
    cv = 1e-9 / (0.5e-6 * 9810) * 365.25 * 86400
    given, derived = (
        first(under_fill({"mv": "0.5 m2/MN"} | own, times=["0.1 yr"]))
        for own in ({"cv": f"{cv} m2/yr"}, {"permeability": "1e-9 m/s"})
    )
    assert derived["times"][0] == pytest.approx(given["times"][0])


def test_secondary_compression_runs_from_the_end_of_primary():
    clay = {"compression_index": 0.3, "secondary_index": 0.02, "end_of_primary": "5 yr"}
    assert first(under_fill(clay))["secondary_mm"] == pytest.approx(
        4000 * 0.02 / (1.9 - 0.3 * math.log10(2.5))
    )
    assert first(under_fill(clay, design_life="4 yr"))["secondary_mm"] == 0
    assert first(under_fill(clay, "3.9 kPa"))["secondary_mm"] == 0


def test_auto_ends_secondary_compression_where_the_stress_is_a_tenth_of_the_overburden():
    clay = {"mv": "0.5 m2/MN", "secondary_ratio": 0.01, "end_of_primary": "5 yr"}
    assert first(under_fill(clay, "5.4 kPa", sublayers="auto"))["secondary_mm"] == pytest.approx(
        2700 * 0.01
    )


def test_missing_or_exceeded_data_is_refused():
    assert error(under_fill({"oedometer": CURVE}, "170 kPa")).code == "beyond-readings"
    assert "'cv'" in error(under_fill({"mv": "0.5 m2/MN"}, times=["1 yr"])).message
    assert "'cv'" in error(under_fill({"mv": "0.5 m2/MN", "secondary_ratio": 0.01})).message


def test_doubtful_clays_are_warned_of():
    assert warnings(
        under_fill(INDICES | {"preconsolidation_pressure": "10 kPa"}, sublayers="auto")
    ) == ["underconsolidated"]
    silt = without(SAND, "friction_angle") | {"soil_type": "silt"}
    assert warnings(project([silt])) == ["no-consolidation-parameters"]
    upper, lower = (CLAY | {"name": name, "cv": "1 m2/yr"} for name in "AB")
    assert warnings(project([upper, lower | {"drainage": "top"}])) == ["drainage"]
    assert warnings(project([upper, CLAY])) == []
    assert warnings(project([upper | {"drainage": "top"}, lower | {"drainage": "bottom"}])) == []


def test_a_total_without_a_value_is_refused():
    rigid = INDICES | {"recompression_index": 0, "ocr": 5}
    clay = rigid | {"permeability": "1e-9 m/s", "secondary_index": 0.01}
    found = error(under_fill(clay))
    assert (found.code, "'end_of_primary'" in found.message) == ("not-computable", True)
    assert first(under_fill(clay | {"end_of_primary": "5 yr"}))["total_mm"] == pytest.approx(
        4000 * 0.01 / 1.9
    )


def test_the_last_stretch_of_an_oedometer_curve_has_its_own_slope():
    start = 1 + 0.1 * math.log2(50 / 40)
    end = 0.9 - 0.2 * math.log2(160 / 100)
    found = first(under_fill({"oedometer": CURVE}, "120 kPa"))
    assert found["primary_mm"] == pytest.approx(4000 * (start - end) / (1 + start))


@pytest.mark.parametrize(
    ("history", "warned"),
    [
        ({"preconsolidation_pressure": "40 kPa"}, []),
        ({"preconsolidation_pressure": "39.9 kPa"}, ["underconsolidated"]),
    ],
)
def test_a_clay_at_its_overburden_is_not_underconsolidated(history, warned):
    found = warnings(under_fill(INDICES | history))
    assert [code for code in found if code != "coarse-sublayers"] == warned


@pytest.mark.parametrize(("load", "warned"), [("100 kPa", False), ("101 kPa", True)])
def test_the_loss_of_half_a_layer_is_warned_of(load, warned):
    clay = without(BARE, "void_ratio") | {"mv": "5 m2/MN"}
    assert ("large-strain" in warnings(project([clay], WIDE, load))) is warned


def test_an_index_from_the_liquid_limit_is_warned_of():
    clay = {"compression_index": "from_liquid_limit", "liquid_limit": "50 %"}
    assert warnings(under_fill(clay, sublayers="auto")) == ["correlation"]


def test_the_void_ratio_follows_from_the_water_content_only_with_the_specific_gravity():
    wet = without(BARE, "void_ratio") | {"water_content": "30 %"}
    solids = {"compression_index": 0.3, "specific_gravity": 2.7, "saturation": "90 %"}
    analysis = {"immediate": "none", "sublayers": 1}
    for clay, strain in ((solids, 0.3 * math.log10(2.5) / 1.9), ({"mv": "0.5 m2/MN"}, 0.03)):
        found = first(project([wet | clay], WIDE, "60 kPa", analysis=analysis))
        assert found["primary_mm"] == pytest.approx(4000 * strain)


@pytest.mark.parametrize("clay", [{"mv": "0.5 m2/MN"}, {"compression_ratio": 0.2}])
def test_a_secondary_index_takes_the_void_ratio_after_primary(clay):
    strain = 0.03 if "mv" in clay else 0.2 * math.log10(2.5)
    found = first(under_fill(clay | {"secondary_index": 0.02, "end_of_primary": "0.5 yr"}))
    assert found["secondary_mm"] == pytest.approx(2 * 4000 * 0.02 / (1.9 * (1 - strain)))


def test_cv_follows_from_permeability_and_the_secant_compressibility():
    secant = 0.3 * math.log10(2.5) / 1.9 / 60e3
    cv = 1e-9 / (secant * 9810) * 365.25 * 86400
    found = first(
        under_fill({"compression_index": 0.3, "permeability": "1e-9 m/s"}, times=["1 yr"])
    )
    assert found["times"][0]["total_mm"] == pytest.approx(found["total_mm"] * series(cv / 16))


def test_creep_at_a_time_counts_its_log_cycles():
    clay = {"mv": "0.5 m2/MN", "cv": "900 m2/yr", "secondary_ratio": 0.01, "end_of_primary": "2 yr"}
    found = first(under_fill(clay, times=["1 yr", "2 yr", "200 yr"]))
    assert [time["total_mm"] for time in found["times"]] == pytest.approx([120, 120, 200])


def test_a_clay_that_drains_upward_into_another_is_warned_of():
    upper, lower = (CLAY | {"name": name, "cv": "1 m2/yr", "drainage": "top"} for name in "AB")
    assert "'B' is set to drain at its top" in message_of("drainage", project([upper, lower]))
    assert warnings(project([upper | {"thickness": "1 m"}, lower])) == []


@pytest.mark.parametrize(("thickness", "is_refused"), [("4 mm", False), ("3.99 mm", True)])
def test_a_layer_has_at_most_a_thousand_sublayers(thickness, is_refused):
    content = under_fill({"mv": "0.5 m2/MN"}, sublayers=thickness)
    if is_refused:
        assert error(content).code == "limit"
    else:
        assert first(content)["primary_mm"] == pytest.approx(120)


@pytest.mark.parametrize("time_factor", [0.1, 0.12, 0.5])
def test_three_terms_of_the_series_leave_out_only_the_fourth(time_factor):
    fourth = 8 / (49 * math.pi**2) * math.exp(-49 * math.pi**2 * time_factor / 4)
    found = rate.degree(Sheet(rate.BOOK), np.array([time_factor]))
    assert found == pytest.approx(series(time_factor) + fourth, abs=1e-9)
