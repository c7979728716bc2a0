"""Draws what a signature shows on the cover: the seal, and lines of text under it."""

from collections.abc import Sequence
from pathlib import Path

from markupsafe import Markup
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.stamp import StaticStampStyle

from reportgen.model.project import Picture
from reportgen.report.output.embedding import data_url
from reportgen.report.output.printing import print_page
from reportgen.shipped import templates_folder

# In points, as templates/signature.html has them.
_LINE_HEIGHT, _MARGINS = 11, 14


def appearance(
    scratch: Path, width: int, height: int, seal: Picture | None, lines: Sequence[str]
) -> StaticStampStyle:
    """A style for pyHanko, which reads it from a file in the folder `scratch` while it signs."""
    picture = Markup("")
    if seal:
        picture = Markup('<img src="{}">').format(data_url(seal.content, seal.media_type))
    template = Markup((templates_folder() / "signature.html").read_text(encoding="utf-8"))
    page = template.format(
        width=width,
        height=height,
        room=max(height - _LINE_HEIGHT * len(lines) - _MARGINS, 1),
        seal=picture,
        lines=Markup("").join(Markup("<p>{}</p>").format(line) for line in lines),
    )
    file = scratch / "seal.pdf"
    file.write_bytes(print_page(str(page)))
    filling = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    style: StaticStampStyle = StaticStampStyle.from_pdf_file(
        str(file), border_width=0, background_layout=filling
    )
    return style
