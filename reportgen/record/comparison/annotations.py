"""Judges what lies on top of a report's sheets: links, notes, signatures and other annotations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from pypdf import PdfReader

from reportgen.record.comparison.sheets import AREA_MARGIN
from reportgen.record.comparison.viewer import PAPER, Viewer, holds, widened
from reportgen.record.findings import Finding, fault, note, quoted, shortened
from reportgen.report.output.printing import Area

_SCALE = 2
_MOST_ANNOTATIONS = 500
# A sticky note's icon is small and plainly coloured. One that is not could pass for print.
_SMALLEST_ICON, _LARGEST_ICON = 10.0, 40.0
# The side of the icon that a viewer draws for a note with no picture, however small the note is.
_DEFAULT_ICON = 20.0
_LEAST_SATURATION, _LEAST_COLOURED_SHARE = 60, 0.4


@dataclass(frozen=True)
class Annotation:
    """`entries` is its dictionary in the PDF."""

    area: Area
    entries: Any

    @property
    def subtype(self) -> str:
        return str(self.entries.get("/Subtype", "/Unknown")).removeprefix("/")[:30]

    @property
    def contents(self) -> str:
        return str(self.entries["/Contents"]) if "/Contents" in self.entries else ""

    @property
    def has_own_picture(self) -> bool:
        return "/AP" in self.entries

    @property
    def is_comment(self) -> bool:
        """A sticky note, or the window in which a viewer opens one."""
        return self.subtype in ("Text", "Popup")

    @property
    def is_signature_field(self) -> bool:
        return self.subtype == "Widget" and self.entries.get_inherited("/FT", None) == "/Sig"

    @property
    def is_signed(self) -> bool:
        return self.is_signature_field and self.entries.get_inherited("/V", None) is not None

    @property
    def is_invisible(self) -> bool:
        if self.subtype == "Link" and not self.has_own_picture:
            return self._border_width() == 0
        if self.subtype == "Popup":
            return not self.has_own_picture
        has_no_size = self.area.left == self.area.right or self.area.bottom == self.area.top
        return self.is_signature_field and has_no_size

    def _border_width(self) -> float:
        if "/BS" in self.entries:
            return float(self.entries["/BS"].get("/W", 1))
        return float(self.entries["/Border"][2]) if "/Border" in self.entries else 1.0


def annotations_of(reader: PdfReader) -> Iterator[Annotation]:
    for sheet, page in enumerate(reader.pages):
        for reference in page.annotations or ():
            entries = reference.get_object()
            # Deleting an annotation may leave a null in its place.
            if isinstance(entries, dict):
                x, y, other_x, other_y = (float(edge.get_object()) for edge in entries["/Rect"])
                (left, right), (bottom, top) = sorted((x, other_x)), sorted((y, other_y))
                yield Annotation(Area(sheet, left, bottom, right, top), entries)


def judge_annotations(
    reader: PdfReader, viewer: Viewer, areas: Mapping[str, Area]
) -> list[Finding]:
    """A finding for each annotation that a reader can see, but for a signature in its area."""
    visible = [found for found in annotations_of(reader) if not found.is_invisible]
    if len(visible) > _MOST_ANNOTATIONS:
        return [fault(f"It has {len(visible)} annotations, which are too many to examine.")]
    findings = []
    for annotation in visible:
        is_in_area = any(
            holds(widened(own, AREA_MARGIN), annotation.area) for own in areas.values()
        )
        if annotation.subtype == "Text":
            findings.append(_sticky_note(annotation, viewer))
        elif annotation.is_signature_field:
            if not is_in_area:
                findings.append(_stray_signature(annotation, viewer))
        elif is_in_area and (annotation.has_own_picture or annotation.subtype == "Stamp"):
            text = (
                f"Sheet {annotation.area.sheet + 1} has a stamp in a signing area. It is not a"
                " digital signature, and nothing vouches for it."
            )
            findings.append(note(text))
        else:
            findings.append(_markup(annotation, viewer))
    return shortened(findings, "annotations")


def _sticky_note(annotation: Annotation, viewer: Viewer) -> Finding:
    says = quoted(annotation.contents)
    text = f"Sheet {annotation.area.sheet + 1} has a sticky note, no part of the report: {says}."
    if not annotation.has_own_picture:
        return note(text + _under_default_icon(annotation.area, viewer))
    covered = _print_under(annotation.area, viewer)
    if not _shows_an_icon(annotation.area, viewer):
        if covered:
            return fault(f"{text} It draws over {covered}, and not as an icon does.")
        if _longer_side(annotation.area) > _LARGEST_ICON:
            return fault(f"{text} It draws on the sheet, and not as an icon does.")
    return note(f"{text} Its icon lies over {covered}." if covered else text)


def _under_default_icon(area: Area, viewer: Viewer) -> str:
    """A sentence, or nothing. Viewers hang the icon from one or other left corner of the area."""
    reach = area._replace(
        bottom=min(area.bottom, area.top - _DEFAULT_ICON),
        right=max(area.right, area.left + _DEFAULT_ICON),
        top=max(area.top, area.bottom + _DEFAULT_ICON),
    )
    covered = _print_under(reach, viewer)
    if not covered:
        return ""
    if _longer_side(area) > _LARGEST_ICON:
        return f" Its icon may lie over some of {covered}."
    return f" Its icon lies over {covered}."


def _stray_signature(annotation: Annotation, viewer: Viewer) -> Finding:
    what = "A signature" if annotation.is_signed else "An empty signature field"
    text = f"{what} on sheet {annotation.area.sheet + 1} lies outside the signing areas"
    if covered := _print_under(annotation.area, viewer):
        return fault(f"{text}, and covers {covered}.")
    return note(f"{text}, on blank paper. What it shows is no part of the report.")


def _markup(annotation: Annotation, viewer: Viewer) -> Finding:
    text = f"Sheet {annotation.area.sheet + 1} was marked with an annotation ({annotation.subtype})"
    if covered := _print_under(annotation.area, viewer):
        text += f" over {covered}"
    return fault(f"{text}. Only sticky notes leave a sheet as it was.")


def _print_under(area: Area, viewer: Viewer) -> str:
    """A phrase for what is printed in an area, or nothing where the paper is blank."""
    pixels = viewer.pixels(area.sheet, _SCALE)[viewer.window(area, _SCALE)]
    if not (pixels < PAPER).any():
        return ""
    text = viewer.text_in(area)
    return quoted(text) if text else "part of a figure or a rule"


def _longer_side(area: Area) -> float:
    return max(area.right - area.left, area.top - area.bottom)


def _shows_an_icon(area: Area, viewer: Viewer) -> bool:
    if not _SMALLEST_ICON <= _longer_side(area) <= _LARGEST_ICON:
        return False
    pixels = viewer.pixels(area.sheet, _SCALE, with_annotations=True)[viewer.window(area, _SCALE)]
    is_coloured = np.ptp(pixels, axis=2) >= _LEAST_SATURATION
    return bool(is_coloured.size and is_coloured.mean() >= _LEAST_COLOURED_SHARE)
