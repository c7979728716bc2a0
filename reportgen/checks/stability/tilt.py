"""The tilt of a footing, from its moment and from its neighbours, against `limits.tilt`."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from reportgen.calc.entries import Entry, Note
from reportgen.calc.evaluation import Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.service import ServiceCheck
from reportgen.checks.words import CheckWords, NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.stability import tilt
from reportgen.site.batches import Batch
from reportgen.site.slopes import is_elastic
from reportgen.site.sustained import SustainedTilt

_ADVICE = "a longer side in the direction of the moment, stiffer ground, or a ground beam"
_FOR_NEIGHBOURS = "more room between the footings, one raft under both, or piles"
_FOR_LIFT_OFF = "a larger or heavier footing, or a ground beam"


class Tilt(ServiceCheck[tilt.Tilt]):
    key = limit_key = checked_field = "tilt"
    name = "Tilt"
    is_a_slope = is_shared = True
    comparison = Comparison(
        tilt.BOOK["omega"], "<=", Symbol("omega_lim", RATIO, "Greatest tilt allowed"), "The tilt"
    )
    fields = (
        ResultField("tilt", RATIO, "Tilt", "Tilt", "Tilt"),
        ResultField("neighbour_tilt", RATIO, title="Tilt from the neighbours"),
    )

    @cached_property
    def _sustained(self) -> SustainedTilt:
        return SustainedTilt(self.site)

    def _is_limited(self, batch: Batch) -> Mask:
        return ~np.isnan(batch.loadings.of_case(self.limit_in).si)

    def applies_in(self, batch: Batch) -> Mask | bool:
        """A moment calls for a tilt. Where a limit is set, so do neighbours and a net pull."""
        if batch.loadings.outline == "wide":
            return False
        body, sustained, footings = batch.body, self._sustained, batch.loadings.footings
        may_tilt = sustained.feels_neighbours[footings] | tilt.is_pulled_up(body)
        may_tilt |= sustained.has_turned(batch.loadings) if self._has_a_limit else False
        return np.asarray(body.has_moment | (may_tilt & self._is_limited(batch)))

    @cached_property
    def _has_a_limit(self) -> bool:
        return any(map(self.has_limit_in, self.project.cases))

    def compute(self, batch: Batch) -> tilt.Tilt:
        body, is_limited, applies = batch.body, self._is_limited(batch), self.applies_in(batch)
        sustained = self._sustained.of(batch.loadings)
        found = batch.run(lambda loadings: tilt.tilt(loadings, body, sustained, is_limited))
        return tilt.Tilt(*(np.where(applies, each, np.nan) for each in vars(found).values()))

    def nothing_resists(self) -> Mask:
        return np.asarray(self.grid("has_lifted") == 1)

    def describe(self, check: Check, is_rounded: bool = False) -> CheckWords:
        words = super().describe(check, is_rounded)
        return words._replace(value="lifts off") if check.value is None else words

    def verdict(self, check: Check) -> Entry:
        if check.value is None:
            text = f"FAIL. {self.subject(check)} lifts off too far for its tilt to be limited."
            return Note(text, check=self.identity(check))
        return super().verdict(check)

    def not_checked(self) -> Iterator[NotChecked]:
        site = self.site
        yield from self.left_out(site.load_table.tips())
        yield from self._neighbours_left_out()
        clays = []
        for footing_type, alike in site.by_type.items():
            ground, checked = footing_type.ground, np.intersect1d(alike, self.checks.footings)
            bases = site.plan.depth[checked]
            widths = np.minimum(site.outlines.side_x, site.outlines.side_y)[checked]
            for layer, top, bottom in zip(ground.layers, ground.tops, ground.bottoms, strict=True):
                if layer.consolidates and ((bottom > bases) & (top < bases + widths)).any():
                    clays.append(repr(layer.name))
        if clays:
            message = f"Tilt from creep after the consolidation of {listing(clays)} is not checked."
            yield NotChecked(self.key, message)

    def _neighbours_left_out(self) -> Iterator[NotChecked]:
        site, what = self.site, "tilt that neighbours cause is not checked"
        if not self._has_a_limit:
            return
        if site.settlement.neighbours.is_placed and not site.settled_cases:
            yield NotChecked(self.key, f"The {what}: no combination is used for settlement.")
        if site.settlement.neighbours.is_placed:
            bounded = site.project.bounded_footings
            if alone := listing(each.name for each in bounded if not each.analysis.interaction):
                yield NotChecked(self.key, f"The {what} for {alone}: interaction is turned off.")
        inelastic = {each for each in site.by_type if not is_elastic(each)}
        footings = np.flatnonzero(self._sustained.feels_neighbours).tolist() if inelastic else []
        lacking = (site.names[each] for each in footings if site.footing_types[each] in inelastic)
        if names := listing(lacking):
            message = f"The immediate {what} for {names}: a layer below has no modulus."
            yield NotChecked(self.key, message)

    def remedy(self, check: Check) -> Remedy:
        subject = f"Tilt of {self.subject(check)}"
        if check.value is None:
            return Remedy(f"{subject}: over half of its base lifts off.", (_FOR_LIFT_OFF,))
        if self.grid("neighbour_tilt")[check.footings[0], check.case] > check.value / 2:
            cause = f"{subject}: it leans into the ground that its neighbours settle."
            return Remedy(cause, (_FOR_NEIGHBOURS,))
        return Remedy(f"{subject}: it is set by the soil within one width of the base.", (_ADVICE,))
