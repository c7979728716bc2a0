"""For too much settlement: the part and the layer that contribute most, and what helps."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.kinds import SETTLEMENT, TIME
from reportgen.calc.quantity import printed
from reportgen.calc.sheet import Appendix
from reportgen.checks.comparison import Check
from reportgen.checks.kind import CheckKind
from reportgen.checks.words import Remedy
from reportgen.site.pairs import Pair

_FOR_IMMEDIATE = (
    "a larger footing, a deeper one on stiffer soil, or compaction, replacement or stabilisation "
    "of that layer"
)
_FOR_PRIMARY = (
    "preloading (with drains or dewatering to speed it), a larger or deeper footing to lower the "
    "net pressure, stabilisation of that layer, or a raft or piles"
)
_FOR_SECONDARY = (
    "preloading with a surcharge, replacement or stabilisation of that layer, or piles through it"
)
_FOR_PAIR = "balancing the pressures by resizing the two footings, or tying them together"
_FOR_HANDOVER = "a later handover, closer drains, or a heavier or longer surcharge"
_FOR_HEAVE = "a later handover, or taking the load off sooner"
_FOR_RATES = "founding both on the same soil, or preloading the ground under the slower one"


@dataclass(frozen=True)
class _Part:
    title: str
    grid: Array
    by_layer: Array
    advice: str


def settlement_remedy(kind: CheckKind, check: Check) -> Remedy:
    """For one footing, or for a pair whose first footing settles more."""
    site, footing = kind.site, check.footings[0]
    is_pair = len(check.footings) > 1
    grids = site.settlement.results
    settlement, _ = site.work_settlement(site.worked_loading(footing, check.case, Appendix()))
    layers = settlement.by_layer
    parts = (
        _Part("immediate settlement", grids.immediate, layers.immediate, _FOR_IMMEDIATE),
        _Part("primary settlement", grids.primary, layers.primary, _FOR_PRIMARY),
        _Part("secondary compression", grids.secondary, layers.secondary, _FOR_SECONDARY),
    )

    def share(part: _Part) -> float:
        amount = float(part.grid[footing, check.case])
        return amount - float(part.grid[check.footings[1], check.case]) if is_pair else amount

    largest = max(parts, key=share)
    weights = np.nan_to_num(largest.by_layer)
    origin = "its neighbours"
    if weights.any():
        ground = site.ground(site.project.footings[footing])
        origin = f"layer '{ground.names[int(weights.argmax())]}'"
    amount = printed(share(largest), SETTLEMENT.unit(site.project.report.units)).label
    cause = (
        f"{kind.name} of {kind.subject(check)}: the largest part is {largest.title} ({amount}), "
        f"and {site.names[footing]} owes most of that part to {origin}."
    )
    advice = [_FOR_PAIR, largest.advice] if is_pair else [largest.advice]
    if site.project.has_handover:
        cause += " That part includes what settles before handover."
        advice.append(_FOR_HANDOVER)
    return Remedy(cause, tuple(advice))


def remedy_at_places(kind: CheckKind, check: Check, pair: Pair) -> Remedy:
    """Explain a pair whose settlements are not the footings' totals, but those of two places."""
    unit = SETTLEMENT.unit(kind.project.report.units)
    amounts = " and ".join(printed(settlement, unit).label for settlement in pair.settlements)
    cause = f"{kind.name} of {kind.subject(check)}: where they are compared, they settle {amounts}."
    return Remedy(cause, (_FOR_PAIR,))


def remedy_for_heave(kind: CheckKind, check: Check) -> Remedy:
    cause = f"{kind.title} of {kind.subject(check)}: the ground rises, as it swells from unloading."
    return Remedy(cause, (_FOR_HEAVE,))


def remedy_in_time(kind: CheckKind, check: Check, pair: Pair) -> Remedy:
    """For a pair that differs most at one of `times`, and not at the end."""
    site, time = kind.site, pair.time_as_typed(kind.project)
    assert time
    unit = SETTLEMENT.unit(kind.project.report.units)
    then = (printed(settlement, unit).label for settlement in pair.settlements)
    totals = site.settlement.results.checked[list(pair.footings), pair.case]
    in_the_end = (printed(total, unit).label for total in totals.tolist())
    cause = (
        f"{kind.name} of {kind.subject(check)}: they settle at different rates, by "
        f"{' and '.join(then)} at {printed(time, TIME.si).label}, and by "
        f"{' and '.join(in_the_end)} at the end."
    )
    return Remedy(cause, (_FOR_PAIR, _FOR_RATES))
