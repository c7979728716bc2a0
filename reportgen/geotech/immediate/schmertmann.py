"""The settlement of sand from a diagram of strain influence."""

import numpy as np

from reportgen.calc.entries import Axis, Chart, Series
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import COMPLIANCE, LENGTH, MODULUS, RATIO
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.ground import overburden
from reportgen.geotech.immediate.method import Method, Outcome, sand_layers
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.added_stress import AddedStress, layer_bands
from reportgen.geotech.symbols import COMMON, GEOMETRY

SCHMERTMANN = Source("Schmertmann et al. (1978)", "Strain influence factors for footings on sand.")
BOOK = Book(SCHMERTMANN, (COMMON, overburden.BOOK))
BOOK.given("q_c", MODULUS, "Cone resistance")
BOOK.given("I_z", RATIO, "Strain influence at mid-height")
BOOK.given("C_2", RATIO, "Creep factor")
SHAPE = BOOK.formula("f = min((L - B) / (9 * B), 1)", RATIO, "Place between a square and a strip")
ENDLESS_SHAPE = BOOK.case("f = 1", "an endless strip")
AT_BASE = BOOK.formula("I_z0 = 0.1 + 0.1 * f", RATIO, "Strain influence at the base")
PEAK_DEPTH = BOOK.formula("z_p = (0.5 + 0.5 * f) * B", LENGTH, "Depth of the peak below the base")
PEAK_LEVEL = BOOK.formula("d_p = D + z_p", LENGTH, "Depth of the peak", GEOMETRY)
PEAK_ON_ROCK = BOOK.case("d_p = d_H", "limited by the rock", GEOMETRY)
PEAK_OVERBURDEN = overburden.effective_at(BOOK, "d_p", "sigma'_zp", "at the peak")
PEAK = BOOK.formula("I_zp = 0.5 + 0.1 * sqrt(q / sigma'_zp)", RATIO, "Peak strain influence")
RISING = BOOK.case("I_z = I_z0 + (I_zp - I_z0) * z / z_p", "above the peak")
FALLING = BOOK.case("I_z = I_zp * (4 * z_p - z) / (3 * z_p)", "below the peak")
FROM_CONE = BOOK.formula("E_s = (2.5 + f) * q_c", MODULUS, "Modulus of the slice")
SLICE = BOOK.formula("c_z = I_z * h / E_s", COMPLIANCE, "Compliance of the slice")
EMBEDMENT = BOOK.formula("C_1 = max(0.5, 1 - 0.5 * sigma'_v / q)", RATIO, "Embedment factor")
CREEP = BOOK.case("C_2 = 1 + 0.2 * log10(t_L / (0.1 yr))")
NO_CREEP = BOOK.case("C_2 = 1", "within 0.1 yr")
SETTLEMENT = BOOK.case("S_e = C_1 * C_2 * q * sum(c_z)")
_AT_TIME = [
    BOOK.renamed(formula, "Creep factor at time $t$", {"C_2": "C_2t", "t_L": "t"})
    for formula in (CREEP, NO_CREEP)
]
AGED = BOOK.case("S_et = S_e * C_2t / C_2")


def _work(loadings: Loadings, _: AddedStress) -> Outcome:
    sheet, ground = loadings.sheet, loadings.ground
    sheet.work(ENDLESS_SHAPE if loadings.outline == "endless" else SHAPE, AT_BASE, PEAK_DEPTH)
    loadings.require_depth(4 * sheet["z_p"], "the end of the strain influence", "schmertmann")
    sheet.choose(sheet.evaluate(PEAK_LEVEL) > ground.end, PEAK_ON_ROCK, PEAK_LEVEL)
    ground.overburden(sheet, PEAK_OVERBURDEN, "d_p")
    sheet.work(PEAK)
    if sheet.recording:
        sheet.add(_diagram(loadings))
    ground.overburden(sheet, overburden.EFFECTIVE_AT_BASE, "D")
    sheet.work(EMBEDMENT)
    sheet.choose(sheet.evaluate(CREEP) > 1, CREEP, NO_CREEP)
    rows = _slices(loadings)
    labels = ground.names * 2
    rows.tabulate_largest("Slices of the strain influence", "Slice of", labels, "z h I_z E_s c_z")
    settlement = rows.total(SETTLEMENT)
    by_layer = sum(np.split(np.where(rows.in_use, rows["c_z"], 0.0), 2), start=loadings.zeros())

    def aged(times: Sheet) -> Array:
        times.let(C_2=sheet["C_2"])
        times.choose(times.evaluate(_AT_TIME[0]) > 1, *_AT_TIME)
        return times.work(AGED)

    return Outcome(settlement, by_layer, aged=aged)


def _slices(loadings: Loadings) -> Rows:
    """Each layer's part above the peak, then each layer's part below. In each, I_z is linear."""
    sheet, ground = loadings.sheet, loadings.ground
    base, peak = sheet["D"], sheet["z_p"]
    zones = ((base, base + peak), (base + peak, base + 4 * peak))
    thickness = np.concatenate([ground.between(*zone) for zone in zones])
    tops = np.concatenate([np.maximum(ground.tops[:, None], top) for top, _ in zones])
    given, cone = (
        ground.column(lambda layer: layer.modulus),
        ground.column(lambda layer: layer.cone_resistance),
    )
    reached = ground.between(base, base + 4 * peak) > 0
    has_data = np.isfinite(given.si) | np.isfinite(cone.si)
    used = sand_layers(loadings, reached, has_data, "'cone_resistance' or 'modulus'", "schmertmann")
    layer = np.tile(np.arange(len(ground.layers)), 2)[:, None]
    rows = sheet.rows(np.concatenate([used, used]) & (thickness > 0))
    rows.let(h=thickness, z=tops + thickness / 2 - base, q_c=cone.take(layer))
    rows.choose(rows["z"] < peak, RISING, FALLING)
    is_from_cone = np.isnan(given.take(layer).si)
    with rows.only_where(is_from_cone):
        rows.work(FROM_CONE)
    rows.let(E_s=np.where(is_from_cone, rows["E_s"], given.take(layer).si))
    rows.work(SLICE)
    return rows


def _diagram(loadings: Loadings) -> Chart:
    sheet = loadings.sheet
    depths = sheet["D"] + np.array([0, 1, 4]) * sheet["z_p"]
    influence = (sheet["I_z0"].item(), sheet["I_zp"].item(), 0.0)
    return Chart(
        "Strain influence",
        Axis("Strain influence"),
        sheet.axis("Depth", LENGTH, runs_down=True),
        (Series("", influence, sheet.plotted(depths, LENGTH)),),
        layer_bands(loadings),
    )


METHOD = Method(
    "Schmertmann",
    BOOK,
    _work,
    neighbours="none",
    variant=(
        "The 1978 diagram, interpolated between a square and a strip of ten widths and integrated "
        "exactly. The modulus is as given, or else 2.5 to 3.5 times the cone resistance. Creep "
        "runs to the design life."
    ),
    limits="For a lone footing on normally consolidated sand. It overstates on preloaded sand.",
)
