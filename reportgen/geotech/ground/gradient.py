"""A parameter that varies linearly through its layer."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Symbol
from reportgen.calc.kinds import LENGTH, RATIO
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Settable, Sheet, Values
from reportgen.geotech.symbols import COMMON, DEFINITION
from reportgen.model.investigation.parameters import Gradient

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("d_lt", LENGTH, "Depth of the layer's top")
BOOK.given("d_lb", LENGTH, "Depth of the layer's bottom")
BOOK.given("x_top", RATIO, "Value at the layer's top")
BOOK.given("x_bot", RATIO, "Value at the layer's bottom")
LINEAR = BOOK.formula(
    "x = x_top + (x_bot - x_top) * (d - d_lt) / (d_lb - d_lt)", RATIO, "Value at depth $d$"
)


def book_with(symbols: Iterable[Symbol]) -> Book:
    return Book(DEFINITION, (BOOK,), {known.name: known for known in symbols})


@cache
def _linear(known: Symbol, condition: str) -> Formula:
    """`LINEAR` for one parameter."""
    book = Book(DEFINITION, (BOOK,))
    for name in ("x_top", "x_bot"):
        book.given(name, known.kind, BOOK[name].meaning)
    formula = book.renamed(LINEAR, known.meaning, {"x": known.name})
    return replace(formula, symbol=known, condition=condition)


def work_at_depth(
    sheet: Sheet,
    known: Symbol,
    value: Quantity | Gradient,
    extent: tuple[float, float],
    depth: Settable,
    condition: str = "",
) -> Values:
    """Gives the symbol `known` its value at `depth`, in a layer whose `extent` is two depths."""
    if isinstance(value, Quantity):
        sheet.let({known.name: value})
    else:
        sheet.let(x_top=value.top, x_bot=value.bottom, d_lt=extent[0], d_lb=extent[1], d=depth)
        sheet.work(_linear(known, condition))
    return sheet.names[known.name]


def least_between(
    sheet: Sheet,
    name: str,
    value: Quantity | Gradient,
    extent: tuple[float, float],
    reach: tuple[Array, Array],
) -> Values:
    """Give a strength its least value in the part of its layer between the two depths `reach`.

    A mean would overstate a strength that rises, since the soil then fails close under the load.
    """
    falls = isinstance(value, Gradient) and value.bottom.si < value.top.si
    depth = np.clip(reach[1] if falls else reach[0], *extent)
    where = "at mid-height" if reach[0] is reach[1] else "the least within reach"
    sheet.let({name: work_at_depth(sheet.scope(), sheet.book[name], value, extent, depth, where)})
    return sheet.names[name]
