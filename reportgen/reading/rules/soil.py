"""Checks that the values of a soil profile make sense together."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.calc.quantity import Quantity
from reportgen.diagnostics import Findings
from reportgen.model.investigation.parameters import ends_of
from reportgen.model.soil import (
    CONSOLIDATION_KEYS,
    FROM_LIQUID_LIMIT,
    HISTORY_KEYS,
    Drains,
    Layer,
    Profile,
)
from reportgen.reading.rules.common import at_most_one
from reportgen.reading.state import Origin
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
_LEAST_DRAINS_APART = 3
_RISING, _FALLING = 1, -1
_USUAL_SOIL_MODULUS = "0.2 MPa to 1500 MPa"


def check_profile(
    profile: Profile,
    origin: Origin,
    water_weight: Quantity | None,
    is_unloaded: bool,
    findings: Findings,
) -> bool:
    """Returns whether its depths can be relied on. `is_unloaded` says that a load is taken off."""
    origins = [origin.at("layers", index) for index in range(len(profile.layers))]
    for layer, of_layer in zip(profile.layers, origins, strict=True):
        if of_layer.is_sound:
            _check_layer(layer, of_layer, findings)
            _check_unused(layer, of_layer, profile, is_unloaded, findings)
    for index, (above, layer) in enumerate(pairwise(profile.layers), start=1):
        if layer.new_fill and not above.new_fill and origins[index - 1].is_sound:
            message = (
                f"'{layer.name}' is new fill under '{above.name}', which is not. Mark every layer"
                " above it too, or remove 'new_fill'."
            )
            findings.error("layer-order", message, origins[index].place("new_fill"))
    if profile.drains and origin.at("drains").is_sound:
        _check_drains(profile.drains, origin.at("drains"), findings)
    if profile.plate_test and origin.at("plate_test").is_sound:
        rule = "Settlement must not fall as pressure rises."
        readings = origin.at("plate_test", "readings")
        _check_curve(profile.plate_test.readings, readings, _RISING, rule, findings)
    if not profile.layers or not all(layer.thickness or layer.bottom for layer in profile.layers):
        return False
    top = 0.0
    for layer, of_layer, bottom in zip(profile.layers, origins, profile.bottoms(), strict=True):
        if bottom <= top:
            message = (
                f"This layer ends at or above its top, which is at {top:g} m. "
                "'bottom' is a depth below the ground surface, and layers run from the top down."
            )
            findings.error("layer-order", message, of_layer.place("bottom"))
            return False
        is_submerged = profile.water_table is not None and bottom > profile.water_table.si
        if of_layer.is_sound and is_submerged and water_weight:
            _check_heavier_than_water(layer, of_layer, water_weight, findings)
        top = bottom
    if profile.drains and origin.is_sound:
        tops = zip(profile.layers, [0.0, *profile.bottoms()], strict=False)
        if not any(layer.consolidates and top < profile.drains.bottom.si for layer, top in tops):
            message = "The drains reach no layer that consolidates, and so are not used."
            findings.warn("unused-parameter", message, origin.place("drains", "bottom"))
    return True


def _check_drains(drains: Drains, origin: Origin, findings: Findings) -> None:
    smear = drains.smear_diameter
    if bool(smear) != bool(drains.smear_ratio):
        message = "Smear needs both 'smear_diameter' and 'smear_ratio'. Give both, or neither."
        findings.error("missing-key", message, origin.where)
    elif smear and smear.si < drains.diameter.si:
        message = f"The smeared zone is inside the drain ({drains.diameter.text}). Check the two."
        findings.error("drains", message, origin.place("smear_diameter"))
    elif smear and smear.si >= drains.spacing.si:
        message = (
            f"The drains are no further apart than their smear, {smear.text}. Space them wider, or"
            " leave the smear out and give the smeared soil's 'ch'."
        )
        findings.error("drains", message, origin.place("spacing"))
    elif drains.spacing.si < _LEAST_DRAINS_APART * drains.diameter.si:
        message = (
            f"Hansbo's solution needs the drains {_LEAST_DRAINS_APART} diameters apart or more."
            " Check 'spacing' and 'diameter'."
        )
        findings.error("drains", message, origin.place("spacing"))


def _check_heavier_than_water(
    layer: Layer, origin: Origin, water_weight: Quantity, findings: Findings
) -> None:
    if layer.weight_below_water.si <= water_weight.si:
        key = "saturated_unit_weight" if layer.saturated_unit_weight else "unit_weight"
        message = (
            f"'{layer.weight_below_water.text}' is no heavier than water, and the layer lies"
            " under the water table. Give its saturated unit weight, not the buoyant one."
        )
        findings.error("lighter-than-water", message, origin.place(key))


def _check_layer(layer: Layer, origin: Origin, findings: Findings) -> None:
    for keys in _ALTERNATIVES:
        at_most_one(origin, keys, findings)
    if not (layer.thickness or layer.bottom):
        findings.error("missing-key", "Give this layer a 'thickness' or a 'bottom'.", origin.where)
    for key in filter(layer.has, ("modulus", "undrained_modulus")):
        usual = _USUAL_MODULUS.get(layer.soil_type or "", _USUAL_SOIL_MODULUS)
        of_what = f" of the modulus of {layer.soil_type or 'soil'}"
        for value in dict.fromkeys(ends_of(getattr(layer, key))):
            warn_if_unusual(value, usual, of_what, origin.place(key), findings)
    if layer.weight_below_water.si < layer.unit_weight.si:
        message = (
            f"Layer '{layer.name}' weighs less saturated than it does moist. Are the two swapped?"
        )
        findings.warn("unusual-value", message, origin.place("saturated_unit_weight"))
    on_base, in_soil = layer.base_friction_angle, None
    if layer.friction_angle:
        in_soil = min(ends_of(layer.friction_angle), key=lambda angle: angle.si)
    if on_base and in_soil and on_base.si > in_soil.si:
        message = (
            f"The base friction angle of layer '{layer.name}' is above its friction angle, "
            f"{in_soil.text}. It is used as typed, but the soil would shear first."
        )
        findings.warn("unusual-value", message, origin.place("base_friction_angle"))
    rule = "The void ratio must not rise with stress: give the loading curve only."
    _check_curve(layer.oedometer, origin.at("oedometer"), _FALLING, rule, findings)
    _check_compression(layer, origin, findings)


def _check_compression(layer: Layer, origin: Origin, findings: Findings) -> None:
    def missing(what: str, because_of: str) -> None:
        message = f"Layer '{layer.name}' gives '{because_of}', so it also needs {what}."
        findings.error("missing-parameter", message, origin.place(because_of))

    has_void_ratio = layer.void_ratio or (layer.water_content and layer.specific_gravity)
    for key in ("compression_index", "av", "secondary_index"):
        if layer.has(key) and not (has_void_ratio or layer.oedometer):
            missing("'void_ratio', or 'water_content' and 'specific_gravity'", key)
    if layer.compression_index == FROM_LIQUID_LIMIT and not (
        layer.liquid_limit and layer.liquid_limit.si > 0.1
    ):
        missing("a 'liquid_limit' above 10 %", "compression_index")
    for virgin_key, reload_key in _RECOMPRESSION.items():
        virgin, reload = getattr(layer, virgin_key), getattr(layer, reload_key)
        if virgin and layer.has_history and not reload:
            missing(f"'{reload_key}'", next(filter(layer.has, HISTORY_KEYS)))
        elif reload and not layer.consolidates:
            missing(f"'{virgin_key}'", reload_key)
        elif reload and isinstance(virgin, Quantity) and reload.si > virgin.si:
            message = (
                f"'{reload_key}' ({reload.text}) is above '{virgin_key}' ({virgin.text}). Are the"
                " two swapped?"
            )
            findings.error("recompression-above-compression", message, origin.place(reload_key))
    for key in filter(layer.has, ("secondary_index", "secondary_ratio")):
        if not layer.consolidates:
            missing("a parameter of primary consolidation, such as 'compression_index'", key)
        elif not (layer.has_rate or layer.end_of_primary):
            missing("'end_of_primary', 'cv' or 'permeability'", key)


def _check_unused(
    layer: Layer, origin: Origin, profile: Profile, is_unloaded: bool, findings: Findings
) -> None:
    def unused(key: str, reason: str) -> None:
        message = f"'{key}' of layer '{layer.name}' is not used: {reason}."
        findings.warn("unused-parameter", message, origin.place(key))

    for virgin_key, reload_key in _RECOMPRESSION.items():
        if layer.has(reload_key) and layer.consolidates and not layer.has(virgin_key):
            unused(reload_key, f"it goes with '{virgin_key}'")
        elif (
            layer.has(reload_key) and layer.consolidates and not (layer.has_history or is_unloaded)
        ):
            unused(
                reload_key,
                "without a stress history such as 'ocr', the layer is normally consolidated",
            )
    if layer.mv or layer.av or layer.oedometer:
        for key in filter(layer.has, HISTORY_KEYS):
            unused(key, "mv, av and an oedometer curve already include the stress history")
    if layer.ch and not profile.drains:
        unused("ch", "the profile has no 'drains'")
    if any(value.si for value in ends_of(layer.cohesion)) and not layer.friction_angle:
        unused(
            "cohesion",
            "it goes with 'friction_angle'; for a clay in total stress give 'undrained_strength'",
        )


def _check_curve(
    points: Sequence[tuple[Quantity, Quantity]],
    origin: Origin,
    direction: int,
    rule: str,
    findings: Findings,
) -> None:
    for index, (point, next_point) in enumerate(pairwise(points), start=1):
        (stress, value), (next_stress, next_value) = point, next_point
        if next_stress.si <= stress.si:
            message = (
                f"Readings run from low pressure to high, and {next_stress.text} follows"
                f" {stress.text}."
            )
            findings.error("curve-order", message, origin.place(index, 0))
        elif (next_value.si - value.si) * direction < 0:
            findings.error("curve-order", rule, origin.place(index, 1))
