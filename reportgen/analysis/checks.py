"""Compares results with their limits."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from reportgen.analysis.pairs import Pairs
from reportgen.analysis.site import Site
from reportgen.calc.steps import holds

CheckKind = Literal["total", "differential", "angular_distortion", "bearing", "calculation"]
# Stands for a utilisation that has no bound, since JSON has no infinity.
MOST_UTILISATION = 999.0
_MILLIMETRE = 1e-3


@dataclass(frozen=True, slots=True)
class Check:
    """A result beside its limit, both in `unit`. `value` is None where nothing acts."""

    kind: CheckKind
    case: str | None
    footings: tuple[str, ...]
    value: float | None
    limit: float
    unit: str
    utilisation: float
    ok: bool
    calculation: str | None = None
    description: str | None = None
    loading: tuple[int, int] = field(default=(-1, -1), repr=False, compare=False)


def utilisation(demand: float, capacity: float, ok: bool) -> float:
    """Demand over capacity, or the nearest to that where the signs leave it no meaning."""
    if capacity > 0:
        return min(max(demand / capacity, 0.0), MOST_UTILISATION)
    if demand < 0 and capacity < 0:
        return min(capacity / demand, MOST_UTILISATION)
    return 0.0 if ok else MOST_UTILISATION


def site_checks(site: Site, pairs: Pairs) -> Iterator[Check]:
    project, limits = site.project, site.project.limits
    names = [placed.name for placed in project.footings]

    def at_most(
        kind: CheckKind, footings: tuple[int, ...], case: int, value: float, limit: float
    ) -> Check:
        size, unit = (1.0, "") if kind == "angular_distortion" else (_MILLIMETRE, "mm")
        ok, named = holds(value, "<=", limit), tuple(names[index] for index in footings)
        used, title = utilisation(value, limit, ok), project.cases[case].name
        return Check(
            kind,
            title,
            named,
            value / size,
            limit / size,
            unit,
            used,
            ok,
            loading=(footings[0], case),
        )

    for index, case in enumerate(project.cases):
        if case.checks_settlement and limits.total:
            for footing, total in enumerate(site.values["total"][:, index].tolist()):
                yield at_most("total", (footing,), index, total, limits.total.si)
        for pair in pairs.by_differential.get(index, [])[:1]:
            if limits.differential:
                ends = pair.first, pair.second
                yield at_most(
                    "differential", ends, index, pair.differential, limits.differential.si
                )
        for pair in pairs.by_distortion.get(index, [])[:1]:
            if limits.angular_distortion and pair.distortion is not None:
                ends, most = (pair.first, pair.second), limits.angular_distortion.si
                yield at_most("angular_distortion", ends, index, pair.distortion, most)
        if limits.bearing_safety_factor and "ultimate" in site.values:
            least = limits.bearing_safety_factor.si
            for footing, name in enumerate(names):
                if site.value("ultimate", footing, index) is not None:
                    factor = site.value("safety_factor", footing, index)
                    ok = factor is None or holds(factor, ">=", least)
                    used = 0.0 if factor is None else utilisation(least, factor, ok)
                    yield Check(
                        "bearing",
                        case.name,
                        (name,),
                        factor,
                        least,
                        "",
                        used,
                        ok,
                        loading=(footing, index),
                    )
