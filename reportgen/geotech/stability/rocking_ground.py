"""The shear modulus and Poisson's ratio with which layered ground resists a footing's tilt."""

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book
from reportgen.calc.kinds import LENGTH, MODULUS
from reportgen.geotech.elastic import stiffness
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stability import clay_tilt
from reportgen.geotech.symbols import DEFINITION, GEOMETRY

BOOK = Book(DEFINITION, (stiffness.BOOK, clay_tilt.BOOK))
DEPTH = BOOK.formula(
    "H_t = min(d_H - D, B)", LENGTH, "Depth of the soil that resists tilt", GEOMETRY
)
MEAN = BOOK.formula(
    "G = H_t / sum(2 * (1 + mu_i) * h / E_i)", MODULUS, "Harmonic mean shear modulus"
)
WEIGHTED = BOOK.case(
    "G = sum(w_t) / sum(2 * (1 + mu_i) * w_t / E_i)", "by the layers' shares, which gives less"
)
POISSON = BOOK.case("mu = sum(mu_i * h) / H_t")

# The plain mean is the usual one and the shorter to check, so it stands where the two are close.
_NOTABLY_LESS = 1 / 1.1


def work_stiffness(loadings: Loadings, turns: dict[str, Mask], is_needed: Mask) -> None:
    """Work G in Pa and Poisson's ratio, for footings that a moment `turns` about x or y.

    The plain mean over a width understates a soft layer that lies just under the base or below
    that width. The weighted mean replaces it where that gives a tenth more tilt.
    """
    sheet, slices = loadings.sheet, loadings.ground.slices
    thickness = slices.between(sheet["D"], sheet["D"] + sheet.work(DEPTH))
    stiffness.require(loadings, slices.any_by_layer(thickness > 0) & is_needed, "the tilt")
    layers = sheet.rows(thickness > 0)
    layers.let(stiffness.properties(slices), h=thickness)
    layers.total(POISSON)
    plain = sheet.scope(silent=True).rows(thickness > 0)
    plain.let(stiffness.properties(slices), h=thickness)
    mean = plain.total(MEAN)
    least, governing_axis = mean, None
    for axis, is_turned in turns.items():
        if is_turned.any():
            weighted = _weighted(loadings.scope(silent=True), axis)
            is_less = is_turned & (weighted < np.minimum(least, _NOTABLY_LESS * mean))
            least = np.where(is_less, weighted, least)
            governing_axis = axis if is_less.any() else governing_axis
    if sheet.recording and governing_axis:
        _weighted(loadings, governing_axis)
    elif sheet.recording:
        layers.total(MEAN)
    sheet.let(G=least)


def _weighted(loadings: Loadings, axis: str) -> Array:
    """Work G in Pa over every layer below the base that has a stiffness."""
    sheet, slices = loadings.sheet, loadings.ground.slices
    properties, base = stiffness.properties(slices), sheet["D"]
    is_known = np.isfinite(properties["E_i"].si + properties["mu_i"].si)
    clay_tilt.work_width(loadings, axis)
    rows = sheet.rows((slices.between(base, np.inf) > 0) & is_known)
    rows.let(properties)
    rows.read("z_1", np.maximum(slices.tops[:, None] - base, 0.0), "from the profile", GEOMETRY)
    rows.read("z_2", np.maximum(slices.bottoms[:, None] - base, 0.0), "from the profile", GEOMETRY)
    rows.work(clay_tilt.SHARE)
    caption = f"Layers under the moment about {axis}"
    rows.tabulate_largest(caption, "Layer", slices.names, "z_1 z_2 E_i mu_i w_t")
    return rows.total(WEIGHTED)
