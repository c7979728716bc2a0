"""A pair's differential settlement over its distance, against `limits.angular_distortion`."""

from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Comparison
from reportgen.checks.of_pairs import PairCheck
from reportgen.model.project import Case
from reportgen.site.pairs import DISTANCE, DISTORTION, Pair


class AngularDistortion(PairCheck):
    key = "angular_distortion"
    name = "Angular distortion"
    is_a_slope = True
    comparison = Comparison(
        DISTORTION.symbol,
        "<=",
        Symbol("beta_lim", RATIO, "Greatest angular distortion allowed"),
        "The angular distortion",
    )

    @property
    def worst_pairs(self) -> dict[int, list[Pair]]:
        return self.site.pairs.by_distortion

    def limit_in(self, case: Case) -> Quantity | None:
        return case.limits.angular_distortion

    def value_of(self, pair: Pair) -> float:
        assert pair.distortion is not None
        return pair.distortion

    def work_value(self, sheet: Sheet, pair: Pair) -> None:
        assert pair.distance is not None
        if self.site.plan.is_endless[list(pair.footings)].any():
            sheet.read("l", pair.distance, "square to the strip")
        else:
            for number, index in enumerate(pair.footings, start=1):
                footing = self.project.footings[index].footing
                assert footing.x and footing.y
                sheet.let({f"x_{number}": footing.x, f"y_{number}": footing.y})
            sheet.work(DISTANCE)
        sheet.work(DISTORTION)
