"""Writes down what the solver did for one loading, so that a checker can judge it."""

import numpy as np

from reportgen.calc.entries import Chart, Column, LineStyle, Series, Table
from reportgen.calc.kinds import LENGTH, SETTLEMENT, STRESS, TIME
from reportgen.calc.quantity import printed
from reportgen.calc.sheet import Sheet
from reportgen.diagnostics import listing
from reportgen.geotech.solver import drains, estimate
from reportgen.geotech.solver.column import is_linear
from reportgen.geotech.solver.solution import Course, StackSolver
from reportgen.geotech.stress.chart import layer_bands

_MOST_ISOCHRONES = 4
_STYLES: tuple[LineStyle, ...] = ("dotted", "dashed", "thin", "solid")


def names_of(solver: StackSolver) -> str:
    return listing(clay.layer.name for clay in solver.clays[solver.below_base])


def describe(sheet: Sheet, solver: StackSolver) -> None:
    """The equation, its boundaries, and the drains."""
    stack, profile = solver.stack, solver.loadings.ground.profile
    radial = " − $m_v$ $lambda_r$ $u_e$" if stack.has_drains else ""
    text = (
        "The excess pore pressure $u_e$ on this vertical follows $m_v$ ∂$u_e$/∂$t$ ="
        f" ∂/∂$z$ ($c_v$ $m_v$ ∂$u_e$/∂$z$){radial} + $m_v$ ∂$Delta_sigma$/∂$t$,"
        " from a depth of {top} to {bottom}."
    )
    if stack.has_cover:
        text += " Founding level does not drain it, and only the clay below that level is counted."
    if len(stack.layers) > 1:
        text += " Pressure and flow are continuous between the layers."
    if not is_linear(solver.clays):
        text += " Where $m_v$ is not given, it follows each depth's stress."
    if solver.has_memory:
        text += (
            " On swelling and reloading the flow keeps the $m_v$ of the greatest stress, so that"
            " the permeability is continuous."
        )
    ground, edges = solver.loadings.ground, solver.column.edges
    sheet.note(text, top=sheet.show(edges[0], LENGTH), bottom=sheet.show(edges[-1], LENGTH))
    stack.write_faces(sheet)
    if stack.has_drains and profile.drains:
        sheet = sheet.scope(drains.BOOK)
        drains.work_geometry(sheet, profile.drains)
        layers = [clay.layer for clay in solver.clays]
        rows = sheet.rows(ground.tops[list(stack.layers), None] < ground.drains_end)
        rows.let(c_h=solver.column.ch)
        rows.work(drains.RADIAL)
        names = [layer.name for layer in layers]
        rows.tabulate_largest("Radial drainage", "Layer", names, "c_h lambda_r")


def write_course(sheet: Sheet, solver: StackSolver, course: Course, labels: list[str]) -> None:
    """The grid, each layer's settlement at each time with an estimate, and the isochrones."""
    thickness = course.column.thickness
    sheet.note(
        "{names}: the solver takes {cells} cells, from {least} thick at a face to {most}, and"
        " {steps} implicit steps, which grow after each change of load. Its course ends at the"
        " settlement worked above. For comparison, by Terzaghi's series for one equivalent layer:",
        names=names_of(solver),
        cells=len(thickness),
        least=_rounded(thickness.min(), sheet),
        most=_rounded(thickness.max(), sheet),
        steps=course.steps,
    )
    by_hand = estimate.Estimate(sheet, course.column)
    silent = sheet.scope(silent=True)
    estimates = [by_hand.at(silent, time) for time in course.times]
    by_hand.at(sheet, sorted(course.times)[len(course.times) // 2])
    sheet.add(_table(sheet, solver, course, labels, estimates))
    if chart := _isochrones(sheet, solver, course):
        sheet.add(chart)


def _rounded(length: float, sheet: Sheet) -> str:
    return printed(float(length), LENGTH.unit(sheet.system), 2).label


def _table(
    sheet: Sheet, solver: StackSolver, course: Course, labels: list[str], estimates: list[float]
) -> Table:
    unit, by_layer = SETTLEMENT.unit(sheet.system), course.by_layer[:, :, 0]
    values = {"By the solver": by_layer.sum(axis=1), "Terzaghi's estimate": np.array(estimates)}
    headings = list(values)
    columns = list(values.values())
    clays = solver.clays[solver.below_base]
    if 1 < len(clays) <= 6:
        headings = [*(clay.layer.name for clay in clays), *headings]
        columns = [*by_layer.T, *columns]
    rows = tuple(
        (
            label,
            printed(time, TIME.si).digits,
            *(printed(round(float(column[row]), 8), unit).digits for column in columns),
        )
        for row, (label, time) in enumerate(zip(labels, course.times, strict=True))
    )
    heads = Column("Time", is_numeric=False), Column("At", TIME.si.label)
    caption = f"Primary settlement of {names_of(solver)} at each time"
    return Table(caption, (*heads, *(Column(name, unit.label) for name in headings)), rows)


def _isochrones(sheet: Sheet, solver: StackSolver, course: Course) -> Chart | None:
    column, stack = course.column, solver.stack
    every = {state.time: state.excess(column).ravel() for state in course.states}
    states = {time: excess for time, excess in every.items() if np.abs(excess).max() > 1}
    if not states:
        return None
    times = sorted(states)
    chosen = dict.fromkeys(np.linspace(0, len(times) - 1, _MOST_ISOCHRONES).round().astype(int))
    depths = np.concatenate([column.edges[:1], column.centres, column.edges[-1:]])
    series = []
    for style, index in zip(_STYLES[-len(chosen) :], chosen, strict=True):
        excess = states[times[index]]
        top = 0.0 if stack.top.drains and not stack.barrier else excess[0]
        bottom = 0.0 if stack.bottom.drains and not stack.barrier else excess[-1]
        pressures = sheet.plotted(np.array([top, *excess, bottom]), STRESS)
        label = printed(times[index], TIME.si, 3).label
        series.append(Series(label, pressures, sheet.plotted(depths, LENGTH), style))
    return Chart(
        f"Isochrones in {names_of(solver)}",
        sheet.axis("Excess pore pressure", STRESS),
        sheet.axis("Depth", LENGTH, runs_down=True),
        tuple(series),
        layer_bands(solver.loadings),
    )
