"""Small projects that are designed to a code."""

from tests.support.projects import PAD, project

ACTIONS = {"G": "dead", "Q": "live", "S": "snow", "W": {"type": "wind", "reversible": True}}
LRFD = {"code": "lrfd", "resistance_factors": {"bearing": 0.45, "sliding": 0.8}}


def designed(design, combinations, names="GQSW", load="100 kN", **others):
    """One pad with the same load in each of the load cases `names`."""
    whole = {
        "footing": PAD | {"thickness": "0.5 m"},
        "load_cases": {name: {"loads": {"F1": load}} for name in names},
        "design": design,
        "combinations": combinations,
    }
    return project(**whole | others)


def to_en1990(actions=ACTIONS, **design):
    return designed({"code": "en1997", "actions": actions, **design}, "en1990", actions)


def to_asce7(actions=ACTIONS, **others):
    return designed({"actions": actions}, "asce7_asd", actions, **others)


def written(design, names="G", **combination):
    """One combination, `uls`, with a factor of 1 on G unless it says otherwise."""
    return designed(design, {"uls": {"factors": {"G": 1}, **combination}}, names)
