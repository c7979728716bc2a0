"""A circular neighbour: its spread, its working, and its place on a mixed or a large site."""

import json

import pytest

from reportgen.geotech.stress import neighbours
from tests.support.checker import assert_all_work_out
from tests.support.projects import CLAY, PAD, SAND, lines_of, project, rendered, run, site
from tests.support.sources import assert_lines_follow_on

TANK = {"shape": "circle", "diameter": "30 m", "depth": "0 m", "x": "0 m", "y": "0 m"}
GROUND = [SAND | {"thickness": "2 m"}, CLAY, SAND]


def beside_tank(offset, layers=GROUND, depth=0, **others):
    points = {"P": {"x": "0 m", "y": f"{offset} m", "depth": f"{depth} m"}}
    return project(layers, TANK, "80 kPa", points=points, **others)


@pytest.mark.parametrize(("offset", "is_reached"), [(0, True), (16.9, True), (17.1, False)])
def test_a_circle_spreads_at_two_to_one_as_a_circle(offset, is_reached):
    gauge = {"name": "Gauge", "thickness": "2 m", "unit_weight": "18 kN/m3", "mv": "1 m2/MN"}
    analysis = {"immediate": "none", "stress": "two_to_one", "sublayers": 1}
    content = beside_tank(offset, [SAND | {"thickness": "3 m"}, gauge], analysis=analysis)
    expected = 2 * 80 * (30 / 34) ** 2 if is_reached else 0
    assert run(content)["points"][0]["primary_mm"] == pytest.approx(expected)


@pytest.mark.parametrize(("offset", "sectors"), [(0, 1), (9, 14), (15, 7), (15.01, 14), (19, 14)])
@pytest.mark.parametrize("stress", ["boussinesq", "westergaard"])
def test_the_sectors_work_out_to_the_neighbour_s_share(offset, sectors, stress):
    content = beside_tank(offset, analysis={"stress": stress}, report={"detail": "full"})
    rendering = rendered(content)
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    steps = json.loads(rendering.results)["steps"]
    assert_all_work_out(steps)
    for share, total in (("S_j", "S_n"), ("Delta_sigma_j", "Delta_sigma_n")):
        (summed,) = lines_of(share, content)
        assert summed.value == pytest.approx(lines_of(total, content)[-1].value)
    (line,) = (step for step in steps if step.get("symbol") == "S_j")
    assert line["substituted"].count("mm") == sectors


@pytest.mark.parametrize("detail", ["standard", "full"])
@pytest.mark.parametrize(("layers", "depth"), [(GROUND, 0), (GROUND, 3), ([SAND], 0), ([SAND], 1)])
def test_the_first_sector_is_worked_layer_by_layer(layers, depth, detail):
    content = beside_tank(9, layers, depth, report={"detail": detail})
    read, worked = lines_of("s_r", content)
    assert worked.value == pytest.approx(read.value)
    rendering = rendered(content)
    assert rendering.report.trace.lost == []
    assert_all_work_out(json.loads(rendering.results)["steps"])


def test_circles_and_rectangles_add_up():
    footings = {"T": TANK, "A": PAD | {"x": "21 m", "y": "0 m"}}
    points = {"P": {"x": "18 m", "y": "1 m"}}

    def at_point(*names):
        chosen = {name: footings[name] for name in names}
        clay = CLAY | {"mv": "0.3 m2/MN"}
        del clay["compression_index"], clay["void_ratio"]
        content = site(chosen, layers=[clay, SAND], points=points, analysis={"sublayers": 3})
        return run(content)["points"][0]["total_mm"]

    assert at_point("T", "A") == pytest.approx(at_point("T") + at_point("A"))


def test_a_large_site_feels_the_true_edge_of_a_tank(monkeypatch):
    pads = {f"F{n}": PAD | {"x": f"{300 + 6 * n} m", "y": "0 m"} for n in range(70)}
    tank = TANK | {"diameter": "80 m"}
    points = {"P": {"x": "40.2 m", "y": "0 m"}}
    content = site(pads | {"T": tank}, layers=[CLAY], points=points)
    quick = run(content)["points"][0]["total_mm"]
    monkeypatch.setattr(neighbours, "EXACT_UP_TO", 1000)
    assert quick == pytest.approx(run(content)["points"][0]["total_mm"], rel=1e-4)
