"""Puts the chapters in order and numbers them."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.analysis.results import Analysed
from reportgen.calc.sheet import Appendix
from reportgen.diagnostics import Diagnostic, listing
from reportgen.model.project import Project
from reportgen.report.chapters import closing
from reportgen.report.chapters.basis import basis
from reportgen.report.chapters.inputs import inputs
from reportgen.report.chapters.results import results
from reportgen.report.chapters.summary import summary
from reportgen.report.chapters.working import working
from reportgen.report.document import Block, Section
from reportgen.report.fonts import unprintable

_LINES_BESIDE_SUMMARY = 18


@dataclass(frozen=True)
class Report:
    project: Project
    fingerprint: str
    sections: list[Section]
    warnings: tuple[Diagnostic, ...]


def compose(analysed: Analysed, fingerprint: str, changes: Sequence[Block] | None = None) -> Report:
    project, site, appendix = analysed.project, analysed.site, Appendix()
    has_working = project.report.detail != "summary"
    body = [basis(analysed)]
    if changes is not None:
        body.insert(0, Section("Changes", list(changes)))
        body[1].starts_sheet = True
    if site and analysed.pairs:
        body += [inputs(site), results(analysed, site, analysed.pairs)]
        body += [working(analysed, site, appendix)] if has_working else []
    own = [Section(worked.title, list(worked.entries)) for worked in analysed.calculations]
    body.append(Section("Calculations", parts=own if has_working else []))
    # After contents that run over onto a second sheet, a break would leave that one nearly empty.
    is_short = (
        sum(len(section.parts) for section in body) + 2 * len(analysed.warnings)
        < _LINES_BESIDE_SUMMARY
    )
    body[0].starts_sheet = changes is not None or bool(
        site and is_short and analysed.status == "pass"
    )
    shared = Section(
        "Appendix",
        parts=[Section(title, list(entries)) for title, entries in appendix.parts.values()],
        number="A",
    )
    warnings = (*analysed.warnings, *_missing_glyphs(project))
    sections = [summary(analysed, warnings), *body, shared]
    sections += [closing.notation(sections, project.report.units), closing.references(sections)]
    sections = [section for section in sections if section.blocks or section.parts]
    for count, section in enumerate(sections, start=1):
        section.number = section.number or (
            str(count) if any(section is own for own in (sections[0], *body)) else ""
        )
        for index, part in enumerate(section.parts, start=1):
            part.number = f"{section.number}.{index}"
    return Report(project, fingerprint, [*sections, closing.record(project, fingerprint)], warnings)


def _missing_glyphs(project: Project) -> list[Diagnostic]:
    names = [*project.profiles, *project.load_cases, *(case.name for case in project.cases)]
    names += [placed.name for placed in project.footings]
    names += [layer.name for profile in project.profiles.values() for layer in profile.layers]
    for calculation in project.calculations:
        names += [
            calculation.title,
            *(step.typed.note + step.typed.reference for step in calculation.steps),
        ]
        names += [name + given.note for name, given in calculation.given.items()]
    about = project.about
    sections = (about, about.company, about.engineer, *about.revisions)
    names += [
        value for section in sections for value in vars(section).values() if isinstance(value, str)
    ]
    if not (
        missing := unprintable("".join([*names, *about.assumptions, *project.load_cases.values()]))
    ):
        return []
    message = (
        f"The report's fonts lack {listing(f'U+{ord(letter):04X}' for letter in missing)}. A font"
        " of this machine stands in if it has one, so another machine may print these differently."
    )
    return [Diagnostic("missing-glyph", message)]
