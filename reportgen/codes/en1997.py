"""EN 1997-1:2004: what each design situation checks, and which partial factors it takes."""

from collections.abc import Mapping
from typing import NamedTuple

from reportgen.calc.quantity import Quantity
from reportgen.model.design import ONE, NationalFactors, PartialFactors, Situation

_A1 = {"dead": "gamma_g", "dead_favourable": "gamma_g_fav", "variable": "gamma_q"}
_A2 = {"dead": "gamma_g_a2", "dead_favourable": "gamma_g_fav", "variable": "gamma_q_a2"}
_M1 = {"friction": "gamma_phi_m1", "cohesion": "gamma_c_m1", "undrained_strength": "gamma_cu_m1"}
_M2 = {"friction": "gamma_phi", "cohesion": "gamma_c", "undrained_strength": "gamma_cu"}
_R1 = {"bearing": "gamma_rv_r1", "sliding": "gamma_rh_r1"}
_R2 = {"bearing": "gamma_rv", "sliding": "gamma_rh"}
_R3 = {"bearing": "gamma_rv_r3", "sliding": "gamma_rh_r3"}
_EQU = {"adverse": "gamma_g_equ", "dead_favourable": "gamma_g_fav_equ", "variable": "gamma_q_equ"}
_UPL = {
    "adverse": "gamma_water_upl",
    "dead_favourable": "gamma_g_fav_upl",
    "variable": "gamma_q_upl",
    "water": "gamma_water_upl",
}
# A written combination keeps its own factors in these roles.
ROLES_ON_LOADS = ("dead", "dead_favourable", "variable")


class Verification(NamedTuple):
    """`keys` names the key of `NationalFactors` that plays each role."""

    checks: tuple[str, ...]
    keys: Mapping[str, str]


VERIFICATIONS: Mapping[Situation, Verification] = {
    "DA1-1": Verification(("bearing", "sliding"), _A1 | _M1 | _R1),
    "DA1-2": Verification(("bearing", "sliding"), _A2 | _M2 | _R1),
    "DA2": Verification(("bearing", "sliding"), _A1 | _M1 | _R2),
    "DA3": Verification(("bearing", "sliding"), _A1 | _M2 | _R3),
    "EQU": Verification(("overturning",), _EQU),
    "UPL": Verification(("uplift",), _UPL),
}


def factors_in(situation: Situation, national: NationalFactors) -> dict[str, Quantity]:
    """The factor in each role that the situation has."""
    return {role: getattr(national, key) for role, key in VERIFICATIONS[situation].keys.items()}


def partial_factors(situation: Situation, national: NationalFactors) -> PartialFactors:
    factors = factors_in(situation, national)
    return PartialFactors(
        friction=factors.get("friction", ONE),
        cohesion=factors.get("cohesion", ONE),
        undrained_strength=factors.get("undrained_strength", ONE),
        bearing=factors.get("bearing", ONE),
        sliding=factors.get("sliding", ONE),
    )


def keys_in_force(situation: Situation, is_generated: bool) -> dict[str, str]:
    """The key of each role that bears on a result of the situation."""
    return {
        role: key
        for role, key in VERIFICATIONS[situation].keys.items()
        if is_generated or role not in ROLES_ON_LOADS
    }
