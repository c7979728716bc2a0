"""Shows a checker where the neighbours' part of a stress or a settlement comes from."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array, Indices
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT, STRESS
from reportgen.calc.sheet import Rows
from reportgen.geotech.elastic import steinbrenner_factors
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress import distribution, sectors, unit_pressure
from reportgen.geotech.stress.neighbours import Neighbours
from reportgen.geotech.symbols import COMMON, GEOMETRY, STATICS

_LISTED = 4
BOOK = Book(STATICS, (COMMON, sectors.BOOK, distribution.BOOK))
BOOK.given("q_j", STRESS, "Net pressure of a neighbour")
BOOK.given("D_j", LENGTH, "Depth of a neighbour's base")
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
UNDER_SECTOR = {
    method: BOOK.renamed(
        formula,
        "Stress on the axis of a sector's circle",
        {"Delta_sigma_q": "Delta_sigma_r", "q": "q_j"},
    )
    for method, formula in distribution.CIRCLE.items()
}
STRESS_OF_CIRCLE = BOOK.case("Delta_sigma_j = sum(k_s * Delta_sigma_r)", "a circle")
ON_AXIS = BOOK.formula("s_r = sum(s)", SETTLEMENT, "Compression on the axis of a sector's circle")
SETTLEMENT_OF_CIRCLE = BOOK.case("S_j = sum(k_s * s_r)", "a circle")
SETTLEMENT_SUM = BOOK.case("S_n = sum(S_j)")
BESIDE_WIDE_LOADS = BOOK.formula(
    "S_f = sum(S_j)", SETTLEMENT, "Immediate settlement from other footings"
)


@dataclass(frozen=True)
class _Shares:
    """What each of the `sources` adds under one loading, and the `total` that the analysis used."""

    sources: Indices
    each: Array
    total: float

    @property
    def largest(self) -> int | None:
        """The footing that adds most, or None if none adds anything."""
        return int(self.sources[np.argmax(self.each)]) if self.each.max() > 0 else None


def explain_stress(
    loading: Loadings, neighbours: Neighbours, levels: list[tuple[float, float]], total: float
) -> None:
    """`levels` are the depths at which a sublayer's stress was taken, each with its weight."""
    plan, method, target = neighbours.plan, loading.analysis.stress, loading.targets
    sources = neighbours.sources_of(target.item())
    factors = [
        weight * unit_pressure.stress_factor(plan, method, target, sources, np.array(depth))
        for depth, weight in levels
    ]
    pressures = neighbours.pressures[sources, loading.cases]
    shares = _Shares(sources, np.sum(factors, axis=0) * pressures, total)
    caption = "Stress from the neighbours in that sublayer"
    _list_shares(loading, neighbours, shares, STRESS_SUM, caption)
    largest = shares.largest
    if largest is None or len(levels) > 1 or method == "two_to_one" or largest not in plan.bounded:
        return
    depth, _ = levels[0]
    below = depth - plan.depth[largest]
    if below <= 0:
        return
    if plan.is_circle[largest]:
        rows = _sector_rows(loading, neighbours, largest)
        rows.let(z=below)
        rows.work(UNDER_SECTOR[method])
        _tabulate_sectors(loading, rows, largest, "z Delta_sigma_r")
        rows.total(STRESS_OF_CIRCLE)
    else:
        rows = _corner_rows(loading, neighbours, largest)
        rows.let(z=below)
        rows.work(*distribution.CORNER[method])
        caption = _corners_caption(loading, largest)
        rows.tabulate(caption, "Rectangle", "1234", "k_c a b z I_q", None)
        rows.total(STRESS_OF_ONE)


def explain_settlement(
    loading: Loadings, neighbours: Neighbours, total: float, is_whole: bool
) -> None:
    """Writes where `total`, the elastic settlement in m from the other footings, comes from.

    It `is_whole` if no wide load adds to it.
    """
    plan, ground, target = neighbours.plan, loading.ground, loading.targets
    sources = np.setdiff1d(neighbours.sources_of(target.item()), plan.wides)
    pressures = neighbours.pressures[sources, loading.cases]
    each = unit_pressure.compliance(plan, ground, target, sources) * pressures
    shares = _Shares(sources, each, total)
    loading.sheet.note(
        "Each neighbour adds its layered compression under this centre, from the deeper of the two "
        "bases down, with no factor for depth or rigidity and no credit for heave:"
    )
    formula = SETTLEMENT_SUM if is_whole else BESIDE_WIDE_LOADS
    _list_shares(loading, neighbours, shares, formula, "Immediate settlement from the neighbours")
    largest = shares.largest
    if largest is None or largest not in plan.bounded:
        return
    layers = unit_pressure.LayersBelow(plan, ground, target, np.array([largest]))
    if plan.is_circle[largest]:
        rows = _sector_rows(loading, neighbours, largest)
        on_axes = np.array([layers.under_circle(radius) for radius in rows["r"]]) * rows["q_j"]
        rows.read("s_r", on_axes, "worked below")
        _tabulate_sectors(loading, rows, largest, "s_r")
        rows.total(SETTLEMENT_OF_CIRCLE)
        _explain_first_sector(loading, layers, rows)
    else:
        rows = _corner_rows(loading, neighbours, largest)
        rows.let(s_c=np.array(list(map(layers.under_corner, rows["a"], rows["b"]))) * rows["q_j"])
        rows.tabulate(_corners_caption(loading, largest), "Rectangle", "1234", "k_c a b s_c", None)
        rows.total(SETTLEMENT_OF_ONE)


def _list_shares(
    loading: Loadings, neighbours: Neighbours, shares: _Shares, total: Formula, caption: str
) -> None:
    """Lists the largest shares, and the rest as one row, and works their sum."""
    count, plan = len(shares.sources), neighbours.plan
    # A single other one takes no more room under its own name.
    most = count if count == _LISTED + 1 else _LISTED
    most = min(most, max(1, int(np.count_nonzero(shares.each))))
    order = np.argsort(-shares.each, kind="stable")[:most]
    listed, amounts = shares.sources[order], shares.each[order]
    labels = [loading.project.footings[index].name for index in listed.tolist()]
    offsets = np.round(plan.seen_from(loading.targets, listed), 9)
    across, along = np.where(plan.is_wide[listed], np.nan, offsets)
    pressures = neighbours.pressures[listed, loading.cases]
    columns = {"q_j": pressures, "D_j": plan.depth[listed], "u": across, "v": along}
    if others := count - len(listed):
        labels.append("1 other" if others == 1 else f"{others} others")
        columns = {name: np.append(values, np.nan) for name, values in columns.items()}
        amounts = np.append(amounts, max(shares.total - amounts.sum(), 0.0))
    # On a large site the sum is the shortcut's, and the exact shares must not add up to more.
    if amounts.sum() > shares.total:
        amounts = amounts * shares.total / amounts.sum()
    (share_symbol,) = total.operands
    columns[share_symbol] = amounts
    rows = loading.sheet.scope(BOOK).rows(np.ones((len(labels), 1), dtype=bool))
    rows.let({name: values[:, None] for name, values in columns.items()})
    rows.tabulate(caption, "Neighbour", labels, " ".join(columns), None)
    rows.total(total)


def _corner_rows(loading: Loadings, neighbours: Neighbours, source: int) -> Rows:
    """The table of the signed rectangles that make up one neighbour."""
    found = unit_pressure.corners(neighbours.plan, loading.targets, np.array([source]))
    signs, a, b = map(np.array, zip(*found, strict=True))
    rows = loading.sheet.scope(BOOK).rows(signs != 0)
    rows.let(k_c=signs, a=a, b=b, q_j=neighbours.pressures[source, loading.cases])
    return rows


def _sector_rows(loading: Loadings, neighbours: Neighbours, source: int) -> Rows:
    """Return the table of the signed sectors that make up a circular neighbour."""
    sheet = loading.sheet.scope(BOOK)
    radius, offset = unit_pressure.circles(neighbours.plan, loading.targets, np.array([source]))
    name = loading.project.footings[source].name
    sheet.note(
        "The largest, {name}, is a circle. It is summed as sectors with their apex at this centre, "
        "each of which adds its share of what a whole circle of its radius gives:",
        name=name,
    )
    sheet.read("a_j", radius, "half its diameter", GEOMETRY)
    sheet.let(u=offset, q_j=neighbours.pressures[source, loading.cases])
    rule = sectors.ANYWHERE if offset.item() else sectors.ON_AXIS
    shares, _ = sectors.work(sheet.scope(silent=True), rule)
    rows = sheet.rows(shares != 0)
    sectors.work(rows, rule)
    return rows


def _tabulate_sectors(loading: Loadings, rows: Rows, source: int, columns: str) -> None:
    caption = f"Sectors of {loading.project.footings[source].name}"
    labels = [str(number) for number in range(1, len(rows.in_use) + 1)]
    rows.tabulate(caption, "Sector", labels, f"psi_s g_s r k_s {columns}", 0)


def _explain_first_sector(
    loading: Loadings, layers: unit_pressure.LayersBelow, sector_rows: Rows
) -> None:
    """Write the layers' compression on the axis of the first sector's circle."""
    sheet = loading.sheet.scope(steinbrenner_factors.BOOK)
    sheet.note("On the axis of the first sector's circle, with depths from that neighbour's base:")
    sheet.read("B'", sector_rows["r"][0], "here the circle's radius", GEOMETRY)
    sheet.read("q", sector_rows["q_j"], "that of the neighbour", STATICS)
    rows = layers.rows_under_circle(sheet)
    caption, columns = "Elastic compression on that axis", "H_i n F_1 F_2 F_1t F_2t E_i mu_i s"
    rows.tabulate_largest(caption, "Layer", loading.ground.slices.names, columns)
    rows.total(ON_AXIS)


def _corners_caption(loading: Loadings, source: int) -> str:
    name = loading.project.footings[source].name
    return f"The largest, {name}, as rectangles that each have a corner at this centre"
