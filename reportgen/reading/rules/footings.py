"""The sense of footings and of their settings."""

from collections.abc import Mapping

from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.settings import Analysis
from reportgen.model.soil import level
from reportgen.model.structure import Footing
from reportgen.reading.sections import Label

_SIZES_NEEDED = {
    "rectangle": ("width", "length"),
    "square": ("width",),
    "circle": ("diameter",),
    "strip": ("width",),
    "wide": (),
}


def check_footing(name: Label, footing: Footing, bottom: float | None, findings: Findings) -> None:
    """`bottom` is the depth at which its profile ends, if that is known."""
    _check_sizes(name, footing, findings)
    if footing.embedment and level(footing.embedment.si) > level(footing.depth.si):
        message = "'embedment' is the least cover beside the footing, so it cannot exceed 'depth'."
        findings.error("embedment", message, footing.embedment.where)
    if bottom is not None and level(footing.depth.si) >= bottom:
        message = (
            f"The base of '{name}' is at or below the end of its soil profile ({bottom:g} m). "
            "Check its depth, or extend the profile."
        )
        findings.error("below-profile", message, footing.depth.where)
    if footing.analysis:
        check_analysis(footing.analysis, findings)


def _check_sizes(name: Label, footing: Footing, findings: Findings) -> None:
    shape, needed = footing.shape, _SIZES_NEEDED[footing.shape]
    for key in ("width", "length", "diameter"):
        is_optional = key == "length" and shape in ("strip", "square")
        if key in needed and not footing.gave(key):
            other = "" if footing.gave("shape") else ", or set its 'shape'"
            message = f"Footing '{name}' is a {shape} and has no '{key}'. Add it{other}."
            findings.error("missing-key", message, name.where)
        elif footing.gave(key) and key not in needed and not is_optional:
            message = f"A {shape} footing has no '{key}'. Remove it, or change the 'shape'."
            findings.error("conflicting-keys", message, footing.place(key))
    width, length = footing.width, footing.length
    if shape == "square" and width and length and level(width.si) != level(length.si):
        message = "A square's 'length' equals its 'width'. Remove it, or make this a rectangle."
        findings.error("conflicting-keys", message, length.where)


def check_positions(footings: Mapping[Label, Footing], findings: Findings) -> None:
    bounded = {name: footing for name, footing in footings.items() if footing.shape != "wide"}
    placed = [name for name, footing in bounded.items() if footing.gave("x") or footing.gave("y")]
    lacking = [
        name for name, footing in bounded.items() if not (footing.gave("x") and footing.gave("y"))
    ]
    if placed and lacking:
        message = (
            "Give both 'x' and 'y' for every footing or for none. They are missing for"
            f" {listing(lacking)}."
        )
        findings.error("positions", message, lacking[0].where)


def check_analysis(analysis: Analysis, findings: Findings) -> None:
    split = analysis.sublayers
    if not isinstance(split, str):
        is_count = (
            not split.unit
            and split.si == round(split.si)
            and 1 <= split.si <= size_limits.SUBLAYERS
        )
        if not (is_count or (split.unit.dimension and split.si > 0)):
            message = (
                f"'sublayers' is 'auto', a whole number from 1 to {size_limits.SUBLAYERS}, or a "
                "thickness with its unit, such as 0.5 m."
            )
            findings.error("out-of-range", message, split.where)
    if "none" in analysis.compare:
        findings.error(
            "unknown-choice",
            "'none' cannot be compared. Write 'compare: []'.",
            analysis.place("compare"),
        )
