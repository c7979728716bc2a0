"""The settlement of sand and gravel from the standard penetration test."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.quantity import constant
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.ground import history, overburden
from reportgen.geotech.immediate.method import Method, OwnSettlement
from reportgen.geotech.immediate.sand import sand_layers
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.load import AppliedLoad
from reportgen.geotech.symbols import ASPECT, COMMON, DEFINITION, SOIL_BELOW

BURLAND = Source("Burland and Burbidge (1985)")
_UNITS = Source("Units", is_printed=False)
BOOK = Book(BURLAND, (COMMON, overburden.BOOK, history.BOOK))
BOOK.given("N_i", RATIO, "Blow count of a layer")
BOOK.given("p_e", STRESS, "Pressure that causes settlement")
BOOK.given("f_l", RATIO, "Thickness factor")
BOOK.given("f_t", RATIO, "Time factor")
BOOK.given("R_3", RATIO, "Creep in the first 3 yr")
BOOK.given("R_t", RATIO, "Creep in each log cycle after 3 yr")
WIDTH = BOOK.formula("B_m = B / (1 m)", RATIO, "Width in metres", _UNITS)
INFLUENCE = BOOK.formula("z_I = B_m**0.75 * (1 m)", LENGTH, "Depth of influence")
MEAN = BOOK.formula("N_I = sum(N_i * h) / sum(h)", RATIO, "Mean blow count over $z_I$")
DEEP_MEAN = BOOK.renamed(MEAN, "Mean blow count over twice the width", {"N_I": "N_2B"})
LOWER_MEAN = BOOK.formula("N = min(N_I, N_2B)", RATIO, "Blow count used")
COMPRESSIBILITY = BOOK.formula("I_c = 1.71 / N**1.4", RATIO, "Compressibility index")
AT_BASE = overburden.effective_at(BOOK, "D", "sigma'_0", "at the base")
GROSS = BOOK.formula("q' = q + sigma'_0", STRESS, "Gross effective pressure")
VIRGIN = BOOK.case("p_e = q' - 2/3 * sigma'_p", "as $q'$ exceeds $sigma'_p$")
RELOADING = BOOK.case("p_e = q' / 3", "as $q'$ is within $sigma'_p$")
PRESSURE = BOOK.formula("p_kPa = p_e / (1 kPa)", RATIO, "That pressure in kPa", _UNITS)
SHAPE = BOOK.formula("f_s = (1.25 * m / (m + 0.25))**2", RATIO, "Shape factor")
ENDLESS_SHAPE = BOOK.case("f_s = 1.25**2", "an endless strip")
THIN = BOOK.case("f_l = H / z_I * (2 - H / z_I)", "rock within $z_I$")
THICK = BOOK.case("f_l = 1", "no rock within $z_I$")
STATIC = BOOK.case("R_3 = 0.3", "static load"), BOOK.case("R_t = 0.2", "static load")
FLUCTUATING = BOOK.case("R_3 = 0.7", "fluctuating load"), BOOK.case("R_t = 0.8", "fluctuating load")
CREEP = BOOK.case("f_t = 1 + R_3 + R_t * log10(t_L / (3 yr))")
# They give no course within 3 yr. A total takes a quick one, and what is done by a time a slow one.
EARLY_CREEP = BOOK.case(
    "f_t = 1 + max(R_3 + R_t * log10(t_L / (3 yr)), R_3 * t_L / (3 yr))", "before 3 yr", DEFINITION
)
SETTLEMENT = BOOK.case("S_e = f_s * f_l * f_t * p_kPa * B_m**0.7 * I_c * (1 mm)")
_AT_TIME = {"f_t": "f_tt", "t_L": "t"}
CREEP_AT_TIME = BOOK.renamed(CREEP, "Time factor at time $t$", _AT_TIME)
EARLY_CREEP_AT_TIME = BOOK.case("f_tt = 1 + R_3 * max(t / (3 yr), 0)", "before 3 yr", DEFINITION)
SETTLEMENT_AT_TIME = BOOK.case("S_et = S_e * f_tt / f_t")
_FIRST_YEARS = constant("3 yr")
# The method was fitted with mean counts, so only a wide scatter among them is warned of.
_HIDDEN_LOOSENESS = 1.5


def settle(loadings: Loadings, load: AppliedLoad) -> OwnSettlement:
    sheet, ground = loadings.sheet, loadings.ground
    base = sheet["D"]
    influence_depth = sheet.work(WIDTH, INFLUENCE)
    loadings.require_depth(influence_depth, "its depth of influence", "burland_burbidge")
    slices = ground.slices
    counts = slices.column(lambda layer: layer.spt_n)
    has_count = np.isfinite(counts.si)
    near = slices.between(base, base + influence_depth)
    deep = slices.between(base, base + 2 * sheet["B"])
    is_near, is_deep, is_known = map(slices.any_by_layer, (near > 0, deep > 0, has_count))
    used = sand_layers(loadings, is_near, is_known, "'spt_n'", "burland_burbidge")[slices.owners]
    _warn_of_unknown_counts(loadings, is_deep & ~is_near & ~is_known)
    has_sand = np.asarray(used.any(axis=0))

    sand = sheet.scope(silent=not has_sand.all())
    for formula, thickness in ((MEAN, near), (DEEP_MEAN, deep)):
        rows = sand.rows((thickness > 0) & has_count)
        rows.let(N_i=counts, h=thickness)
        rows.total(formula)
    sand.work(LOWER_MEAN, COMPRESSIBILITY)
    sand.let(p_e=_settling_pressure(loadings, sand.scope(), load.pressure))
    sand.work(PRESSURE)
    if loadings.outline == "endless":
        sand.work(ENDLESS_SHAPE)
    else:
        sand.work(ASPECT, SHAPE)
    sand.choose(sand.work(SOIL_BELOW) < influence_depth, THIN, THICK)
    sand.work(*(FLUCTUATING if loadings.analysis.fluctuating_load else STATIC))
    sand.choose(sand["t_L"] < _FIRST_YEARS.si, EARLY_CREEP, CREEP)
    factors = {name: sand[name] for name in ("R_3", "R_t", "f_t")}
    settlement = np.where(has_sand, sand.work(SETTLEMENT), 0.0)
    with sheet.only_where(~has_sand):
        sheet.read("S_e", settlement, "with no sand in reach")
    thickness = np.where(used, near, 0.0)
    by_layers = np.nansum(COMPRESSIBILITY(N=counts.si) * thickness, axis=0) / thickness.sum(axis=0)
    hidden = _hidden_by_mean(loadings, settlement, by_layers / sand["I_c"])
    looseness = slices.summed_by_layer(np.where(used, near / counts.si, 0.0))
    return OwnSettlement(
        settlement, looseness, at_times=partial(_at_times, factors, has_sand), understated=hidden
    )


def _settling_pressure(loadings: Loadings, sheet: Sheet, pressure: Values) -> Array:
    """The pressure in Pa that causes settlement. Reloading counts for a third."""
    ground = loadings.ground
    at_base = ground.overburden(sheet, AT_BASE, "D")
    greatest = history.preconsolidation(sheet, ground.layers[loadings.base_layer], at_base).pressure
    sheet.let({"sigma'_p": greatest}, q=pressure)
    return sheet.choose(sheet.work(GROSS) > greatest, VIRGIN, RELOADING)


def _at_times(
    factors: Mapping[str, Array], has_sand: Mask, sheet: Sheet, times: Values, final: Array
) -> Array:
    """Return the settlement in m at the `times` (rows), from the `factors` of the `final` one."""
    sheet.let(factors, t=times, S_e=final)
    with sheet.only_where(has_sand):
        sheet.choose(times.si < _FIRST_YEARS.si, EARLY_CREEP_AT_TIME, CREEP_AT_TIME)
        return sheet.work(SETTLEMENT_AT_TIME)


def _hidden_by_mean(loadings: Loadings, settlement: Array, ratio: Array) -> Array:
    """Return how much more a footing settles, in m, by each layer's blow count than by their mean.

    The difference is warned of where it is over a half, and is 0 elsewhere.

    `ratio` is the mean of the layers' own compressibility over that of their mean count.
    """
    by_layers = settlement * ratio

    def message(worst: int) -> str:
        mean, true = loadings.settlements_in_words(worst, settlement, by_layers)
        return (
            f"The mean blow count of 'burland_burbidge' hides a loose layer under {FOOTINGS}: at "
            f"worst it gives {mean}, where the layers' own counts give roughly {true}. If the "
            "high count is rock, end the profile there with 'rigid_base: true'."
        )

    is_hidden = (by_layers > _HIDDEN_LOOSENESS * settlement) & loadings.for_settlement
    if is_hidden.any():
        place = loadings.place_of_setting("immediate")
        loadings.warn_of_worst("mean-modulus", is_hidden, by_layers, message, place, "blow count")
    return np.where(is_hidden, by_layers - settlement, 0.0)


def _warn_of_unknown_counts(loadings: Loadings, is_unknown: Mask) -> None:
    """`is_unknown` marks the layers (rows) that only the deeper mean reaches and have no count."""
    for index, layer in enumerate(loadings.ground.layers):
        if layer.consolidates:
            continue
        message = (
            f"Layer '{layer.name}' lies within twice the width of {FOOTINGS} and has no 'spt_n', "
            "so 'burland_burbidge' cannot tell whether the blow count falls with depth."
        )
        place = loadings.place_of_layer(index)
        loadings.warn_of_settlement("method-range", is_unknown[index], message, place)


METHOD = Method(
    title="Burland and Burbidge",
    book=BOOK,
    settle=settle,
    neighbours="ignored",
    settings=("design_life", "fluctuating_load"),
    variant=(
        "The mean blow count is taken over the depth of influence, or over twice the width where "
        "that mean is lower. The creep of the first three years is taken to build up evenly over "
        "them; a shorter design life takes the later rate carried back, where that gives more. The "
        "equation is empirical, in metres, kilopascals and millimetres."
    ),
    limits=(
        "For a lone footing on sand or gravel. Blow counts are N60, not corrected for overburden; "
        "corrections for silty sand or gravel are the engineer's."
    ),
)
