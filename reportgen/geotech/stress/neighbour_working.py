"""Shows a checker where the neighbours' part of a stress or a settlement comes from."""

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT, STRESS
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.elastic import steinbrenner_factors
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import distribution, unit_pressure
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.symbols import COMMON, STATICS

_LISTED = 4
BOOK = Book(STATICS, (COMMON, distribution.BOOK))
BOOK.given("q_j", STRESS, "Net pressure of a neighbour")
BOOK.given("D_j", LENGTH, "Depth of a neighbour's base")
BOOK.given("u", LENGTH, "Offset from a neighbour's centre along its x axis")
BOOK.given("v", LENGTH, "Offset from a neighbour's centre along its y axis")
BOOK.given("k_c", RATIO, "Sign of a corner rectangle")
BOOK.given("Delta_sigma_j", STRESS, "Stress from one neighbour")
BOOK.given("s_c", SETTLEMENT, "Layered compression under a corner rectangle")
STRESS_SUM = BOOK.formula(
    "Delta_sigma_n = sum(Delta_sigma_j)", STRESS, "Stress from the neighbours"
)
STRESS_OF_ONE = BOOK.case("Delta_sigma_j = q_j * sum(k_c * I_q)")
SETTLEMENT_OF_ONE = BOOK.formula(
    "S_j = sum(k_c * s_c)",
    SETTLEMENT,
    "Settlement from one neighbour",
    steinbrenner_factors.STEINBRENNER,
)
SETTLEMENT_SUM = BOOK.case("S_n = sum(S_j)")
BESIDE_WIDE_LOADS = BOOK.formula(
    "S_f = sum(S_j)", SETTLEMENT, "Immediate settlement from other footings"
)


def explain_stress(
    loadings: Loadings, neighbours: Neighbours, levels: list[tuple[float, float]], total: float
) -> None:
    """`levels` are the depths at which a sublayer's stress was taken, each with its weight."""
    plan, method, target = neighbours.plan, loadings.analysis.stress, loadings.footings
    sources = neighbours.sources_of(int(target[0]))
    factors = [
        weight * unit_pressure.stress_factor(plan, method, target, sources, np.array(depth))
        for depth, weight in levels
    ]
    shares = np.sum(factors, axis=0) * neighbours.pressures[sources, loadings.cases]
    largest = _list(
        loadings,
        neighbours,
        sources,
        shares,
        total,
        STRESS_SUM,
        "Stress from the neighbours in that sublayer",
    )
    if largest is None or len(levels) > 1 or method == "two_to_one" or largest not in plan.bounded:
        return
    rows = _corner_rows(loadings, neighbours, largest)
    rows.let(z=levels[0][0] - plan.depth[largest])
    if rows["z"] > 0:
        rows.work(*distribution.CORNER[method])
        _tabulate_corners(rows, loadings, largest, "z I_q")
        rows.total(STRESS_OF_ONE)


def explain_settlement(loadings: Loadings, neighbours: Neighbours, total: float) -> None:
    plan, target = neighbours.plan, loadings.footings
    sources = np.setdiff1d(neighbours.sources_of(int(target[0])), plan.wides)
    pressures = neighbours.pressures[sources, loadings.cases]
    shares = unit_pressure.compliance(plan, loadings.ground, target, sources) * pressures
    loadings.sheet.note(
        "Each neighbour adds its layered compression under this centre, from the deeper of the two "
        "bases down, with no factor for depth or rigidity and no credit for heave:"
    )
    largest = _list(
        loadings,
        neighbours,
        sources,
        shares,
        total,
        BESIDE_WIDE_LOADS if len(plan.wides) else SETTLEMENT_SUM,
        "Immediate settlement from the neighbours",
    )
    if largest is None or largest not in plan.bounded:
        return
    rows = _corner_rows(loadings, neighbours, largest)
    signed = unit_pressure.corner_compressions(plan, loadings.ground, target, np.array([largest]))
    rows.let(s_c=np.array(signed) * rows["k_c"] * rows["q_j"])
    _tabulate_corners(rows, loadings, largest, "s_c")
    rows.total(SETTLEMENT_OF_ONE)


def _list(
    loadings: Loadings,
    neighbours: Neighbours,
    sources: Indices,
    shares: Array,
    total: float,
    formula: Formula,
    caption: str,
) -> int | None:
    """Lists the largest shares, and the rest as one. Returns the footing with the largest."""
    order = np.argsort(-shares, kind="stable")[: _LISTED + (len(sources) == _LISTED + 1)]
    order = order[: max(1, np.count_nonzero(shares))]
    listed, plan = sources[order], neighbours.plan
    labels = [loadings.project.footings[index].name for index in listed.tolist()]
    offsets = np.where(
        plan.is_wide[listed], np.nan, np.round(plan.seen_from(loadings.footings, listed), 9)
    )
    (share,) = formula.operands
    columns = {"q_j": neighbours.pressures[listed, loadings.cases], "D_j": plan.depth[listed]}
    columns.update({"u": offsets[0], "v": offsets[1], share: shares[order]})
    if others := len(sources) - len(listed):
        labels.append(f"{others} other{'s' * (others > 1)}")
        rest = max(total - shares[order].sum(), 0.0)
        columns = {
            name: np.append(values, rest if name == share else np.nan)
            for name, values in columns.items()
        }
    # On a large site the sum is the shortcut's, and the exact shares must not add up to more.
    if columns[share].sum() > total:
        columns[share] = columns[share] * total / columns[share].sum()
    rows = loadings.sheet.scope(BOOK).rows(np.ones((len(labels), 1), dtype=bool))
    rows.let({name: values[:, None] for name, values in columns.items()})
    rows.tabulate(caption, "Neighbour", labels, " ".join(columns), None)
    rows.total(formula)
    return int(listed[0]) if shares.max() > 0 else None


def _corner_rows(loadings: Loadings, neighbours: Neighbours, source: int) -> Rows:
    found = unit_pressure.corners(neighbours.plan, loadings.footings, np.array([source]))
    signs, a, b = map(np.array, zip(*found, strict=True))
    sheet: Sheet = loadings.sheet.scope(BOOK)
    rows = sheet.rows(signs != 0)
    rows.let(k_c=signs, a=a, b=b, q_j=neighbours.pressures[source, loadings.cases])
    return rows


def _tabulate_corners(rows: Rows, loadings: Loadings, source: int, columns: str) -> None:
    name = loadings.project.footings[source].name
    caption = f"The largest, {name}, as rectangles that each have a corner at this centre"
    rows.tabulate(caption, "Rectangle", "1234", f"k_c a b {columns}", None)
