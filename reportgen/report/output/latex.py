"""The report as LaTeX source. Equations are native mathematics, and figures are TikZ."""

from reportgen.model.project import Picture
from reportgen.report.compose import Report
from reportgen.report.drawing import Drawing, Shape, Text
from reportgen.report.fonts import BOLD
from reportgen.report.output.embedding import data_url
from reportgen.report.output.printing import print_page
from reportgen.report.output.templating import render
from reportgen.report.output.view import view_of
from reportgen.report.typeset import equation, tex

# TeX's own fonts run a little wider than ours, by which the lines are broken.
_EQUATION_WIDTH = 0.86 * equation.WIDTH
_LOGO_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "pdf"}


class _Latex(str):
    """Text that is LaTeX already. All else that a template writes is escaped."""


def render_latex(report: Report, stem: str) -> tuple[str, dict[str, bytes]]:
    """The source, and the files that it needs beside it."""
    files = {}
    if logo := report.project.logo:
        safe_stem = "".join(
            letter if letter.isascii() and letter.isalnum() else "-" for letter in stem
        )
        files[f"{safe_stem}-logo.{_LOGO_SUFFIXES[logo.media_type]}"] = _logo_file(logo)
    source = render(
        report.project,
        "latex",
        "report.tex",
        {**view_of(report, _EQUATION_WIDTH), "logo": _Latex(next(iter(files), ""))},
        {"draw": _tikz, "math": lambda set_out: _Latex(" \\\\\n".join(set_out.tex_lines))},
        block_start_string="((*",
        block_end_string="*))",
        variable_start_string="(((",
        variable_end_string=")))",
        comment_start_string="((=",
        comment_end_string="=))",
        keep_trailing_newline=True,
        finalize=lambda value: value if isinstance(value, _Latex) else tex.sentence(str(value)),
    )
    return source, files


def _logo_file(logo: Picture) -> bytes:
    """The logo as a file that TeX can include. An SVG becomes a PDF."""
    if logo.media_type != "image/svg+xml":
        return logo.content
    style = (
        "@page{size:60mm 20mm;margin:0}body{margin:0}"
        "img{display:block;width:60mm;height:20mm;object-fit:contain;object-position:left}"
    )
    return print_page(
        f'<style>{style}</style><img src="{data_url(logo.content, logo.media_type)}">'
    )


def _tikz(drawing: Drawing) -> _Latex:
    lines = [
        r"\begin{tikzpicture}[x=1bp,y=-1bp,inner sep=0,anchor=base west,line join=round]",
        rf"\useasboundingbox (0,0) rectangle ({drawing.width:.1f},{drawing.height:.1f});",
    ]
    for mark in drawing.marks:
        if isinstance(mark, Shape):
            if any(mark.runs):
                lines.append(_path(mark))
        elif isinstance(mark, Text):
            font = rf"\fontsize{{{mark.size * 0.92:.1f}}}{{9}}\sffamily"
            if mark.font is BOLD:
                font += r"\bfseries"
            at = f"({mark.x:.1f},{mark.y:.1f})"
            lines.append(
                rf"\node[text={_colour(mark.colour)},font={font}] at {at}"
                rf" {{{tex.escaped(mark.text)}}};"
            )
    return _Latex("\n".join([*lines, r"\end{tikzpicture}"]))


def _colour(hexadecimal: str) -> str:
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(hexadecimal))


def _path(shape: Shape) -> str:
    options = []
    if shape.fill:
        options.append(f"fill={_colour(shape.fill)}")
    if shape.stroke:
        options.append(f"draw={_colour(shape.stroke)},line width={shape.width}bp")
    if shape.dash:
        options.append("dash pattern=on {}bp off {}bp".format(*shape.dash))
    close = " -- cycle" if shape.fill else ""
    runs = "\n".join(
        " -- ".join(f"({x:.1f},{y:.1f})" for x, y in run) + close for run in shape.runs
    )
    return rf"\path[{','.join(options)}] {runs};"
