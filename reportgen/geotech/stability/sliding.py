"""Sliding on the base, with no passive resistance."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.brief import alias_of, work_briefly, work_where
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book
from reportgen.calc.kinds import ANGLE, FORCE, RATIO
from reportgen.calc.sheet import Values
from reportgen.geotech.ground.gradient import least_below_base
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability import effective_area, resistance, strength
from reportgen.geotech.stability.equilibrium import Balance, balance
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.resistance import DesignResistance
from reportgen.geotech.stability.strength import EN1997, Condition
from reportgen.geotech.stability.water import warn_of_water_above_floor
from reportgen.geotech.symbols import DEFINITION, STATICS
from reportgen.model.soil import Layer

BOOK = Book(STATICS, (effective_area.BOOK, strength.BOOK, resistance.BOOK))
BOOK.given("R_h", FORCE, "Resistance to sliding")
BASE_FRICTION = BOOK.formula(
    "delta = 2 * phi' / 3", ANGLE, "Friction angle between base and soil", DEFINITION
)
DRAINED = BOOK.case("R_h = (V - U) * tan(delta) / gamma_phi", "drained")
UNDRAINED = BOOK.case("R_h = min(A' * c_d, 0.4 * V)", "undrained", EN1997)
DESIGN = DesignResistance(BOOK, "R_hd", "R_h", FORCE, "Design resistance to sliding")
SAFETY = BOOK.formula("F_s = R_h / H_r", RATIO, "Factor of safety against sliding", DEFINITION)

# A layer under a blinding of other soil no thicker than this, in m, is as good as at the base.
SKIN = 0.1


@dataclass(frozen=True)
class _Plane:
    """A layer that may slide, and its resistance in N. That is infinite where it lies too deep."""

    index: int
    layer: Layer
    condition: Condition
    resistance: Array


def sliding_conditions(layer: Layer) -> list[Condition]:
    found = strength.conditions(layer)
    if layer.base_friction_angle and "drained" not in found:
        found.append("drained")
    return found


def sliding(loadings: Loadings, body: FreeBody) -> Balance:
    """Work the resistance to sliding on the weakest plane under the base."""
    loadings = body.on(loadings, BOOK)
    sheet, ground = loadings.sheet, loadings.ground
    is_pushed = body.horizontal.si > 0
    sheet.heading("Sliding")
    below_base = np.round(ground.tops[:, None] - sheet["D"], 9)
    planes = _planes(loadings.scope(silent=True), below_base <= SKIN)
    sheet.let(R_h=np.min([plane.resistance for plane in planes], axis=0))
    if sheet.recording:
        _write(loadings, planes)
    design = _design_resistance(loadings)
    found = balance(loadings, body, is_pushed, sheet["H_r"], design, SAFETY)
    is_near = (below_base > SKIN) & (below_base < sheet["B"])
    _warn_of_weak_planes(loadings.scope(silent=True), is_near & is_pushed)
    if any(plane.condition == "undrained" for plane in planes):
        warn_of_water_above_floor(loadings, body, is_pushed)
    return found


def _planes(loadings: Loadings, counts: Mask) -> list[_Plane]:
    """Each condition of each layer (rows) from the base down that `counts` for some loading."""
    planes = []
    for index in range(loadings.base_layer, len(counts)):
        layer = loadings.ground.layers[index]
        for condition in sliding_conditions(layer) if counts[index].any() else ():
            found = _resistance(loadings, index, condition).si
            planes.append(_Plane(index, layer, condition, np.where(counts[index], found, np.inf)))
    return planes


def _resistance(loadings: Loadings, index: int, condition: Condition) -> Values:
    sheet, layer = loadings.sheet.scope(), loadings.ground.layers[index]
    if condition == "undrained":
        effective = effective_area.effective_area(loadings, alias_of(sheet, "V"))
        is_outside = effective.eccentricity.is_outside
        if is_outside.any():
            sheet.note("No part of the base is effective, so the soil gives it no adhesion.")
        effective.known_to(sheet)
        sheet.let(c_d=strength.undrained_strength(loadings, index, layer))
        work_where(sheet, ~is_outside, UNDRAINED, 0.0)
        return sheet.names["R_h"]
    if layer.base_friction_angle:
        sheet.let(delta=layer.base_friction_angle)
    else:
        assert layer.friction_angle is not None
        least_below_base(sheet, "phi'", layer.friction_angle, loadings.ground.extents[index])
        sheet.work(BASE_FRICTION)
    sheet.let(gamma_phi=strength.friction_factor(loadings))
    work_briefly(sheet, DRAINED)
    return sheet.names["R_h"]


def _write(loadings: Loadings, planes: list[_Plane]) -> None:
    sheet, found = loadings.sheet, []
    for plane in planes:
        sheet.note("On {layer}, {how}:", layer=plane.layer.name, how=plane.condition)
        found.append(_resistance(loadings, plane.index, plane.condition))
    least = min(found, key=lambda values: values.si.item())
    if len(found) > 1:
        sheet.read("R_h", least.si, "the least of these")
    else:
        sheet.let(R_h=least)


def _design_resistance(loadings: Loadings) -> Array:
    code = loadings.project.design.code
    if code == "global":
        return loadings.sheet["R_h"]
    factor = loadings.of_case(lambda case: case.partial_factors.sliding)
    return DESIGN.work(loadings.sheet, code, factor)


def _warn_of_weak_planes(loadings: Loadings, is_near: Mask) -> None:
    """A footing may take a thin crust with it, and slide on what lies below."""
    sheet = loadings.sheet
    at_base, required = sheet["R_h"], np.ones(())
    if loadings.project.design.code == "global":
        required = loadings.of_case(lambda case: case.limits.sliding_safety_factor).si
    for plane in _planes(loadings, is_near):
        sheet.let(R_h=plane.resistance)
        is_too_weak = _design_resistance(loadings) < required * sheet["H_r"]
        message = (
            f"Layer '{plane.layer.name}' lies within one width below {FOOTINGS}, and would not "
            f"resist sliding ({plane.condition}) if it lay at the base. That is not checked."
        )
        where = loadings.place_of_layer(plane.index)
        loadings.warn("weaker-layer", is_too_weak & (plane.resistance < at_base), message, where)
