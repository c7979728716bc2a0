"""The settlement of a footing: immediate, primary and secondary, and their sum."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.entries import Column, Entry, Table
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.quantity import printed
from reportgen.geotech.consolidation import primary as consolidation
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.immediate import wide
from reportgen.geotech.immediate.method import Outcome
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.settlement.in_time import at_times
from reportgen.geotech.stress import neighbour_working
from reportgen.geotech.stress.added_stress import SIGNIFICANT, AddedStress
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.symbols import DEFINITION, SUM_OF_ROWS

BOOK = Book(DEFINITION, (consolidation.BOOK,))
BOOK.given("S_k", SETTLEMENT, "Immediate settlement from the footings, or from one wide load")
FROM_NEIGHBOURS = BOOK.case("S_n = sum(S_k)")
IMMEDIATE = BOOK.formula("S_i = S_e + S_n", SETTLEMENT, "Immediate settlement with the neighbours'")
PRIMARY = BOOK.formula("S_c = sum(S_l)", SETTLEMENT, "Primary settlement")
SECONDARY = BOOK.formula("S_s = sum(S_ls)", SETTLEMENT, "Secondary compression")
TOTAL = BOOK.formula("S = S_e + S_c + S_s", SETTLEMENT, "Total settlement")
TOTAL_WITH_NEIGHBOURS = BOOK.case("S = S_i + S_c + S_s")


@dataclass(frozen=True)
class LayerShares:
    """How much of each part of the settlement is owed to each layer (rows). Only ratios count."""

    immediate: Array
    primary: Array
    secondary: Array


@dataclass(frozen=True)
class Settlement:
    """Settlements in m, one value a loading. NaN stands for one that does not apply.

    `at_times` has a row for each of `analysis.times`, and `compared` one for each of
    `analysis.compare`.
    """

    immediate: Array
    primary: Array
    secondary: Array
    total: Array
    corner: Array
    at_times: Array
    compared: Array
    by_layer: LayerShares


def settle(
    loadings: Loadings,
    pressure: NetPressure,
    neighbours: Neighbours,
    in_time: list[Entry] | None = None,
) -> Settlement:
    """The course of the settlement in time is written apart, into `in_time`."""
    loadings = loadings.scope(BOOK)
    loadings.sheet.let(q=pressure.net, sigma_v=pressure.overburden, A=pressure.area)
    sheet, analysis = loadings.sheet, loadings.analysis
    _ignore_unloading(loadings)
    stress = AddedStress(loadings, neighbours)
    if sheet.recording and analysis.immediate != "none":
        title = (
            "a wide load"
            if _is_confined(loadings, analysis.immediate)
            else METHODS[analysis.immediate].title
        )
        sheet.heading(f"Immediate settlement: {title}")
    own = _immediate(loadings, stress, analysis.immediate)
    immediate = sheet["S_i" if "S_n" in sheet.names else "S_e"]
    compared = _compare(loadings, stress, immediate)
    layers = consolidation.consolidate(loadings, stress)
    _check_depth(loadings, stress)
    if sheet.recording and (analysis.immediate != "none" or layers):
        sheet.add(stress.chart())
    sheet.heading("Total settlement")
    by_layer = {"immediate": own.by_layer}
    values = {"immediate": immediate}
    for part, formula in (("primary", PRIMARY), ("secondary", SECONDARY)):
        by_layer[part] = np.zeros((len(loadings.ground.layers), loadings.count))
        for layer in layers:
            by_layer[part][layer.index] = getattr(layer, part)
        rows = sheet.scope(silent=not by_layer[part].any()).rows(by_layer[part] != 0)
        rows.let({next(iter(formula.operands)): by_layer[part]})
        values[part] = rows.total(formula)
        sheet.let({formula.symbol.name: values[part]})
    values["total"] = sheet.work(TOTAL_WITH_NEIGHBOURS if "S_n" in sheet.names else TOTAL)
    sheet.entries = in_time
    return Settlement(
        **values,
        corner=np.full(loadings.count, np.nan) if own.corner is None else own.corner,
        at_times=at_times(loadings, own, layers),
        compared=np.array([compared[name] + loadings.zeros() for name in analysis.compare]),
        by_layer=LayerShares(**by_layer),
    )


def _ignore_unloading(loadings: Loadings) -> None:
    sheet = loadings.sheet
    is_unloaded = sheet["q"] <= 0
    message = (
        f"The net pressure of {FOOTINGS} is zero or less in a combination, so there it loads "
        "nothing. Heave is not computed."
    )
    loadings.warn_of_settlement("no-net-pressure", is_unloaded, message, None)
    if is_unloaded.any():
        sheet.note(
            "The net pressure is not above zero, so $q$ is taken as 0. Heave is not computed."
        )
        sheet.let(q=np.maximum(sheet["q"], 0.0))


def _is_confined(loadings: Loadings, name: str) -> bool:
    return loadings.outline == "wide" and METHODS[name].neighbours != "stress"


def _immediate(loadings: Loadings, stress: AddedStress, name: str) -> Outcome:
    """Leaves `S_e` on the sheet, and `S_n` and `S_i` where neighbours add to it."""
    sheet = loadings.sheet
    if name == "none":
        sheet.let(S_e=loadings.zeros())
        return Outcome(loadings.zeros(), np.zeros((len(loadings.ground.layers), loadings.count)))
    method = METHODS[name]
    settles = (sheet["q"] > 0) | (method.neighbours == "stress" and stress.has_neighbours)
    scope = loadings.scope(method.book, silent=not settles.all())
    if _is_confined(loadings, name):
        own = wide.compress(scope, sheet["D"], sheet["q"], SUM_OF_ROWS)
    else:
        own = method.work(scope, stress)
    sheet.let(S_e=np.where(settles, own.settlement, 0.0))
    if sheet.recording and not settles.all():
        sheet.read("S_e", sheet["S_e"], "with no net pressure")
    if stress.has_neighbours and method.neighbours != "stress":
        _add_neighbours(loadings, stress.neighbours, method.neighbours == "elastic")
    return own


def _add_neighbours(loadings: Loadings, neighbours: Neighbours, with_footings: bool) -> None:
    sheet, ground, plan = loadings.sheet, loadings.ground, neighbours.plan
    shares = []
    if neighbours.is_placed and loadings.outline != "wide":
        if with_footings:
            stiffness.require(loadings, ground.between(sheet["D"], ground.end) > 0)
            shares.append(neighbours.settlement(ground)[loadings.footings, loadings.cases])
            if sheet.recording:
                neighbour_working.explain_settlement(loadings, neighbours, shares[0].item())
        else:
            sheet.note("This method is for a lone footing: other footings add nothing to it.")
    for source in plan.wides.tolist():
        if (is_other := loadings.footings != source).any():
            sheet.note("From the wide load {name}:", name=loadings.project.footings[source].name)
            top = np.maximum(sheet["D"], plan.depth[source])
            pressure = neighbours.pressures[source, loadings.cases] * is_other
            shares.append(wide.compress(loadings, top, pressure, wide.FROM_NEIGHBOUR).settlement)
    if shares:
        rows = sheet.scope(silent=not len(plan.wides)).rows(np.ones((len(shares), 1), dtype=bool))
        rows.let(S_k=np.array(shares))
        sheet.let(S_n=rows.total(FROM_NEIGHBOURS))
        sheet.work(IMMEDIATE)


def _compare(loadings: Loadings, stress: AddedStress, chosen: Array) -> dict[str, Array]:
    sheet, analysis = loadings.sheet, loadings.analysis
    found: dict[str, Array] = {}
    for name in dict.fromkeys(analysis.compare):
        scope = loadings.scope(silent=name == analysis.immediate)
        scope.sheet.heading(f"For comparison: {METHODS[name].title}")
        _immediate(scope, stress, name)
        found[name] = scope.sheet["S_i" if "S_n" in scope.sheet.names.maps[0] else "S_e"]
    if found and sheet.recording:
        unit = SETTLEMENT.unit(sheet.system)
        listed = {analysis.immediate: chosen, **found}
        rows = tuple(
            (
                METHODS[name].title + " (used)" * (name == analysis.immediate),
                printed(value.item(), unit).digits,
            )
            for name, value in listed.items()
            if name != "none"
        )
        columns = Column("Method", is_numeric=False), Column("Immediate settlement", unit.label)
        sheet.add(Table("The methods side by side", columns, rows))
    return found


def _check_depth(loadings: Loadings, stress: AddedStress) -> None:
    ground = loadings.ground
    if ground.profile.rigid_base:
        return
    end = np.full(loadings.count, ground.end)
    is_shallow = stress.at(np.arange(loadings.count), end) > SIGNIFICANT * ground.effective_stress(
        end
    )
    message = (
        f"Where profile '{ground.name}' ends, the stress added under {FOOTINGS} is still over 10 "
        "% of the effective overburden. Soil below that depth would add settlement. Extend the "
        "profile, or set 'rigid_base: true' if rock lies there."
    )
    loadings.warn_of_settlement(
        "shallow-profile", is_shallow, message, loadings.place_of_layer(len(ground.layers) - 1)
    )
