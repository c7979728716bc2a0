"""What must hold for any project. The projects are random, and seeded."""

import copy
import json
import math
import random
import re
from itertools import pairwise

import pytest

from scripts.generate_docs import numbers
from tests.support.checker import assert_all_work_out
from tests.support.projects import CLAY, PAD, SAND, first, project, rendered, run
from tests.support.random_projects import SEEDS, in_other_units, random_project
from tests.support.sources import assert_lines_follow_on

seeded = pytest.mark.parametrize("seed", SEEDS)
ELASTIC = ("layered", "steinbrenner")


def results(content):
    return numbers(run(content)["results"])


@seeded
def test_every_printed_line_works_out(seed):
    rendering = rendered(random_project(seed))
    assert_lines_follow_on(rendering.report)
    report = json.loads(rendering.results)
    assert_all_work_out(report["steps"])
    totals = [step["result"].split() for step in report["steps"] if step["symbol"] == "S"]
    in_millimetres = [float(digits) * (25.4 if unit == "in" else 1) for digits, unit in totals]
    assert in_millimetres == pytest.approx([row["total_mm"] for row in report["results"]], rel=6e-4)


@seeded
def test_other_units_give_the_same_results(seed):
    content = random_project(seed)
    assert results(in_other_units(content)) == pytest.approx(results(content), rel=1e-6, abs=1e-9)


@seeded
def test_the_report_s_units_change_no_result(seed):
    content = random_project(seed)
    # An endless strip is worked for a foot or a metre of it, which moves the last bit.
    assert results(content | {"report": {"units": "us"}}) == pytest.approx(
        results(content | {"report": {"units": "si"}}), rel=1e-12, abs=1e-12
    )


@seeded
def test_swapping_width_and_length_changes_nothing(seed):
    content = random_project(seed)
    turned = copy.deepcopy(content)
    for name, footing in turned["footings"].items():
        if footing["shape"] == "rectangle":
            footing["width"], footing["length"] = footing["length"], footing["width"]
            footing["rotation"] = f"{float(footing.get('rotation', '0').split()[0]) + 90} deg"
            live = turned["load_cases"]["live"]["loads"][name]
            if "moment_x" in live:
                about_x, unit = live["moment_x"].split()
                live["moment_x"], live["moment_y"] = live["moment_y"], f"{-float(about_x)} {unit}"
    assert results(turned) == pytest.approx(results(content), rel=1e-6, abs=1e-9)


@seeded
def test_moving_and_turning_a_site_changes_nothing(seed):
    content = random_project(seed)
    moved, angle = copy.deepcopy(content), 17.0 * seed
    for footing in (footing for footing in moved["footings"].values() if "x" in footing):
        x, y, rotation = (float(footing[key].split()[0]) for key in ("x", "y", "rotation"))
        place = complex(x, y) * complex(
            math.cos(math.radians(angle)), math.sin(math.radians(angle))
        )
        footing["x"], footing["y"] = f"{place.real + 5000:.10f} m", f"{place.imag - 800:.10f} m"
        footing["rotation"] = f"{(rotation + angle) % 360:.10f} deg"
    before, after = (
        numbers({key: run(side)[key] for key in ("results", "checks")}) for side in (content, moved)
    )
    assert after == pytest.approx(before, rel=1e-5, abs=1e-8)


@seeded
def test_splitting_a_layer_changes_no_elastic_or_primary_settlement(seed):
    content = random_project(seed, ELASTIC)
    content["analysis"] |= {"sublayers": "auto"}
    split = copy.deepcopy(content)
    layers = split["soil_profiles"]["BH"]["layers"]
    half = layers[0] | {"thickness": f"{float(layers[0]['thickness'].split()[0]) / 2:.6f} m"}
    layers[:1] = [half, dict(half)]
    for whole, halved in zip(run(content)["results"], run(split)["results"], strict=True):
        assert halved["immediate_mm"] == pytest.approx(whole["immediate_mm"], rel=1e-6, abs=1e-9)
        assert halved["primary_mm"] == pytest.approx(whole["primary_mm"], rel=0.01)


@seeded
def test_more_load_never_gives_less_settlement(seed):
    content = random_project(seed, ELASTIC)
    factors = [1.0, 1.02, 1.1, 1.5, 2.5]
    content["combinations"] = {
        f"c{at}": {"factors": {"dead": factor}} for at, factor in enumerate(factors)
    }
    rows = run(content)["results"]
    for name in content["footings"]:
        for key in ("immediate_mm", "primary_mm"):
            rising = [row[key] for row in rows if row["footing"] == name]
            assert rising == sorted(rising)


@seeded
def test_the_safe_net_load_has_the_required_factor_of_safety(seed):
    content = random_project(seed, ELASTIC)
    content |= {"footings": {"F1": PAD}, "limits": {"bearing_safety_factor": 2.5}}
    del content["combinations"]
    content["load_cases"] = {"service": {"loads": {"F1": "100 kN"}}}
    safe = first(content)["bearing"]["safe_net_load_kn"]
    content["load_cases"]["service"]["loads"]["F1"] = f"{safe:.16e} kN"
    found = run(content)
    assert found["results"][0]["bearing"]["safety_factor"] == pytest.approx(2.5, rel=1e-12)
    assert found["checks"][-1]["ok"]


EDGES = {
    "at the surface": {"footing": PAD | {"depth": "0 m"}},
    "barely buried": {"footing": PAD | {"depth": "0.001 mm"}},
    "incompressible": {"sand": {"poisson": 0.5}},
    "no friction": {"sand": {"friction_angle": "0 deg", "cohesion": "30 kPa"}},
    "no strength at all": {"sand": {"friction_angle": "0 deg"}, "footing": PAD | {"depth": "0 m"}},
    "hardly any friction": {"sand": {"friction_angle": "0.001 deg", "cohesion": "30 kPa"}},
    "thin layers": {"sand": {"thickness": "1.0001 m"}, "clay": {"thickness": "0.01 mm"}},
    "deep layers": {"sand": {"thickness": "5 km"}, "clay": {"thickness": "20 km"}},
    "no load": {"load": "0 kN"},
    "unloaded": {"load": {"gross_pressure": "5 kPa"}},
    "a moment alone": {
        "load": {"force": "0 kN", "moment_x": "50 kN*m"},
        "footing": PAD | {"depth": "0 m"},
    },
    "long": {"footing": PAD | {"width": "0.01 m", "length": "10 km"}},
    "under water": {"water": "0 m", "footing": PAD | {"depth": "0 m"}},
}


@pytest.mark.parametrize(
    "method", [*ELASTIC, "influence_factor", "de_beer", "schmertmann", "burland_burbidge"]
)
@pytest.mark.parametrize("edge", EDGES)
def test_edges_give_finite_results_and_lines_that_work_out(edge, method):
    changes = dict(EDGES[edge])
    sand = (
        SAND
        | {"thickness": "3 m", "cone_resistance": "8 MPa", "spt_n": 15}
        | changes.pop("sand", {})
    )
    clay = CLAY | {"permeability": "1e-9 m/s", "secondary_index": 0.01} | changes.pop("clay", {})
    bearing = ["terzaghi", "meyerhof", "vesic"][len(method) % 3]
    analysis = {"immediate": method, "bearing": bearing, "times": ["0 yr", "3 yr"]}
    rendering = rendered(project([sand, clay], analysis=analysis, **changes))
    report = json.loads(rendering.results)
    assert all(math.isfinite(value) for value in numbers(report).values())
    assert (
        min(report["results"][0][f"{part}_mm"] for part in ("immediate", "primary", "secondary"))
        >= 0
    )
    assert_all_work_out(report["steps"])
    page = rendering.files("html", "edge")["edge.html"].decode()
    assert not re.search(r"[> ](nan|inf)\b", page)


@seeded
def test_footings_analysed_together_give_what_each_gives_alone(seed):
    content, dice = random_project(seed), random.Random(seed)
    shape = dice.choice(["rectangle", "circle", "strip"])
    force, moment = ("kN/m", "kN*m/m") if shape == "strip" else ("kN", "kN*m")
    build = {"shape": shape, "backfilled": seed % 2 == 0, "thickness": "0.4 m"}
    footings = {
        f"F{index}": build
        | {
            "depth": f"{dice.choice([0, 0.5, 1.9])} m",
            "diameter" if shape == "circle" else "width": f"{dice.choice([1, 2, 4])} m",
        }
        | (
            {"length": "3 m"}
            if shape == "rectangle" or (seed % 5 == 0 and shape == "strip")
            else {}
        )
        for index in range(4)
    }
    loads = {
        name: {
            "force": f"{dice.choice([0, 90, 400])} {force}",
            "moment_y": f"{dice.choice([0, 20, 300])} {moment}",
        }
        for name in footings
    }
    factors = {f"by {factor}": {"factors": {"dead": factor}} for factor in (0.1, 1)}

    def of(names, cases):
        loaded = {"dead": {"loads": {name: loads[name] for name in names}}}
        chosen = {"footings": {name: footings[name] for name in names}, "load_cases": loaded}
        return run(content | chosen | {"combinations": {case: factors[case] for case in cases}})[
            "results"
        ]

    alone = [row for case in factors for name in footings for row in of([name], [case])]
    assert numbers(of(footings, factors)) == pytest.approx(numbers(alone), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_more_clay_below_never_lessens_a_total(seed):
    dice = random.Random(seed)
    clay = CLAY | {
        "cv": f"{dice.uniform(0.5, 10):.2f} m2/yr",
        "secondary_index": round(dice.uniform(0, 0.02), 3),
        "drainage": dice.choice(["top", "both"]),
    }
    crust = SAND | {"thickness": f"{dice.uniform(1.2, 4):.1f} m"}
    load = f"{dice.randint(40, 250)} kPa"
    totals = [
        first(project([crust, clay | {"thickness": f"{depth} m"}], load=load))["total_mm"]
        for depth in (1, 2, 4, 7, 12, 20, 40)
    ]
    # Automatic sublayers are within 1 % of the integral.
    assert all(deeper > 0.99 * total for total, deeper in pairwise(totals))
