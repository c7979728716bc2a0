"""What a design code makes of a resistance: a factor of safety, or a design value."""

import numpy as np

from reportgen.calc.brief import work_briefly
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import RATIO, Kind
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.stability.strength import EN1997
from reportgen.geotech.symbols import DEFINITION

LRFD = Source("LRFD")
BOOK = Book(DEFINITION)
BOOK.given("gamma_R", RATIO, "Partial factor on the resistance")
BOOK.given("phi_R", RATIO, "Resistance factor")


class DesignResistance:
    """Defines `name` in `book` as the design value of `resistance`, under each code."""

    def __init__(self, book: Book, name: str, resistance: str, kind: Kind, meaning: str) -> None:
        self.name = name
        self._formulas: dict[str, Formula] = {
            "en1997": book.formula(f"{name} = {resistance} / gamma_R", kind, meaning, EN1997),
            "lrfd": book.case(f"{name} = phi_R * {resistance}", source=LRFD),
        }

    def work(self, sheet: Sheet, code: str, factor: Values) -> Array:
        sheet.let(gamma_R=factor, phi_R=factor)
        return work_briefly(sheet, self._formulas[code])


def demand_ratio(effect: Array, resistance: Array) -> Array:
    """Effect over resistance, by which candidates are ranked. It is infinite where none resists."""
    return np.where(resistance <= 0, np.inf, effect / resistance)
