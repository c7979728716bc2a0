"""The levels at which the ground under a base may fail in bearing."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.stability.strength import Condition, conditions
from reportgen.model.investigation.parameters import Gradient, ends_of
from reportgen.model.soil import Layer

_STRENGTH_KEYS: dict[Condition, tuple[str, ...]] = {
    "undrained": ("undrained_strength", "unconfined_strength"),
    "drained": ("friction_angle", "cohesion"),
}


@dataclass(frozen=True)
class Plane:
    """The profile's layer `index`, with the strength of `layer` in one condition.

    `depth` is in m. It is None at the base, and otherwise the top of the layer, or the bottom of
    one that weakens with depth.
    """

    index: int
    layer: Layer
    condition: Condition
    depth: float | None


def planes_under(ground: Ground, base_layer: int) -> list[Plane]:
    """Return each plane that may govern. A layer no weaker than one above it cannot."""
    planes: list[Plane] = []
    for index in range(base_layer, len(ground.layers)):
        for plane in planes_of(ground, base_layer, index, ground.layers[index]):
            if not any(_is_no_weaker(plane, above) for above in planes):
                planes.append(plane)
    return planes


def planes_of(ground: Ground, base_layer: int, index: int, layer: Layer) -> Iterator[Plane]:
    """Yield the planes of the profile's layer `index`, whose strength is that of `layer`."""
    top, bottom = ground.extents[index]
    for condition in conditions(layer):
        yield Plane(index, layer, condition, None if index == base_layer else top)
        values = (getattr(layer, key) for key in _STRENGTH_KEYS[condition])
        if any(isinstance(value, Gradient) and value.bottom.si < value.top.si for value in values):
            yield Plane(index, layer, condition, bottom)


def _is_no_weaker(plane: Plane, above: Plane) -> bool:
    if plane.condition != above.condition:
        return False
    keys = _STRENGTH_KEYS[plane.condition]
    if plane.condition == "drained":
        keys += ("unit_weight", "weight_below_water")
    for key in keys:
        lower, upper = getattr(plane.layer, key), getattr(above.layer, key)
        if (lower is None) != (upper is None):
            return False
        if lower and min(end.si for end in ends_of(lower)) < max(end.si for end in ends_of(upper)):
            return False
    return True
