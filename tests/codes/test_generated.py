"""Generated combinations, against an enumeration of every state that the load cases can take."""

import random
from itertools import product

import pytest

from tests.support.designs import ACTIONS, to_asce7, to_en1990
from tests.support.projects import error, load

PSI = {
    "live": (0.7, 0.5, 0.3),
    "roof_live": (0, 0, 0),
    "snow": (0.5, 0.2, 0),
    "wind": (0.6, 0.2, 0),
}
# The factors on dead load and on variable load, and the checks.
SITUATIONS = {
    "DA1-1": ((1.35, 1), 1.5, ("bearing", "sliding")),
    "DA1-2": ((1,), 1.3, ("bearing", "sliding")),
    "DA2": ((1.35, 1), 1.5, ("bearing", "sliding")),
    "DA3": ((1.35, 1), 1.5, ("bearing", "sliding")),
    "EQU": ((0.9,), 1.5, ("overturning",)),
    "UPL": ((0.9,), 1.5, ("uplift",)),
}
STABILITY = ("bearing", "sliding", "overturning", "uplift")


def rounded(factors):
    return frozenset((name, round(factor, 6)) for name, factor in factors.items() if factor)


def uses(cases):
    """Each check that is made, with its situation, its factor on self weight and its factors."""
    return {
        (check, case.situation, case.self_weight.si, factors_of(case))
        for case in cases
        for check in case.checks
    }


def factors_of(case):
    return rounded({name: factor.si for name, factor in case.factors.items()})


def random_actions(draw, has_own_psi):
    actions = {f"G{index}": {"type": "dead"} for index in range(draw.randint(1, 2))}
    for index in range(draw.randint(0, 5)):
        action = actions[f"V{index}"] = {"type": draw.choice(list(PSI))}
        if action["type"] == "wind" or has_own_psi:
            action["reversible"] = draw.random() < 0.4
        if has_own_psi and draw.random() < 0.3:
            action["psi"] = draw.choice([[1, 0.9, 0.8], [0.7, 0.5, 0.2], [0, 0, 0]])
    return actions


def gathered(actions, likeness):
    """The variable load cases in their actions. Each wind is one by itself."""
    groups = {}
    for name, action in actions.items():
        if action["type"] != "dead":
            groups.setdefault(name if action["type"] == "wind" else likeness(name), []).append(name)
    return list(groups.values())


def states(actions, groups):
    """Every way that EN 1990 allows for the actions to be absent, present or reversed.

    All the cases load one footing alike, so of an action only the most and the least load matter.
    """
    choices = [
        [{}, dict.fromkeys(names, 1), {name: -1 for name in names if actions[name]["reversible"]}]
        for names in groups
    ]
    for chosen in product(*choices):
        present = [signs for signs in chosen if signs]
        types = [actions[next(iter(signs))]["type"] for signs in present]
        if types.count("wind") > 1 or ("roof_live" in types and {"snow", "wind"} & set(types)):
            continue
        yield present, "wind" not in types


def by_en1990(actions, approach, settlement):
    psi = {name: tuple(own.get("psi") or PSI.get(own["type"], ())) for name, own in actions.items()}
    dead = [name for name, action in actions.items() if action["type"] == "dead"]
    situations = [name for name in SITUATIONS if name.startswith((approach, "EQU", "UPL"))]

    def use(check, situation, on_dead, variable):
        return check, situation, on_dead, rounded(dict.fromkeys(dead, on_dead) | variable)

    groups = gathered(actions, lambda name: (actions[name]["type"], psi[name]))
    for present, is_calm in states(actions, groups):
        signs = {name: sign for action in present for name, sign in action.items()}
        if is_calm and settlement == "quasi_permanent":
            lasting = {name: sign * psi[name][2] for name, sign in signs.items()}
            yield use("settlement", None, 1, lasting)
        for leading in present or [{}]:
            shares = {
                name: sign * (1 if name in leading else psi[name][0])
                for name, sign in signs.items()
            }
            yield use("service", None, 1, shares)
            if is_calm and settlement == "characteristic":
                yield use("settlement", None, 1, shares)
            for situation in situations:
                dead_factors, on_variable, checks = SITUATIONS[situation]
                factored = {name: on_variable * share for name, share in shares.items()}
                for check, on_dead in product(checks, dead_factors):
                    yield use(check, situation, on_dead, factored)


def by_asce7(actions):
    def of_type(wanted):
        return [name for name, action in actions.items() if action["type"] == wanted]

    calm = [
        {"dead": 1},
        {"dead": 1, "live": 1},
        {"dead": 1, "roof_live": 1},
        {"dead": 1, "snow": 0.7},
        {"dead": 1, "live": 0.75, "roof_live": 0.75},
        {"dead": 1, "live": 0.75, "snow": 0.525},
    ]
    windy = [
        ({"dead": 1}, 0.6),
        ({"dead": 1, "live": 0.75, "roof_live": 0.75}, 0.45),
        ({"dead": 1, "live": 0.75, "snow": 0.525}, 0.45),
        ({"dead": 1, "live": 0.75}, 0.45),
        ({"dead": 1, "roof_live": 0.75}, 0.45),
        ({"dead": 1, "snow": 0.525}, 0.45),
        ({"dead": 1}, 0.45),
        ({"dead": 0.6}, 0.6),
    ]
    lines = [(by_type, {}) for by_type in calm]
    for (by_type, on_wind), wind, sign in product(windy, of_type("wind"), (1, -1)):
        if sign > 0 or actions[wind]["reversible"]:
            lines.append((by_type, {wind: sign * on_wind}))
    for by_type, wind in lines:
        factors = {name: by_type.get(action["type"], 0) for name, action in actions.items()} | wind
        for check in ("service", *STABILITY, *(() if wind else ("settlement",))):
            yield check, None, by_type["dead"], rounded(factors)


def assert_each_comes_once(cases):
    assert len({case.name for case in cases}) == len(cases)
    assert len({(case.situation, factors_of(case)) for case in cases}) == len(cases)
    assert all(case.is_generated for case in cases)


@pytest.mark.parametrize("seed", range(40))
def test_en1990_gives_every_combination_and_no_other(seed):
    draw = random.Random(seed)
    actions, approach = random_actions(draw, True), draw.choice(["DA1", "DA2", "DA3"])
    settlement = draw.choice(["characteristic", "quasi_permanent"])
    cases = load(to_en1990(actions, approach=approach, settlement=settlement)).cases
    assert uses(cases) == set(by_en1990(actions, approach, settlement))
    assert_each_comes_once(cases)


@pytest.mark.parametrize("seed", range(30))
def test_asce7_gives_every_combination_and_no_other(seed):
    actions = random_actions(random.Random(seed), False)
    cases = load(to_asce7(actions)).cases
    assert uses(cases) == set(by_asce7(actions))
    assert_each_comes_once(cases)


def test_a_name_is_the_sum_with_its_situation_only_where_another_has_that_sum():
    cases = {case.name: case for case in load(to_en1990()).cases}
    assert cases["1.35 G + 1.5 Q + 0.9 W"].label == "1.35 G + 1.5 Q + 0.9 W (DA1-1)"
    assert cases["0.9 G - 1.5 W (EQU)"].label == "0.9 G - 1.5 W (EQU)"
    assert cases["G + S + 0.7 Q"].label == "G + S + 0.7 Q"
    assert cases["1.35 G + 1.5 S + 1.05 Q"].factors["Q"].digits == "1.05"


def test_names_stay_apart_when_a_load_case_is_named_like_a_sum():
    actions = {"G": "dead", "A": "live", "B": "live", "A + 0.7 B": "live"}
    assert_each_comes_once(load(to_en1990(actions)).cases)


@pytest.mark.parametrize(
    ("approach", "situation", "expected"),
    [
        ("DA1", "DA1-1", [1, 1, 1, 1, 1]),
        ("DA1", "DA1-2", [1.25, 1.25, 1.4, 1, 1]),
        ("DA2", "DA2", [1, 1, 1, 1.4, 1.1]),
        ("DA3", "DA3", [1.25, 1.25, 1.4, 1, 1]),
        ("DA3", None, [1, 1, 1, 1, 1]),
    ],
)
def test_the_recommended_factors_on_the_ground(approach, situation, expected):
    cases = load(to_en1990(approach=approach)).cases
    (found,) = {case.partial_factors for case in cases if case.situation == situation}
    assert [factor.si for factor in vars(found).values()] == expected


def test_water_takes_the_factor_on_self_weight_but_never_less_than_one():
    for case in load(to_en1990()).cases:
        assert case.water_factor.si == max(case.factors["G"].si, 1)


def test_a_national_value_replaces_only_its_own_factor():
    national = {"gamma_phi": 1.2, "gamma_G": 1.25, "gamma_water_upl": 1.1}
    loaded = load(to_en1990({"G": "dead"}, factors=national))
    found = {
        case.label: (
            case.partial_factors.friction.si,
            case.partial_factors.cohesion.si,
            case.water_factor.si,
        )
        for case in loaded.cases
    }
    assert found["1.25 G (DA1-1)"] == (1, 1, 1.25)
    assert found["G (DA1-2)"] == (1.2, 1.25, 1)
    assert found["0.9 G (UPL)"] == (1, 1, 1.1)
    assert loaded.warnings == ()


def test_the_reduced_dead_load_of_asce7_is_the_margin():
    cases = load(to_asce7(limits={"uplift_safety_factor": "none"})).cases
    for case in cases:
        limits, required = case.limits, 1 if case.name.startswith("0.6 G") else 1.5
        assert limits.sliding_safety_factor.si == limits.overturning_safety_factor.si == required
        assert (limits.bearing_safety_factor.si, limits.uplift_safety_factor) == (3, None)
    assert [case.name for case in cases[-2:]] == ["0.6 G + 0.6 W", "0.6 G - 0.6 W"]


def test_a_large_building_is_well_within_the_limit():
    winds = {f"W{index}": ACTIONS["W"] for index in range(4)}
    actions = {"G": "dead", "A": "live", "B": "live", "C": "live", "S": "snow", **winds}
    # 5 sets with a leader and no wind, 8 with each of 8 winds, and 6 ways to factor each.
    assert len(load(to_en1990(actions)).cases) == (5 + 8 * 8) * 6


@pytest.mark.parametrize("count", [12, 99, 101])
def test_too_many_are_refused_without_being_listed(count):
    actions = {"G": "dead"} | {
        f"Q{index}": {"type": "live", "psi": [0.5 + index / 1000, 0.5, 0.3]}
        for index in range(count)
    }
    assert error(to_en1990(actions)).code == "limit"


@pytest.mark.parametrize("action", ["live", "roof_live"])
def test_the_floors_of_a_building_do_not_multiply(action):
    actions = {"G": "dead"} | {f"Q{index}": action for index in range(60)}
    assert len(load(to_en1990(actions)).cases) == 2 * 6


def test_earth_takes_either_factor_whichever_the_weight_has():
    def factors(cases):
        return {
            (case.self_weight.si, *(each.si for each in case.factors.values())) for case in cases
        }

    actions = {"G": "dead", "E": "earth"}
    cases = load(to_en1990(actions)).cases
    in_da1 = [case for case in cases if case.situation == "DA1-1"]
    assert factors(in_da1) == {(dead, dead, earth) for dead, earth in product((1.35, 1), repeat=2)}
    assert factors(case for case in cases if case.checks_settlement) == {(1, 1, 1)}
    cases = load(to_asce7(actions | {"W": "wind"})).cases
    assert {(0.6, 0.6, 1, 0.6), (1, 1, 0.6, 0.6), (1, 1, 0.6)} < factors(cases)
    assert factors(case for case in cases if case.checks_settlement) == {(1, 1, 1)}
