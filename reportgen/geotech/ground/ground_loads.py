"""Loads that are part of the ground: the weight of new fill, and a lowered water table."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book
from reportgen.calc.kinds import RATIO, STRESS
from reportgen.calc.prose import prose
from reportgen.calc.sheet import Sheet
from reportgen.geotech.ground import overburden
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.symbols import STATICS
from reportgen.model.project import Project

BOOK = Book(STATICS, (overburden.BOOK,))
BOOK.given("gamma_F", RATIO, "Factor on a load case")
BOOK.given("sigma'_l", STRESS, "Effective overburden with the water lowered")
BOOK.given("sigma'_h", STRESS, "Effective overburden with the water as it stands")
BOOK.given("Delta_sigma_g", STRESS, "Stress from new fill and lowered water")
_DRAWDOWN = BOOK.formula(
    "Delta_sigma_d = gamma_F * (sigma'_l - sigma'_h)", STRESS, "Stress from the lowered water"
)


class GroundLoads:
    """What they add to the effective stress in one profile.

    `shares` says how much of each scheduled load case acts. Of several water tables that act
    together, the one that adds most counts.
    """

    def __init__(self, project: Project, ground: Ground, shares: Mapping[str, float]) -> None:
        self.ground = ground
        self._lowered: list[tuple[Ground, Array]] = []
        for name, depth in project.water_tables.items():
            factors = [
                case.factors[name].si if name in case.factors else 0.0 for case in project.cases
            ]
            if depth.si > ground.water and any(factors) and shares.get(name, 1):
                profile = replace(ground.profile, water_table=depth)
                lowered = Ground(ground.name, profile, ground.water_weight)
                self._lowered.append((lowered, np.array(factors) * shares.get(name, 1)))

    def __bool__(self) -> bool:
        return bool(self.ground.fill_depth or self._lowered)

    @property
    def breaks(self) -> list[float]:
        """The depths in m at which the stress has a jump or a kink."""
        if not self:
            return []
        levels = [lowered.water for lowered, _ in self._lowered]
        return [self.ground.fill_depth, *levels]

    @property
    def top(self) -> float:
        """The depth in m above which they cause no immediate settlement."""
        tops = [self.ground.fill_depth] if self.ground.fill_depth else []
        return min([*tops, self.ground.water] if self._lowered else tops)

    def at(self, cases: Indices, depth: Array) -> Array:
        """The stress in Pa at each depth, under the combinations `cases`."""
        return np.asarray(self.ground.fill_load(depth) + self._drawdown(Sheet(BOOK), cases, depth))

    def work(self, sheet: Sheet, cases: Indices, depth: Array) -> Array:
        """`at`, written down."""
        origins = ["$q_f$"] if self.ground.fill_depth else []
        if self._lowered:
            self._drawdown(sheet, cases, depth)
            origins.append("$Delta_sigma_d$")
        return sheet.read(
            "Delta_sigma_g", self.at(cases, depth), prose(f"from {' and '.join(origins)}"), STATICS
        )

    def _drawdown(self, sheet: Sheet, cases: Indices, depth: Array) -> Array:
        if not self._lowered:
            return np.zeros(np.shape(depth))
        standing = self.ground.effective_stress(depth)
        most, factor = standing, np.zeros(standing.shape)
        for lowered, factors in self._lowered:
            stress = lowered.effective_stress(depth)
            adds_more = factors[cases] * (stress - standing) > factor * (most - standing)
            most, factor = (
                np.where(adds_more, stress, most),
                np.where(adds_more, factors[cases], factor),
            )
        sheet.read("sigma'_h", standing, "from the table of the overburden", STATICS)
        sheet.read("sigma'_l", most, "in the same way", STATICS)
        sheet.let(gamma_F=factor)
        return sheet.work(_DRAWDOWN)

    def mean_in_slices(self, cases: Indices, top: Array) -> Array:
        """The mean stress in Pa in the part of each slice (rows) below the depth `top`."""
        ground, slices = self.ground, self.ground.slices
        edges = np.unique(
            np.clip([0.0, *slices.bottoms, ground.water, *self.breaks], 0, ground.end)
        )
        upper, lower = np.maximum(edges[:-1, None], top), np.maximum(edges[1:, None], top)
        areas = np.zeros((len(slices.names), len(top)))
        np.add.at(
            areas,
            np.searchsorted(slices.tops, np.round(edges[:-1], 9), side="right") - 1,
            self.at(cases, (upper + lower) / 2) * (lower - upper),
        )
        thickness = slices.between(top, ground.end)
        return np.where(thickness > 0, areas / thickness, 0.0)
