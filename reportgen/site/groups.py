"""Warns where footings that each bear on a deeper layer would together overload it."""

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.kinds import STRESS
from reportgen.calc.quantity import printed
from reportgen.geotech.loading.plan import Plan
from reportgen.geotech.loading.problems import FOOTINGS, Problem
from reportgen.site.site import Site


class Groups:
    """Gathers each footing's worst values over the combinations, batch by batch, in Pa."""

    def __init__(self, site: Site) -> None:
        self._site = site
        most_layers = max(len(profile.layers) for profile in site.project.profiles.values())
        self._spare = np.full((len(site.names), most_layers), np.inf)
        self._net = np.zeros(len(site.names))

    def note(self, footings: Indices, net_pressure: Array, spare: Array) -> None:
        """`spare` is the further pressure that each layer (rows) could take under each loading."""
        np.maximum.at(self._net, footings, net_pressure)
        np.minimum.at(self._spare[:, : len(spare)], footings, spare.T)

    def warn(self) -> None:
        site = self._site
        if not site.project.has_positions:
            return
        # Footings that do not overlap cannot add more than the greatest of their pressures.
        is_at_risk = (self._spare >= 0) & (self._spare < self._net.max())
        for footing in np.flatnonzero(is_at_risk.any(axis=1)).tolist():
            ground = site.ground(site.project.footings[footing])
            layers = np.flatnonzero(is_at_risk[footing])
            added = _from_neighbours(site.plan, footing, ground.tops[layers], self._net)
            for layer, pressure in zip(layers.tolist(), added.tolist(), strict=True):
                if pressure > self._spare[footing, layer]:
                    self._report(footing, layer, pressure)

    def _report(self, footing: int, layer: int, pressure: float) -> None:
        project, spare = self._site.project, self._spare[footing, layer]
        ground = self._site.ground(project.footings[footing])
        added, left = (
            printed(value, STRESS.unit(project.report.units), 2).label
            for value in (pressure, spare)
        )
        message = (
            f"The bearing of {FOOTINGS} is checked for each alone, and their loads spread together "
            f"on layer '{ground.names[layer]}'. Neighbours add up to {added} there, where {left} "
            "would use up the margin. Check the group as one footing."
        )
        where = project.places.of("soil_profiles", ground.name, "layers", layer)
        problem = Problem(
            "group-bearing", message, where, topic=(ground.name, layer), severity=pressure - spare
        )
        self._site.problems.add(problem, [self._site.names[footing]])


def _from_neighbours(plan: Plan, footing: int, depths: Array, net: Array) -> Array:
    """The mean pressure in Pa on a footing's area at each depth, all loads spread at 2 to 1."""
    apart = np.hypot(plan.x - plan.x[footing], plan.y - plan.y[footing])
    is_near = apart < plan.radius + plan.radius[footing] + np.sqrt(2) * depths.max()
    is_near[footing] = False
    others = np.flatnonzero(is_near & (net > 0))
    across, along = plan.seen_from(np.full(len(others), footing), others)
    turn = plan.angle[others] - plan.angle[footing]
    cos, sin = np.abs(np.cos(turn)).round(9), np.abs(np.sin(turn)).round(9)
    own_spread = (depths[:, None] - plan.depth[footing]) / 2
    own_x, own_y = plan.half_x[footing] + own_spread, plan.half_y[footing] + own_spread
    below = depths[:, None] - plan.depth[others]
    spread = np.maximum(below, 0.0) / 2
    share_x = _share(across, own_x * cos + own_y * sin, plan.half_x[others], spread)
    share_y = _share(along, own_x * sin + own_y * cos, plan.half_y[others], spread)
    return np.asarray(np.where(below >= 0, net[others] * share_x * share_y, 0.0).sum(axis=1))


def _share(offset: Array, own_half: Array, half: Array, spread: Array) -> Array:
    """Along one axis: how much of a neighbour's pressure is left, times the part that it covers."""
    wider = half + spread
    overlap = np.minimum(offset + own_half, wider) - np.maximum(offset - own_half, -wider)
    return np.asarray(half / wider * np.maximum(overlap, 0.0) / (2 * own_half))
