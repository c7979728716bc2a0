"""Where each input was typed. This lives beside the model, which holds no positions itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.diagnostics import Position

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Places:
    """Positions by their path in the project file, such as ("footings", "F1", "depth")."""

    positions: Mapping[Path, Position] = field(default_factory=dict)

    def of(self, *path: str | int) -> Position | None:
        """Where the input at `path` was typed, or else the nearest section that holds it."""
        for length in range(len(path), 0, -1):
            if position := self.positions.get(path[:length]):
                return position
        return None

    def was_typed(self, *path: str | int) -> bool:
        return path in self.positions
