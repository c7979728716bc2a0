"""The modulus and Poisson's ratio that the elastic methods use, layer by layer and as means."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import LENGTH, MODULUS, RATIO
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet, Values
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import COMMON
from reportgen.model.soil import Layer
from reportgen.reading.values.measures import constant

BOWLES = Source("Bowles (1987)", "Elastic settlement with mean properties over five widths.")
BOOK = Book(BOWLES, (COMMON,))
BOOK.given("E_i", MODULUS, "Modulus of a layer")
BOOK.given("mu_i", RATIO, "Poisson's ratio of a layer")
MEAN_DEPTH = BOOK.formula("H_m = min(H, 5*B)", LENGTH, "Depth over which means are taken")
MEAN_MODULUS = BOOK.formula("E = sum(E_i * h) / H_m", MODULUS, "Mean modulus")
MEAN_POISSON = BOOK.formula("mu = sum(mu_i * h) / H_m", RATIO, "Mean Poisson's ratio")


def is_undrained(layer: Layer) -> bool:
    return bool(layer.undrained_modulus and (layer.consolidates or not layer.modulus))


def modulus_of(layer: Layer) -> Quantity | None:
    return layer.undrained_modulus if is_undrained(layer) else layer.modulus


def poisson_of(layer: Layer) -> Quantity | None:
    return constant("0.5") if is_undrained(layer) else layer.poisson


def properties(ground: Ground) -> dict[str, Values]:
    return {"E_i": ground.column(modulus_of), "mu_i": ground.column(poisson_of)}


def require(loadings: Loadings, reached: Mask, purpose: str = "the elastic settlement") -> None:
    """Checks the stiffness of the layers (rows) that each loading reaches."""
    for index in np.flatnonzero(reached.any(axis=1)):
        layer = loadings.ground.layers[index]
        this_layer = reached & (np.arange(len(reached)) == index)[:, None]
        if modulus_of(layer) is None:
            what = "'undrained_modulus'" if layer.consolidates else "'modulus' and 'poisson'"
            loadings.require(this_layer, what, purpose)
        elif poisson_of(layer) is None:
            loadings.require(this_layer, "'poisson'", purpose)
        elif layer.consolidates and not is_undrained(layer):
            message = (
                f"Layer '{layer.name}' consolidates and has no 'undrained_modulus', so its "
                "'modulus' is used. If that is a drained modulus, consolidation is counted twice."
            )
            loadings.warn_of_settlement(
                "drained-modulus",
                reached[index],
                message,
                loadings.place_of_layer(int(index), "modulus"),
            )


def means(loadings: Loadings, with_modulus: bool = True) -> None:
    """Leaves the means `mu` and `E` on the sheet, which must know `H`."""
    sheet, ground = loadings.sheet, loadings.ground
    depth = sheet.scope(silent=True).work(MEAN_DEPTH)
    thickness = ground.between(sheet["D"], sheet["D"] + depth)
    require(loadings, thickness > 0)
    rows = sheet.rows(thickness > 0)
    rows.let(properties(ground), h=thickness)
    formulas = [MEAN_MODULUS] * with_modulus + [MEAN_POISSON]
    if sheet.recording and len(rows.used_rows) == 1:
        (only,) = rows.used_rows
        for formula in formulas:
            value = rows.names[next(iter(formula.operands))].take(np.array([only]))
            sheet.read(formula.symbol.name, value, f"that of {ground.names[only]}", BOWLES)
        return
    sheet.work(MEAN_DEPTH)
    if with_modulus:
        rows.tabulate(
            "Layers within the depth of the means", "Layer", ground.names, "h E_i mu_i", None
        )
    for formula in formulas:
        rows.total(formula)


def softest(sheet: Sheet, ground: Ground) -> Array:
    """Weights that point to the layer that a mean-modulus result owes most to."""
    thickness = ground.between(sheet["D"], sheet["D"] + 2 * sheet["B"])
    return np.asarray(np.nan_to_num(thickness / ground.column(modulus_of).si))
