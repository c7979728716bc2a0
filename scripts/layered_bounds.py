"""Write the stored upper bounds on the collapse pressure of footings on layered ground.

Run `python -m scripts.layered_bounds`, which takes several minutes.
"""

import math
from dataclasses import asdict
from itertools import product
from pathlib import Path

import yaml

from tests.support.limit_analysis import Layer, upper_bound

PATH = Path(__file__).parents[1] / "tests" / "data" / "layered-bounds.yaml"
HEADER = """\
# Upper bounds on the collapse pressure of rough rigid footings, by finite-element limit analysis.
# Written by `python -m scripts.layered_bounds`; tests/support/limit_analysis.py has the method.
# Most are thought to be within 2 % of the exact value, and within 5 % in dense sand or a thin seam.
#
# bound         The net vertical collapse load over the whole area of the base, kPa, rounded up.
# width, depth  The width or diameter, and the depth of the base, m.
# inclination   H/V of the net load, at the base. The soil beside the footing resists H too.
# eccentricity  e/B of the net load. H points towards the nearer edge if both have one sign.
# layers        From the surface down: thickness in m (the last has none), effective unit_weight in
#               kN/m3, friction in degrees, cohesion (su) in kPa at the layer's top, and its
#               gradient with depth in kPa/m. A strength that is left out is zero.
# water_depth   Where given, the depth of the water table, m. It is already in the unit weights:
#               below it they are buoyant, and the saturated weight is 9.81 kN/m3 more.
"""
BUOYANT = 10.19


def sand(friction, thickness=math.inf, unit_weight=18):
    return Layer(thickness, unit_weight, friction=friction)


def clay(su, thickness=math.inf, unit_weight=18, gradient=0):
    return Layer(thickness, unit_weight, cohesion=su, gradient=gradient)


def case(family, *layers, **changes):
    """Return a strip 1 m wide and 0.5 m deep under a central vertical load, unless changed."""
    usual = {"shape": "strip", "width": 1, "depth": 0.5, "inclination": 0, "eccentricity": 0}
    return {"family": family} | usual | changes | {"layers": layers}


def two_layers():
    for (friction, su), below in product([(30, 25), (36, 8), (42, 40)], [0.1, 0.5, 1, 2, 4]):
        yield case("sand over clay", sand(friction, 0.5 + below), clay(su))
    for friction, su, below in [(36, 80, 0.5), (36, 80, 1.5), (42, 8, 1), (42, 80, 2), (30, 8, 2)]:
        yield case("sand over clay", sand(friction, 0.5 + below), clay(su))
    for su, below in [(24, 0.25), (24, 0.5), *product([40, 100, 200], [0.25, 0.75, 1.5]), (200, 3)]:
        yield case("clay over clay", clay(su, 0.5 + below), clay(20))
    for (dense, loose), below in product([(42, 30), (38, 32)], [0.5, 1, 2]):
        yield case("sand over sand", sand(dense, 0.5 + below), sand(loose))
    for su, below in product([100, 200], [0.25, 1]):
        yield case("clay over sand", clay(su, 0.5 + below), sand(28))
    for below in (0.2, 0.6):
        yield case("weak over strong", clay(20, 0.5 + below), clay(100))
        yield case("weak over strong", clay(20, 0.5 + below), sand(38))
        yield case("weak over strong", sand(30, 0.5 + below), sand(40))


def more_layers():
    for below, seam in [(0.5, 0.1), (0.5, 0.4), (1.5, 0.2)]:
        yield case("soft seam", sand(38, 0.5 + below), clay(15, seam), sand(38))
        yield case("soft seam", clay(100, 0.5 + below), clay(15, seam), clay(100))
    for bed in (0.3, 1):
        yield case("strong bed", clay(25, 0.8), sand(40, bed), clay(15))
        yield case("strong bed", clay(25, 0.8), clay(150, bed), clay(15))
    yield case("several layers", sand(38, 1), clay(50, 0.5), clay(15))
    yield case("several layers", sand(40, 1), sand(30, 0.75), clay(20))
    yield case("several layers", clay(120, 1), clay(60, 0.5), clay(30, 0.5), clay(15))
    yield case("several layers", sand(36, 1), clay(40, 0.5), sand(40, 0.5), clay(10))
    for thickness, gradient in [(1, -80), (2, -40), (4, -20)]:
        yield case("su falling", clay(100, thickness, gradient=gradient), clay(20))
    for gradient in (2, 10):
        yield case("su rising", clay(10, gradient=gradient))
        yield case("su rising", sand(36, 1.5), clay(10, gradient=gradient))
    yield case("su rising", clay(60, 1), clay(10, gradient=5))


def other_footings():
    for depth in (0, 1, 2):
        yield case("depth", sand(36, depth + 1), clay(20), depth=depth)
        yield case("depth", clay(80, depth + 0.75), clay(20), depth=depth)
    for below in (1.5, 4.5):
        yield case("wide", sand(36, 0.5 + below), clay(30), width=3)
        yield case("wide", clay(80, 0.5 + below), clay(20), width=3)
    for below in (1, 2):
        wet = [sand(36, below, BUOYANT), clay(20, unit_weight=BUOYANT)]
        yield case("water", sand(36, 0.5), *wet, water_depth=0.5)
    yield case("water", sand(36, 1.5, BUOYANT), clay(20, unit_weight=BUOYANT), water_depth=0)
    yield case("water", sand(40, 1.5, BUOYANT), sand(30, unit_weight=BUOYANT), water_depth=0)


def one_bearing_layer():
    for depth in (0, 0.5, 1, 2.5):
        yield case("uniform clay", clay(50), depth=depth)
        yield case("uniform sand", sand(34), depth=depth)
    for depth in (1, 2.5):
        peat = clay(8, depth, unit_weight=12)
        yield case("weak cover", peat, clay(50), depth=depth)
        yield case("weak cover", peat, sand(34), depth=depth)
        yield case("sand cover", sand(32, depth), clay(50), depth=depth)


def other_loads():
    for depth in (0, 0.5):
        for layers in ([sand(36, depth + 1), clay(20)], [clay(80, depth + 0.75), clay(20)]):
            for inclination in (0.1, 0.25, 0.4):
                yield case("inclined", *layers, depth=depth, inclination=inclination)
            for eccentricity in (0.1, 0.25):
                yield case("eccentric", *layers, depth=depth, eccentricity=eccentricity)
            if depth:
                yield case("inclined and eccentric", *layers, inclination=0.2, eccentricity=0.15)


def circles():
    for (friction, su), below in product([(32, 30), (38, 15)], [0.25, 0.75, 1.5]):
        yield case("circle, sand over clay", sand(friction, 0.5 + below), clay(su), shape="circle")
    for su, below in product([40, 100], [0.25, 0.5, 1]):
        yield case("circle, clay over clay", clay(su, 0.5 + below), clay(20), shape="circle")
    for depth in (0, 0.5, 2.5):
        yield case("circle, uniform clay", clay(50), shape="circle", depth=depth)


def cases():
    for group in (two_layers, more_layers, other_footings, one_bearing_layer, other_loads, circles):
        yield from group()


def bound_of(entry):
    """Return the bound in kPa, on a mesh fine enough to store."""
    keys = ("layers", "width", "depth", "shape", "inclination", "eccentricity")
    is_central = entry["inclination"] == 0 and entry["eccentricity"] == 0
    return upper_bound(**{key: entry[key] for key in keys}, elements=2200 if is_central else 3000)


def written(entry, bound):
    """Return a case as it is stored, without the values of a layer that are zero or infinite."""
    layers = [
        {key: value for key, value in asdict(layer).items() if 0 < abs(value) < math.inf}
        for layer in entry["layers"]
    ]
    facts = entry | {"layers": layers, "bound": math.ceil(10 * bound) / 10}
    layers = facts.pop("layers")
    first, rest = (
        yaml.safe_dump(part, default_flow_style=True, sort_keys=False, width=math.inf).strip()
        for part in (facts, layers)
    )
    return f"- {first.removesuffix('}')},\n   layers: {rest}}}\n"


def main():
    lines = [HEADER]
    for entry in cases():
        lines.append(written(entry, bound_of(entry)))
        print(lines[-1], end="", flush=True)
    PATH.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
