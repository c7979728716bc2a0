"""Which faces of a clay drain where the file does not say, and what that does to its creep."""

import math

import pytest
from scipy import optimize

from tests.support.clays import DRAINS, clay, course, exact, loaded, terzaghi, worked
from tests.support.projects import SAND, error, first, warnings, without

TIMES = [0.3, 4]
WHOLE, HALVES = [clay(6, 1, 2)], [clay(2, 1, 2), clay(4, 1, 2)]
DISC = {"shape": "circle", "diameter": "2 m", "depth": "1 m"}


def soil(kind, thickness=2):
    typed = {"soil_type": kind} if kind else {}
    return SAND | {"name": f"Some {kind} {thickness}", "thickness": f"{thickness} m"} | typed


def on_rock(layers, times=TIMES, **others):
    return loaded(layers, times, on_rock=True, **others)


def over_path(path):
    return pytest.approx([600 * terzaghi(2 * time / path**2) for time in TIMES], rel=0.005)


@pytest.mark.parametrize("clays", [WHOLE, HALVES])
@pytest.mark.parametrize("kind", ["rock", "clay", "silt", "peat", "sand", "gravel", "fill", None])
def test_a_clay_drains_only_into_soil_that_may_be_coarse(clays, kind):
    path = 6 if kind in ("rock", "clay", "silt", "peat") else 3
    assert course(on_rock([*clays, soil(kind)])) == over_path(path)
    assert course(on_rock([soil(kind), *clays, soil("sand", 3)])) == over_path(path)


@pytest.mark.parametrize("clays", [WHOLE, HALVES])
@pytest.mark.parametrize("rigid_base", [True, False])
def test_the_end_of_the_profile_does_not_drain(clays, rigid_base):
    assert course(on_rock(clays, profile={"rigid_base": rigid_base})) == over_path(6)


def test_a_typed_drainage_says_otherwise():
    found, words = worked(on_rock([soil("silt"), clay(6, 1, 2, drainage="both"), soil("rock")]))
    assert [time["total_mm"] for time in found["times"]] == over_path(3)
    assert "The top is specified as drained, and the bottom is specified as drained." in words


@pytest.mark.parametrize(
    ("layers", "says"),
    [
        (
            [soil("sand"), *WHOLE, soil("rock")],
            "into Some sand 2, and the bottom is taken as sealed",
        ),
        (HALVES, "founding level, and the bottom is taken as sealed, since the profile ends"),
        ([soil("silt"), *WHOLE], "The top is taken to drain through Some silt 2, as the only way"),
    ],
)
def test_the_working_says_which_faces_drain_and_why(layers, says):
    assert says in worked(on_rock(layers))[1]


def test_a_clay_that_is_sealed_all_round_drains_through_the_soil_above():
    cover = [soil("sand", 5), soil("clay", 1), soil("silt", 0.5)]
    assert course(on_rock([*cover, *WHOLE, soil("rock")])) == over_path(7.5)
    # The soil above is as permeable as the clay, and stores no water.
    right = [100 * exact([(1.5, 1e-6, 2e6, 0), (6, 1, 2, 0)], time, True) for time in TIMES]
    found, _ = worked(on_rock([*cover, *HALVES]))
    assert [time["total_mm"] for time in found["times"]] == pytest.approx(right, rel=0.005)


def test_a_clay_whose_top_is_typed_as_sealed_drains_through_the_soil_below():
    layers = [clay(2, 1, 2, drainage="none"), clay(4, 1, 2)]
    assert course(on_rock(layers)) == over_path(6)
    right = [100 * exact([(2, 1e-6, 2e6, 0), (6, 1, 2, 0)], time, True) for time in TIMES]
    assert course(on_rock([*layers, soil("rock")])) == pytest.approx(right, rel=0.005)
    assert error(on_rock([clay(6, 1, 2, drainage="none")])).code == "conflicting-keys"


def test_a_clay_with_drains_needs_no_face_to_drain():
    rate = 16 / (1.575**2 * (math.log(1.575 / 0.066) - 0.75))
    content = on_rock([soil("clay"), *WHOLE], [0.3], profile={"drains": DRAINS | {"bottom": "8 m"}})
    assert course(content) == pytest.approx([600 * (1 - math.exp(-0.3 * rate))], rel=0.005)


@pytest.mark.parametrize("unstressed", [-1, 0.7, 9])
def test_unstressed_clay_above_a_seal_shortens_the_path_by_up_to_half(unstressed):
    stressed = optimize.brentq(lambda z: 0.9 - (1 + 1 / z**2) ** -1.5, 0.1, 99)
    found, _ = worked(on_rock([clay(1 + stressed + unstressed, 1, 2)], [0.01], footing=DISC))
    path = {-1: stressed - 1, 0.7: stressed - 0.7, 9: stressed / 2}[unstressed]
    degree = found["times"][0]["total_mm"] / found["total_mm"]
    assert degree == pytest.approx(terzaghi(0.02 / path**2), rel=1e-3)


@pytest.mark.parametrize("clays", [WHOLE, HALVES])
@pytest.mark.parametrize("cover", [[], [soil("silt")]])
def test_a_seal_that_is_only_assumed_does_not_put_off_the_creep(clays, cover):
    creeping = [layer | {"secondary_ratio": 0.01} for layer in clays]
    found, words = worked(on_rock([*cover, *creeping]))
    assert found["secondary_mm"] == pytest.approx(60 * math.log10(50 / (1.129 * 4.5)), rel=0.005)
    assert "An earlier start gives more creep" in words


def test_a_typed_seal_puts_off_the_creep():
    found, words = worked(on_rock([clay(6, 1, 2, secondary_ratio=0.01, drainage="top")]))
    assert found["secondary_mm"] == pytest.approx(60 * math.log10(50 / (1.129 * 18)), rel=0.005)
    assert "An earlier start" not in words


def test_a_clay_on_another_with_no_rate_gives_only_a_total_with_its_earliest_creep():
    layers = [clay(6, 1, 2, secondary_ratio=0.01), without(clay(3, 1, 2), "cv")]
    found = first(on_rock(layers, []))
    assert found["secondary_mm"] == pytest.approx(60 * math.log10(50 / (1.129 * 4.5)), rel=0.005)
    assert warnings(on_rock(layers, [])) == []
    asked = on_rock(layers, [], analysis={"settlement_after": "1 yr"})
    assert error(asked).code == "missing-parameter"
