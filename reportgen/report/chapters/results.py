"""Every footing's results in tables, with the chart of its settlement."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.results import Analysed
from reportgen.calc.entries import Column, Note, Table
from reportgen.calc.kinds import LENGTH, SETTLEMENT, TIME
from reportgen.calc.quantity import Quantity, printed
from reportgen.calc.steps import holds
from reportgen.checks.of_footings import footing_checks
from reportgen.checks.of_pairs import PairCheck
from reportgen.checks.total import SPRINGS, TotalSettlement
from reportgen.checks.words import one_in, verdict_text
from reportgen.geotech.immediate.methods import METHODS
from reportgen.model.project import Project
from reportgen.report.chapters.result_tables import (
    check_tables,
    grid_tables,
    is_abridged,
    side_tables,
)
from reportgen.report.chapters.time_and_place import points_results
from reportgen.report.document import Block, Figure, Section, table, words
from reportgen.report.figures.components import MOST_BARS, draw_components
from reportgen.report.figures.site_plan import draw_plan
from reportgen.report.wording import digits
from reportgen.site.pairs import CORRECTED, PAIRS_KEPT, Pair
from reportgen.site.site import Site

_FOOTINGS_ON_A_SHEET = 45
_SPRINGS = (
    "For a frame's model: the lasting force on each footing, or its net pressure times its area,"
    " over its total settlement with its neighbours'. A spring holds for that load alone."
)


def results(analysed: Analysed, site: Site) -> Section:
    tables: list[Block] = []
    others = []
    for kind in footing_checks(analysed.kinds):
        if isinstance(kind, TotalSettlement):
            tables += side_tables(kind)
        else:
            others.append(Section(kind.name, list(check_tables(kind))))
    for case in _cases_tabulated(site):
        tables += [*_by_each_method(site, case), *_in_time(site, case)]
    has_bars = site.project.settlement_cases and site.settlement.is_computed.sum() > 1
    figures = [_parts_of_settlement(site)] if has_bars else []
    is_long = len(site.names) > _FOOTINGS_ON_A_SHEET
    springs = springs_tables(analysed)
    parts = [
        Section("Settlement", [*figures, *tables] if is_long else [*tables, *figures]),
        Section("Differential settlement", list(_pair_tables(analysed, site))),
        Section("Points", list(points_results(site.points)) if site.points else []),
        *others,
        Section(SPRINGS, [Note(_SPRINGS, leads_on=True), *springs] if springs else []),
    ]
    if is_lone_loading(site):
        parts = [part for part in parts if part.title == "Points"]
    return Section("Results", parts=[part for part in parts if part.blocks])


def is_lone_loading(site: Site) -> bool:
    """The working then gives every result, and no table repeats it."""
    project = site.project
    return project.report.detail == "standard" and len(project.footings) * len(project.cases) == 1


def springs_tables(analysed: Analysed) -> list[Table]:
    (total,) = (kind for kind in analysed.kinds if isinstance(kind, TotalSettlement))
    has_springs = np.isfinite(total.results.spring).any()
    return list(side_tables(total, SPRINGS)) if has_springs else []


def _cases_tabulated(site: Site) -> list[int]:
    """Those of a small site, or else the one with the greatest settlement."""
    project, cases = site.project, site.project.settlement_cases
    if not is_abridged(project, len(project.footings), len(cases)):
        return cases
    return [_deepest_case(site)]


def _deepest_case(site: Site) -> int:
    greatest = np.nan_to_num(site.settlement.results.total).max(axis=0)
    return max(site.project.settlement_cases, key=lambda case: greatest[case])


def _by_each_method(site: Site, case: int) -> Iterator[Table]:
    project, settlement = site.project, site.settlement
    footings = [index for index, placed in enumerate(project.footings) if placed.analysis.compare]
    columns = {"As used": settlement.results.immediate[:, case]}
    columns |= {METHODS[name].title: grid[:, case] for name, grid in settlement.compared.items()}
    caption = f"Immediate settlement by each method under {project.cases[case].name}"
    return grid_tables(site, caption, footings, columns, SETTLEMENT)


def _in_time(site: Site, case: int) -> Iterator[Table]:
    project, system = site.project, site.project.report.units
    by_times: dict[tuple[Quantity, ...], list[int]] = {}
    for index, placed in enumerate(project.footings):
        if site.settlement.is_computed[index]:
            by_times.setdefault(placed.analysis.times, []).append(index)
    caption = f"Total settlement in time under {project.cases[case].name}"
    for times, footings in by_times.items():
        columns = {
            f"{digits(time, TIME, system)} yr": site.settlement.at_times[time.si][:, case]
            for time in times
        }
        yield from grid_tables(site, caption, footings, columns, SETTLEMENT)


def _parts_of_settlement(site: Site) -> Figure:
    project, grids = site.project, site.settlement.results
    cases, unit = project.settlement_cases, SETTLEMENT.unit(project.report.units)
    worst_cases = np.array(cases)[grids.total[:, cases].argmax(axis=1)]
    greatest = grids.total[:, cases].max(axis=1)
    bars = []
    count = int(site.settlement.is_computed.sum())
    for footing in np.sort(np.argsort(-greatest, kind="stable")[: min(count, MOST_BARS)]):
        parts = grids.immediate, grids.primary, grids.secondary
        lengths = [part[footing, worst_cases[footing]] / unit.size for part in parts]
        bars.append((site.names[footing], lengths))
    caption = "Parts of each footing's settlement"
    if len(cases) > 1:
        caption += ", in its worst combination"
    if count > MOST_BARS:
        caption += f": the {MOST_BARS} that settle most"
    limits = {project.cases[case].limits.total for case in cases}
    limit = limits.pop() if len(limits) == 1 and not project.has_handover else None
    return Figure(
        caption, draw_components(bars, limit.si / unit.size if limit else None, unit.label)
    )


def settlement_in_plan(analysed: Analysed, site: Site) -> Figure:
    """Under the combination of the worst pair, or else that of the greatest settlement."""
    project, totals = site.project, site.settlement.results.total
    of_pairs = [
        (kind, check) for kind, check in analysed.governing() if isinstance(kind, PairCheck)
    ]
    if of_pairs:
        kind, worst = max(of_pairs, key=lambda each: each[1].utilisation)
        case, pair = worst.case, kind.worst_pairs[worst.case][0]
    else:
        case, pair = _deepest_case(site), None
    drawing, unlabelled = draw_plan(
        site.plan, site.names, project.report.units, totals[:, case], pair
    )
    caption = f"Total settlement under {project.cases[case].name}, in plan"
    if unlabelled:
        caption += f". There is no room to label {unlabelled} footings"
    return Figure(caption, drawing)


def _pair_tables(analysed: Analysed, site: Site) -> Iterator[Table]:
    """The worst pairs by each measure, with the worst of every combination among them."""
    system = site.project.report.units
    unit = SETTLEMENT.unit(system).label
    amount = Column("After handover" if site.project.has_handover else "Total", unit)
    columns = [words("Combination"), words("Time"), words("Settles more"), amount]
    columns += [words("Settles less"), amount, Column("Difference", unit)]
    columns += [
        Column("Distance", LENGTH.unit(system).label),
        words("Distortion"),
        words("Verdict"),
    ]
    shown: set[Pair] = set()
    for kind in analysed.kinds:
        if not isinstance(kind, PairCheck):
            continue
        by_case = [ranked for ranked in kind.worst_pairs.values() if ranked]
        pairs = sorted(
            (pair for ranked in by_case for pair in ranked), key=kind.value_of, reverse=True
        )
        leading = {*pairs[:PAIRS_KEPT], *(ranked[0] for ranked in by_case)}
        if not leading <= shown:
            shown = leading
            listed = [pair for pair in pairs if pair in leading]
            rows = [[*_pair_row(site, pair), _verdict_of(pair, site.project)] for pair in listed]
            values = tuple(
                (row, name, value)
                for row, pair in enumerate(listed)
                for name, value in zip(("S_1", "S_2"), pair.settlements, strict=True)
            )
            caption = f"The pairs with the greatest {kind.name.lower()}"
            yield table(caption, columns, rows, values=values)


def _verdict_of(pair: Pair, project: Project) -> str:
    """On both measures, where they have limits."""
    limits = project.cases[pair.case].limits
    measures = (
        (pair.differential, limits.differential),
        (pair.distortion, limits.angular_distortion),
    )
    held = [
        holds(value, "<=", limit.si) for value, limit in measures if limit and value is not None
    ]
    return verdict_text(all(held)) if held else ""


def _pair_row(site: Site, pair: Pair) -> list[str]:
    system, case = site.project.report.units, site.project.cases[pair.case]
    when = ""
    if time := pair.time_as_typed(site.project):
        when = printed(time, TIME.si).label
    elif pair.time == CORRECTED:
        when = "the end, corrected"
    elif site.settlement.at_times:
        when = "the end"
    cells = [case.name, when]
    for footing, settlement in zip(pair.footings, pair.settlements, strict=True):
        cells += [site.names[footing], digits(settlement, SETTLEMENT, system)]
    cells += [digits(pair.differential, SETTLEMENT, system), digits(pair.distance, LENGTH, system)]
    if pair.distortion is None:
        return [*cells, ""]
    limit = case.limits.angular_distortion
    return [*cells, one_in(pair.distortion, limit.si if limit else None)]
