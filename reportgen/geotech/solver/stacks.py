"""Which consolidating layers drain together, and through which faces."""

from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Literal

from reportgen.calc.sheet import Sheet
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import Loadings
from reportgen.model.soil import Layer

Side = Literal["top", "bottom"]


@dataclass(frozen=True)
class Face:
    """The top or the bottom of a stack. `words` say whether it `drains`, and why.

    A face `is_in_doubt` where the file does not say, and what lies beyond it may hold water back.
    Water that leaves by a face first passes a `barrier` so many metres thick.
    """

    drains: bool
    words: str
    is_in_doubt: bool = False
    barrier: float = 0.0


@dataclass(frozen=True)
class Stack:
    """Layers between which water passes, by their indices from the top down.

    A stack starts at the base if that lies within it, unless it `has_cover`: then the clay above
    the base is a part of it, and only the clay below counts towards the settlement.
    """

    layers: tuple[int, ...]
    top: Face
    bottom: Face
    has_drains: bool
    has_cover: bool = False

    @property
    def drained_faces(self) -> int:
        return [self.top.drains, self.bottom.drains].count(True)

    @property
    def barrier(self) -> float:
        """The thickness in m of the soil that water passes after it has left the stack."""
        return self.top.barrier + self.bottom.barrier

    def at_its_quickest(self) -> "Stack":
        """Return this stack of clays, drained at each face that is only assumed to be sealed."""
        top, bottom = (
            Face(True, "drains") if face.is_in_doubt else face for face in (self.top, self.bottom)
        )
        return replace(self, top=top, bottom=bottom)

    def write_faces(self, sheet: Sheet) -> None:
        """Write which faces drain, and why."""
        sheet.note(
            "The top {top}, and the bottom {bottom}.", top=self.top.words, bottom=self.bottom.words
        )


def says_drained(layer: Layer, side: str) -> bool:
    """Return whether the layer's `drainage` was typed, and names that face."""
    return layer.drainage in (side, "both")


def stacks_of(loadings: Loadings) -> list[Stack]:
    """Return the stacks below the base. Every consolidating layer there is in one."""
    layers, first = loadings.ground.layers, loadings.base_layer
    groups: list[list[int]] = []
    for index in range(first, len(layers)):
        if index > first and _are_joined(layers[index - 1], layers[index]):
            groups[-1].append(index)
        elif layers[index].consolidates:
            groups.append([index])
    return [stack_of(loadings, tuple(group)) for group in groups]


def stack_of(loadings: Loadings, indices: tuple[int, ...]) -> Stack:
    """Return these layers below the base as one stack."""
    ground, first = loadings.ground, indices[0]
    top = _face(ground, first, "top")
    if first == loadings.base_layer:
        top = _as_typed(ground.layers[first], "top") or Face(True, "drains at founding level")
    has_drains = loadings.footing_type.is_above_drains and ground.tops[first] < ground.drains_end
    bottom = _face(ground, indices[-1], "bottom")
    return _with_a_way_out(ground, Stack(indices, top, bottom, bool(has_drains)))


def with_cover(loadings: Loadings, stack: Stack) -> Stack:
    """Return the stack with the clay above the base, for a base that does not drain it."""
    ground, first = loadings.ground, stack.layers[0]
    if first != loadings.base_layer:
        return stack
    layers = ground.layers
    while first and layers[first - 1].has_rate and _are_joined(layers[first - 1], layers[first]):
        first -= 1
    indices = tuple(range(first, stack.layers[-1] + 1))
    top, bottom = _face(ground, first, "top"), _face(ground, indices[-1], "bottom")
    covered = _with_a_way_out(ground, Stack(indices, top, bottom, stack.has_drains, has_cover=True))
    # Where the file seals the clay above too, the base is the only way out that is left.
    return covered if covered.drained_faces or covered.has_drains else stack


def _are_joined(upper: Layer, lower: Layer) -> bool:
    """Return whether both layers consolidate, with no drain typed between them."""
    is_drained = says_drained(upper, "bottom") or says_drained(lower, "top")
    return upper.consolidates and lower.consolidates and not is_drained


def _as_typed(layer: Layer, side: Side) -> Face | None:
    if not layer.drainage:
        return None
    drains = says_drained(layer, side)
    return Face(drains, "is specified as drained" if drains else "is specified as sealed")


def _beyond(ground: Ground, index: int, side: Side) -> range:
    """Return the indices of the layers beyond one face of a layer, the nearest first."""
    return range(index - 1, -1, -1) if side == "top" else range(index + 1, len(ground.layers))


def _face(ground: Ground, index: int, side: Side) -> Face:
    beyond = _beyond(ground, index, side)
    other = ground.layers[beyond[0]] if beyond else None
    if other and other.consolidates and says_drained(other, "bottom" if side == "top" else "top"):
        return Face(True, "is specified as drained")
    if typed := _as_typed(ground.layers[index], side):
        return typed
    if other is None and side == "top":
        return Face(True, "drains at the surface")
    if other is None:
        return Face(False, "is taken as sealed, since the profile ends there", is_in_doubt=True)
    if other.holds_water_back:
        return Face(False, f"is taken as sealed by {other.name}", is_in_doubt=True)
    return Face(True, f"drains into {other.name}")


def _with_a_way_out(ground: Ground, stack: Stack) -> Stack:
    """Return the stack, with one face in doubt opened if no water could leave it otherwise."""
    if stack.drained_faces or stack.has_drains:
        return stack
    if stack.top.is_in_doubt:
        return replace(stack, top=_through_barrier(ground, stack.layers[0], "top"))
    if stack.bottom.is_in_doubt:
        return replace(stack, bottom=_through_barrier(ground, stack.layers[-1], "bottom"))
    return stack


def _through_barrier(ground: Ground, index: int, side: Side) -> Face:
    """Return a face that drains through all the layers that would seal it."""
    sealing = list(
        takewhile(lambda other: ground.layers[other].holds_water_back, _beyond(ground, index, side))
    )
    thickness = float((ground.bottoms - ground.tops)[sealing].sum())
    through = f" through {ground.names[sealing[0]]}" if sealing else ""
    return Face(True, f"is taken to drain{through}, as the only way out", True, thickness)
