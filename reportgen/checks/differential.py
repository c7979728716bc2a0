"""The difference between two footings' settlements, against `limits.differential`."""

from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import SETTLEMENT
from reportgen.checks.comparison import Comparison
from reportgen.checks.of_pairs import PairCheck
from reportgen.site.pairs import DIFFERENTIAL, Pair


class DifferentialSettlement(PairCheck):
    key = limit_key = "differential"
    name = "Differential settlement"
    comparison = Comparison(
        DIFFERENTIAL.symbol,
        "<=",
        Symbol("Delta_S_lim", SETTLEMENT, "Greatest differential settlement allowed"),
        "The differential settlement",
    )

    @property
    def worst_pairs(self) -> dict[int, list[Pair]]:
        return self.site.pairs.by_differential

    def value_of(self, pair: Pair) -> float:
        return pair.differential
