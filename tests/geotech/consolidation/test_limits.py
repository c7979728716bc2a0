"""The stressed part of a layer, the consolidation factor beside a fill, and the voids."""

import json
import math

import pytest
from scipy import integrate, optimize

from tests.support.checker import assert_all_work_out
from tests.support.projects import CLAY, WIDE, first, project, rendered, site, without

DISC = {"shape": "circle", "diameter": "2 m", "depth": "1 m"}
BARE = without(CLAY, "compression_index", "void_ratio")
NO_IMMEDIATE = {"immediate": "none"}


def under_disc(depth):
    """Boussinesq's stress under the centre of `DISC`, per unit of pressure."""
    return 1 - (1 + 1 / depth**2) ** -1.5


def worked(content):
    """The results of the first footing, and the symbols of its steps, which must work out."""
    report = json.loads(rendered(content | {"report": {"detail": "full"}}).results)
    assert_all_work_out(report["steps"])
    return report["results"][0], {step["symbol"] for step in report["steps"]}


@pytest.mark.parametrize(("drainage", "faces"), [("both", 2), ("top", 1)])
@pytest.mark.parametrize(("top", "bottom"), [(0, 2), (0, 20), (0, 200), (3, 40)])
def test_the_drainage_path_ends_where_the_stress_is_a_tenth(top, bottom, drainage, faces):
    greatest = under_disc(top) if top else 1
    end = min(bottom, optimize.brentq(lambda z: under_disc(z) - greatest / 10, 0.1, 99))
    clay = BARE | {"mv": "0.2 m2/MN", "cv": "1 m2/yr", "drainage": drainage}
    layers = [BARE | {"thickness": f"{1 + top} m"}, clay | {"thickness": f"{bottom - top} m"}]
    found, symbols = worked(project(layers, DISC, analysis=NO_IMMEDIATE | {"times": ["0.01 yr"]}))
    degree = 2 * math.sqrt(0.01 / math.pi) / ((end - top) / faces)
    assert found["times"][0]["total_mm"] / found["total_mm"] == pytest.approx(degree, rel=1e-4)
    assert ("d_s" in symbols) == (end < bottom)


def test_a_fill_stresses_the_whole_layer_under_a_pad():
    clay = BARE | {"thickness": "21 m", "mv": "0.2 m2/MN", "cv": "1 m2/yr"}
    analysis = NO_IMMEDIATE | {"times": ["1 yr"]}
    loads = {"A": "100 kPa", "Fill": "20 kPa"}
    found = first(site({"A": DISC, "Fill": WIDE}, loads, layers=[clay], analysis=analysis))
    degree = 2 * math.sqrt(1 / math.pi) / 20
    assert found["times"][0]["total_mm"] / found["total_mm"] == pytest.approx(degree)


def test_creep_starts_when_the_stressed_part_has_drained():
    clay = BARE | {
        "thickness": "30 m",
        "mv": "0.5 m2/MN",
        "cv": "2 m2/yr",
        "secondary_ratio": 0.004,
    }
    stressed = optimize.brentq(lambda z: under_disc(z) - 0.1, 0.1, 99)
    creeping = optimize.brentq(lambda z: 150 * under_disc(z) - 1.8 * (1 + z), 0.1, 99)
    cycles = math.log10(50 / (1.129 * (stressed / 2) ** 2 / 2))
    found, symbols = worked(project([clay], DISC))
    assert found["secondary_mm"] == pytest.approx(4 * creeping * cycles, rel=1e-3)
    assert "S_u" not in symbols


def test_a_thick_layer_settles_as_much_as_its_upper_part_would_alone():
    def alone(thickness):
        return 0.5 * thickness + 10 * thickness * math.log10(50 / (1.129 * thickness**2))

    most = -optimize.minimize_scalar(lambda part: -alone(part), bounds=(0.1, 6)).fun
    clay = BARE | {"thickness": "8 m", "mv": "0.01 m2/MN", "cv": "1 m2/yr", "drainage": "top"}
    analysis = NO_IMMEDIATE | {"times": ["50 yr"]}
    found, symbols = worked(
        project([clay | {"secondary_ratio": 0.01}], WIDE, "50 kPa", analysis=analysis)
    )
    assert found["total_mm"] == pytest.approx(most, rel=0.002)
    assert "S_u" in symbols


@pytest.mark.parametrize("averaging", ["midpoint", "simpson"])
@pytest.mark.parametrize("factor", [0.5, 1.2])
def test_the_consolidation_factor_spares_a_fill_s_share(factor, averaging):
    def settlement(pad):
        def strain(z):
            return 0.3 / 1.9 * math.log10(1 + (30 + pad * under_disc(z)) / (18 * (1 + z)))

        return 1000 * integrate.quad(strain, 0, 5)[0]

    analysis = NO_IMMEDIATE | {"consolidation_factor": factor, "averaging": averaging}
    loads = {"A": "150 kPa", "Fill": "30 kPa"}
    found, _ = worked(site({"A": DISC, "Fill": WIDE}, loads, layers=[CLAY], analysis=analysis))
    expected = settlement(0) + factor * (settlement(150) - settlement(0))
    assert found["primary_mm"] == pytest.approx(expected, rel=0.01)


def test_a_fill_below_a_sublayer_has_no_share_in_it():
    clay = BARE | {"thickness": "5 m", "mv": "1 m2/MN"}
    analysis = NO_IMMEDIATE | {"consolidation_factor": 0.5, "sublayers": 4}
    footings = {"A": DISC, "Fill": WIDE | {"depth": "3 m"}}
    found = first(
        site(footings, {"A": "0 kPa", "Fill": "30 kPa"}, layers=[clay], analysis=analysis)
    )
    assert found["primary_mm"] == pytest.approx(60)


PEAT = BARE | {"thickness": "3 m", "end_of_primary": "0.05 yr"}


@pytest.mark.parametrize(
    ("peat", "most"),
    [
        ({"compression_index": 6, "void_ratio": 9, "secondary_index": 2}, 2700),
        ({"compression_ratio": 0.9, "void_ratio": 1, "secondary_ratio": 0.1}, 1500),
        ({"compression_ratio": 0.7, "secondary_ratio": 0.4}, 3000),
        ({"mv": "8 m2/MN", "void_ratio": 1}, 1500),
        ({"mv": "8 m2/MN", "water_content": "40 %", "specific_gravity": 2.5}, 1500),
        ({"av": "8 m2/MN", "void_ratio": 1, "secondary_index": 0.2}, 1500),
        ({"mv": "20 m2/MN"}, 3000),
    ],
)
def test_no_more_closes_than_the_voids(peat, most):
    analysis = NO_IMMEDIATE | {"times": ["0.001 yr", "5000 yr"]}
    peat = PEAT | peat | {"cv": "100 m2/yr"}
    found, _ = worked(project([peat], WIDE, "100 kPa", analysis=analysis))
    early, late = (time["total_mm"] for time in found["times"])
    assert (found["total_mm"], late) == pytest.approx((most, most))
    assert early < most / 2


def test_creep_goes_on_in_the_sublayers_that_have_voids_left():
    peat = PEAT | {"compression_ratio": 0.5, "void_ratio": 1, "secondary_ratio": 0.02}
    found, _ = worked(project([peat], WIDE, "100 kPa", analysis=NO_IMMEDIATE | {"sublayers": 2}))
    upper, lower = (750 * math.log10(1 + 100 / overburden) for overburden in (13.5, 40.5))
    assert found["primary_mm"] == pytest.approx(upper + lower)
    assert found["secondary_mm"] == pytest.approx(750 - upper + 1500 * 0.02 * 3)


def test_a_consolidation_factor_above_one_closes_no_more_than_the_voids():
    peat = BARE | {"thickness": "2 m", "mv": "4.5 m2/MN", "void_ratio": 1}
    analysis = NO_IMMEDIATE | {"consolidation_factor": 1.3}
    found, _ = worked(project([peat], DISC | {"diameter": "50 m"}, "100 kPa", analysis=analysis))
    assert found["primary_mm"] == pytest.approx(500)


def test_a_consolidation_factor_closes_the_voids_of_the_upper_sublayer_alone():
    peat = BARE | {"thickness": "3 m", "mv": "4.5 m2/MN", "void_ratio": 1}
    analysis = NO_IMMEDIATE | {"consolidation_factor": 1.3, "sublayers": 2}
    found, _ = worked(project([peat], DISC, "100 kPa", analysis=analysis))
    assert found["primary_mm"] == pytest.approx(500 + 1.3 * 450 * under_disc(1.5))
