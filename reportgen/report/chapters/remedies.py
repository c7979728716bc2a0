"""For a check that fails: the part and the layer that contribute most, and what usually helps."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.checks import Check
from reportgen.analysis.quantities import RESULTS
from reportgen.analysis.results import Analysed
from reportgen.analysis.site import Site
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.quantity import printed
from reportgen.calc.sheet import Appendix
from reportgen.report.wording import CHECK_TITLES

_FOR_PART = {
    "immediate": (
        "a larger footing, a deeper one on stiffer soil, or compaction, replacement or "
        "stabilisation of that layer"
    ),
    "primary": (
        "preloading (with drains or dewatering to speed it), a larger or deeper footing to lower "
        "the net pressure, stabilisation of that layer, or a raft or piles"
    ),
    "secondary": (
        "preloading with a surcharge, replacement or stabilisation of that layer, or piles"
        " through it"
    ),
}
_FOR_PAIR = "balancing the pressures by resizing the two footings, or tying them together"
_FOR_BEARING = (
    "a larger or deeper footing, less eccentricity, compaction or stabilisation of that layer, "
    "permanent dewatering where the water is high, or a raft or piles"
)


def remedies(analysed: Analysed) -> Iterator[str]:
    said, advised = set(), set()
    for check in analysed.governing():
        if analysed.site and not check.ok and check.kind != "calculation":
            if (key := (check.kind == "bearing", check.footings, check.case)) not in said:
                cause, advice = _remedy(check, analysed.site)
                fresh = [part for part in advice if part not in advised]
                listed = [*fresh, *["those above"] * (len(fresh) < len(advice))]
                yield f"{cause} Usual remedies: {'; '.join(listed)}."
                advised.update(advice)
            said.add(key)


def _remedy(check: Check, site: Site) -> tuple[str, list[str]]:
    footing, case = check.loading
    placed = site.project.footings[footing]
    ground = site.ground(placed)
    if check.kind == "bearing":
        layer = ground.names[int(ground.layer_at(placed.footing.depth.si))]
        cause = (
            "the resultant lies outside its base, on"
            if not check.value
            else "it is set by the strength of"
        )
        return f"Bearing of {placed.name}: {cause} layer '{layer}'.", [_FOR_BEARING]
    names = [placed.name for placed in site.project.footings]
    other = names.index(check.footings[1]) if len(check.footings) > 1 else None

    def share(part: str) -> float:
        values = site.values[part][:, case]
        return float(values[footing] - (0.0 if other is None else values[other]))

    part = max(_FOR_PART, key=share)
    weights = np.nan_to_num(site.work(footing, case, Appendix()).by_layer[part])
    amount = printed(share(part), SETTLEMENT.unit(site.project.report.units)).label
    layer = f"layer '{ground.names[int(weights.argmax())]}'" if weights.any() else "its neighbours"
    return (
        f"{CHECK_TITLES[check.kind]} of {' and '.join(check.footings)}: the largest part is"
        f" {RESULTS[part].title.lower()} ({amount}), and {placed.name} owes most of that part to"
        f" {layer}."
    ), [_FOR_PAIR] * (other is not None) + [_FOR_PART[part]]
