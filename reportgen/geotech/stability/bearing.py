"""Bearing on every layer from the base down, drained and undrained. The worst one governs."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.digits import significant
from reportgen.calc.entries import Column, Table
from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.calc.kinds import LENGTH, RATIO, STRESS, Kind
from reportgen.calc.quantity import constant, printed
from reportgen.calc.sheet import Sheet, column_for
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.geotech.stability.bearing_layer import (
    BOOK,
    OnBase,
    OnLayer,
    bear_on_layer,
    load_on_base,
)
from reportgen.geotech.stability.effective_area import warn_of_eccentricity
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.strength import STRENGTH_KEYS, Condition, conditions
from reportgen.model.footings import Footing
from reportgen.model.soil import Layer

# A layer whose top lies within this many widths of the base can matter to bearing.
REACH_IN_WIDTHS = 4
# Undrained failure comes first, and deep clay is strong when drained.
_DRAINED_REACH_IN_WIDTHS = 2
_SOFT_CLAY, _WEAK_CLAY = "25 kPa", "22 deg"
_BEARING_KEYS = (
    "friction_angle",
    "cohesion",
    "undrained_strength",
    "unconfined_strength",
    "unit_weight",
    "weight_below_water",
)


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
    index: int
    base: OnBase
    found: OnLayer


def bearing(loadings: Loadings, body: FreeBody) -> Bearing | None:
    """None, after an error, if the layer at the base has no strength."""
    ground = loadings.ground
    loadings.sheet.heading(f"Bearing capacity: {BEARING_METHODS[loadings.analysis.bearing].title}")
    if not conditions(ground.layers[loadings.base_layer]):
        is_base = np.arange(len(ground.layers))[:, None] == loadings.base_layer
        what = "'friction_angle' or 'undrained_strength'"
        loadings.require(np.repeat(is_base, loadings.count, axis=1), what, "the bearing capacity")
        return None
    candidates = _candidates(loadings.scope(silent=True), body)
    demands = np.array([candidate.found.demand for candidate in candidates])
    reserves = np.array([candidate.found.reserve for candidate in candidates])
    governing = np.where(demands == demands.max(axis=0), reserves, np.inf).argmin(axis=0)
    if loadings.sheet.recording:
        candidates[governing[0]] = _write(loadings, body, candidates, int(governing[0]))
    result = _governing(loadings, candidates, governing)
    for base in {candidate.base.condition: candidate.base for candidate in candidates}.values():
        warn_of_eccentricity(body.on(loadings, BOOK), base.effective.eccentricity)
    _warn_of_missing_strengths(loadings.scope(silent=True), body, result.on_layer.demand)
    _warn_of_deep_layers(loadings, candidates)
    return result


def within_reach(loadings: Loadings, widths: float) -> Mask:
    """Whether each layer (rows) lies within so many widths below each loading's base."""
    base = loadings.sheet["D"]
    return loadings.ground.between(base, base + widths * loadings.sheet["B"]) > 0


def _candidates(loadings: Loadings, body: FreeBody) -> list[_Candidate]:
    layers = loadings.ground.layers
    bases: dict[Condition, OnBase] = {}
    candidates = []
    for index in range(loadings.base_layer, len(layers)):
        if index > loadings.base_layer and _bears_like(layers[index], layers[index - 1]):
            continue
        for condition in conditions(layers[index]):
            if condition not in bases:
                bases[condition] = load_on_base(loadings, body, condition)
            found = bear_on_layer(loadings, body, bases[condition], index, layers[index])
            candidates.append(_Candidate(index, bases[condition], found))
    return candidates


def _bears_like(layer: Layer, other: Layer) -> bool:
    """Whether the two are one soil to bearing, which was split for some other reason."""
    return all(getattr(layer, key) == getattr(other, key) for key in _BEARING_KEYS)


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
        layer=np.array([names[own.index] for own in candidates], dtype=object)[governing],
        condition=np.array([own.base.condition for own in candidates], dtype=object)[governing],
        offset_x=np.where(offset_x > 0, offset_x, np.nan),
        offset_y=np.where(offset_y > 0, offset_y, np.nan),
        width=np.where(is_outside, np.nan, pick([area.width.si for area in areas])),
        length=np.where(is_outside, np.nan, pick([area.length.si for area in areas])),
        on_layer=OnLayer(**found),
    )


def _write(
    loadings: Loadings, body: FreeBody, candidates: list[_Candidate], governing: int
) -> _Candidate:
    """Works the candidate that governs again, in full, and then lists them all."""
    sheet, chosen = loadings.sheet, candidates[governing]
    layer, condition = loadings.ground.layers[chosen.index], chosen.base.condition
    sheet.note(
        "{layer}, {condition}, in {stresses} stress{which}:",
        layer=layer.name,
        condition=condition,
        stresses="effective" if condition == "drained" else "total",
        which=", the shaded row of the next table" if len(candidates) > 1 else "",
    )
    base = load_on_base(loadings, body, condition)
    found = bear_on_layer(loadings, body, base, chosen.index, layer)
    if len(candidates) > 1:
        sheet.add(_table(loadings, candidates, governing))
    return _Candidate(chosen.index, base, found)


def _table(loadings: Loadings, candidates: list[_Candidate], governing: int) -> Table:
    sheet, ground = loadings.sheet, loadings.ground
    is_global = loadings.project.design.code == "global"
    symbols = tuple(BOOK[name] for name in ("z", "sigma_z", "p_z", "q_ult"))
    symbols += (BOOK["F" if is_global else "q_Rd"],)
    rows = []
    for own in candidates:
        found = own.found
        below = np.maximum(ground.tops[own.index] - sheet["D"], 0.0)
        cells = [_cell(sheet, np.round(below, 9), LENGTH)]
        cells += [
            _cell(sheet, at, STRESS) for at in (found.surcharge, found.pressure, found.ultimate)
        ]
        if is_global:
            cells.append(_cell(sheet, found.safety_factor, RATIO))
        else:
            cells.append(_cell(sheet, found.design_resistance, STRESS))
        rows.append((ground.names[own.index], own.base.condition, *cells))
    columns = (Column("Layer", is_numeric=False), Column("Condition", is_numeric=False))
    figures = tuple(column_for(symbol, sheet.system) for symbol in symbols)
    caption = "Bearing on each layer, in each condition"
    return Table(caption, columns + figures, tuple(rows), symbols, governing)


def _cell(sheet: Sheet, values: Array, kind: Kind) -> str:
    value = float(np.ravel(values)[0])
    return printed(value, kind.unit(sheet.system)).digits if np.isfinite(value) else "–"


def strengths_lacking(ground: Ground, footing: Footing) -> list[tuple[Layer, Condition]]:
    """The layers within reach of a footing, each with a condition that it cannot be checked in."""
    base, width = footing.depth.si, min(side.si for side in footing.sides if side)
    return [
        (layer, condition)
        for layer, top, bottom in zip(ground.layers, ground.tops, ground.bottoms, strict=True)
        for condition in _conditions_lacking(layer)
        if bottom > base and top < base + _reach(layer, condition) * width
    ]


def _conditions_lacking(layer: Layer) -> list[Condition]:
    if layer.soil_type == "rock":
        return []
    is_clay = layer.is_fine_grained or layer.consolidates or layer.has("undrained_modulus")
    needed: list[Condition] = ["undrained", "drained"] if is_clay else ["drained"]
    return [condition for condition in needed if condition not in conditions(layer)]


def _reach(layer: Layer, lacking: Condition) -> float:
    """How many widths below a base the want of a strength still matters."""
    if lacking == "drained" and conditions(layer):
        return _DRAINED_REACH_IN_WIDTHS
    return REACH_IN_WIDTHS


def _warn_of_missing_strengths(loadings: Loadings, body: FreeBody, demand: Array) -> None:
    for index, layer in enumerate(loadings.ground.layers):
        for lacking in _conditions_lacking(layer):
            reached = within_reach(loadings, _reach(layer, lacking))[index]
            if not reached.any():
                continue
            if conditions(layer):
                _warn_of_one_condition(loadings, body, index, lacking, reached, demand)
            else:
                message = (
                    f"Layer '{layer.name}' lies within {REACH_IN_WIDTHS} widths below {FOOTINGS} "
                    "and has no strength, so bearing is not checked on it, and it may be weaker. "
                    "Give its 'friction_angle' or 'undrained_strength'."
                )
                loadings.warn("weaker-layer", reached, message, loadings.place_of_layer(index))


def _warn_of_one_condition(
    loadings: Loadings, body: FreeBody, index: int, missing: Condition, which: Mask, demand: Array
) -> None:
    """Says how the layer would do with a low, but common, value of the strength that it lacks."""
    layer, key = loadings.ground.layers[index], STRENGTH_KEYS[missing]
    if missing == "undrained":
        assumed, term = constant(_SOFT_CLAY), "short"
        weak = replace(layer, undrained_strength=assumed)
    else:
        assumed, term = constant(_WEAK_CLAY), "long"
        weak = replace(layer, friction_angle=assumed)
    base = load_on_base(loadings, body, missing)
    estimate = bear_on_layer(loadings, body, base, index, weak).demand

    def message_for(worst: int) -> str:
        text = (
            f"Layer '{layer.name}' has no '{key}', so its {term}-term bearing under {FOOTINGS} is "
            "not checked."
        )
        if demand[worst] < estimate[worst] < np.inf and demand[worst] > 0:
            times = significant(estimate[worst] / demand[worst], 2)
            return f"{text} With {assumed.text}, the utilisation would be {times} times as high."
        if demand[worst] >= estimate[worst]:
            return f"{text} With {assumed.text} or more, it would not govern."
        return f"{text} With {assumed.text}, it would govern."

    severity = np.nan_to_num(estimate / demand)
    where, topic = loadings.place_of_layer(index), (loadings.ground.name, index)
    loadings.warn_of_worst("one-condition", which, severity, message_for, where, topic)


def _warn_of_deep_layers(loadings: Loadings, candidates: list[_Candidate]) -> None:
    """A factor on the gross resistance can fail a deep layer under its overburden alone."""
    for own in candidates:
        found = own.found
        is_overloaded = (found.ultimate > 0) & (found.design_resistance < found.surcharge)
        if own.index > loadings.base_layer:
            message = (
                f"The design bearing resistance of layer '{loadings.ground.names[own.index]}' is "
                f"less than the overburden on it, so {FOOTINGS} would fail there under any load. "
                "The resistance factor acts on the gross capacity, which is severe at depth."
            )
            loadings.warn("deep-layer", is_overloaded, message, loadings.place_of_layer(own.index))
