"""Primary consolidation and secondary compression, layer by layer under the footing's centre."""

from dataclasses import dataclass

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import RATIO
from reportgen.calc.sheet import Rows, Sheet
from reportgen.geotech.consolidation import compressibility, rate, secondary
from reportgen.geotech.ground import history
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.problems import FOOTINGS
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.stress.sublayers import divide
from reportgen.model.soil import Layer

SKEMPTON = Source("Skempton and Bjerrum (1957)", "Consolidation under a footing of finite size.")
BOOK = Book(compressibility.TERZAGHI, (secondary.BOOK,))
BOOK.given("mu_c", RATIO, "Consolidation factor")
PLAIN_SUM = BOOK.case("S_l = sum(s)")
CORRECTED_SUM = BOOK.case("S_l = mu_c * sum(s)", source=SKEMPTON)
_LARGE_STRAIN = 0.5


@dataclass(frozen=True)
class Consolidated:
    """One layer's settlement, with the sheet that knows its rate."""

    index: int
    layer: Layer
    primary: Array
    secondary: Array
    sheet: Sheet


def consolidate(loadings: Loadings, stress: AddedStress) -> list[Consolidated]:
    below = list(enumerate(loadings.ground.layers))[loadings.base_layer :]
    for index, layer in below:
        message = (
            f"Layer '{layer.name}' is {layer.soil_type} and has no consolidation parameters, so no "
            "consolidation is counted in it. Give 'compression_index', 'mv' or the like."
        )
        is_bare = layer.is_fine_grained and not layer.consolidates
        loadings.warn_of_settlement(
            "no-consolidation-parameters", is_bare, message, loadings.place_of_layer(index)
        )
    found: list[Consolidated] = []
    for index, layer in below:
        if layer.consolidates:
            scope = loadings.scope(BOOK)
            scope.sheet.heading(f"Consolidation of {layer.name}")
            stress.introduce(scope.sheet, aloud=not found)
            found.append(_consolidate_layer(scope, stress, index))
    return found


def _consolidate_layer(loadings: Loadings, stress: AddedStress, index: int) -> Consolidated:
    sheet, layer = loadings.sheet, loadings.ground.layers[index]
    compressibility.set_parameters(sheet, layer)
    sublayers = divide(
        loadings, stress, index, lambda scope: compressibility.compress(scope, layer)
    )
    rows = stress.in_sublayers(sheet, sublayers.edges)
    compressibility.compress(rows, layer)
    columns = f"{stress.columns} {compressibility.columns(layer)}"
    worked = rows.tabulate_largest(
        f"Sublayers of {layer.name}", "Sublayer", sublayers.labels, columns
    )
    factor = loadings.analysis.consolidation_factor
    sheet.let(mu_c=factor)
    primary = rows.total(
        PLAIN_SUM if factor.si == 1 or loadings.outline == "wide" else CORRECTED_SUM
    )
    stress.explain_neighbours(rows, worked)
    primary = primary + _check_stresses(loadings, rows, index)
    creep = loadings.zeros()
    if rate.has_rate(layer) or layer.creeps:
        # A layer that does not compress has no secant mv, and so no cv from its permeability.
        timed = sheet if layer.cv or (primary > 0).all() else sheet.scope(silent=True)
        timed.heading(f"{layer.name} in time")
        if rate.has_rate(layer):
            _check_drainage(loadings, index)
            rate.set_rate(timed, timed.rows(rows.in_use).knowing(rows), layer)
        if layer.creeps:
            creep = secondary.creep(timed, rows, layer, sublayers.labels)
        sheet = timed
    if loadings.analysis.times and not rate.has_rate(layer):
        message = f"Layer '{layer.name}' needs 'cv' or 'permeability', since 'times' are asked for."
        loadings.refuse("missing-parameter", True, message, loadings.place_of_layer(index))
    return Consolidated(index, layer, primary, creep, sheet)


def _check_stresses(loadings: Loadings, rows: Rows, index: int) -> Array:
    """Reports stresses that the layer's data do not cover. NaN marks a loading with no result."""
    layer = loadings.ground.layers[index]
    name = layer.name
    if isinstance(layer.compression_index, str):
        message = (
            f"The compression index of layer '{name}' is a correlation with its liquid limit, not a"
            " test result."
        )
        loadings.warn_of_settlement(
            "correlation", True, message, loadings.place_of_layer(index, "compression_index")
        )
    if compressibility.uses_history(layer):
        is_below = history.preconsolidation(rows.scope(silent=True), layer) & rows.in_use
        message = (
            f"The preconsolidation pressure of layer '{name}' is below its effective overburden, "
            "and is taken as equal to it there. If the layer is still consolidating under its own "
            "weight, that settlement is not counted."
        )
        loadings.warn_of_settlement(
            "underconsolidated",
            np.asarray(is_below.any(axis=0)),
            message,
            loadings.place_of_layer(index),
        )
    is_large = np.where(rows.in_use, rows["s"] - _LARGE_STRAIN * rows["h"], 0.0).sum(axis=0) > 0
    message = (
        f"Layer '{name}' loses over half its thickness under {FOOTINGS}. Check its parameters."
    )
    loadings.warn_of_settlement("large-strain", is_large, message, loadings.place_of_layer(index))
    if not layer.oedometer:
        return loadings.zeros()
    last = layer.oedometer[-1][0]
    is_beyond = ((rows["sigma'_f"] > last.si * (1 + 1e-12)) & rows.in_use).any(axis=0)
    message = (
        f"Under {FOOTINGS}, the final stress in layer '{name}' is above its last oedometer reading "
        f"({last.text}). Add readings at higher stress."
    )
    loadings.refuse(
        "beyond-readings",
        is_beyond & loadings.for_settlement,
        message,
        loadings.place_of_layer(index, "oedometer", len(layer.oedometer) - 1, 0),
    )
    return np.where(is_beyond, np.nan, 0.0)


def _check_drainage(loadings: Loadings, index: int) -> None:
    layers = loadings.ground.layers
    layer = layers[index]
    for face, other in (("top", index - 1), ("bottom", index + 1)):
        is_below_base = loadings.base_layer <= other < len(layers)
        if is_below_base and layers[other].consolidates and layer.drainage in (face, "both"):
            message = (
                f"Layer '{layer.name}' is set to drain at its {face}, where it touches "
                f"'{layers[other].name}', which also consolidates. It will be slower than is "
                "computed: check its 'drainage'."
            )
            loadings.warn_of_settlement(
                "drainage", True, message, loadings.place_of_layer(index, "drainage")
            )
