"""A section through the soil and a footing, with one scale across and down."""

from itertools import product

from reportgen.calc.kinds import LENGTH, System
from reportgen.calc.quantity import printed
from reportgen.geotech.ground.overburden import Ground
from reportgen.model.project import PlacedFooting
from reportgen.report.drawing import ACCENT, GREY, INK, TEXT_WIDTH, WHITE, Drawing, Point, Shape
from reportgen.report.figures.axes import LABEL_SIZE
from reportgen.report.fonts import BOLD, SANS

_LEFT, _RIGHT, _TOP, _TALLEST = 70.0, 350.0, 26.0, 190.0
_CENTRE = (_LEFT + _RIGHT) / 2
_CONCRETE = "b4b8be"
_Strokes = tuple[tuple[Point, ...], ...]
_SOILS: dict[str | None, tuple[str, _Strokes]] = {
    "fill": ("ece7e0", (((-2, -2), (2, 2)), ((-2, 2), (2, -2)))),
    "gravel": ("efe6d2", (((-2, 0), (-1, -1.5), (1.5, -1.2), (2, 1), (-0.5, 1.6), (-2, 0)),)),
    "sand": ("f8f1da", (((-0.4, 0), (0.4, 0)), ((4.6, 2), (5.4, 2)))),
    "silt": ("ebebdc", (((-3, 0), (0, 0)), ((2.6, 0), (3.4, 0)))),
    "clay": ("e2e6ea", (((-3.5, 0), (3.5, 0)),)),
    "peat": ("ddd5ca", (((-2, -2), (0, 1), (2, -2)), ((0, 1), (0, -2.5)))),
    "rock": ("dcdcdc", (((-2.5, 2.5), (2.5, -2.5)),)),
    None: ("f4f2ee", ()),
}


def draw_section(ground: Ground, placed: PlacedFooting, system: System) -> Drawing:
    across = placed.footing.sides[0]
    scale = min(_TALLEST / ground.end, 0.6 * (_RIGHT - _LEFT) / across.si if across else _TALLEST)
    bottom = _TOP + ground.end * scale
    drawing = Drawing(TEXT_WIDTH, bottom + 16, f"Section through {ground.name}")

    def depth_label(depth: float) -> str:
        return printed(depth, LENGTH.unit(system)).label

    last_depth = last_name = _TOP
    drawing.text((_LEFT - 5, _TOP + 2.5), depth_label(0.0), LABEL_SIZE, "end")
    for index, layer in enumerate(ground.layers):
        top, base = _TOP + ground.tops[index] * scale, _TOP + ground.bottoms[index] * scale
        _hatch(drawing, top, base, layer.soil_type, index % 2 == 1)
        if base - last_depth > 8 and (bottom - base > 8 or base == bottom):
            drawing.text(
                (_LEFT - 5, base + 2.5), depth_label(ground.bottoms[index]), LABEL_SIZE, "end"
            )
            last_depth = base
        at = (top + base) / 2
        if index > 0:
            at = max(at, last_name + 9)
        if at < base + 14 and at < bottom + 5:
            drawing.line([(_RIGHT, (top + base) / 2), (_RIGHT + 8, at)], GREY, 0.3)
            drawing.text(
                (_RIGHT + 10, at + 2.7), SANS.fitted(layer.name, 8, TEXT_WIDTH - _RIGHT - 12)
            )
            last_name = at
    if ground.profile.rigid_base:
        _hatch(drawing, bottom, bottom + 14, "rock", False)
        drawing.text(
            (_RIGHT + 10, max(bottom + 10, min(last_name + 11, bottom + 14))),
            "Rigid base",
            colour=GREY,
        )
    else:
        drawing.text((_CENTRE, bottom + 10), "End of profile", LABEL_SIZE, "middle", GREY)
    drawing.line([(_LEFT, _TOP), (_RIGHT, _TOP)], INK, 1)
    if ground.water <= ground.end:
        level = _TOP + ground.water * scale
        drawing.line([(_LEFT, level), (_RIGHT, level)], ACCENT, 0.8, (5, 2))
        drawing.polygon(
            [(_LEFT + 6, level - 6), (_LEFT + 13, level - 6), (_LEFT + 9.5, level)], ACCENT
        )
        _note(drawing, (_LEFT + 16, level - 3), depth_label(ground.water))
    _footing(drawing, placed, scale, system)
    return drawing


def _hatch(drawing: Drawing, top: float, bottom: float, soil: str | None, is_even: bool) -> None:
    colour, strokes = _SOILS[soil]
    drawing.box((_LEFT, top), (_RIGHT, bottom), "e9e6e0" if is_even and not soil else colour, GREY)
    rows = int((bottom - top - 1) // 9)
    centres = (
        (_LEFT + 9 + 17 * column + 8 * (row % 2), top + (bottom - top) * (row + 0.5) / rows)
        for row, column in product(range(rows), range(16))
    )
    runs = tuple(tuple((x + u, y + v) for u, v in stroke) for x, y in centres for stroke in strokes)
    if runs:
        drawing.marks.append(Shape(runs, "8a8a8a", None, 0.5))


def _note(drawing: Drawing, at: Point, text: str) -> None:
    drawing.box(
        (at[0] - 1, at[1] - 6.5), (at[0] + SANS.width(text, LABEL_SIZE) + 1, at[1] + 2), WHITE
    )
    drawing.text(at, text, LABEL_SIZE)


def _footing(drawing: Drawing, placed: PlacedFooting, scale: float, system: System) -> None:
    footing, unit = placed.footing, LENGTH.unit(system)
    base, across = _TOP + footing.depth.si * scale, footing.sides[0]
    name = BOLD.fitted(placed.name, 8, 110)
    if across is None:
        drawing.line([(_LEFT, base), (_RIGHT, base)], INK, 1.5)
        for step in range(11):
            _arrow(drawing, _LEFT + 50 + step * 22, base - 12, base)
        drawing.text((_CENTRE, _TOP - 16), f"{name} (wide)", 8, "middle", font=BOLD)
        return
    half = across.si * scale / 2
    thickness = footing.thickness.si * scale if footing.thickness else max(half / 3, 2)
    top = max(base - thickness, _TOP - 8)
    if not footing.backfilled:
        drawing.box((_CENTRE - half, _TOP - 1), (_CENTRE + half, base), WHITE)
    stem = max(half / 5, 1)
    drawing.box((_CENTRE - stem, _TOP - 10), (_CENTRE + stem, top), _CONCRETE, INK)
    drawing.box((_CENTRE - half, top), (_CENTRE + half, base), _CONCRETE, INK)
    _arrow(drawing, _CENTRE, _TOP - 25, _TOP - 11)
    drawing.text((_CENTRE + 6, _TOP - 17), name, 8, font=BOLD)
    level = base + 5
    ticks = tuple(((x, level - 2), (x, level + 2)) for x in (_CENTRE - half, _CENTRE + half))
    drawing.marks.append(Shape((((_CENTRE - half, level), (_CENTRE + half, level)), *ticks), INK))
    _note(
        drawing,
        (_CENTRE + half + 4, level + 2.5),
        f"{printed(across, unit).label} at {printed(footing.depth, unit).label}",
    )


def _arrow(drawing: Drawing, x: float, start: float, tip: float) -> None:
    drawing.line([(x, start), (x, tip - 3)], INK, 0.8)
    drawing.polygon([(x - 2, tip - 4.5), (x + 2, tip - 4.5), (x, tip)], INK)
