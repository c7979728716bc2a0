"""The factored sums of a footing's loads in one combination."""

import numpy as np

from reportgen.calc.brief import Omitted
from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.formula import Book, Formula
from reportgen.calc.kinds import FORCE, LINE_LOAD, LINE_MOMENT, MOMENT, RATIO, STRESS, Kind
from reportgen.calc.sheet import Values
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.loading.load_table import NOISE
from reportgen.geotech.symbols import COMMON, STATICS

BOOK = Book(STATICS, (COMMON,))
BOOK.given("gamma_F", RATIO, "Factor on a load case")


def _sum(name: str, part: str, kind: Kind, meaning: str) -> Formula:
    BOOK.given(part, kind, f"{meaning} in one load case")
    return BOOK.formula(f"{name} = sum(gamma_F * {part})", kind, meaning)


FORCE_SUM = _sum("P", "P_k", FORCE, "Vertical force")
LINE_SUM = _sum("w", "w_k", LINE_LOAD, "Line load")
NET_SUM = _sum("q", "q_k", STRESS, "Net pressure")
GROSS_SUM = _sum("p", "p_k", STRESS, "Gross pressure")
FORCE_X_SUM = _sum("H_x", "H_xk", FORCE, "Horizontal force along x")
FORCE_Y_SUM = _sum("H_y", "H_yk", FORCE, "Horizontal force along y")
LINE_X_SUM = _sum("w_x", "w_xk", LINE_LOAD, "Horizontal line load along x")
LINE_Y_SUM = _sum("w_y", "w_yk", LINE_LOAD, "Horizontal line load along y")
MOMENT_X_SUM = _sum("M_xa", "M_xk", MOMENT, "Applied moment about x")
MOMENT_Y_SUM = _sum("M_ya", "M_yk", MOMENT, "Applied moment about y")
LINE_MOMENT_SUM = _sum("M_w", "M_wk", LINE_MOMENT, "Applied moment per length")

_PULL = "of the load cases that pull upward"
FORCE_PULL = BOOK.formula("P_up = -sum(gamma_F * P_k)", FORCE, f"Force {_PULL}")
LINE_PULL = BOOK.formula("w_up = -sum(gamma_F * w_k)", LINE_LOAD, f"Line load {_PULL}")
GROSS_PULL = BOOK.formula("p_up = -sum(gamma_F * p_k)", STRESS, f"Pressure {_PULL}")
NET_PULL = BOOK.case("p_up = -sum(gamma_F * q_k)")


def factored(loadings: Loadings, key: str, adverse_sign: Array | float = 0.0) -> Array:
    """Return the component `key` of `Load` in SI units: one row a load case, one column a loading.

    A permanent load that has the `adverse_sign` tips or lifts the footing, and takes that factor.
    """
    loads = loadings.load_table.loads(key, loadings.footings)
    return np.asarray(np.nan_to_num(loads.si * _factors(loadings, loads, adverse_sign).si))


def _factors(loadings: Loadings, loads: Values, adverse_sign: Array | float) -> Values:
    table = loadings.load_table
    usual = table.factors(loadings.cases)
    if not (np.any(adverse_sign) and table.splits_permanent_loads[loadings.cases].any()):
        return usual
    adverse, is_adverse = table.adverse_factors(loadings.cases), loads.si * adverse_sign > 0
    typed = zip(is_adverse.flat, adverse.typed, usual.typed, strict=False)
    return Values(
        np.where(is_adverse, adverse.si, usual.si),
        [higher if is_higher else lower for is_higher, higher, lower in typed],
    )


def combine(
    loadings: Loadings,
    key: str,
    formula: Formula,
    among: Mask | None = None,
    adverse_sign: Array | float = 0.0,
) -> Array:
    """Work the factored sum of the component `key`, over every load case or those `among`."""
    sheet, part = loadings.sheet, loadings.load_table.loads(key, loadings.footings)
    factor = _factors(loadings, part, adverse_sign)
    name, terms = formula.symbol.name, np.nan_to_num(part.si * factor.si)
    if among is not None:
        terms = np.where(among, terms, 0.0)
    elif formula in (FORCE_SUM, LINE_SUM, NET_SUM, GROSS_SUM) and not terms.any():
        return sheet.read(name, loadings.zeros(), "since no load case acts")
    if not terms.any():
        sheet.let({name: Omitted(loadings.zeros())})
        return sheet[name]
    rows = sheet.rows(terms != 0)
    _, part_name = formula.operands
    rows.let({"gamma_F": factor, part_name: part})
    used = rows.used_rows if sheet.recording else []
    if among is None and len(used) == 1 and factor.si[used[0]] == 1:
        origin = f"from load case {list(loadings.project.load_cases)[used[0]]}"
        return sheet.read(name, part.take(np.array(used)), origin)
    total = rows.total(formula)
    is_noise = np.abs(total) < NOISE * np.abs(terms).sum(axis=0)
    sheet.let({name: np.where(is_noise, 0.0, total)})
    return sheet[name]


def vertical_sum(loadings: Loadings) -> Formula:
    """The sum that suits the form in which these footings' vertical loads are given."""
    footing = loadings.footing_type
    if footing.load_form == "force":
        return LINE_SUM if footing.is_strip else FORCE_SUM
    return NET_SUM if footing.load_form == "net_pressure" else GROSS_SUM
