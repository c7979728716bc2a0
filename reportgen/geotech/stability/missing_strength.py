"""Finds the layers that matter to bearing and lack a strength, and says how much they may."""

from dataclasses import replace

import numpy as np

from reportgen.calc.digits import significant
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.quantity import constant
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stability.bearing_layer import load_on_base
from reportgen.geotech.stability.bearing_safety import bear_on
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.geotech.stability.planes import planes_of
from reportgen.geotech.stability.strength import (
    STRENGTH_KEYS,
    Condition,
    conditions,
    may_fail_undrained,
)
from reportgen.model.soil import Layer

# A layer whose top lies within this many widths of the base can matter to bearing.
REACH_IN_WIDTHS = 4
# Undrained failure comes first, and deep clay is strong when drained.
_DRAINED_REACH_IN_WIDTHS = 2
_SOFT_CLAY, _WEAK_CLAY = "25 kPa", "22 deg"
_SOFT_PEAT = "10 kPa"
# The undrained bearing factor, over the customary factor of safety.
_SAFE_OVER_STRENGTH = 5.14 / 3


def _within_reach(loadings: Loadings, widths: float) -> Mask:
    """Whether each layer (rows) lies within so many widths below each loading's base."""
    base = loadings.sheet["D"]
    return loadings.ground.between(base, base + widths * loadings.sheet["B"]) > 0


def strengths_lacking(ground: Ground, bases: Array, widths: Array) -> list[tuple[Layer, Condition]]:
    """Return the layers that footings reach, each with a condition that it cannot be checked in.

    The depths of their `bases` and their `widths` are in m.
    """
    return [
        (layer, condition)
        for layer, top, bottom in zip(ground.layers, ground.tops, ground.bottoms, strict=True)
        for condition in _conditions_lacking(layer)
        if ((bottom > bases) & (top < bases + _reach(layer, condition) * widths)).any()
    ]


def _conditions_lacking(layer: Layer) -> list[Condition]:
    if layer.soil_type == "rock":
        return []
    needed: list[Condition] = ["undrained", "drained"] if may_fail_undrained(layer) else ["drained"]
    return [condition for condition in needed if condition not in conditions(layer)]


def _reach(layer: Layer, lacking: Condition) -> float:
    """How many widths below a base the want of a strength still matters."""
    if lacking == "drained" and conditions(layer):
        return _DRAINED_REACH_IN_WIDTHS
    return REACH_IN_WIDTHS


def warn_of_missing_strengths(loadings: Loadings, body: FreeBody, demand: Array) -> None:
    for index, layer in enumerate(loadings.ground.layers):
        if "undrained" in _conditions_lacking(layer):
            _warn_of_soft_layer_beyond_reach(loadings, body, index)
        for lacking in _conditions_lacking(layer):
            reached = _within_reach(loadings, _reach(layer, lacking))[index]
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
    planes = planes_of(loadings.ground, loadings.base_layer, index, weak)
    plane = next(plane for plane in planes if plane.condition == missing)
    estimate = bear_on(loadings, body, load_on_base(loadings, body, missing), plane).demand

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


def _warn_of_soft_layer_beyond_reach(loadings: Loadings, body: FreeBody, index: int) -> None:
    """Warn of a deep clay with no strength, by the pressure that a 2:1 spread leaves on it."""
    sheet, layer = loadings.sheet, loadings.ground.layers[index]
    below = loadings.ground.tops[index] - sheet["D"]
    added = (body.vertical.si / body.area.si - body.overburden.si) / (1 + below / sheet["B"])
    if loadings.outline != "endless":
        added = added / (1 + below / sheet["L"])
    assumed = constant(_SOFT_PEAT if layer.soil_type == "peat" else _SOFT_CLAY)
    is_beyond = np.round(below / sheet["B"], 9) >= REACH_IN_WIDTHS
    message = (
        f"Layer '{layer.name}' has no 'undrained_strength', so its short-term bearing under "
        f"{FOOTINGS} is not checked. With {assumed.text}, it may fail."
    )
    is_overloaded = is_beyond & (added > _SAFE_OVER_STRENGTH * assumed.si)
    loadings.warn("weaker-layer", is_overloaded, message, loadings.place_of_layer(index))
