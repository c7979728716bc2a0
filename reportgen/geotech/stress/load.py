"""The load that a batch of footings puts on the ground, as each settlement method takes it."""

from dataclasses import dataclass

from reportgen.calc.evaluation import Array
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.geotech.stress.added_stress import AddedStress


@dataclass(frozen=True)
class AppliedLoad:
    """For each loading: the net `pressure` in Pa, never below 0, and the base's `area` in m².

    `stress` gives the added stress at any depth, and `sublayers` says how finely to sum it.
    """

    pressure: Values
    area: Array
    stress: AddedStress
    sublayers: Quantity | str
