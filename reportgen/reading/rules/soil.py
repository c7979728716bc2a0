"""The sense of soil profiles."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.calc.quantity import Quantity
from reportgen.model.soil import (
    CONSOLIDATION_KEYS,
    FROM_LIQUID_LIMIT,
    HISTORY_KEYS,
    Layer,
    Profile,
)
from reportgen.reading.rules.common import at_most_one
from reportgen.reading.sections import Reading
from reportgen.reading.values.measures import warn_if_unusual

_ALTERNATIVES = (
    ("thickness", "bottom"),
    CONSOLIDATION_KEYS,
    HISTORY_KEYS,
    ("cv", "permeability"),
    ("secondary_index", "secondary_ratio"),
    ("undrained_strength", "unconfined_strength"),
)
_RECOMPRESSION = {
    "compression_index": "recompression_index",
    "compression_ratio": "recompression_ratio",
}
_USUAL_MODULUS = {
    "sand": "2 MPa to 1000 MPa",
    "gravel": "5 MPa to 2000 MPa",
    "peat": "0.02 MPa to 50 MPa",
    "rock": "20 MPa to 200 GPa",
}
_USUAL_SOIL_MODULUS = "0.2 MPa to 1500 MPa"


def check_profile(profile: Profile, water_weight: Quantity | None, reading: Reading) -> bool:
    """Whether the profile's depths can be relied on."""
    for layer in profile.layers:
        if layer.is_sound:
            _check_layer(layer, reading)
    if profile.plate_test and profile.plate_test.is_sound:
        _check_curve(
            profile.plate_test.readings, 1, "Settlement must not fall as pressure rises.", reading
        )
    if not profile.layers or not all(layer.thickness or layer.bottom for layer in profile.layers):
        return False
    depths = [0.0, *profile.bottoms()]
    for layer, (top, bottom) in zip(profile.layers, pairwise(depths), strict=True):
        if bottom <= top:
            message = (
                f"This layer ends at or above its top, which is at {top:g} m. "
                "'bottom' is a depth below the ground surface, and layers run from the top down."
            )
            reading.error("layer-order", message, layer.place("bottom"))
            return False
        is_submerged = profile.water_table is not None and bottom > profile.water_table.si
        if (
            layer.is_sound
            and is_submerged
            and water_weight
            and layer.weight_below_water.si <= water_weight.si
        ):
            message = (
                f"'{layer.weight_below_water.text}' is no heavier than water, and the layer lies"
                " under the water table. Give its saturated unit weight, not the buoyant one."
            )
            reading.error("lighter-than-water", message, layer.weight_below_water.where)
    return True


def _check_layer(layer: Layer, reading: Reading) -> None:
    for keys in _ALTERNATIVES:
        at_most_one(layer, keys, reading)
    if not (layer.thickness or layer.bottom):
        reading.error("missing-key", "Give this layer a 'thickness' or a 'bottom'.", layer.where)
    for modulus in filter(None, (layer.modulus, layer.undrained_modulus)):
        usual = _USUAL_MODULUS.get(layer.soil_type or "", _USUAL_SOIL_MODULUS)
        warn_if_unusual(modulus, usual, f" of the modulus of {layer.soil_type or 'soil'}", reading)
    if layer.weight_below_water.si < layer.unit_weight.si:
        message = (
            f"Layer '{layer.name}' weighs less saturated than it does moist. Are the two swapped?"
        )
        reading.warn("unusual-value", message, layer.place("saturated_unit_weight"))
    _check_curve(
        layer.oedometer,
        -1,
        "The void ratio must not rise with stress: give the loading curve only.",
        reading,
    )
    _check_compression(layer, reading)
    _check_unused(layer, reading)


def _check_compression(layer: Layer, reading: Reading) -> None:
    def missing(what: str, because_of: str) -> None:
        message = f"Layer '{layer.name}' gives '{because_of}', so it also needs {what}."
        reading.error("missing-parameter", message, layer.place(because_of))

    has_void_ratio = layer.void_ratio or (layer.water_content and layer.specific_gravity)
    for key in ("compression_index", "av", "secondary_index"):
        if layer.gave(key) and not (has_void_ratio or layer.oedometer):
            missing("'void_ratio', or 'water_content' and 'specific_gravity'", key)
    if layer.compression_index == FROM_LIQUID_LIMIT and not (
        layer.liquid_limit and layer.liquid_limit.si > 0.1
    ):
        missing("a 'liquid_limit' above 10 %", "compression_index")
    for virgin_key, reload_key in _RECOMPRESSION.items():
        virgin, reload = getattr(layer, virgin_key), getattr(layer, reload_key)
        if virgin and layer.has_history and not reload:
            missing(f"'{reload_key}'", next(filter(layer.gave, HISTORY_KEYS)))
        elif reload and not layer.consolidates:
            missing(f"'{virgin_key}'", reload_key)
        elif reload and isinstance(virgin, Quantity) and reload.si > virgin.si:
            message = (
                f"'{reload_key}' ({reload.text}) is above '{virgin_key}' ({virgin.text}). Are the"
                " two swapped?"
            )
            reading.error("recompression-above-compression", message, reload.where)
    for key in filter(layer.gave, ("secondary_index", "secondary_ratio")):
        if not layer.consolidates:
            missing("a parameter of primary consolidation, such as 'compression_index'", key)
        elif not (layer.cv or layer.permeability or layer.end_of_primary):
            missing("'end_of_primary', 'cv' or 'permeability'", key)


def _check_unused(layer: Layer, reading: Reading) -> None:
    def unused(key: str, reason: str) -> None:
        message = f"'{key}' of layer '{layer.name}' is not used: {reason}."
        reading.warn("unused-parameter", message, layer.place(key))

    for virgin_key, reload_key in _RECOMPRESSION.items():
        if layer.gave(reload_key) and layer.consolidates and not layer.gave(virgin_key):
            unused(reload_key, f"it goes with '{virgin_key}'")
        elif layer.gave(reload_key) and layer.consolidates and not layer.has_history:
            unused(
                reload_key,
                "without a stress history such as 'ocr', the layer is normally consolidated",
            )
    if layer.mv or layer.av or layer.oedometer:
        for key in filter(layer.gave, HISTORY_KEYS):
            unused(key, "mv, av and an oedometer curve already include the stress history")
    if layer.cohesion.si and not layer.friction_angle:
        unused(
            "cohesion",
            "it goes with 'friction_angle'; for a clay in total stress give 'undrained_strength'",
        )


def _check_curve(
    points: Sequence[tuple[Quantity, Quantity]], direction: int, rule: str, reading: Reading
) -> None:
    for (stress, value), (next_stress, next_value) in pairwise(points):
        if next_stress.si <= stress.si:
            message = (
                f"Readings run from low pressure to high, and {next_stress.text} follows"
                f" {stress.text}."
            )
            reading.error("curve-order", message, next_stress.where)
        elif (next_value.si - value.si) * direction < 0:
            reading.error("curve-order", rule, next_value.where)
