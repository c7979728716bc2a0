"""The compressibility of the clay that a lasting moment on a footing consolidates."""

from dataclasses import replace

import numpy as np

from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book
from reportgen.calc.kinds import COMPRESSIBILITY, LENGTH, RATIO
from reportgen.calc.sheet import Sheet
from reportgen.geotech.consolidation import compressibility
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.stress.added_stress import AddedStress
from reportgen.geotech.symbols import COMMON, DEFINITION
from reportgen.model.soil import Layer

BOOK = Book(DEFINITION, (COMMON,))
BOOK.given("z_1", LENGTH, "Depth of a layer's top below the base")
BOOK.given("z_2", LENGTH, "Depth of a layer's bottom below the base")
BOOK.given("m_vl", COMPRESSIBILITY, "Volume compressibility of a clay under the sustained load")
BOOK.given("b_t", LENGTH, "Width that sets how deep a moment is felt")
_WIDTHS = {
    "y": BOOK.case("b_t = B_x * min(B_y / B_x, 3)**0.25", "about y"),
    "x": BOOK.case("b_t = B_y * min(B_x / B_y, 3)**0.25", "about x"),
}
_OF_A_STRIP = BOOK.case("b_t = B * 3**0.25", "a strip")
SHARE = BOOK.formula(
    "w_t = 1 / (1 + 2*z_1 / b_t)**2 - 1 / (1 + 2*z_2 / b_t)**2",
    RATIO,
    "Share of a layer in the tilt",
)
_MEANS = {
    axis: BOOK.formula(
        f"m_{axis} = sum(w_t * m_vl)", COMPRESSIBILITY, f"Compressibility for tilt about {axis}"
    )
    for axis in "xy"
}

_PARTS = 4
# In Pa. The secant of a clay that carries less is taken about this stress.
_LEAST_STRESS = 1000.0


def work_width(loadings: Loadings, axis: str) -> Array:
    """Work the width in m that sets how deep a moment about `axis` is felt."""
    return loadings.sheet.work(_OF_A_STRIP if loadings.outline == "endless" else _WIDTHS[axis])


def strain_between(layer: Layer, initial: Array, lesser: Array, greater: Array) -> Array:
    """Return how much more a clay is strained by one added stress, in Pa, than by another."""
    sheet = Sheet(compressibility.BOOK)
    clay = compressibility.clay_of(sheet, layer)
    less, more = (
        compressibility.compress(sheet.scope(), clay, 1.0, initial, added).settlement
        for added in (lesser, greater)
    )
    return more - less


def mean_compressibility(loadings: Loadings, stress: AddedStress, axis: str) -> Array:
    """Work m_x or m_y in 1/Pa, one value a loading. It is 0 where no clay lies below the base.

    A clay's value is its secant from a half to one and a half times the stress that the
    footing adds, as under the two sides of a base that carries a moment.
    """
    sheet, ground = loadings.sheet.scope(BOOK), loadings.ground
    below = range(loadings.base_layer, len(ground.layers))
    clays = [index for index in below if ground.layers[index].consolidates]
    if not clays:
        return loadings.zeros()
    base = sheet["D"]
    width = work_width(replace(loadings, sheet=sheet), axis)
    tops = np.maximum(ground.tops[clays, None] - base, 0.0)
    bottoms = ground.bottoms[clays, None] - base
    which, secants = np.tile(np.arange(loadings.count), _PARTS), []
    for index, top, bottom in zip(clays, tops, bottoms, strict=True):
        # The middles of parts that have equal shares in the tilt.
        upper, lower = (SHARE(z_1=each, z_2=np.inf, b_t=width) for each in (top, bottom))
        shares = upper + (lower - upper) * (np.arange(_PARTS)[:, None] + 0.5) / _PARTS
        depth = base + width / 2 * (shares**-0.5 - 1)
        added = np.broadcast_to(stress.own(which, depth.ravel()), which.shape).reshape(depth.shape)
        added = np.maximum(added, _LEAST_STRESS)
        around = stress.wide_at(which, depth.ravel()).reshape(depth.shape)
        initial = ground.initial_stress(depth)
        strain = strain_between(
            ground.layers[index], initial, around + added / 2, around + 3 * added / 2
        )
        secants.append((strain / added).mean(axis=0))
    rows = sheet.rows(np.ones((len(clays), 1), dtype=bool))
    rows.read("z_1", tops, "from the profile")
    rows.read("z_2", bottoms, "from the profile")
    rows.read("m_vl", np.array(secants), "as a secant")
    rows.work(SHARE)
    names = [ground.names[index] for index in clays]
    rows.tabulate_largest(f"Clays under the moment about {axis}", "Clay", names, "z_1 z_2 m_vl w_t")
    return rows.total(_MEANS[axis])
