"""A change to an input of a design code, or to a horizontal load, shows as that change alone."""

import pytest

from reportgen.record.diff import _inputs
from reportgen.record.flat_inputs import flat_inputs
from tests.support.designs import ACTIONS, LRFD, to_en1990, written
from tests.support.projects import PAD, SAND, load, project

EN = {"code": "en1997"}


def changed(old, new):
    return {
        row["path"]: (row["old"], row["new"])
        for row in _inputs(*(flat_inputs(load(own)) for own in (old, new)))
    }


@pytest.mark.parametrize(
    ("old", "new", "path", "values"),
    [
        (to_en1990(), to_en1990(approach="DA2"), "design.approach", ("DA1", "DA2")),
        (
            to_en1990(),
            to_en1990(factors={"gamma_q": 1.6}),
            "design.factors.gamma_q",
            ("1.5", "1.6"),
        ),
        (
            to_en1990(),
            to_en1990(settlement="quasi_permanent"),
            "design.settlement",
            ("characteristic", "quasi_permanent"),
        ),
        (
            to_en1990(),
            to_en1990(ACTIONS | {"S": "live"}),
            "design.actions.S.type",
            ("snow", "live"),
        ),
        (
            to_en1990(),
            to_en1990(ACTIONS | {"W": "wind"}),
            "design.actions.W.reversible",
            ("true", "false"),
        ),
        (
            to_en1990(),
            to_en1990(ACTIONS | {"S": {"type": "snow", "psi": [1, 0, 0]}}),
            "design.actions.S.psi",
            (None, "[1, 0, 0]"),
        ),
        (to_en1990(), to_en1990() | {"limits": {"tilt": "1/300"}}, "limits.tilt", (None, "1/300")),
        (
            written(LRFD),
            written(LRFD | {"resistance_factors": {"bearing": 0.5, "sliding": 0.8}}),
            "design.resistance_factors.bearing",
            ("0.45", "0.5"),
        ),
        (
            written(EN, situation="DA1-1"),
            written(EN, situation="DA1-2"),
            "combinations.uls.situation",
            ("DA1-1", "DA1-2"),
        ),
        (written({}), written({}, self_weight=0.9), "combinations.uls.self_weight", ("1", "0.9")),
        (
            written({}),
            written({}, limits={"total": "none"}),
            "combinations.uls.limits.total",
            ("50 mm", "none"),
        ),
        (
            written({}, checks="uplift"),
            written({}, checks="sliding"),
            "combinations.uls.checks",
            ("[uplift]", "[sliding]"),
        ),
        (
            project(load="9 kN"),
            project(load={"force": "9 kN", "force_y": "1 kN"}),
            "load_cases.service.loads.F1.force_y",
            (None, "1 kN"),
        ),
        (
            project(),
            project(footing=PAD | {"load_height": "1 m"}),
            "footings.F1.load_height",
            (None, "1 m"),
        ),
        (
            project(),
            project([SAND | {"base_friction_angle": "25 deg"}]),
            "soil_profiles.BH.layers.Sand.base_friction_angle",
            (None, "25 deg"),
        ),
    ],
)
def test_one_change(old, new, path, values):
    assert changed(old, new) == {path: values}


def test_a_change_of_code_names_the_code_and_the_rule():
    found = changed(written({}, "GQSW"), to_en1990())
    assert (found["design.code"], found["combinations"]) == (("global", "en1997"), (None, "en1990"))
