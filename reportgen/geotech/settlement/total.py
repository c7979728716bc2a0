"""The settlement of a footing: immediate, primary and secondary, and their sum."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.entries import Entry
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import SETTLEMENT
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import secondary
from reportgen.geotech.consolidation.layers import ConsolidatedLayer, consolidate
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.pressure import NetPressure
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.settlement import handover, immediate_part
from reportgen.geotech.settlement.in_time import InTime
from reportgen.geotech.settlement.omissions import Omissions, omissions_of
from reportgen.geotech.stress.added_stress import SIGNIFICANT, AddedStress
from reportgen.geotech.stress.chart import stress_chart
from reportgen.geotech.stress.load import AppliedLoad, StagedLoad
from reportgen.geotech.stress.site_loads import SiteLoads
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(DEFINITION, (immediate_part.BOOK, secondary.BOOK, handover.BOOK))
PRIMARY = BOOK.formula("S_c = sum(S_l)", SETTLEMENT, "Primary settlement")
SECONDARY = BOOK.formula("S_s = sum(S_ls)", SETTLEMENT, "Secondary compression")
TOTAL = BOOK.formula("S = S_e + S_c + S_s", SETTLEMENT, "Total settlement")
TOTAL_WITH_NEIGHBOURS = BOOK.case("S = S_i + S_c + S_s")
BOOK.given("S_h", SETTLEMENT, "Total settlement at handover")
AFTER = BOOK.formula("S_a = S - S_h", SETTLEMENT, "Settlement after handover")
AFTER_WITH_LAG = BOOK.case("S_a = S - S_h + S_g")
# In metres. A smaller difference is the rounding of floats.
_NOISE = 1e-12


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
    `analysis.compare`. `after` is what settles after handover, and `from_neighbours` is a part of
    `immediate`.
    """

    immediate: Array
    from_neighbours: Array
    primary: Array
    secondary: Array
    total: Array
    corner: Array
    at_times: Array
    compared: Array
    after: Array
    by_layer: LayerShares
    omissions: Omissions

    @property
    def checked(self) -> Array:
        """What the limits apply to."""
        return np.where(np.isnan(self.after), self.total, self.after)


def settle(
    loadings: Loadings,
    pressure: NetPressure,
    site_loads: SiteLoads,
    in_time: list[Entry] | None = None,
) -> Settlement:
    """The settlement of each loading. Its course in time is written apart, into `in_time`."""
    sheet, analysis = loadings.sheet.scope(BOOK), loadings.analysis
    staged = _staged_load(loadings, pressure, site_loads)
    load = staged.loads[-1]
    net, stress = load.pressure, load.stress
    immediate = immediate_part.immediate_settlement(loadings, load)
    compared = immediate_part.compare_methods(loadings, load, immediate)
    layers = consolidate(loadings, staged)
    if analysis.immediate != "none" or layers:
        _warn_of_shallow_profile(loadings, stress)
        if sheet.recording:
            sheet.add(stress_chart(loadings, stress))

    sheet.heading("Total settlement")
    shape = len(loadings.ground.layers), loadings.count
    shares = LayerShares(_immediate_shares(loadings, immediate), np.zeros(shape), np.zeros(shape))
    for layer in layers:
        shares.primary[layer.compressed.index] = layer.primary
        shares.secondary[layer.compressed.index] = layer.secondary
    primary = _sum_of_layers(sheet, PRIMARY, shares.primary)
    creep = _sum_of_layers(sheet, SECONDARY, shares.secondary)
    sheet.let(S_e=immediate.own.centre, S_i=immediate.total, S_c=primary, S_s=creep)
    total = sheet.work(TOTAL if immediate.from_neighbours is None else TOTAL_WITH_NEIGHBOURS)

    omissions = omissions_of(loadings, pressure, load, immediate, layers, total)

    if in_time is None:
        for_times = loadings.scope(silent=True)
    else:
        for_times = loadings.written_to(in_time, sheet.appendix)
    totals_at_times = InTime(for_times, staged, immediate, layers).totals()
    after, results = np.full(loadings.count, np.nan), [net.si, total, *totals_at_times, *compared]
    if analysis.settlement_after and len(totals_at_times):
        after = _after_handover(for_times, staged, layers, total, totals_at_times[-1])
        results.append(after)
    _refuse_if_not_computable(loadings, np.vstack(results))
    corner = immediate.own.corner
    return Settlement(
        immediate=immediate.total,
        from_neighbours=np.where(
            immediate.total > immediate.own.centre, immediate.total - immediate.own.centre, np.nan
        ),
        primary=primary,
        secondary=creep,
        total=total,
        corner=np.full(loadings.count, np.nan) if corner is None else corner,
        at_times=totals_at_times[: len(analysis.times)],
        after=after,
        compared=compared,
        by_layer=shares,
        omissions=omissions,
    )


def _staged_load(loadings: Loadings, pressure: NetPressure, site_loads: SiteLoads) -> StagedLoad:
    analysis, loads = loadings.analysis, {}
    for state in dict.fromkeys(site_loads.states):
        net = Values(state.pressures[loadings.footings, loadings.cases])
        if state is site_loads.final and loadings.vertical != "point":
            net = _without_unloading(loadings, pressure.net, site_loads)
        stress = AddedStress(loadings, net, state, analysis.interaction)
        loads[state] = AppliedLoad(net, pressure.area, stress, analysis.sublayers)
    in_turn = [loads[state] for state in site_loads.states]
    return StagedLoad(site_loads.times, in_turn, site_loads.may_fall)


def _after_handover(
    loadings: Loadings,
    load: StagedLoad,
    layers: list[ConsolidatedLayer],
    total: Array,
    at_handover: Array,
) -> Array:
    """Return what is left in m of the `total`, of which `at_handover` is the tabulated part."""
    sheet = loadings.sheet.scope(BOOK)
    sheet.heading("Settlement after handover")
    at_handover = np.where(np.abs(total - at_handover) < _NOISE, total, at_handover)
    sheet.read("S_h", at_handover, "from the table above")
    sheet.let(S=total, S_g=handover.work_lag(loadings, load, layers))
    return sheet.choose(sheet["S_g"] != 0, AFTER_WITH_LAG, AFTER)


def _without_unloading(loadings: Loadings, net: Values, site_loads: SiteLoads) -> Values:
    """The net pressure in Pa, with 0 in place of any below it."""
    is_unloaded = net.si <= 0
    # A preload ends with no pressure, and a wide footing with none stands for the ground itself.
    is_meant = loadings.outline == "wide" and bool(
        loadings.ground.fill_depth or loadings.project.water_tables
    )
    pressures = [state.pressures[loadings.footings, loadings.cases] for state in site_loads.states]
    is_spent = (net.si == 0) & (is_meant | (np.max(pressures, axis=0) > 0))
    message = (
        f"The net pressure of {FOOTINGS} is zero or less in a combination, so there it loads "
        "nothing. Heave is not computed."
    )
    loadings.warn_of_settlement("no-net-pressure", is_unloaded & ~is_spent, message, None)
    if not is_unloaded.any():
        return net
    loadings.sheet.note(
        "The net pressure is not above zero, so $q$ is taken as 0. Heave is not computed."
    )
    return Values(np.maximum(net.si, 0.0))


def _immediate_shares(loadings: Loadings, immediate: immediate_part.Immediate) -> Array:
    if immediate.own.by_layer is not None:
        return immediate.own.by_layer
    base = loadings.sheet["D"]
    return loadings.ground.between(base, base + loadings.sheet["B"])


def _sum_of_layers(sheet: Sheet, formula: Formula, by_layer: Array) -> Array:
    """Works the sum of the layers (rows) that settle. Only one that tells something is written."""
    (of_layer,) = formula.operands
    fewest = 2 if sheet.is_brief else 1
    rows = sheet.scope(silent=int(np.count_nonzero(by_layer)) < fewest).rows(by_layer != 0)
    rows.let({of_layer: by_layer})
    return rows.total(formula)


def _warn_of_shallow_profile(loadings: Loadings, stress: AddedStress) -> None:
    ground = loadings.ground
    if ground.profile.rigid_base:
        return
    end = np.full(loadings.count, ground.end)
    added = stress.at(np.arange(loadings.count), end)
    is_shallow = added > SIGNIFICANT * ground.effective_stress(end)
    message = (
        f"Where profile '{ground.name}' ends, the stress added under {FOOTINGS} is still over 10 "
        "% of the effective overburden. Soil below that depth would add settlement. Extend the "
        "profile, or set 'rigid_base: true' if rock lies there."
    )
    place = loadings.place_of_layer(len(ground.layers) - 1)
    loadings.warn_of_settlement("shallow-profile", is_shallow, message, place)


def _refuse_if_not_computable(loadings: Loadings, results: Array) -> None:
    """Refuses results (rows) that have no value, unless another error has already said why."""
    if not loadings.problems.has_errors:
        message = (
            f"The settlement of {FOOTINGS} cannot be computed. If a layer that does not compress "
            "has a 'permeability' and secondary compression, give its 'end_of_primary'."
        )
        is_lost = ~np.isfinite(results).all(axis=0) & loadings.for_settlement
        loadings.refuse("not-computable", is_lost, message, None)
