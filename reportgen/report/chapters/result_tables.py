"""The tables of each footing's settlement and bearing capacity."""

from collections.abc import Iterator, Mapping

import numpy as np

from reportgen.analysis.checks import Check
from reportgen.analysis.quantities import kind_of_result
from reportgen.analysis.results import Analysed
from reportgen.analysis.site import Site
from reportgen.calc.entries import Column, Table
from reportgen.calc.evaluation import Array
from reportgen.calc.kinds import RATIO, SETTLEMENT, TIME, Kind
from reportgen.geotech.immediate.methods import METHODS
from reportgen.report.document import table, words
from reportgen.report.wording import describe_check, digits

_SETTLEMENT = {
    "net_pressure": "Net pressure",
    "immediate": "Immediate",
    "primary": "Primary",
    "secondary": "Secondary",
    "total": "Total",
    "corner": "Own, at a corner",
}
_BEARING = {
    "net_pressure": "Net pressure",
    "ultimate": "Ultimate, gross",
    "safe_net": "Safe, net",
    "safe_gross": "Safe, gross",
    "safe_load": "Safe load, gross",
    "safe_net_load": "Safe load, net",
    "safety_factor": "Factor of safety",
}
# Past this, a table for each combination gives way to each footing's worst and a grid of the rest.
_MOST_ROWS = 100
_COLUMNS_AT_ONCE = 10


class ResultTables:
    def __init__(self, analysed: Analysed, site: Site) -> None:
        self.analysed, self.site, self.project = analysed, site, site.project
        self.system = site.project.report.units
        self.checks = {(str(check.kind), *check.loading): check for check in analysed.checks}

    def settlement(self) -> Iterator[Table]:
        footings, totals = list(range(len(self.project.footings))), self.site.values["total"]
        cases = self.project.settlement_cases
        yield from self._listed("Settlement", "total", footings, cases, totals)
        if self._is_condensed(footings, cases):
            columns = {self.project.cases[case].name: totals[:, case] for case in cases}
            yield from self._grid(
                "Total settlement in every combination", footings, columns, SETTLEMENT
            )
        for case in cases:
            yield from self._compared(case)
            yield from self._in_time(case)

    def bearing(self) -> Iterator[Table]:
        if "ultimate" not in self.site.values:
            return
        is_checked, factors = (
            ~np.isnan(self.site.values["ultimate"]),
            self.site.values["safety_factor"],
        )
        is_endless, cases = (
            self.site.plan.is_endless,
            np.flatnonzero(is_checked.any(axis=0)).tolist(),
        )
        for title, among in (("Bearing", ~is_endless), ("Bearing of endless strips", is_endless)):
            if footings := np.flatnonzero(among & is_checked.any(axis=1)).tolist():
                yield from self._listed(
                    title, "bearing", footings, cases, np.nan_to_num(-factors, nan=-np.inf)
                )
                if self._is_condensed(footings, cases):
                    columns = {self.project.cases[case].name: factors[:, case] for case in cases}
                    yield from self._grid(
                        "Factor of safety in every combination", footings, columns, RATIO
                    )

    def _is_condensed(self, footings: list[int], cases: list[int]) -> bool:
        is_long = len(cases) > 2 and len(footings) * len(cases) > _MOST_ROWS
        return is_long and self.project.report.detail != "full"

    def _listed(
        self, title: str, check: str, footings: list[int], cases: list[int], severity: Array
    ) -> Iterator[Table]:
        if self._is_condensed(footings, cases):
            worst = [(index, cases[severity[index, cases].argmax()]) for index in footings]
            yield self._table(f"{title} in each footing's worst combination", check, worst, True)
            return
        for case in cases:
            caption = f"{title} under {self.project.cases[case].name}"
            yield self._table(caption, check, [(index, case) for index in footings], False)

    def _table(
        self, caption: str, check: str, loadings: list[tuple[int, int]], names_case: bool
    ) -> Table:
        members, titles = self.project.footings, _BEARING if check == "bearing" else _SETTLEMENT
        kinds = {
            name: kind_of_result(name, members[loadings[0][0]].footing.is_endless)
            for name in titles
        }
        rows = [
            (
                members[index].name,
                self.project.cases[case].name * names_case,
                *(
                    digits(self.site.value(name, index, case), kind, self.system)
                    for name, kind in kinds.items()
                ),
                *self._verdict(self.checks.get((check, index, case))),
            )
            for index, case in loadings
        ]
        columns = (
            Column(titles[name], kind.unit(self.system).label) for name, kind in kinds.items()
        )
        return table(
            caption,
            [words("Footing"), words("Under"), *columns, Column("Utilisation"), words("Verdict")],
            rows,
        )

    def _verdict(self, check: Check | None) -> tuple[str, str]:
        described = describe_check(check, self.analysed) if check else None
        return (described.utilisation, described.verdict) if described else ("", "")

    def _grid(
        self, caption: str, footings: list[int], columns: Mapping[str, Array], kind: Kind
    ) -> Iterator[Table]:
        """Each of `columns` holds a value for every footing of the project."""
        titles, unit = list(columns), kind.unit(self.system).label
        for start in range(0, len(titles) * bool(footings), _COLUMNS_AT_ONCE):
            shown = titles[start : start + _COLUMNS_AT_ONCE]
            values = np.array([columns[title][footings] for title in shown]).T.tolist()
            rows = [
                (
                    self.project.footings[index].name,
                    *("" if np.isnan(value) else digits(value, kind, self.system) for value in row),
                )
                for index, row in zip(footings, values, strict=True)
            ]
            yield table(
                caption, [words("Footing"), *(Column(title, unit) for title in shown)], rows
            )

    def _compared(self, case: int) -> Iterator[Table]:
        footings = [
            index for index, placed in enumerate(self.project.footings) if placed.analysis.compare
        ]
        columns = {"As used": self.site.values["immediate"][:, case]}
        columns |= {
            METHODS[name].title: found[:, case] for name, found in self.site.compared.items()
        }
        caption = f"Immediate settlement by each method under {self.project.cases[case].name}"
        return self._grid(caption, footings, columns, SETTLEMENT)

    def _in_time(self, case: int) -> Iterator[Table]:
        groups: dict[tuple[str, ...], list[int]] = {}
        for index, placed in enumerate(self.project.footings):
            times = tuple(digits(time, TIME, self.system) for time in placed.analysis.times)
            groups.setdefault(times, []).append(index)
        caption = f"Total settlement in time under {self.project.cases[case].name}"
        for times, footings in groups.items():
            columns = {f"{time} yr": self.site.times[at][:, case] for at, time in enumerate(times)}
            yield from self._grid(caption, footings, columns, SETTLEMENT)
