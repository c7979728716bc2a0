"""The elastic tilt of a footing under a moment, against `limits.tilt`."""

from collections.abc import Iterator

import numpy as np

from reportgen.calc.evaluation import Mask
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.service import ServiceCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.stability import tilt
from reportgen.site.batches import Batch

_ADVICE = "a longer side in the direction of the moment, stiffer ground, or a ground beam"


class Tilt(ServiceCheck[tilt.Tilt]):
    key = limit_key = checked_field = "tilt"
    name = "Tilt"
    is_a_slope = True
    comparison = Comparison(
        tilt.BOOK["omega"], "<=", Symbol("omega_lim", RATIO, "Greatest tilt allowed"), "The tilt"
    )
    fields = (ResultField("tilt", RATIO, "Tilt", "Tilt", "Tilt"),)

    def applies_in(self, batch: Batch) -> Mask | bool:
        return batch.loadings.outline != "wide"

    def compute(self, batch: Batch) -> tilt.Tilt:
        body = batch.body
        is_limited = ~np.isnan(batch.loadings.of_case(self.limit_in).si)
        return batch.run(lambda loadings: tilt.tilt(loadings, body, is_limited))

    def where_it_applies(self) -> Mask:
        """With no moment there is no tilt to check."""
        return np.asarray(super().where_it_applies() & (self.grid("tilt") != 0))

    def not_checked(self) -> Iterator[NotChecked]:
        yield from self.left_out(self.site.load_table.tips())
        clays = []
        for footing in np.unique(self.checks.footings).tolist():
            placed = self.project.footings[footing]
            ground, base = self.site.ground(placed), placed.footing.depth.si
            width = min(side.si for side in placed.footing.sides if side)
            for layer, top, bottom in zip(ground.layers, ground.tops, ground.bottoms, strict=True):
                if layer.consolidates and bottom > base and top < base + width:
                    clays.append(repr(layer.name))
        if clays:
            message = f"Tilt from the consolidation of {listing(clays)} is not checked."
            yield NotChecked(self.key, message)

    def remedy(self, check: Check) -> Remedy:
        cause = (
            f"Tilt of {self.subject(check)}: it is set by the soil within one width of the base."
        )
        return Remedy(cause, (_ADVICE,))
