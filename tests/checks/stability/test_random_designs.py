import json
import re
from dataclasses import replace

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import rendered, run
from tests.support.statics import Soil, Statics, as_project, random_design

KINDS = "bearing", "sliding", "overturning", "uplift"
seeded = pytest.mark.parametrize("seed", range(30))


def utilisations(design):
    checks = run(as_project(design))["checks"]
    return {check["kind"]: check["utilisation"] for check in checks if check["kind"] in KINDS}


@pytest.mark.parametrize("seed", range(200))
def test_every_utilisation_agrees_with_a_second_route(seed):
    design = random_design(seed)
    statics, found = Statics(design), run(as_project(design))
    right = {kind: getattr(statics, kind)() for kind in KINDS}
    right = {kind: min(value, 999) for kind, value in right.items() if value is not None}
    checks = {check["kind"]: check for check in found["checks"] if check["kind"] in KINDS}
    assert {kind: checks[kind]["utilisation"] for kind in checks} == pytest.approx(right, rel=1e-8)
    assert [check["ok"] for check in checks.values()] == [right[kind] <= 1 for kind in checks]
    tilt = found["results"][0].get("tilt")
    if statics.keeps_contact():
        assert (tilt or 0) == pytest.approx(statics.tilt(), rel=1e-8)
    else:
        assert tilt is None or tilt > 0.999999 * statics.tilt()


@pytest.mark.parametrize("seed", range(40))
def test_every_printed_line_works_out(seed):
    content = as_project(random_design(seed))
    content["report"] = {"units": "us" if seed % 3 == 0 else "si", "detail": "full"}
    content["combinations"]["all"]["limits"] = {"bearing_pressure": "200 kPa", "tilt": "1/300"}
    rendering = rendered(content)
    assert_all_work_out(json.loads(rendering.results)["steps"])
    assert not re.search(r"[> ](nan|inf)\b|\$", rendering.files("html", "r")["r.html"].decode())


@seeded
def test_a_sliver_of_strong_soil_never_turns_a_fail_into_a_pass(seed):
    design = random_design(seed)
    top = design.soils[0]
    design = replace(design, depth=top.thickness, embedment=top.thickness)
    below = design.soils[1]
    sliver = Soil(0.01, below.bulk, below.saturated, 45, 0, None, 100, 0.3)
    soils = top, sliver, replace(below, thickness=below.thickness - 0.01), *design.soils[2:]
    before, after = utilisations(design), utilisations(replace(design, soils=soils))
    assert all(min(after[kind], 5) > 0.95 * min(before[kind], 5) - 0.005 for kind in before)


@seeded
def test_more_horizontal_load_never_helps(seed):
    design = replace(random_design(seed), moment_x=0, moment_y=0)
    rising = [
        utilisations(replace(design, force_x=share * design.down, force_y=share * design.down / 2))
        for share in (0.001, 0.05, 0.1, 0.2, 0.4, 0.8)
    ]
    for kind in rising[0]:
        assert [own[kind] for own in rising] == sorted(own[kind] for own in rising)


@seeded
def test_mirroring_a_footing_changes_nothing(seed):
    design = random_design(seed)
    in_x = replace(design, force_x=-design.force_x, moment_y=-design.moment_y)
    in_y = replace(design, force_y=-design.force_y, moment_x=-design.moment_x)
    assert utilisations(in_x) == pytest.approx(utilisations(design))
    assert utilisations(in_y) == pytest.approx(utilisations(design))


@seeded
def test_a_quarter_turn_changes_nothing(seed):
    own = random_design(seed)
    own = replace(own, shape="rectangle") if own.shape == "strip" else own
    turned = replace(own, side_x=own.side_y, side_y=own.side_x)
    turned = replace(turned, force_x=-own.force_y, force_y=own.force_x)
    turned = replace(turned, moment_x=-own.moment_y, moment_y=own.moment_x)
    assert utilisations(turned) == pytest.approx(utilisations(own))


@seeded
def test_splitting_a_layer_changes_nothing(seed):
    design = random_design(seed)
    halves = [replace(soil, thickness=soil.thickness / 2) for soil in design.soils for _ in "ab"]
    assert utilisations(replace(design, soils=tuple(halves))) == pytest.approx(utilisations(design))
