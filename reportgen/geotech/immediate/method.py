"""What every method of immediate settlement takes and gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.load import AppliedLoad

# Takes a sheet to write on, the times in s (rows) and the settlement at the design life in m.
# Returns the settlement in m, one row a time, one column a loading.
SettlementAtTimes = Callable[[Sheet, Values, Array], Array]


@dataclass(frozen=True)
class OwnSettlement:
    """A method's result: the `centre`'s settlement in m, one value a loading.

    `by_layer` weighs each layer's part (rows), for the remedies; by default the soil within a
    width of the base is named. `corner` is in m. `at_times` is for a method with a time factor.
    `understated` is what a finer use of the same data would add, in m, where that is much.
    """

    centre: Array
    by_layer: Array | None = None
    corner: Array | None = None
    at_times: SettlementAtTimes | None = None
    understated: Array | float = 0.0


@dataclass(frozen=True, kw_only=True)
class Method:
    """All that the rest of the program knows about a method.

    `settle` gets a sheet of its own, on `book`. It is never given a wide load unless its
    neighbours enter as "stress", and its result is not used where nothing presses on the soil.

    `neighbours` says how other footings enter: their "elastic" compression is added afterwards;
    the method sums their "stress" itself; or they are "ignored", in a method for a lone footing.

    `settings` are the keys of `analysis` that change the result. The report prints their defaults.
    `variant` and `limits` are printed in the report's basis and in the docs.
    """

    title: str
    book: Book
    settle: Callable[[Loadings, AppliedLoad], OwnSettlement]
    variant: str
    limits: str
    neighbours: Literal["elastic", "stress", "ignored"]
    settings: tuple[str, ...] = ()
    takes_every_shape: bool = True
