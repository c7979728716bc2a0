"""Numbers as text: significant figures, decimals, and comparisons that ignore float noise."""

import math

FIGURES = 4
MOST_FIGURES = 17
_NOISE = 1e-13


def same(first: float, second: float) -> bool:
    """Whether two values are equal but for the rounding of floating-point arithmetic."""
    return math.isclose(first, second, rel_tol=_NOISE)


def significant(value: float, figures: int = FIGURES) -> str:
    """`value` to so many significant figures. Zeros at the end are dropped only if it is exact."""
    if value == 0:
        return "0"
    usual = f"{value:.{figures}g}"
    if abs(value) < 1e6 and "e" not in usual and len(usual.lstrip("-0.")) > figures:
        # Every figure is there, with a point among them: nothing is left to pad or to drop.
        return usual
    mantissa, _, power = f"{value:.{figures - 1}e}".partition("e")
    exponent, suffix = int(power), ""
    if -5 < exponent < 7:
        mantissa = f"{value:.{max(0, figures - 1 - exponent)}f}"
    else:
        suffix = f"e{exponent}"
    if "." in mantissa and figures <= 12 and same(float(mantissa + suffix), value):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + suffix


def exactly(value: float, most_figures: int = 7) -> str | None:
    """`value` as text, if `most_figures` significant figures give it exactly. Otherwise None."""
    digits = significant(value, most_figures)
    return digits if same(float(digits), value) else None


def last_place(value: float, figures: int = FIGURES) -> float:
    """One unit of the last digit that `significant` rounds `value` to."""
    exponent = int(f"{value:.{figures - 1}e}".partition("e")[2])
    place = 10.0 ** (exponent - figures + 1)
    return min(place, 1.0) if exponent < 7 else place


def fixed(value: float, decimals: int) -> str:
    """`value` with so many decimals. Never '-0.0'."""
    text = f"{value:.{decimals}f}"
    return text.removeprefix("-") if float(text) == 0 else text


def beside(value: float, limit: float, decimals: int) -> str:
    """`value` as text, with at least `decimals` decimals.

    It gets more where rounding would hide which side of `limit` it is on: 1.0004, not 1.00.
    """
    side = order(value, limit)
    while decimals < MOST_FIGURES and order(float(fixed(value, decimals)), limit) != side:
        decimals += 1
    return fixed(value, decimals)


def order(first: float, second: float) -> int:
    """-1, 0 or 1 as `first` is below, at or above `second`."""
    if same(first, second):
        return 0
    return 1 if first > second else -1
