"""Chooses which of the load cases of one variable action are present together.

Any of them may be absent, and n cases have 2**n subsets. Each effect of the loads is greatest under
the cases that add to it, so only those subsets are kept.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.model.loads import Load
from reportgen.model.project import PlacedFooting

# Subsets are added until no other raises an effect by more than this share of a footing's load.
TOLERANCE = 0.001
# Pairs are ranked by a rough settlement, so up to this many cases all the subsets settle.
_ALL_SETTLE_UP_TO = 4
_NEAREST_FOOTINGS = 30
# How much a unit of horizontal force, or of moment over half the side, may count beside a unit of
# vertical force. Bearing, sliding and overturning all lie within this range.
_LATERAL_WEIGHTS = (0.5, 1.5, 4.0, 12.0)
_FOOTINGS_AT_ONCE = 500

# For each load case: 1 where it is present, 0 where it is absent, and -1 where it is reversed.
Pattern = tuple[int, ...]


@dataclass(frozen=True)
class Patterns:
    """The subsets of an action's load cases to check, none of them empty.

    `shortfall` is the most that a subset which was left out would add, as a share of the load on a
    footing.
    """

    for_stability: list[Pattern]
    for_settlement: list[Pattern]
    shortfall: float = 0.0


def patterns_of(
    names: Sequence[str], is_reversible: Mask, footings: Sequence[PlacedFooting], most: int
) -> Patterns:
    """Choose up to `most` subsets of the load cases `names` for each purpose."""
    if len(names) == 1:
        return Patterns(_every_pattern(is_reversible), _every_pattern(is_reversible))
    loads = np.array([[_effects(placed, name) for name in names] for placed in footings])
    whole = np.array([_whole_load(placed) for placed in footings])
    stability, shortfall = _covering(
        loads / whole[:, None, None], _directions(loads), is_reversible, most
    )
    if len(footings) > 1 and len(names) <= _ALL_SETTLE_UP_TO:
        return Patterns(stability, _every_pattern(is_reversible), shortfall)
    differences = _settlement_effects(footings, loads[:, :, 0], whole)
    either_way = np.array([[1.0], [-1.0]])
    settlement, missed = _covering(differences[:, :, None], either_way, is_reversible, most)
    return Patterns(stability, settlement, max(shortfall, missed))


def _every_pattern(is_reversible: Mask) -> list[Pattern]:
    states = [(1, -1, 0) if reverses else (1, 0) for reverses in is_reversible]
    return [pattern for pattern in product(*states) if any(pattern)]


def _sides(placed: PlacedFooting) -> tuple[float, float]:
    """Return the sides in m. A strip's loads are per metre, and so is a wide load's area."""
    across, along = (side.si if side else 1.0 for side in placed.footing.sides)
    return across, 1.0 if placed.footing.shape == "strip" else along


def _effects(placed: PlacedFooting, name: str) -> list[float]:
    """Return V, Hx, Hy, and the two moments at the base over half the side, all in N."""
    across, along = _sides(placed)
    given = {key: value.si for key, value in placed.loads.get(name, Load()).components.items()}
    pressure = given.get("net_pressure", 0.0) + given.get("gross_pressure", 0.0)
    force_x, force_y = given.get("force_x", 0.0), given.get("force_y", 0.0)
    height = placed.footing.height_of_loads.si
    return [
        given.get("force", 0.0) + pressure * across * along,
        force_x,
        force_y,
        (given.get("moment_x", 0.0) - force_y * height) / (along / 2),
        (given.get("moment_y", 0.0) + force_x * height) / (across / 2),
    ]


def _whole_load(placed: PlacedFooting) -> float:
    """Return the sum in N of the largest effect of every load case on a footing."""
    return sum(max(map(abs, _effects(placed, name))) for name in placed.loads) or 1.0


def _directions(loads: Array) -> Array:
    """Return the weights (rows) on the five effects. The greatest weight in each is 1."""

    def lateral(columns: slice) -> list[tuple[float, ...]]:
        signs = [(0, 1, -1) if part.any() else (0,) for part in loads[:, :, columns].T]
        return sorted(
            {(weight * x, weight * y) for x, y in product(*signs) for weight in _LATERAL_WEIGHTS}
        )

    choices = product((1.0, -1.0), lateral(slice(1, 3)), lateral(slice(3, 5)))
    weights = np.array([(down, *forces, *moments) for down, forces, moments in choices])
    return np.asarray(weights / np.abs(weights).max(axis=1, keepdims=True))


def _covering(
    loads: Array, directions: Array, is_reversible: Mask, most: int
) -> tuple[list[Pattern], float]:
    """Add the subset that raises an effect most, until none does. Return them and the shortfall.

    `loads` has a row for each place, a column for each load case, and the effects on its last axis.
    """
    count = loads.shape[1]
    greatest = np.zeros((len(loads), len(directions)))
    for case in range(count):
        effect = loads[:, case] @ directions.T
        greatest += np.abs(effect) if is_reversible[case] else np.maximum(effect, 0.0)
    chosen, reached = [(1,) * count], np.zeros(greatest.shape)
    while True:
        effect = np.einsum("pce,c->pe", loads, np.array(chosen[-1], dtype=float)) @ directions.T
        reached = np.maximum(reached, effect)
        # Rounded, so that of two like places every machine takes the same one.
        missed = np.round(greatest - reached, 9)
        if missed.max() <= TOLERANCE or len(chosen) >= most:
            return chosen, float(missed.max())
        place, direction = np.unravel_index(missed.argmax(), missed.shape)
        adds = np.round(loads[place] @ directions[direction], 12)
        states = np.where(adds > 0, 1, np.where(is_reversible & (adds < 0), -1, 0))
        chosen.append(tuple(states.tolist()))


def _settlement_effects(footings: Sequence[PlacedFooting], vertical: Array, whole: Array) -> Array:
    """Return each footing's rough settlement, and each near pair's difference, by load case.

    A pad settles about as its force over its width. Each row is a share of the whole settlement.
    """
    sizes = np.array([np.sqrt(np.prod(_sides(placed))) for placed in footings])
    settlement, total = vertical / sizes[:, None], whole / sizes
    rows = [settlement / total[:, None]]
    for ones, others in _near_pairs(footings):
        greater = np.maximum(total[ones], total[others])
        rows.append((settlement[ones] - settlement[others]) / greater[:, None])
    return np.concatenate(rows)


def _near_pairs(footings: Sequence[PlacedFooting]) -> Iterator[tuple[Indices, Indices]]:
    places = np.array(
        [
            complex(placed.footing.x.si, placed.footing.y.si)
            if placed.footing.x and placed.footing.y
            else 0j
            for placed in footings
        ]
    )
    for start in range(0, len(places), _FOOTINGS_AT_ONCE):
        ones = np.arange(start, min(start + _FOOTINGS_AT_ONCE, len(places)))
        apart = np.round(np.abs(places[ones, None] - places), 6)
        nearest = np.argsort(apart, axis=1, kind="stable")[:, :_NEAREST_FOOTINGS]
        yield ones.repeat(nearest.shape[1]), nearest.ravel()
