"""Every footing's results in tables, with the plan and the chart of its settlement."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.pairs import Pair, Pairs
from reportgen.analysis.results import Analysed
from reportgen.analysis.site import Site
from reportgen.calc.entries import Column
from reportgen.calc.kinds import LENGTH, SETTLEMENT
from reportgen.report.chapters.result_tables import ResultTables
from reportgen.report.document import Block, Figure, Section, table, words
from reportgen.report.figures.components import MOST_BARS, draw_components
from reportgen.report.figures.site_plan import draw_plan
from reportgen.report.wording import digits, one_in

_PARTS = ("immediate", "primary", "secondary")
_PAIRS_LISTED = 8
_FOOTINGS_ON_A_SHEET = 45


def results(analysed: Analysed, site: Site, pairs: Pairs) -> Section:
    tables = ResultTables(analysed, site)
    listed, figures = list(tables.settlement()), list(_figures(analysed, site))
    is_long = len(site.project.footings) > _FOOTINGS_ON_A_SHEET
    parts = [
        Section("Settlement", [*figures, *listed] if is_long else [*listed, *figures]),
        Section("Differential settlement", list(_pairs(site, pairs))),
        Section("Bearing capacity", list(tables.bearing())),
    ]
    return Section("Results", parts=[part for part in parts if part.blocks])


def _figures(analysed: Analysed, site: Site) -> Iterator[Figure]:
    project, system = site.project, site.project.report.units
    cases = project.settlement_cases
    names, totals, unit = (
        [placed.name for placed in project.footings],
        site.values["total"],
        SETTLEMENT.unit(system),
    )
    if not cases or len(names) < 2:
        return
    worst = np.array(cases)[totals[:, cases].argmax(axis=1)]
    shown = np.sort(np.argsort(-totals[np.arange(len(names)), worst], kind="stable")[:MOST_BARS])
    bars = [
        (names[index], [site.values[part][index, worst[index]] / unit.size for part in _PARTS])
        for index in shown
    ]
    limit = project.limits.total.si / unit.size if project.limits.total else None
    caption = "Parts of each footing's settlement" + ", in its worst combination" * (len(cases) > 1)
    caption += f": the {MOST_BARS} that settle most" * (len(names) > MOST_BARS)
    yield Figure(caption, draw_components(bars, limit, unit.label))
    if site.neighbours.is_placed:
        of_pairs = [
            check
            for check in analysed.governing()
            if check.kind in ("differential", "angular_distortion")
        ]
        check = max(of_pairs, key=lambda check: check.utilisation, default=None)
        case = check.loading[1] if check else int(worst[totals[:, cases].max(axis=1).argmax()])
        pair = (names.index(check.footings[0]), names.index(check.footings[1])) if check else None
        drawing, unlabelled = draw_plan(site.plan, names, system, totals[:, case], pair)
        caption = f"Total settlement under {project.cases[case].name}, in plan"
        yield Figure(
            caption + f". There is no room to label {unlabelled} footings" * bool(unlabelled),
            drawing,
        )


def _pairs(site: Site, pairs: Pairs) -> Iterator[Block]:
    project, system = site.project, site.project.report.units
    unit, limits = SETTLEMENT.unit(system).label, project.limits
    columns = [
        words("Combination"),
        words("Settles more"),
        Column("Total", unit),
        words("Settles less"),
        Column("Total", unit),
    ]
    columns += [
        Column("Difference", unit),
        Column("Distance", LENGTH.unit(system).label),
        words("Distortion"),
    ]

    def row(pair: Pair) -> list[str]:
        cells = [project.cases[pair.case].name]
        for end in (pair.first, pair.second):
            cells += [
                project.footings[end].name,
                digits(site.value("total", end, pair.case), SETTLEMENT, system),
            ]
        most = limits.angular_distortion.si if limits.angular_distortion else None
        slope = "" if pair.distortion is None else one_in(pair.distortion, most)
        return [
            *cells,
            digits(pair.differential, SETTLEMENT, system),
            digits(pair.distance, LENGTH, system),
            slope,
        ]

    by_difference = sorted(
        (pair for found in pairs.by_differential.values() for pair in found),
        key=lambda pair: -pair.differential,
    )
    by_distortion = sorted(
        (pair for found in pairs.by_distortion.values() for pair in found),
        key=lambda pair: -(pair.distortion or 0),
    )
    shown: list[Pair] = []
    for caption, worst in (
        ("differential settlement", by_difference),
        ("angular distortion", by_distortion),
    ):
        leading = {pair.case: pair for pair in reversed(worst)}.values()
        listed = [pair for at, pair in enumerate(worst) if at < _PAIRS_LISTED or pair in leading]
        if set(listed) - set(shown):
            shown = listed
            yield table(
                f"The pairs with the greatest {caption}", columns, [row(pair) for pair in listed]
            )
