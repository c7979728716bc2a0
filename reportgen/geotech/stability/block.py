"""Bearing of close footings as one block, which has the plan of the rectangle around them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.brief import work_briefly
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import AREA, FORCE, RATIO, STRESS
from reportgen.calc.sheet import Values
from reportgen.geotech.loading.batch import Loadings, Outline
from reportgen.geotech.stability import bearing_safety, free_body
from reportgen.geotech.stability.bearing_layer import capacity_on, central_load
from reportgen.geotech.stability.planes import planes_under
from reportgen.geotech.stability.resistance import DesignResistance
from reportgen.geotech.symbols import DEFINITION, GEOMETRY, STATICS

BOOK = Book(STATICS, (bearing_safety.BOOK,))
BOOK.given("q_j", STRESS, "Pressure under one footing, less the surcharge beside it")
BOOK.given("A_j", AREA, "Area of that footing within the block")
LOAD = BOOK.formula("Q_g = sum(q_j * A_j)", FORCE, "Net load of the group")
PRESSURE = BOOK.formula("q_g = Q_g / A", STRESS, "Net pressure on the block")
SAFETY = BOOK.formula("F_g = q_net / q_g", RATIO, "Factor of safety of the group", DEFINITION)
DESIGN = DesignResistance(BOOK, "q_gRd", "q_net", STRESS, "Design net resistance of the block")


@dataclass(frozen=True)
class Block:
    """One block for each loading: its sides in m, and its net `load` in N.

    The `length` of a block of endless strips is the length of them that is worked. For the working
    of one loading, each member has its name, its net pressure in Pa, and its area in m².
    """

    width: Array
    length: Array
    load: Array
    is_endless: bool
    members: Sequence[tuple[str, float, float]] = ()


@dataclass(frozen=True)
class BlockBearing:
    """Net pressures in Pa, one value a loading, on the plane that governs.

    `resistance` is the design value under a code, and otherwise the ultimate one.
    """

    layer: NDArray[Any]
    pressure: Array
    resistance: Array
    safety_factor: Array


def bear_as_block(loadings: Loadings, block: Block) -> BlockBearing:
    """Work the bearing of a block that is founded like the footing of each loading."""
    outline: Outline = "endless" if block.is_endless else "rectangle"
    loadings = loadings.scope(BOOK)
    loadings = replace(loadings, footing_type=replace(loadings.footing_type, outline=outline))
    sheet = loadings.sheet
    around = "taken around the whole group"
    sheet.read("B", block.width, around, GEOMETRY)
    if not block.is_endless:
        sheet.read("L", block.length, around, GEOMETRY)
    sheet.let(B_x=block.width, B_y=block.length)
    body = free_body.without_loads(loadings)
    loadings = body.on(loadings, BOOK)
    sheet = loadings.sheet
    _work_load(loadings, block)
    pressure = sheet.work(PRESSURE)
    planes, silent = planes_under(loadings.ground, loadings.base_layer), loadings.scope(silent=True)
    conditions = dict.fromkeys(plane.condition for plane in planes)
    bases = {condition: central_load(silent, body, condition) for condition in conditions}
    capacities = [capacity_on(silent, body, bases[plane.condition], plane) for plane in planes]
    nets = np.array([each.loadings.sheet.evaluate(bearing_safety.NET) for each in capacities])
    weakest = np.argmin(nets, axis=0)
    sheet.let(q_net=Values(nets.min(axis=0)))
    if sheet.recording:
        plane = planes[weakest[0]]
        sheet.note("{layer}, {how}, governs:", layer=plane.layer.name, how=plane.condition)
        base = central_load(loadings, body, plane.condition)
        worked = capacity_on(loadings, body, base, plane).loadings.scope(BOOK).sheet
        work_briefly(worked, bearing_safety.NET)
    names = np.array([plane.layer.name for plane in planes], dtype=object)[weakest]
    code = loadings.project.design.code
    if code == "global":
        return BlockBearing(names, pressure, sheet["q_net"], sheet.work(SAFETY))
    factor = loadings.of_case(lambda case: case.partial_factors.bearing)
    return BlockBearing(names, pressure, DESIGN.work(sheet, code, factor), pressure * np.nan)


def _work_load(loadings: Loadings, block: Block) -> None:
    if not block.members:
        loadings.sheet.let(Q_g=block.load)
        return
    names, pressures, areas = zip(*block.members, strict=True)
    rows = loadings.sheet.rows(np.ones((len(names), 1), dtype=bool))
    rows.let(q_j=np.array(pressures)[:, None], A_j=np.array(areas)[:, None])
    rows.tabulate("The footings of the group", "Footing", names, "q_j A_j", None)
    rows.total(LOAD)
