"""The settlement of sand and gravel from the standard penetration test."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula, Source
from reportgen.calc.kinds import LENGTH, RATIO, STRESS
from reportgen.calc.sheet import Sheet
from reportgen.geotech.ground import history, overburden
from reportgen.geotech.immediate.method import Method, Outcome, sand_layers
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.symbols import ASPECT, COMMON, SOIL_BELOW

BURLAND = Source("Burland and Burbidge (1985)", "Settlement of foundations on sand and gravel.")
_UNITS = Source("Units")
BOOK = Book(BURLAND, (COMMON, overburden.BOOK, history.BOOK))
BOOK.given("N_i", RATIO, "Blow count of a layer")
BOOK.given("p_e", STRESS, "Pressure that causes settlement")
BOOK.given("f_l", RATIO, "Thickness factor")
BOOK.given("f_t", RATIO, "Time factor")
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
CREEP = BOOK.case("f_t = 1.3 + 0.2 * log10(t_L / (3 yr))")
NO_CREEP = BOOK.case("f_t = 1", "before 3 yr")
SETTLEMENT = BOOK.case("S_e = f_s * f_l * f_t * p_kPa * B_m**0.7 * I_c * (1 mm)")
_AT_TIME = [
    BOOK.renamed(formula, "Time factor at time $t$", {"f_t": "f_tt", "t_L": "t"})
    for formula in (CREEP, NO_CREEP)
]
AGED = BOOK.case("S_et = S_e * f_tt / f_t")


def _work(loadings: Loadings, _: AddedStress) -> Outcome:
    sheet, ground = loadings.sheet, loadings.ground
    sheet.work(WIDTH, INFLUENCE)
    loadings.require_depth(sheet["z_I"], "its depth of influence", "burland_burbidge")
    by_layer = _blow_count(loadings)
    has_sand = by_layer.any(axis=0)
    if sheet.recording and not has_sand.any():
        return Outcome(sheet.read("S_e", 0.0, "with no sand in reach"), by_layer)
    sheet.work(COMPRESSIBILITY)
    ground.overburden(sheet, AT_BASE, "D")
    history.preconsolidation(sheet, ground.layers[loadings.base_layer])
    sheet.choose(sheet.work(GROSS) > sheet["sigma'_p"], VIRGIN, RELOADING)
    sheet.work(PRESSURE, *((ENDLESS_SHAPE,) if loadings.outline == "endless" else (ASPECT, SHAPE)))
    sheet.choose(sheet.work(SOIL_BELOW) < sheet["z_I"], THIN, THICK)
    sheet.choose(_has_crept(sheet, CREEP), CREEP, NO_CREEP)
    settlement = np.where(has_sand, sheet.work(SETTLEMENT), 0.0)

    def aged(times: Sheet) -> Array:
        times.let(f_t=sheet["f_t"])
        times.choose(_has_crept(times, _AT_TIME[0]), *_AT_TIME)
        return times.work(AGED)

    return Outcome(settlement, by_layer, aged=aged)


def _has_crept(sheet: Sheet, creep: Formula) -> Mask:
    """Whether three years have passed, when the factor reaches 1.3."""
    return np.round(sheet.evaluate(creep), 12) >= 1.3


def _blow_count(loadings: Loadings) -> Array:
    """Leaves `N` on the sheet, and returns weights that point to the loosest layer."""
    sheet, ground = loadings.sheet, loadings.ground
    counts, base = ground.column(lambda layer: layer.spt_n), sheet["D"]
    has_count = np.isfinite(counts.si)
    near, deep = (ground.between(base, base + depth) for depth in (sheet["z_I"], 2 * sheet["B"]))
    used = sand_layers(loadings, near > 0, has_count, "'spt_n'", "burland_burbidge")
    for index, layer in enumerate(ground.layers):
        message = (
            f"Layer '{layer.name}' lies within twice the width of {FOOTINGS} and has no 'spt_n', "
            "so 'burland_burbidge' cannot tell whether the blow count falls with depth."
        )
        is_unknown = (deep[index] > 0) & (near[index] == 0) & ~has_count[index]
        loadings.warn_of_settlement(
            "method-range",
            is_unknown & (not layer.consolidates),
            message,
            loadings.place_of_layer(index),
        )
    if used.any() or not sheet.recording:
        for formula, thickness in ((MEAN, near), (DEEP_MEAN, deep)):
            rows = sheet.rows((thickness > 0) & has_count)
            rows.let(N_i=counts, h=thickness)
            rows.total(formula)
        sheet.work(LOWER_MEAN)
    return np.where(used, near / counts.si, 0.0)


METHOD = Method(
    "Burland and Burbidge",
    BOOK,
    _work,
    neighbours="none",
    variant=(
        "The mean blow count is taken over the depth of influence, or over twice the width where "
        "that mean is lower. The time factor is that for static load. The equation is empirical, "
        "in metres, kilopascals and millimetres."
    ),
    limits=(
        "For a lone footing on sand or gravel. Blow counts are N60, not corrected for overburden; "
        "corrections for silty sand or gravel are the engineer's."
    ),
)
