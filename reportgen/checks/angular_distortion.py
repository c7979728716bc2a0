"""A pair's differential settlement over its distance, against `limits.angular_distortion`."""

from collections.abc import Iterator

from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import RATIO
from reportgen.calc.sheet import Sheet
from reportgen.checks.comparison import Comparison
from reportgen.checks.of_pairs import PairCheck
from reportgen.checks.words import NotChecked
from reportgen.diagnostics import listing
from reportgen.site import distance
from reportgen.site.pairs import DISTORTION, Pair


class AngularDistortion(PairCheck):
    key = limit_key = "angular_distortion"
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

    def value_of(self, pair: Pair) -> float:
        assert pair.distortion is not None
        return pair.distortion

    def work_value(self, sheet: Sheet, pair: Pair) -> None:
        assert pair.distance is not None
        sheet.let(l=distance.work(sheet, self.site, pair.footings, pair.points, pair.distance))
        sheet.work(DISTORTION)

    def not_checked(self) -> Iterator[NotChecked]:
        yield from super().not_checked()
        names, coincident = self.site.names, self.site.pairs.coincident
        if coincident and any(map(self.has_limit_in, self.project.cases)):
            pairs = listing(f"{names[one]} and {names[other]}" for one, other in coincident)
            message = (
                f"Angular distortion is not checked between {pairs}: there is no distance or span"
                " to measure it over."
            )
            yield NotChecked(self.key, message)
