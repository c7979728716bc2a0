"""The net pressure at which a lone footing reaches its limit in bearing, and in settlement."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.results import Analysed, analyse_project
from reportgen.analysis.trial import Scope, trial
from reportgen.calc.digits import last_place
from reportgen.calc.kinds import LENGTH, STRESS
from reportgen.calc.quantity import Quantity, derived, printed
from reportgen.diagnostics import Diagnostic, InputError, refusal
from reportgen.model.design import ONE, Design
from reportgen.model.design_aids import PressureChart
from reportgen.model.footings import Footing
from reportgen.model.frozen_map import EMPTY, FrozenMap
from reportgen.model.loads import Load
from reportgen.model.project import Case, PlacedFooting, Project
from reportgen.model.settings import Limits
from reportgen.studies.search import Point, first_failure

LOAD_CASE = "the allowable pressure"
# In Pa. The search starts next to nothing, and gives up where no soil's limit could lie.
_LEAST, _FIRST, _MOST = 1.0, 100e3, 200e6
_TOLERANCE = 1e-5


@dataclass(frozen=True)
class Allowable:
    """Net pressures in Pa. One is None where that limit is not set, or is never reached."""

    width: Quantity
    bearing: float | None
    settlement: float | None
    contact: float | None

    @property
    def allowable(self) -> float:
        return min(own for own in (self.bearing, self.settlement, self.contact) if own is not None)


@dataclass(frozen=True)
class AllowableChart:
    """`worked` is the analysis of the row `worked_row`, just under its allowable pressure."""

    name: str
    chart: PressureChart
    limits: Limits
    rows: list[Allowable]
    worked_row: int
    worked: Analysed
    warnings: list[Diagnostic]


def allowable_chart(project: Project, name: str) -> AllowableChart:
    """Raises InputError where the soil lacks what a width needs."""
    chart, where = project.charts[name], project.places.of("allowable_pressure", name)
    try:
        rows = [_row(project, name, width) for width in chart.widths]
        checked = [
            analyse_project(_alone(project, name, own.width, _just_under(project, own)))
            for own in rows
        ]
    except InputError as error:
        raise InputError(replace(own, where=own.where or where) for own in error.errors) from None
    # A warning that many widths share is given for the largest of them.
    warnings = {
        (own.code, own.where): replace(own, where=own.where or where)
        for analysed in checked
        for own in analysed.warnings
    }
    middle = len(rows) // 2
    limits = replace(project.limits, **chart.limits)
    return AllowableChart(
        name, chart, limits, rows, middle, checked[middle], list(warnings.values())
    )


def _just_under(project: Project, row: Allowable) -> float:
    """The allowable pressure, rounded down to four figures in the report's unit."""
    if row.allowable == 0:
        return 0.0
    size = STRESS.unit(project.report.units).size
    place = last_place(row.allowable / size) * size
    return math.floor(row.allowable * (1 - _TOLERANCE) / place) * place


def _row(project: Project, name: str, width: Quantity) -> Allowable:
    bearing = _limit_of(project, name, width, "bearing", "stability")
    settlement = _limit_of(project, name, width, "total", "all", bearing)
    if bearing is None and settlement is None:
        message = (
            f"At a width of {width.text}, no pressure reaches a limit, since nothing settles and"
            " bearing is not checked. Name a method for one of them under 'analysis'."
        )
        raise refusal("missing-key", message)
    contact = None
    if project.limits.bearing_pressure:
        contact = _limit_of(project, name, width, "bearing_pressure", "stability")
    return Allowable(width, bearing, settlement, contact)


def _limit_of(
    project: Project,
    name: str,
    width: Quantity,
    kind: str,
    scope: Scope,
    lesser: float | None = None,
) -> float | None:
    """The net pressure in Pa at which one kind of check reaches its limit.

    A method may refuse a pressure, as beyond a curve's last reading. That is an error, unless a
    `lesser` pressure governs anyway.
    """
    errors: dict[float, list[Diagnostic]] = {}

    def analyse(pressure: float) -> Point:
        found = trial(_alone(project, name, width, pressure), scope)
        errors[pressure] = found.errors
        own = [usage.utilisations for usage in found.usages if usage.kind == kind]
        return Point(pressure, found.utilisations if found.errors else np.concatenate(own))

    passing, failing = analyse(_LEAST), analyse(_FIRST)
    if errors[_LEAST]:
        raise InputError(errors[_LEAST])
    if not passing.passes:
        return 0.0
    while failing.passes:
        if failing.at >= _MOST:
            return None
        passing, failing = failing, analyse(4 * failing.at)
    found, near = first_failure(
        analyse, passing, failing, lambda one, other: abs(one - other) <= _TOLERANCE * one
    )
    if not errors[near.at]:
        return found
    if lesser is None or lesser > found:
        raise InputError(errors[near.at])
    return None


def _alone(project: Project, name: str, width: Quantity, pressure: float) -> Project:
    """The project with one footing of the chart, under a central net pressure in Pa."""
    chart, system = project.charts[name], project.report.units
    footing = Footing(shape=chart.shape, width=width, depth=chart.depth, rigid=chart.rigid)
    if chart.shape == "circle":
        footing = replace(footing, width=None, diameter=width)
    elif chart.length_ratio:
        footing = replace(footing, length=derived(width.si * chart.length_ratio.si, width.unit))
    load = Load(net_pressure=derived(pressure, STRESS.unit(system)))
    analysis = replace(project.analysis, compare=(), times=())
    label = f"{name} at {printed(width, LENGTH.unit(system)).label}"
    placed = PlacedFooting(
        label, footing, str(chart.profile), analysis, FrozenMap({LOAD_CASE: load}), "net_pressure"
    )
    own = replace(project.limits, **chart.limits)
    limits = Limits(total=own.total, bearing_safety_factor=own.bearing_safety_factor)
    limits = replace(limits, bearing_pressure=own.bearing_pressure, angular_distortion=None)
    checks = frozenset({"settlement", "bearing", "service"})
    return replace(
        project,
        footings=(placed,),
        load_cases=FrozenMap({LOAD_CASE: ""}),
        cases=(Case(LOAD_CASE, FrozenMap({LOAD_CASE: ONE}), checks, ONE, ONE, limits),),
        combination_rule=None,
        report=replace(project.report, worked=()),
        design=Design(),
        analysis=analysis,
        limits=own,
        water_tables=EMPTY,
        schedule=EMPTY,
        points=EMPTY,
        calculations=(),
        warnings=(),
        unused_columns=(),
        load_table=None,
        places=project.places.without("footings", "load_cases", "combinations"),
    )
