"""The `footings` section."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.calc.kinds import LENGTH
from reportgen.calc.quantity import Quantity, constant
from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.forms import (
    COORDINATE,
    DEPTH,
    FLAG,
    NAME,
    ROTATION,
    SIZE,
    Choice,
    Overrides,
    measure,
)
from reportgen.model.frozen_map import EMPTY
from reportgen.model.settings import Analysis

Shape = Literal["rectangle", "square", "circle", "strip", "wide"]
# In metres. A footing at least this wide is a raft.
RAFT_WIDTH = 5.0


@dataclass(frozen=True, kw_only=True)
class Footing(InputSection):
    shape: Shape = optional(
        Choice(Shape, {"rectangular": "rectangle", "circular": "circle"}),
        "`wide` is a fill or slab of endless extent.",
        "rectangle",
    )
    width: Quantity | None = optional(
        SIZE, "The side along the footing's own x axis.", title="Width"
    )
    length: Quantity | None = optional(
        SIZE, "The side along its y axis. A strip without one is endless.", title="Length"
    )
    diameter: Quantity | None = optional(SIZE, "The diameter of a circle.", title="Diameter")
    depth: Quantity = required(DEPTH, "The depth of the underside, such as 1 m.", title="Depth")
    embedment: Quantity | None = optional(
        DEPTH, "The least cover beside it, as in a basement. Default: `depth`.", title="Embedment"
    )
    thickness: Quantity | None = optional(
        measure(LENGTH, "0.5 m", "0 m to 100 m", "0.05 m to 6 m"),
        "Adds the concrete's weight to a load given as a force.",
        title="Thickness",
    )
    load_height: Quantity | None = optional(
        measure(LENGTH, "0.6 m", "0 m to 1000 m", "0.01 m to 50 m"),
        "Where horizontal forces act, above the underside. Default: `thickness`, or else the level"
        " of the ground beside it.",
        title="Load height",
    )
    x: Quantity | None = optional(
        COORDINATE,
        "The centre. Give `x` and `y` for every footing (`wide` aside) or for none.",
        title="x",
    )
    y: Quantity | None = optional(COORDINATE, "The centre.", title="y")
    rotation: Quantity = optional(
        ROTATION, "Anticlockwise in plan.", constant("0 deg"), title="Rotation"
    )
    backfilled: bool = optional(FLAG, "Whether soil is put back over it.", True)
    rigid: bool = optional(FLAG, "Whether it settles as a rigid body.", False)
    profile: str | None = optional(NAME, "Its soil profile. Needed only with several.")
    analysis: Mapping[str, Any] = optional(
        Overrides(Analysis), "Overrides `analysis` for this footing.", EMPTY
    )

    @property
    def is_endless(self) -> bool:
        return self.shape == "strip" and self.length is None

    @property
    def height_of_loads(self) -> Quantity:
        """Return the height above the footing's underside at which its horizontal forces act.

        That is `load_height`, or else the top of the concrete, or else the ground beside it.
        """
        return self.load_height or self.thickness or self.embedment or self.depth

    @property
    def stands_in_excavation(self) -> bool:
        """Whether some of the soil that was dug out to reach the base stays out."""
        if self.embedment and self.embedment.si < self.depth.si:
            return True
        return not self.backfilled and self.depth.si > 0

    @property
    def sides(self) -> tuple[Quantity | None, Quantity | None]:
        """Its extent along its own x and y axes; None where it has no end."""
        across = self.diameter or self.width
        if self.shape in ("square", "circle"):
            return across, across
        return across, self.length
