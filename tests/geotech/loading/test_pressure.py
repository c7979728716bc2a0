import pytest

from tests.support.projects import PAD, SAND, error, first, message_of, project, run

LAYERS = [SAND | {"thickness": "0.8 m", "unit_weight": "15 kN/m3"}, SAND]
CONCRETE = {"thickness": "0.5 m"}


@pytest.mark.parametrize(
    ("footing", "load", "expected"),
    [
        (PAD, "600 kN", 100),
        (PAD | CONCRETE, "600 kN", 100 + 12 - 0.3 * 15 - 0.2 * 18),
        (PAD | {"thickness": "1.5 m"}, "600 kN", 100 + 36 - 15.6),
        (PAD | CONCRETE | {"backfilled": False}, "600 kN", 100 + 12 - 15.6),
        (PAD | {"backfilled": False}, "600 kN", 100 - 15.6),
        (PAD | CONCRETE, "120 kPa", 120),
        (PAD | CONCRETE, {"gross_pressure": "120 kPa"}, 120 - 15.6),
        ({"shape": "strip", "width": "0.5 m", "depth": "1 m"}, "60 kN/m", 120),
        ({"shape": "strip", "width": "2 m", "length": "1 m", "depth": "1 m"}, "60 kN/m", 30),
        ({"shape": "circle", "diameter": "2 m", "depth": "1 m"}, "314.159265 kN", 100),
    ],
)
def test_net_pressure(footing, load, expected):
    assert first(project(LAYERS, footing, load))["net_pressure_kpa"] == pytest.approx(expected)


def combined(dead, live, factor=0.5):
    cases = {"dead": {"loads": {"F1": dead}}, "live": {"loads": {"F1": live}}}
    return project(
        load_cases=cases, combinations={"both": {"factors": {"dead": 1, "live": factor}}}
    )


def test_the_overburden_is_deducted_once_per_combination():
    found = first(combined({"gross_pressure": "100 kPa"}, {"gross_pressure": "40 kPa"}))
    assert found["net_pressure_kpa"] == pytest.approx(120 - 18)


def test_mixed_forms_and_an_upward_total_are_refused():
    assert error(combined("600 kN", "40 kPa")).code == "mixed-loads"
    assert error(combined("600 kN", "-1300 kN")).code == "upward-force"
    assert first(combined("0.3 kN", "3 kN", -0.1))["net_pressure_kpa"] == 0


def test_a_footing_that_unloads_the_ground_settles_nothing_and_is_warned_of():
    found = run(project(load={"gross_pressure": "10 kPa"}))
    assert (found["results"][0]["total_mm"], found["warnings"][0]["code"]) == (0, "no-net-pressure")


@pytest.mark.parametrize(("depth", "is_warned"), [("0.1 m", True), ("0 m", False)])
def test_soil_that_is_deducted_with_no_concrete_added(depth, is_warned):
    content = project(footing=PAD | {"depth": depth, "backfilled": False}, load="600 kN")
    assert ("would add 12\xa0kPa" in message_of("no-self-weight", content)) is is_warned
