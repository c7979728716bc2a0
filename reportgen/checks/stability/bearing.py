"""Bearing capacity, on the layer and in the condition that govern."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.kinds import FORCE, LENGTH, LINE_LOAD, RATIO, STRESS
from reportgen.checks.comparison import Check, Comparison
from reportgen.checks.fields import ResultField
from reportgen.checks.stability.safety import REQUIRED, StabilityCheck
from reportgen.checks.words import NotChecked, Remedy
from reportgen.diagnostics import listing
from reportgen.geotech.stability.bearing import bearing
from reportgen.geotech.stability.bearing_layer import method_of
from reportgen.geotech.stability.bearing_safety import BOOK
from reportgen.geotech.stability.missing_strength import strengths_lacking
from reportgen.geotech.stability.strength import conditions
from reportgen.site.batches import Batch

_SAFE = "Safe pressures and loads"
_FOR_WEAK_SOIL = (
    "a larger or deeper footing, less eccentricity, compaction or stabilisation of that layer, "
    "permanent dewatering where the water is high, or a raft or piles"
)
_FOR_BALANCE = "a wider or heavier footing, or a tie to its neighbours that takes the moment"
_WHY_OFF = {"none": "'bearing' is 'none'", "auto": "the soil at the base has no strength"}
_NO_STRENGTH = "Bearing is not checked on {}, for want of a strength."
_ONE_CONDITION = {
    "undrained": "Short-term bearing is not checked on {}, for want of an undrained strength.",
    "drained": "Long-term bearing is not checked on {}, for want of a friction angle.",
}


@dataclass(frozen=True)
class BearingResults:
    """In SI units. The safe loads of an endless strip are per length, and so are its line loads."""

    layer: NDArray[Any]
    condition: NDArray[Any]
    offset_x: Array
    offset_y: Array
    width: Array
    length: Array
    pressure: Array
    ultimate: Array
    design_resistance: Array
    safety_factor: Array
    demand: Array
    safe_net: Array
    safe_gross: Array
    safe_load: Array
    safe_net_load: Array
    safe_force: Array
    safe_net_force: Array
    safe_line_load: Array
    safe_net_line_load: Array


def _safe_line_load(name: str, heading: str, title: str, json_name: str) -> ResultField:
    return ResultField(name, LINE_LOAD, heading, title, side_table=_SAFE, json_name=json_name)


class Bearing(StabilityCheck[BearingResults]):
    key = json_group = "bearing"
    name = "Bearing"
    by_safety_factor = Comparison(BOOK["F"], ">=", REQUIRED, "The factor of safety")
    by_design_values = Comparison(BOOK["p_z"], "<=", BOOK["q_Rd"], "The design pressure")
    limit_key = "bearing_safety_factor"
    effect_field = "pressure"
    resistance_field = "design_resistance"
    fields = (
        ResultField("layer", None, "Layer", "Layer that governs bearing"),
        ResultField("condition", None, "Condition", "Condition that governs bearing"),
        ResultField("offset_x", LENGTH, "$e_x$"),
        ResultField("offset_y", LENGTH, "$e_y$"),
        ResultField("width", LENGTH, "$B'$"),
        ResultField("length", LENGTH, "$L'$"),
        ResultField("pressure", STRESS, "$p_z$"),
        ResultField("ultimate", STRESS, "$q_ult$", "Ultimate gross bearing capacity"),
        ResultField("design_resistance", STRESS, "$q_Rd$", "Design bearing resistance"),
        ResultField("safe_net", STRESS, "Net", "Safe net pressure", side_table=_SAFE),
        ResultField("safe_gross", STRESS, "Gross", "Safe gross pressure", side_table=_SAFE),
        ResultField("safe_load", FORCE, title="Safe gross load"),
        ResultField("safe_net_load", FORCE, title="Safe net load"),
        ResultField("safe_net_force", FORCE, "Net load", side_table=_SAFE),
        ResultField("safe_force", FORCE, "Gross load", side_table=_SAFE),
        _safe_line_load("safe_net_line_load", "Net load", "Safe net load", "safe_net_load"),
        _safe_line_load("safe_line_load", "Gross load", "Safe gross load", "safe_load"),
        ResultField("safety_factor", RATIO, "$F$", "Factor of safety"),
    )

    def applies_in(self, batch: Batch) -> bool:
        return method_of(batch.loadings) != "none" and batch.loadings.outline != "wide"

    def nothing_acts(self) -> Mask:
        return np.asarray((self.grid("demand") == 0) & np.isnan(self.values()))

    def nothing_resists(self) -> Mask:
        return np.asarray(self.grid("ultimate") == 0)

    def compute(self, batch: Batch) -> BearingResults | None:
        body = batch.body
        found = batch.run(lambda loadings: bearing(loadings, body))
        if found is None:
            return None
        on_layer, is_strip = found.on_layer, batch.loadings.footing_type.is_strip
        return BearingResults(
            layer=found.layer,
            condition=found.condition,
            offset_x=found.offset_x,
            offset_y=found.offset_y,
            width=found.width,
            length=found.length,
            pressure=on_layer.pressure,
            ultimate=on_layer.ultimate,
            design_resistance=on_layer.design_resistance,
            safety_factor=on_layer.safety_factor,
            demand=on_layer.demand,
            safe_net=on_layer.safe_net,
            safe_gross=on_layer.safe_gross,
            safe_load=on_layer.safe_load / body.run,
            safe_net_load=on_layer.safe_net_load / body.run,
            safe_force=np.where(is_strip, np.nan, on_layer.safe_load),
            safe_net_force=np.where(is_strip, np.nan, on_layer.safe_net_load),
            safe_line_load=on_layer.safe_line_load,
            safe_net_line_load=on_layer.safe_net_line_load,
        )

    def methods_of(self, footing: int, case: int) -> set[Hashable]:
        method = self.project.bearing_method(self.project.footings[footing])
        return {(method, self.grid("condition")[footing, case])}

    def is_called_for(self) -> Mask:
        is_on = [self.project.bearing_method(placed) != "none" for placed in self.project.footings]
        return np.asarray(self.site.load_table.any_load() & self.site.is_bounded & is_on)

    def not_checked(self) -> Iterator[NotChecked]:
        project = self.project
        off = [
            placed
            for placed in project.bounded_footings
            if project.bearing_method(placed) == "none"
        ]
        for setting, why in _WHY_OFF.items():
            if names := listing(
                placed.name for placed in off if placed.analysis.bearing == setting
            ):
                yield NotChecked(self.key, f"Bearing is not checked for {names}: {why}.")
        if wide := [own.name for own in project.footings if own.footing.shape == "wide"]:
            message = f"Bearing is not checked for the wide load {listing(wide)}."
            yield NotChecked(self.key, message)
        yield from self._missing_strengths()
        yield from super().not_checked()

    def _missing_strengths(self) -> Iterator[NotChecked]:
        """The layers within reach of a footing that are checked in one condition, or in none."""
        lacking: dict[str, list[str]] = {}
        site, is_checked = self.site, np.asarray(self.applies.any(axis=1))
        widths = np.minimum(site.outlines.side_x, site.outlines.side_y)
        for footing_type, alike in site.by_type.items():
            checked = np.array(alike)[is_checked[alike]]
            reached = site.plan.depth[checked], widths[checked]
            for layer, condition in strengths_lacking(footing_type.ground, *reached):
                sentence = _ONE_CONDITION[condition] if conditions(layer) else _NO_STRENGTH
                lacking.setdefault(sentence, []).append(repr(layer.name))
        for sentence, layers in lacking.items():
            yield NotChecked("strength", sentence.format(listing(layers)))

    def remedy(self, check: Check) -> Remedy:
        footing, case = check.footings[0], check.case
        start = f"Bearing of {self.subject(check)}"
        if np.isnan(self.grid("width")[footing, case]):
            cause = f"{start}: it is lifted, or the resultant lies outside its base."
            return Remedy(cause, (_FOR_BALANCE,))
        layer, condition = (self.grid(name)[footing, case] for name in ("layer", "condition"))
        cause = f"{start}: it is set by the {condition} strength of layer '{layer}'."
        return Remedy(cause, (_FOR_WEAK_SOIL,))
