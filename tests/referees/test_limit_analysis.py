"""The referee for bearing capacity is itself held against exact solutions of plasticity."""

import math

import pytest
import yaml

from scripts.layered_bounds import PATH, cases, written
from tests.support.limit_analysis import Layer, upper_bound

STORED = yaml.safe_load(PATH.read_text(encoding="utf-8"))
CLAY = Layer(cohesion=50)
PRANDTL = 50 * (2 + math.pi)
NQ = 3 * math.exp(math.pi * math.tan(math.radians(30)))
# Green's vertical pressure when the shear on the base is 0.8 su.
GREEN = 50 * (1 + math.pi - math.asin(0.8) + 0.6)
# Each has the layers, the footing, the exact net pressure in kPa and the excess that is allowed.
EXACT = {
    "Prandtl": ([CLAY], {}, PRANDTL, 0.01),
    "Nq, under a cover with no strength": (
        [Layer(1), Layer(unit_weight=0, friction=30)],
        {"depth": 1},
        18 * (NQ - 1),
        0.03,
    ),
    "Martin's Nγ": ([Layer(friction=30)], {"width": 2}, 18 * 14.75, 0.05),
    "Green": ([CLAY], {"inclination": 40 / GREEN}, GREEN, 0.02),
    "Davis and Booker, kB/su = 2": ([Layer(cohesion=10, gradient=10)], {"width": 2}, 75.9, 0.02),
    "a rough circle": ([CLAY], {"shape": "circle"}, 50 * 6.05, 0.015),
}


@pytest.mark.parametrize("name", EXACT)
def test_an_exact_value_is_approached_from_above(name):
    layers, footing, exact, excess = EXACT[name]
    assert exact <= upper_bound(layers, **footing) <= (1 + excess) * exact


def test_a_coarse_mesh_still_gives_an_upper_bound():
    assert PRANDTL < upper_bound([CLAY], elements=300) < upper_bound([CLAY], elements=0)


def test_an_eccentric_load_lifts_the_base_and_leaves_about_the_effective_width():
    """Prandtl's pressure on the effective width is a lower bound."""
    assert 1 <= upper_bound([CLAY], eccentricity=0.25) / (PRANDTL / 2) <= 1.06


def test_a_base_slides_at_the_strength_of_the_clay():
    assert 50 <= upper_bound([CLAY], inclination=1, elements=0) <= 50.5


def test_the_weight_of_clay_does_not_change_a_net_bound():
    light, heavy = (
        upper_bound([Layer(1, weight, cohesion=90), Layer(cohesion=20)], depth=0.5, elements=0)
        for weight in (10, 20)
    )
    assert heavy == pytest.approx(light, rel=0.01)


def test_a_circle_takes_only_a_central_vertical_load():
    with pytest.raises(ValueError, match="central vertical"):
        upper_bound([CLAY], shape="circle", inclination=0.1)


def test_the_stored_cases_are_those_of_the_script():
    listed = yaml.safe_load("".join(written(entry, 0) for entry in cases()))
    assert listed == [entry | {"bound": 0} for entry in STORED]


@pytest.mark.parametrize("family", ["sand over clay", "soft seam", "wide", "eccentric"])
def test_a_coarser_mesh_gives_a_little_more_than_a_stored_bound(family):
    entry = next(entry for entry in STORED if entry["family"] == family)
    keys = ("width", "depth", "shape", "inclination", "eccentricity")
    layers = [Layer(**layer) for layer in entry["layers"]]
    bound = upper_bound(layers, **{key: entry[key] for key in keys}, elements=1200)
    assert 0.998 <= bound / entry["bound"] <= 1.06
