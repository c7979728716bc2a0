"""The times at which a site's settlement is checked, besides the end."""

import math
from dataclasses import replace

from reportgen.calc.kinds import TIME
from reportgen.calc.quantity import Quantity, constant
from reportgen.geotech.loading.batch import FootingType
from reportgen.model.project import Project
from reportgen.model.schedule import Timing, instant


def peak_times(project: Project) -> dict[str, Quantity]:
    """Return, for each temporary load case, a time just before it is taken off.

    The ground has then settled most under that load, so the limits on settlement are checked there.
    A load that goes before handover is left out.

    Without a handover, a wide load that goes is a preload, which is meant to settle the ground.
    """
    if not project.schedule:
        return {}
    handover = project.footings[0].analysis.settlement_after if project.has_handover else None
    footings = project.footings if handover else project.bounded_footings
    loaded = {name for placed in footings for name in placed.loads}
    return {
        name: _just_before_end(timing)
        for name, timing in project.schedule.items()
        if timing.end and name in loaded and name not in project.unused_cases
        if timing.changes[2] > (instant(handover.si) if handover else 0.0)
    }


def project_time(project: Project, seconds: float) -> Quantity:
    """Return the one of the typed times and the peak times that is so many seconds."""
    typed = (time for placed in project.footings for time in placed.analysis.times)
    return next(time for time in (*typed, *peak_times(project).values()) if time.si == seconds)


def at_shared_times(project: Project, types: list[FootingType]) -> list[FootingType]:
    """Give each footing the peak times, and the `times` of the others so that any two compare.

    One that stands on a clay with no rate of consolidation can have none.
    """
    peaks = {time.si: time for time in peak_times(project).values()}
    if not (peaks or any(each.analysis.times for each in types)):
        return types
    distinct = list(dict.fromkeys(types))
    shared = {
        time.si: time for each in distinct if each.outline != "wide" for time in each.analysis.times
    }
    extended = {}
    for each in distinct:
        typed = {time.si for time in each.analysis.times}
        wanted = peaks if each.outline == "wide" else peaks | shared
        lacking = [time for seconds, time in sorted(wanted.items()) if seconds not in typed]
        clays = [layer for layer in each.ground.layers[each.base_layer :] if layer.consolidates]
        if lacking and all(layer.has_rate for layer in clays):
            times = (*each.analysis.times, *lacking)
            extended[each] = replace(each, analysis=replace(each.analysis, times=times))
    return [extended.get(each, each) for each in types]


def _just_before_end(timing: Timing) -> Quantity:
    """Return a round time that lies within the last hundredth of a load's stay."""
    start, _, end = (time / TIME.si.size for time in timing.changes)
    decimals = max(0, 3 - math.floor(math.log10(end - start)))
    return constant(f"{round(end, decimals) - 10**-decimals:.{decimals}f} yr")
