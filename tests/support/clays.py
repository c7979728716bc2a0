"""Clays under a wide load, and their exact settlement in time. Units are m, kPa and years."""

import json

import numpy as np

from reportgen.calc.entries import Note
from reportgen.calc.prose import plain
from reportgen.report.document import blocks_of
from tests.support.checker import assert_all_work_out
from tests.support.projects import WIDE, first, project, rendered
from tests.support.sources import assert_lines_follow_on

DRAINS = {"spacing": "1.5 m", "pattern": "triangular", "diameter": "66 mm", "bottom": "6 m"}
SOFT = {
    "name": "Soft",
    "thickness": "6 m",
    "unit_weight": "16 kN/m3",
    "undrained_modulus": "6 MPa",
    "compression_ratio": 0.2,
    "recompression_ratio": 0.02,
    "cv": "2 m2/yr",
}


def clay(thickness, mv, cv, **others):
    """`mv` is in m²/MN."""
    return {
        "name": f"Clay {thickness:.3g} {mv:.3g} {cv:.3g}",
        "thickness": f"{thickness:.12g} m",
        "unit_weight": "18 kN/m3",
        "undrained_modulus": "10 MPa",
        "mv": f"{mv:.12g} m2/MN",
        "cv": f"{cv:.12g} m2/yr",
        **others,
    }


def drained_below(layers):
    """The layers, with the last typed to drain at its bottom unless it says otherwise."""
    *upper, last = layers
    if "drainage" in last or not {"cv", "permeability"} & set(last):
        return layers
    touches = upper and {"cv", "permeability"} & set(upper[-1])
    return [*upper, last | {"drainage": "bottom" if touches else "both"}]


def loaded(layers, times=(), loads=None, footing=WIDE, analysis=(), on_rock=False, **sections):
    """`loads` gives each load case's load on the one footing. They all act together.

    The last layer drains at its bottom, unless it lies `on_rock`.
    """
    loads = loads or {"fill": "100 kPa"}
    return project(
        layers if on_rock else drained_below(layers),
        footing,
        water="0 m",
        load_cases={name: {"loads": {"F1": load}} for name, load in loads.items()},
        combinations={"all": {"factors": dict.fromkeys(loads, 1)}},
        analysis={"immediate": "none", "times": [f"{own:.12g} yr" for own in times]}
        | dict(analysis),
        **sections,
    )


def course(content):
    """The total settlement in mm at each of the project's times."""
    return [own["total_mm"] for own in first(content)["times"]]


def terzaghi(time_factor):
    roots = np.pi * (np.arange(2000) + 0.5)
    return 1 - np.sum(2 / roots**2 * np.exp(-(roots**2) * time_factor))


def _transformed(layers, s, is_sealed):
    """The Laplace transform of the settlement under a unit step, which is exact in each layer."""
    matrix, known = np.zeros((len(layers) + 1,) * 2, complex), np.zeros(len(layers) + 1, complex)
    parts = []
    for index, (thickness, mv, cv, radial) in enumerate(layers):
        root, inside = np.sqrt((s + radial) / cv), 1 / (s + radial)
        decay, flow = np.exp(-root * thickness), cv * mv * root
        own, other = (1 + decay**2) / (1 - decay**2), 2 * decay / (1 - decay**2)
        matrix[index : index + 2, index : index + 2] += flow * np.array(
            [[own, -other], [-other, own]]
        )
        known[index : index + 2] += flow * (own - other) * inside
        parts.append((inside, (own - other) / root))
    free = slice(1, None if is_sealed else -1)
    faces = np.zeros_like(known)
    faces[free] = np.linalg.solve(matrix[free, free], known[free])
    return sum(
        mv * (thickness * (1 / s - inside) - (top + bottom - 2 * inside) * length)
        for (thickness, mv, _, _), (inside, length), top, bottom in zip(
            layers, parts, faces, faces[1:], strict=False
        )
    )


def exact(layers, time, is_sealed=False, power=0):
    """In mm for each kPa, by Talbot's inversion. With `power` 1 the load rises by 1 kPa a year.

    Each layer is its thickness, mv in m²/MN, cv and rate of radial drainage.
    """
    if time <= 0:
        return 0.0
    count = 20
    scale, angles = 2 * count / (5 * time), np.arange(1, count) * np.pi / count
    cotangents = 1 / np.tan(angles)
    points = [scale, *(scale * angles * (cotangents + 1j))]
    weights = [0.5, *(1 + 1j * (angles + (angles * cotangents - 1) * cotangents))]
    terms = (
        weight * np.exp(s * time) * _transformed(layers, complex(s), is_sealed) / s**power
        for s, weight in zip(points, weights, strict=True)
    )
    return scale / count * sum(terms).real


def by_lines(thickness, initial, slopes, cv, stages, margin=0.0, radial=0.0, count=40):
    """The settlement in mm at the end of each stage, of a clay that drains at both faces.

    It is the method of lines on an even grid, in explicit steps. `initial` is the effective stress
    at the top and at the bottom, `slopes` are CR and RR, and a stage is its end and its load. The
    permeability is cv·mv on first loading, and stays as it is while a cell swells and reloads.
    """
    size, (virgin, reloading) = thickness / count, np.divide(slopes, np.log(10))
    start = np.interp((np.arange(count) + 0.5) / count, [0, 1], initial)
    stress, greatest, strain, now, found = start, start + margin, np.zeros(count), 0.0, []
    for end, load in stages:
        steps = int((end - now) * (4 * cv / size**2 + radial) * virgin / reloading) + 1
        for _ in range(steps):
            has_yielded = (greatest > start + margin) | (margin == 0)
            flow = cv * np.where(has_yielded, virgin / greatest, reloading / stress)
            excess = np.concatenate([[0], start + load - stress, [0]])
            halves = np.concatenate([[0], size / 2 / flow, [0]])
            upward = (excess[1:] - excess[:-1]) / (halves[1:] + halves[:-1])
            rate = (upward[:-1] - upward[1:]) / size + radial * flow / cv * excess[1:-1]
            change = rate * (end - now) / steps
            beyond = change + reloading * np.log(stress / greatest)
            stress = greatest * np.exp(beyond / np.where(beyond > 0, virgin, reloading))
            greatest, strain = np.maximum(greatest, stress), strain + change
        now = end
        found.append(1000 * thickness * strain.mean())
    return found


def exact_ramp(layers, time, duration, is_sealed=False):
    started, stopped = (exact(layers, own, is_sealed, 1) for own in (time, time - duration))
    return (started - stopped) / duration


def by_modes(top, bottom, pressure, cv, time, is_sealed, counted_from=None):
    """The degree of consolidation from any first pore `pressure` by depth, by Fourier's series.

    The top drains. Only the clay below the depth `counted_from` is counted.
    """
    depths = np.linspace(top, bottom, 3001)
    depths = (depths[1:] + depths[:-1]) / 2
    roots = np.pi * (np.arange(1, 201) - 0.5 * is_sealed)[:, None] / (bottom - top)
    modes, first_pressure = np.sin(roots * (depths - top)), pressure(depths)
    amounts = 2 * (modes * first_pressure).mean(axis=1, keepdims=True)
    left = (amounts * np.exp(-(roots**2) * cv * time) * modes).sum(axis=0)
    counted = depths > (top if counted_from is None else counted_from)
    return 1 - left[counted].sum() / first_pressure[counted].sum()


def worked(content):
    """The first footing's results and the words of its working, every line of which holds."""
    rendering = rendered(content | {"report": {"detail": "full"}})
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    report = json.loads(rendering.results)
    assert_all_work_out(report["steps"])
    notes = (block for block in blocks_of(rendering.report.sections) if isinstance(block, Note))
    return report["results"][0], " ".join(plain(note.text) for note in notes)
