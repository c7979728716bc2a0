"""A stack as one equivalent layer, for Terzaghi's series: what a checker can redo by hand."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import DIFFUSIVITY, LENGTH, RATIO, SETTLEMENT, TIME
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.consolidation import rate
from reportgen.geotech.solver import drains
from reportgen.geotech.solver.column import Column
from reportgen.geotech.stress.in_layer import STRESSED
from reportgen.geotech.symbols import DEFINITION

BOOK = Book(DEFINITION, (rate.BOOK, drains.BOOK))
BOOK.given("c_vi", DIFFUSIVITY, "Coefficient of consolidation of one layer")
BOOK.given("S_j", SETTLEMENT, "Final settlement from one change of load")
BOOK.given("f_d", RATIO, "Share of the settlement within the drains' depth")
_EQUIVALENT = BOOK.formula("h_e = h * sqrt(c_v / c_vi)", LENGTH, "Equivalent thickness")
_THICKNESS = BOOK.case("H_c = sum(h_e)")
_WITH_DRAINS = BOOK.formula(
    "U_d = 1 - (1 - U) * (1 - f_d + f_d * exp(-lambda_r * t))", RATIO, "Degree with the drains"
)
_ALL_DRAINED = BOOK.case("U_d = 1 - (1 - U) * exp(-lambda_r * t)")
_PART = BOOK.formula("S_jt = U * S_j", SETTLEMENT, "What that change has caused")
_PART_WITH_DRAINS = BOOK.case("S_jt = U_d * S_j")
_SUM = BOOK.formula("S_T = sum(S_jt)", SETTLEMENT, "Terzaghi's estimate")


@dataclass(frozen=True)
class EquivalentLayer:
    """Its `cv` in m²/s and drainage `path` in m, one value a loading.

    `ends_inside` marks where the added stress dies away within the stack.
    """

    cv: Values
    path: Array
    ends_inside: Array


def equivalent_layer(sheet: Sheet, column: Column) -> EquivalentLayer:
    """The stressed part of the stack, as if it all had the cv of its top layer."""
    sheet, stack = sheet.scope(BOOK), column.stack
    stressed = _stressed_thickness(column)
    thickness, cvs = column.by_layer(stressed), column.cv
    cv = Values(cvs.si[0], cvs.typed[:1])
    sheet.let(c_v=cv)
    if len(stack.layers) > 1:
        rows = sheet.rows(thickness > 0)
        rows.let(h=thickness, c_vi=cvs)
        rows.work(_EQUIVALENT)
        names = [clay.layer.name for clay in column.clays]
        caption = "The stressed thickness of each layer, at the top layer's coefficient"
        rows.tabulate(caption, "Layer", names, "h c_vi h_e", None)
        rows.total(_THICKNESS)
    else:
        sheet.read("H_c", thickness[0], "where the added stress is a tenth of its greatest or more")
    path = rate.work_path(sheet, stack)
    return EquivalentLayer(cv, path, stressed[-1] < column.thickness[-1])


def _stressed_thickness(column: Column) -> Array:
    """How much of each cell lies above the last depth with a tenth of the greatest stress."""
    peak, centres = column.peak, column.centres
    least = STRESSED * peak.max(axis=0)
    last = len(peak) - 1 - np.argmax(peak[::-1] >= least, axis=0)
    each, following = np.arange(peak.shape[1]), np.minimum(last + 1, len(peak) - 1)
    share = (peak[last, each] - least) / (peak[last, each] - peak[following, each])
    depth = centres[last, each] + share * (centres[following, each] - centres[last, each])
    depth = np.where(last == following, np.inf, depth)
    return np.asarray(np.clip(depth - column.edges[:-1], 0.0, column.thickness))


class Estimate:
    """For one loading. Each change of load acts from the middle of the time that it has taken."""

    def __init__(self, sheet: Sheet, column: Column) -> None:
        self.column = column
        self.layer = equivalent_layer(sheet, column)
        self.changes = list(self._changes())
        self.radial: tuple[float, float] | None = None
        if column.radial is not None:
            self.radial = self._radial(column.radial)

    def _changes(self) -> Iterator[tuple[float, float, float]]:
        """The start and the end of each in s, and the settlement in m that it would give."""
        column = self.column
        greatest, totals = column.preconsolidation, [0.0]
        for added in column.added:
            greatest = np.maximum(greatest, column.initial + added)
            totals.append(float(column.compression(column.initial + added, greatest).sum()))
        moments = pairwise(zip([0.0, *column.load.times], totals, strict=True))
        for (start, before), (end, after) in moments:
            if abs(after - before) > 1e-9:
                yield start, end, after - before

    def _radial(self, radial: Array) -> tuple[float, float]:
        """The share of the settlement that the drains reach, and the rate where most of it is."""
        column = self.column
        compression = column.compression(column.initial + column.peak, column.preconsolidation)
        reached = column.by_layer(np.where(radial > 0, compression, 0.0)).ravel()
        share = reached.sum() / compression.sum() if reached.any() else 0.0
        return float(share), float(radial[column.rows[int(reached.argmax())]].max())

    def at(self, sheet: Sheet, time: float) -> float:
        """The settlement in m at a time in s."""
        begun = [change for change in self.changes if change[0] < time]
        if not begun:
            return 0.0
        starts, ends, amounts = np.array(begun).T[:, :, None]
        reached = np.minimum(ends, time)
        shares = np.where(ends > time, (time - starts) / (ends - starts), 1.0)
        rows = sheet.scope(BOOK).rows(np.ones(starts.shape, dtype=bool))
        rows.let(t=time - (starts + reached) / 2, S_j=amounts * shares, H_dr=self.layer.path)
        rows.let(c_v=self.layer.cv)
        rows.read("S_j", rows["S_j"], "summed over the cells")
        degree, columns = rate.degree(rows, rows.work(rate.TIME_FACTOR)), "S_j t T_v U"
        if self.radial:
            rows.let(
                {"lambda_r": self.radial[1]}, U=degree if self.column.stack.drained_faces else 0.0
            )
            is_partly = round(self.radial[0], 6) < 1
            if is_partly:
                rows.read("f_d", self.radial[0], "under the greatest load")
            rows.work(_WITH_DRAINS if is_partly else _ALL_DRAINED, _PART_WITH_DRAINS)
            columns += " U_d"
        else:
            rows.work(_PART)
        labels = [str(number) for number in range(1, len(begun) + 1)]
        caption = f"Each change of load, as it stands at {sheet.show(time, TIME)}"
        rows.tabulate_largest(caption, "Change", labels, f"{columns} S_jt")
        if len(begun) == 1:
            return float(rows["S_jt"].item())
        return float(rows.total(_SUM).item())
