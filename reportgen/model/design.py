"""The `design` section: the code, its factors, and what each load case is."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.calc.kinds import RATIO
from reportgen.calc.quantity import Quantity, constant
from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.forms import FLAG, Choice, Keys, ListOf, Measure, Named, measure
from reportgen.model.frozen_map import EMPTY

Code = Literal["global", "en1997", "lrfd"]
Approach = Literal["DA1", "DA2", "DA3"]
Situation = Literal["DA1-1", "DA1-2", "DA2", "DA3", "EQU", "UPL"]
ActionType = Literal["dead", "earth", "live", "roof_live", "snow", "wind"]
SettlingCombinations = Literal["characteristic", "quasi_permanent"]
CombinationRule = Literal["en1990", "asce7_asd"]

SITUATIONS: Mapping[Approach, tuple[Situation, ...]] = {
    "DA1": ("DA1-1", "DA1-2", "EQU", "UPL"),
    "DA2": ("DA2", "EQU", "UPL"),
    "DA3": ("DA3", "EQU", "UPL"),
}

_UNFAVOURABLE = measure(RATIO, "1.35", "1 to 5", "1 to 2")
_FAVOURABLE = measure(RATIO, "0.9", "0.1 to 1", "0.8 to 1")
_ON_STRENGTH = measure(RATIO, "1.25", "1 to 5", "1 to 2.5")
_RESISTANCE_FACTOR = measure(RATIO, "0.45", "0.01 to 1", "0.3 to 1")


def _factor(form: Measure, about: str, recommended: str) -> Any:
    return optional(form, about, constant(recommended))


@dataclass(frozen=True, kw_only=True)
class NationalFactors(InputSection):
    """The partial factors of EN 1997-1:2004. Each default is the recommended value."""

    gamma_g: Quantity = _factor(_UNFAVOURABLE, "Dead load, unfavourable: set A1.", "1.35")
    gamma_g_fav: Quantity = _factor(_FAVOURABLE, "Dead load, favourable: sets A1 and A2.", "1")
    gamma_q: Quantity = _factor(_UNFAVOURABLE, "Variable load: set A1.", "1.5")
    gamma_g_a2: Quantity = _factor(_UNFAVOURABLE, "Dead load, unfavourable: set A2.", "1")
    gamma_q_a2: Quantity = _factor(_UNFAVOURABLE, "Variable load: set A2.", "1.3")
    gamma_phi: Quantity = _factor(_ON_STRENGTH, "tan φ′ and tan δ: set M2.", "1.25")
    gamma_c: Quantity = _factor(_ON_STRENGTH, "Effective cohesion: set M2.", "1.25")
    gamma_cu: Quantity = _factor(_ON_STRENGTH, "Undrained strength: set M2.", "1.4")
    gamma_phi_m1: Quantity = _factor(_ON_STRENGTH, "tan φ′ and tan δ: set M1.", "1")
    gamma_c_m1: Quantity = _factor(_ON_STRENGTH, "Effective cohesion: set M1.", "1")
    gamma_cu_m1: Quantity = _factor(_ON_STRENGTH, "Undrained strength: set M1.", "1")
    gamma_rv: Quantity = _factor(_ON_STRENGTH, "Bearing resistance: set R2.", "1.4")
    gamma_rh: Quantity = _factor(_ON_STRENGTH, "Sliding resistance: set R2.", "1.1")
    gamma_rv_r1: Quantity = _factor(_ON_STRENGTH, "Bearing resistance: set R1.", "1")
    gamma_rh_r1: Quantity = _factor(_ON_STRENGTH, "Sliding resistance: set R1.", "1")
    gamma_rv_r3: Quantity = _factor(_ON_STRENGTH, "Bearing resistance: set R3.", "1")
    gamma_rh_r3: Quantity = _factor(_ON_STRENGTH, "Sliding resistance: set R3.", "1")
    gamma_g_equ: Quantity = _factor(_UNFAVOURABLE, "Dead load, unfavourable: EQU.", "1.1")
    gamma_g_fav_equ: Quantity = _factor(_FAVOURABLE, "Dead load, favourable: EQU.", "0.9")
    gamma_q_equ: Quantity = _factor(_UNFAVOURABLE, "Variable load: EQU.", "1.5")
    gamma_g_fav_upl: Quantity = _factor(_FAVOURABLE, "Dead load, favourable: UPL.", "0.9")
    gamma_q_upl: Quantity = _factor(_UNFAVOURABLE, "Variable load: UPL.", "1.5")
    gamma_water_upl: Quantity = _factor(_UNFAVOURABLE, "Water and dead load that lift: UPL.", "1")


@dataclass(frozen=True, kw_only=True)
class ResistanceFactors(InputSection):
    bearing: Quantity = required(
        _RESISTANCE_FACTOR, "The factor that multiplies the bearing resistance, such as 0.45."
    )
    sliding: Quantity = required(
        _RESISTANCE_FACTOR, "The factor that multiplies the sliding resistance, such as 0.8."
    )


@dataclass(frozen=True, kw_only=True)
class Action(InputSection):
    """What a load case is. A lone word stands for `type`."""

    type: ActionType = required(Choice(ActionType), "The type of action, such as dead.")
    psi: tuple[Quantity, ...] = optional(
        ListOf(measure(RATIO, "0.7", "0 to 1"), "factors ψ0, ψ1 and ψ2", least=3, most=3),
        "For `en1990`: [ψ0, ψ1, ψ2]. Default: those of its type.",
        (),
    )
    reversible: bool = optional(FLAG, "Whether it also acts with every sign reversed.", False)

    @property
    def is_permanent(self) -> bool:
        return self.type in ("dead", "earth")


@dataclass(frozen=True, kw_only=True)
class Design(InputSection):
    code: Code = optional(
        Choice(Code), "`global` checks factors of safety.", "global", title="Design code"
    )
    approach: Approach = optional(
        Choice(Approach), "For `en1997`: the Design Approach.", "DA1", title="Design Approach"
    )
    factors: NationalFactors = optional(
        Keys(NationalFactors),
        "For `en1997`: national values in place of the recommended ones.",
        NationalFactors(),
    )
    resistance_factors: ResistanceFactors | None = optional(
        Keys(ResistanceFactors), "For `lrfd`, which needs them."
    )
    settlement: SettlingCombinations = optional(
        Choice(SettlingCombinations),
        "For `en1990`: which combinations settle.",
        "characteristic",
        title="Combinations that settle",
    )
    actions: Mapping[str, Action] = optional(
        Named(Keys(Action), "DEAD: dead"),
        "What each load case is. Combinations are generated from these.",
        EMPTY,
    )

    @property
    def situations(self) -> tuple[Situation, ...]:
        """The situations that the approach calls for. Only `en1997` has any."""
        return SITUATIONS[self.approach] if self.code == "en1997" else ()


@dataclass(frozen=True)
class PartialFactors:
    """The factors on the ground in one combination.

    The first three divide tan φ′ and tan δ, c′ and su. The last two divide the resistance under
    `en1997`, and multiply it under `lrfd`.
    """

    friction: Quantity
    cohesion: Quantity
    undrained_strength: Quantity
    bearing: Quantity
    sliding: Quantity


ONE = constant("1")
UNFACTORED = PartialFactors(ONE, ONE, ONE, ONE, ONE)
