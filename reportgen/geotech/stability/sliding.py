"""Sliding on the base, or on a weaker layer just below it. No soil beside the footing resists."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import alias_of, work_briefly, work_where
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import ANGLE, FORCE, LENGTH, RATIO
from reportgen.calc.sheet import Values
from reportgen.geotech.ground.gradient import least_between
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import effective_area, punching, resistance, strength
from reportgen.geotech.stability.equilibrium import Balance, balance
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.resistance import DesignResistance
from reportgen.geotech.stability.strength import EN1997, Condition
from reportgen.geotech.symbols import DEFINITION, STATICS
from reportgen.model.investigation.parameters import ends_of
from reportgen.model.soil import Layer

BOOK = Book(STATICS, (punching.BOOK, resistance.BOOK))
BOOK.given("R_h", FORCE, "Resistance to sliding")
BASE_FRICTION = BOOK.formula(
    "delta = 2 * phi' / 3", ANGLE, "Friction angle between base and soil", DEFINITION
)
SOIL_FRICTION = BOOK.case("delta = phi'", "within the soil", DEFINITION)
BOOK.given("delta_k", ANGLE, "Base friction angle as given")
ROUGH_BASE = BOOK.case("delta = min(delta_k, phi')", "no more than the soil's own", DEFINITION)
DRAINED = BOOK.case("R_h = (V - U) * tan(delta) / gamma_phi", "drained")
ADHESION = BOOK.case("R_h = A' * c_d", "undrained", EN1997)
UNDRAINED = BOOK.case("R_h = min(A' * c_d, 0.4 * (V - U))", "undrained", EN1997)
DESIGN = DesignResistance(BOOK, "R_hd", "R_h", FORCE, "Design resistance to sliding")
DESIGN_ADHESION = DesignResistance(BOOK, "R_ad", "R_h", FORCE, "Design adhesion")
CAPPED = BOOK.case("R_hd = min(R_ad, 0.4 * (V - U))", "as water may reach the base", EN1997)
BOOK.given("B_p", LENGTH, "Width of the face that pushes on the soil")
ON_DEEPER_LAYER = {
    "undrained": BOOK.case("R_h = A' * c_d + P_p * B_p", "on a deeper layer"),
    "drained": BOOK.case("R_h = (V - U) * tan(delta) / gamma_phi + P_p * B_p", "on a deeper layer"),
}
SAFETY = BOOK.formula("F_s = R_h / H_r", RATIO, "Factor of safety against sliding", DEFINITION)

# A layer under a blinding of other soil no thicker than this, in m, is as good as at the base.
SKIN = 0.1


@dataclass(frozen=True)
class _Plane:
    """A layer that may slide: at the base, or with the soil between it and the base.

    Its `resistance` is in N, and is the design value under a code. It is infinite for the loadings
    in which the layer lies elsewhere.
    """

    index: int
    condition: Condition
    is_deeper: bool
    resistance: Array


def sliding_conditions(layer: Layer) -> list[Condition]:
    found = strength.conditions(layer)
    if layer.base_friction_angle and "drained" not in found:
        found.append("drained")
    return found


def sliding(loadings: Loadings, body: FreeBody) -> Balance:
    """Work the resistance to sliding on the weakest plane under the base."""
    loadings.sheet.heading("Sliding")
    loadings = body.held_on(loadings, BOOK)
    sheet = loadings.sheet
    planes = list(_planes(loadings.scope(silent=True)))
    name = "R_h" if loadings.project.design.code == "global" else "R_hd"
    sheet.let(dict.fromkeys(("R_h", name), np.min([plane.resistance for plane in planes], axis=0)))
    if sheet.recording:
        _write(loadings, planes, name)
    return balance(loadings, body.run, body.is_pushed, sheet["H_r"], sheet[name], SAFETY)


def _planes(loadings: Loadings) -> Iterator[_Plane]:
    """Yield each condition of each layer whose top lies within one width below some base."""
    sheet, ground = loadings.sheet, loadings.ground
    for index in range(loadings.base_layer, len(ground.layers)):
        layer, below_base = ground.layers[index], np.round(ground.tops[index] - sheet["D"], 9)
        at_base, is_deeper = below_base <= SKIN, (below_base > SKIN) & (below_base < sheet["B"])
        for condition in sliding_conditions(layer) if at_base.any() else ():
            found = _at_base(loadings, index, condition).si
            yield _Plane(index, condition, False, np.where(at_base, found, np.inf))
        for condition in sliding_conditions(layer) if is_deeper.any() else ():
            found = _on_deeper_layer(loadings, index, condition).si
            yield _Plane(index, condition, True, np.where(is_deeper, found, np.inf))


def _reach(loadings: Loadings, index: int) -> strength.Reach:
    top = np.maximum(loadings.sheet["D"], loadings.ground.tops[index])
    return top, top + loadings.sheet["B"]


def _effective_area(loadings: Loadings) -> Mask:
    """Work the effective area of the base in m², and return for which loadings one exists."""
    sheet = loadings.sheet
    effective = effective_area.effective_area(loadings, alias_of(sheet, "V"))
    effective.known_to(sheet)
    if effective.eccentricity.is_outside.any():
        sheet.note("No part of the base is effective, so the soil gives it no adhesion.")
    return ~effective.eccentricity.is_outside


def _at_base(loadings: Loadings, index: int, condition: Condition) -> Values:
    loadings = loadings.scope()
    sheet, layer, reach = loadings.sheet, loadings.ground.layers[index], _reach(loadings, index)
    if condition == "undrained":
        bears = _effective_area(loadings)
        sheet.let(c_d=strength.undrained_strength(loadings, index, layer, reach))
        if loadings.project.design.code == "global":
            work_where(sheet, bears, UNDRAINED, 0.0)
            return sheet.names["R_h"]
        work_where(sheet, bears, ADHESION, 0.0)
        _design_value(loadings, DESIGN_ADHESION)
        return Values(work_briefly(sheet, CAPPED))
    _friction(loadings, index, BASE_FRICTION)
    work_briefly(sheet, DRAINED)
    return _design_value(loadings, DESIGN)


def _on_deeper_layer(loadings: Loadings, index: int, condition: Condition) -> Values:
    """Work the resistance where the footing takes the soil above a weaker layer along with it."""
    loadings = loadings.scope()
    sheet, ground = loadings.sheet, loadings.ground
    layer = ground.layers[index]
    top, dug_out = float(ground.tops[index]), punching.work_dug_out(loadings)
    sheet.let(P_p=punching.Crust(loadings, top, condition, dug_out).passive())
    sheet.heading(f"Sliding on {layer.name}")
    sheet.let(B_p=alias_of(sheet, "B_y" if loadings.outline == "endless" else "B"))
    bears = np.array(True)
    if condition == "undrained":
        bears = _effective_area(loadings)
        sheet.let(c_d=strength.undrained_strength(loadings, index, layer, _reach(loadings, index)))
    else:
        _friction(loadings, index, SOIL_FRICTION)
    work_where(sheet, bears, ON_DEEPER_LAYER[condition], 0.0)
    return _design_value(loadings, DESIGN)


def _friction(loadings: Loadings, index: int, by_default: Formula) -> None:
    """Work the angle of friction on a layer: its own for a base if it has one, or `by_default`."""
    sheet, layer = loadings.sheet, loadings.ground.layers[index]
    sheet.let(gamma_phi=strength.friction_factor(loadings))
    typed, of_soil = layer.base_friction_angle, layer.friction_angle
    if typed and (of_soil is None or typed.si <= min(end.si for end in ends_of(of_soil))):
        sheet.let(delta=typed)
    else:
        assert of_soil is not None
        extent, reach = loadings.ground.extents[index], _reach(loadings, index)
        least_between(sheet, "phi'", of_soil, extent, reach)
        sheet.let(delta_k=typed or np.nan)
        work_briefly(sheet, ROUGH_BASE if typed else by_default)


def _design_value(loadings: Loadings, design: DesignResistance) -> Values:
    """Work the design value of `R_h`. With no design code, that is `R_h` itself."""
    sheet, code = loadings.sheet, loadings.project.design.code
    if code == "global":
        return sheet.names["R_h"]
    design.work(sheet, code, loadings.of_case(lambda case: case.partial_factors.sliding))
    return sheet.names[design.name]


def _write(loadings: Loadings, planes: list[_Plane], name: str) -> None:
    """Work each plane at the base again, and a deeper one if it governs."""
    sheet, found = loadings.sheet, []
    weakest = min(planes, key=lambda plane: plane.resistance.item())
    for plane in planes:
        if not plane.is_deeper:
            layer = loadings.ground.names[plane.index]
            sheet.note("On {layer}, {how}:", layer=layer, how=plane.condition)
            found.append(_at_base(loadings, plane.index, plane.condition))
    if weakest.is_deeper:
        found.append(_on_deeper_layer(loadings, weakest.index, weakest.condition))
    least = min(found, key=lambda values: values.si.item())
    if len(found) > 1:
        sheet.read(name, least.si, "the least of these")
    else:
        sheet.let({name: least})
