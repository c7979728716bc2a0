"""Bearing on every layer from the base down, drained and undrained. The worst one governs."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.entries import Column, Table
from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.kinds import Kind
from reportgen.calc.quantity import printed
from reportgen.calc.sheet import Sheet, column_for
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.geotech.stability.bearing_layer import (
    OnBase,
    is_lifted_above_floor,
    load_on_base,
    method_of,
)
from reportgen.geotech.stability.bearing_safety import BOOK, OnLayer, bear_on
from reportgen.geotech.stability.effective_area import warn_of_eccentricity
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.missing_strength import warn_of_missing_strengths
from reportgen.geotech.stability.planes import Plane, planes_under
from reportgen.geotech.stability.strength import Condition, conditions


@dataclass(frozen=True)
class Bearing:
    """On the layer and in the condition that govern, one value a loading, in SI units.

    The offsets and the effective sides are at the base, and NaN where they tell nothing.
    """

    layer: NDArray[Any]
    condition: NDArray[Any]
    offset_x: Array
    offset_y: Array
    width: Array
    length: Array
    on_layer: OnLayer


@dataclass(frozen=True)
class _Candidate:
    plane: Plane
    is_tanked: bool
    base: OnBase
    found: OnLayer


def bearing(loadings: Loadings, body: FreeBody) -> Bearing | None:
    """None, after an error, if the layer at the base has no strength."""
    ground = loadings.ground
    loadings.sheet.heading(f"Bearing capacity: {BEARING_METHODS[method_of(loadings)].title}")
    if not conditions(ground.layers[loadings.base_layer]):
        is_base = np.arange(len(ground.layers))[:, None] == loadings.base_layer
        what = "'friction_angle' or 'undrained_strength'"
        loadings.require(np.repeat(is_base, loadings.count, axis=1), what, "the bearing capacity")
        return None
    candidates = _candidates(loadings.scope(silent=True), body)
    demands = np.array([candidate.found.demand for candidate in candidates])
    reserves = np.array([candidate.found.reserve for candidate in candidates])
    # A plane whose demand cannot be found governs, so that the check stops on it.
    is_worst = (demands == demands.max(axis=0)) | np.isnan(demands)
    governing = np.where(is_worst, np.nan_to_num(reserves), np.inf).argmin(axis=0)
    if loadings.sheet.recording:
        candidates[governing[0]] = _write(loadings, body, candidates, int(governing[0]))
    result = _governing(loadings, candidates, governing)
    for base in {id(candidate.base): candidate.base for candidate in candidates}.values():
        warn_of_eccentricity(body.on(loadings, BOOK), base.effective.eccentricity)
    warn_of_missing_strengths(loadings.scope(silent=True), body, result.on_layer.demand)
    return result


def _candidates(loadings: Loadings, body: FreeBody) -> list[_Candidate]:
    """Work every plane. A basement under water is taken both as flooded and as tanked."""
    bases: dict[tuple[Condition, bool], OnBase] = {}
    candidates = []
    for is_tanked in (False, True) if is_lifted_above_floor(loadings, body).any() else (False,):
        for plane in planes_under(loadings.ground, loadings.base_layer):
            if (key := (plane.condition, is_tanked)) not in bases:
                bases[key] = load_on_base(loadings, body, *key)
            found = bear_on(loadings, body, bases[key], plane)
            candidates.append(_Candidate(plane, is_tanked, bases[key], found))
    return candidates


def _governing(loadings: Loadings, candidates: list[_Candidate], governing: Indices) -> Bearing:
    def pick(values: list[Array]) -> Array:
        stacked = np.array([np.broadcast_to(own, loadings.count) for own in values])
        return np.asarray(stacked[governing, np.arange(loadings.count)])

    found = {
        field.name: pick([getattr(own.found, field.name) for own in candidates])
        for field in fields(OnLayer)
    }
    areas = [own.base.effective for own in candidates]
    is_outside = pick([area.eccentricity.is_outside.astype(float) for area in areas]) > 0
    offset_x = pick([area.eccentricity.along_x.si for area in areas])
    offset_y = pick([area.eccentricity.along_y.si for area in areas])
    names = loadings.ground.names
    return Bearing(
        layer=np.array([names[own.plane.index] for own in candidates], dtype=object)[governing],
        condition=np.array([own.plane.condition for own in candidates], dtype=object)[governing],
        offset_x=np.where(offset_x > 0, offset_x, np.nan),
        offset_y=np.where(offset_y > 0, offset_y, np.nan),
        width=np.where(is_outside, np.nan, pick([area.width.si for area in areas])),
        length=np.where(is_outside, np.nan, pick([area.length.si for area in areas])),
        on_layer=OnLayer(**found),
    )


def _write(
    loadings: Loadings, body: FreeBody, candidates: list[_Candidate], governing: int
) -> _Candidate:
    """Work the candidate that governs again, in full, and then list them all."""
    sheet, chosen = loadings.sheet, candidates[governing]
    sheet.note(
        "{layer}, {condition}, in {stresses} stress{which}:",
        layer=chosen.plane.layer.name,
        condition=_condition_of(chosen),
        stresses="effective" if chosen.plane.condition == "drained" else "total",
        which=", the shaded row of the table below" if len(candidates) > 1 else "",
    )
    base = load_on_base(loadings, body, chosen.plane.condition, chosen.is_tanked)
    found = bear_on(loadings, body, base, chosen.plane)
    if len(candidates) > 1:
        sheet.add(_table(loadings, candidates, governing))
    return replace(chosen, base=base, found=found)


def _condition_of(candidate: _Candidate) -> str:
    condition = candidate.plane.condition
    return f"{condition}, lifted by all of the water" if candidate.is_tanked else condition


def _table(loadings: Loadings, candidates: list[_Candidate], governing: int) -> Table:
    sheet = loadings.sheet
    is_global = loadings.project.design.code == "global"
    symbols = tuple(BOOK[name] for name in ("z", "p_z", "q_ult", "F" if is_global else "q_Rd"))
    rows = []
    for candidate in candidates:
        plane, found = candidate.plane, candidate.found
        below = loadings.zeros() if plane.depth is None else np.round(plane.depth - sheet["D"], 9)
        last = found.safety_factor if is_global else found.design_resistance
        values = below, found.pressure, found.ultimate, last
        cells = [
            _cell(sheet, value, symbol.kind) for value, symbol in zip(values, symbols, strict=True)
        ]
        rows.append((plane.layer.name, _condition_of(candidate), *cells))
    columns = (Column("Layer", is_numeric=False), Column("Condition", is_numeric=False))
    figures = tuple(column_for(symbol, sheet.system) for symbol in symbols)
    caption = "Bearing at the base, as each layer that may govern limits it"
    return Table(caption, columns + figures, tuple(rows), symbols, governing)


def _cell(sheet: Sheet, values: Array, kind: Kind) -> str:
    value = float(np.ravel(values)[0])
    return printed(value, kind.unit(sheet.system)).digits if np.isfinite(value) else "–"
