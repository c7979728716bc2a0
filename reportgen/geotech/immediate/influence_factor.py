"""Elastic settlement on a half-space, from a tabulated influence factor."""

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Values
from reportgen.geotech.elastic import fox, steinbrenner_factors, stiffness
from reportgen.geotech.elastic.mean_modulus import understatement, warn_of_hidden_layer
from reportgen.geotech.immediate import layered
from reportgen.geotech.immediate.method import Method, OwnSettlement
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.symbols import ASPECT, COMMON, SOIL_BELOW

BOOK = Book(steinbrenner_factors.HALF_SPACE, (COMMON, stiffness.BOOK))
_TABLE = Source("Customary values")
BOOK.given("I_w", RATIO, "Influence factor")
for _end in "12":
    BOOK.given(f"m_{_end}", RATIO, "Tabulated ratio of the sides")
    BOOK.given(f"I_{_end}", RATIO, "Tabulated influence factor")
RIGID = BOOK.case("I_w = I_1 + (I_2 - I_1) * (m - m_1) / (m_2 - m_1)", "rigid", _TABLE)
FLEXIBLE = BOOK.case(
    "I_w = 2 / pi * (m * ln((1 + sqrt(m**2 + 1)) / m) + ln(m + sqrt(m**2 + 1)))", "flexible, centre"
)
SETTLEMENT = BOOK.case("S_e = q * B * (1 - mu**2) / E * I_w")

_RIGID_RATIOS = np.array([1, 1.5, 2, 5, 10])
_RIGID_FACTORS = np.array([0.82, 1.06, 1.20, 1.70, 2.10])
_RIGID_CIRCLE = 0.88
_FLEXIBLE_CIRCLE = 1.0


def settle(loadings: Loadings, load: AppliedLoad) -> OwnSettlement:
    sheet, ground = loadings.sheet, loadings.ground
    base, width = sheet["D"], sheet["B"]
    loadings.require_depth(2 * width, "twice the width", "influence_factor")
    soil_below = sheet.work(SOIL_BELOW)
    mean = stiffness.mean_stiffness(loadings, sheet.names["B"], soil_below)
    sheet.let(q=load.pressure, E=mean.modulus, mu=mean.poisson, I_w=_influence_factor(loadings))
    settlement = sheet.work(SETTLEMENT)
    message = (
        f"'influence_factor' takes the soil to be endlessly deep, and rock lies within twice the "
        f"width of {FOOTINGS}, so it overstates the settlement. 'layered' allows for the rock."
    )
    is_thin = ground.profile.rigid_base & (soil_below < 2 * width)
    loadings.warn_of_settlement("method-range", is_thin, message, None)
    hidden = _compare_with_layered(loadings.scope(silent=True), load, mean, settlement)
    slices = ground.slices
    softness = slices.between(base, base + 2 * width) / slices.column(stiffness.modulus_of).si
    return OwnSettlement(
        settlement, slices.summed_by_layer(np.nan_to_num(softness)), understated=hidden
    )


def _compare_with_layered(
    loadings: Loadings, load: AppliedLoad, mean: stiffness.MeanStiffness, settlement: Array
) -> Array:
    """Return how much more a footing settles, in m, layer by layer than by the mean modulus.

    The difference is warned of where it is over a fifth, and is 0 elsewhere.
    """
    rectangle = steinbrenner_factors.loaded_rectangle(loadings, load.area)
    centre = steinbrenner_factors.centre_of(loadings, rectangle)
    layers = steinbrenner_factors.compress_layers(loadings, load.pressure, rectangle, centre)
    depth_factor = fox.depth_factor(
        loadings, rectangle.width, rectangle.length, rectangle.soil_below, mean.poisson
    )
    by_layers = layered.at_centre(loadings, load.pressure, rectangle, centre, layers, depth_factor)
    moduli = loadings.ground.slices.column(stiffness.modulus_of).si
    has_softer = (layers.is_counted & (moduli < 0.99 * mean.modulus.si)).any(axis=0)
    by_layers = np.where(has_softer, by_layers, 0.0)
    warn_of_hidden_layer(loadings, settlement, by_layers, "influence_factor")
    return understatement(settlement, by_layers)


def _influence_factor(loadings: Loadings) -> Values:
    sheet, given = loadings.sheet.scope(), loadings.analysis.influence_factor
    is_rigid = loadings.footing_type.is_rigid
    if isinstance(given, Quantity):
        sheet.read("I_w", given, "as given", Source("Input", is_printed=False))
        return Values.single(given)
    if loadings.outline != "circle":
        factor = _of_rectangle(loadings)
    elif is_rigid:
        factor = sheet.read("I_w", _RIGID_CIRCLE, "a rigid circle", _TABLE)
    else:
        factor = sheet.read("I_w", _FLEXIBLE_CIRCLE, "a flexible circle", _TABLE)
    if is_rigid:
        sheet.note(
            "The rigid factors are the customary ones: 0.88 for a circle, and 0.82, 1.06, 1.20, "
            "1.70 and 2.10 for $m$ = 1, 1.5, 2, 5 and 10. Exact theory gives 0.79 for the circle "
            "and 0.87 for the square."
        )
    return Values(factor)


def _of_rectangle(loadings: Loadings) -> Array:
    sheet, is_rigid = loadings.sheet.scope(), loadings.footing_type.is_rigid
    aspect = sheet.work(ASPECT)
    message = (
        f"'influence_factor' has no factor for {FOOTINGS}: not for an endless strip, nor for a "
        "rigid footing over 10 times as long as wide. Give 'influence_factor' a number, or "
        "use 'immediate: layered'."
    )
    is_beyond = is_rigid & (np.round(aspect, 9) > _RIGID_RATIOS[-1])
    loadings.refuse("method-range", is_beyond | np.isnan(aspect), message, None)
    if not is_rigid:
        return sheet.work(FLEXIBLE)
    above = np.searchsorted(_RIGID_RATIOS, aspect).clip(1, len(_RIGID_RATIOS) - 1)
    sheet.let(m_1=_RIGID_RATIOS[above - 1], I_1=_RIGID_FACTORS[above - 1])
    sheet.let(m_2=_RIGID_RATIOS[above], I_2=_RIGID_FACTORS[above])
    return sheet.work(RIGID)


METHOD = Method(
    title="Influence factor",
    book=BOOK,
    settle=settle,
    neighbours="elastic",
    settings=("influence_factor",),
    takes_every_shape=False,
    variant=(
        "A footing on the surface of a half-space, with the mean modulus and Poisson's ratio over "
        "five widths, and no depth factor."
    ),
    limits=(
        "It overstates the settlement on a thin layer, and a mean hides a soft one: where the "
        "layers one by one give over 20 % more, a warning gives both results. The table of rigid "
        "factors ends at a length of ten widths, and an endless strip has no finite factor."
    ),
)
