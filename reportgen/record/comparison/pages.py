"""Judges a report's sheets: against the report built again, or else against its own record."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.diagnostics import listing
from reportgen.record.comparison.own_drawing import own_drawings, with_drawings
from reportgen.record.comparison.sheets import SheetChange, compare_sheet
from reportgen.record.comparison.viewer import Viewer
from reportgen.record.findings import (
    Finding,
    Level,
    fault,
    has_fault,
    note,
    ok,
    shortened,
    unconfirmed,
)
from reportgen.record.issued import Issued
from reportgen.report.output.printing import Area

PAGES = "the pages"
_LAYOUT_LIBRARIES = ("weasyprint", "pydyf", "pango", "harfbuzz")


@dataclass(frozen=True)
class Rebuilt:
    """A report built again here. With a font of this machine, it may look different on another."""

    report: Issued
    uses_machine_fonts: bool


def compare_with_rebuilt(issued: Issued, rebuilt: Rebuilt) -> list[Finding]:
    found, wanted = Viewer(issued.content), Viewer(rebuilt.report.content)
    if issued.content == rebuilt.report.content:
        return [ok(f"All {found.count} sheets are those that the inputs give, byte for byte.")]
    areas = rebuilt.report.manifest.areas
    cause = _innocent_cause(issued, rebuilt)
    # A difference is doubtful where an untouched report might show it too.
    certain: list[Finding] = []
    doubtful: list[Finding] = []
    if found.count != wanted.count:
        finding = fault(_sheet_count_change(found, wanted))
        if cause and found.count == len(issued.manifest.sheets):
            doubtful.append(finding)
        else:
            certain.append(finding)
    else:
        for change in sheet_changes(found, wanted, areas):
            if cause and not _was_drawn_as_here(change.sheet, issued, rebuilt):
                doubtful += _judged(change, areas)
            else:
                certain += _judged(change, areas)
    if has_fault(doubtful):
        doubtful = _given_benefit_of_doubt(issued, doubtful, cause)
    findings = list(dict.fromkeys([*certain, *doubtful]))
    if all(finding.level == Level.NOTE for finding in findings):
        return [ok(f"All {found.count} sheets look and read as the inputs give them."), *findings]
    return shortened(findings, "sheets that differ")


def compare_with_record(issued: Issued) -> list[Finding]:
    """What was drawn on the report since it was built. It cannot show that the sheets are right."""
    found, recorded = Viewer(issued.content), issued.manifest.sheets
    if recorded and len(recorded) != found.count:
        return [fault(f"It has {found.count} sheets, and it was built with {len(recorded)}.")]
    own = own_drawings(issued)
    findings = [
        fault(f"Sheet {sheet + 1} was redrawn after the report was built.") for sheet in own.redrawn
    ]
    if own.added_to:
        as_built, areas = Viewer(with_drawings(issued, own.added_to)), issued.manifest.areas
        for sheet in own.added_to:
            if change := compare_sheet(found, as_built, sheet, areas):
                findings += _judged(change, areas)
    return shortened(findings, "sheets that were changed")


def sheet_changes(found: Viewer, wanted: Viewer, areas: Mapping[str, Area]) -> list[SheetChange]:
    """The sheets that differ, of those that both have."""
    sheets = range(min(found.count, wanted.count))
    return [change for sheet in sheets if (change := compare_sheet(found, wanted, sheet, areas))]


def area_in_words(name: str) -> str:
    return name.replace("-", " ")


def _judged(change: SheetChange, areas: Mapping[str, Area]) -> list[Finding]:
    findings = [
        note(
            f"Sheet {change.sheet + 1} has a picture or another mark in the {area_in_words(name)}."
            " It is not a digital signature, and nothing vouches for it."
        )
        for name in change.marked_areas
    ]
    is_cover = change.sheet == 0 or any(area.sheet == change.sheet for area in areas.values())
    if change.description and change.is_on_blank_paper and is_cover:
        text = f"{change.description} It hides nothing, and may be a seal: look at it."
        findings.append(unconfirmed(f"a mark on sheet {change.sheet + 1}", text))
    elif change.description:
        findings.append(fault(change.description))
    return findings


def _sheet_count_change(found: Viewer, wanted: Viewer) -> str:
    texts, wanted_texts = (
        ["".join(viewer.text(sheet).split()) for sheet in range(viewer.count)]
        for viewer in (found, wanted)
    )
    sentence = f"It has {found.count} sheets, and the inputs give {wanted.count}."
    for words, these, others in (
        ("Missing or changed", wanted_texts, set(texts)),
        ("Not from the inputs", texts, set(wanted_texts)),
    ):
        if numbers := [str(sheet + 1) for sheet, text in enumerate(these) if text not in others]:
            sentence += f" {words}: sheet {listing(numbers)}."
    return sentence


def _innocent_cause(issued: Issued, rebuilt: Rebuilt) -> str:
    """Why an untouched report might differ from the rebuilt one, or nothing."""
    made, ours = issued.manifest, rebuilt.report.manifest
    if not made.sheets:
        return ""
    if made.source != ours.source:
        return f"It was made by another commit of reportgen {ours.version}"
    if rebuilt.uses_machine_fonts:
        return "It uses fonts that differ from one machine to the next"
    others = [
        name for name in _LAYOUT_LIBRARIES if made.toolchain.get(name) != ours.toolchain[name]
    ]
    return f"It was laid out by another version of {listing(others)}" if others else ""


def _was_drawn_as_here(sheet: int, issued: Issued, rebuilt: Rebuilt) -> bool:
    """Whether the record shows the same operators and fonts as ours, which must look the same."""
    if rebuilt.uses_machine_fonts:
        return False
    recorded, ours = issued.manifest.sheets, rebuilt.report.manifest.sheets
    return len(recorded) == len(ours) and recorded[sheet] == ours[sheet]


def _given_benefit_of_doubt(issued: Issued, findings: list[Finding], cause: str) -> list[Finding]:
    """The faults become open findings, if the report's own record bears `cause` out."""
    if has_fault(against_record := compare_with_record(issued)):
        return against_record
    text = (
        f"{cause}, and differs from the report built here as follows. Its sheets agree with its own"
        " record, which shows no edit but proves nothing. Verify it where it was made."
    )
    doubts = [
        unconfirmed(PAGES, finding.text) if finding.level == Level.FAULT else finding
        for finding in findings
    ]
    return [unconfirmed(PAGES, text), *doubts]
