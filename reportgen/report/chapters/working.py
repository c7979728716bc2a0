"""The working: the loadings that a checker should follow, each ending in its verdicts."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reportgen.analysis.results import Analysed
from reportgen.calc.entries import Note
from reportgen.calc.kinds import LENGTH
from reportgen.calc.prose import symbol
from reportgen.calc.sheet import Appendix
from reportgen.checks.corrected_total import CorrectedTotal
from reportgen.checks.dishing import Dishing
from reportgen.checks.of_footings import FootingCheck, footing_checks, public_fields
from reportgen.checks.of_pairs import PairCheck
from reportgen.checks.total import TotalSettlement
from reportgen.geotech.stability.contact import Contact
from reportgen.geotech.stability.free_body import FreeBody
from reportgen.model.project import PlacedFooting
from reportgen.report.chapters.time_and_place import points_working
from reportgen.report.document import Block, Figure, Section
from reportgen.report.figures.contact import draw_contact
from reportgen.report.figures.free_body import draw_free_body
from reportgen.report.wording import as_understood, shape_of
from reportgen.site.batches import WorkedLoading, WrittenStage
from reportgen.site.site import Site

# The indices of a footing and a combination.
_Loading = tuple[int, int]
_LEAD = (
    "Each method and each kind of check is worked once, where it governs. The other footings follow"
    " the same steps, and are tabulated under Results."
)


def working(analysed: Analysed, site: Site, appendix: Appendix) -> Section:
    project, detail = site.project, site.project.report.detail
    chosen = {kind: _loadings_to_work(kind, analysed) for kind in footing_checks(analysed.kinds)}
    loadings = sorted(set().union(*chosen.values()))
    parts = []
    for footing, case in loadings:
        placed = project.footings[footing]
        is_brief = detail != "full" and placed.name not in project.report.worked
        worked = site.worked_loading(footing, case, appendix.for_working(is_brief))
        for kind, to_work in chosen.items():
            if (footing, case) in to_work:
                kind.work(worked)
        blocks: list[Block] = [_introduction(placed, site)]
        for stage in worked.stages:
            blocks += [*stage.entries, *_figures(stage, worked)]
        if worked.stages:
            parts.append(
                Section(
                    f"{placed.name} under {project.cases[case].label}",
                    blocks,
                    profile=placed.profile,
                )
            )
    of_pairs: list[Block] = []
    for pair_kind, check in analysed.governing() if detail != "summary" else ():
        if isinstance(pair_kind, PairCheck):
            of_pairs += pair_kind.working(check)
    if of_pairs:
        parts.append(Section("Differential settlement", of_pairs))
    if site.points and detail != "summary":
        parts += points_working(site.points, appendix.for_working(detail != "full"))
    is_partial = len(loadings) < len(project.footings) * len(project.cases)
    return Section(
        "Working",
        [Note(_LEAD, leads_on=True)] if is_partial and detail == "standard" else [],
        parts,
    )


def _figures(stage: WrittenStage, worked: WorkedLoading) -> Iterator[Figure]:
    """The figure that shows what a stage found, if it has one."""
    system, found = worked.loadings.project.report.units, stage.result
    if isinstance(found, FreeBody) and (drawing := draw_free_body(found, system)):
        yield Figure("The forces on the footing and from the ground, not to scale", drawing)
    elif isinstance(found, Contact):
        is_circle = worked.loadings.outline == "circle"
        if drawing := draw_contact(found, worked.body, is_circle, system):
            yield Figure("The base in plan, x to the right, shaded where it bears", drawing)


def _loadings_to_work(kind: FootingCheck[Any], analysed: Analysed) -> set[_Loading]:
    project = analysed.project
    if project.combination_rule:
        every = kind.worst_cases()
    else:
        every = [(footing, case) for footing, case in np.argwhere(kind.is_shown).tolist()]
    if project.report.detail == "full":
        chosen = set(every)
    else:
        chosen = {own for own in every if kind.site.names[own[0]] in project.report.worked}
    if project.report.detail == "summary":
        return chosen
    for other, check in analysed.governing():
        is_its_centre = isinstance(kind, TotalSettlement) and isinstance(
            other, Dishing | CorrectedTotal
        )
        is_of_pair = isinstance(kind, TotalSettlement) and isinstance(other, PairCheck)
        if other is kind or is_its_centre or (is_of_pair and project.report.detail == "full"):
            chosen.update((footing, check.case) for footing in check.footings)
    shown = {method for loading in chosen for method in kind.methods_of(*loading)}
    for loading in sorted(kind.worst_cases(), key=lambda own: -kind.severity[own]):
        if new := kind.methods_of(*loading) - shown:
            chosen.add(loading)
            shown |= new
    own_results = public_fields([kind])
    cases = [case.name for case in project.cases]
    for worked in analysed.calculations:
        for result, name, case_name in worked.results_taken():
            if result in own_results:
                chosen.add((kind.site.names.index(name), cases.index(str(case_name))))
    return chosen


def _introduction(placed: PlacedFooting, site: Site) -> Note:
    footing, system = placed.footing, site.project.report.units
    sides = sorted(filter(None, footing.sides), key=lambda side: side.si)
    side_names = "B" if footing.shape == "circle" else "BL"
    sizes = {
        **dict(zip(side_names, sides, strict=False)),
        "D": footing.depth,
        "D_e": footing.embedment,
        "t_c": footing.thickness,
    }
    listed = ", ".join(
        f"{symbol(name)}\u00a0=\u00a0{as_understood(size, LENGTH, system, with_unit=True)}"
        for name, size in sizes.items()
        if size
    )
    if footing.shape == "wide":
        what = "A wide load"
    else:
        what = f"A {'rigid' if footing.rigid else 'flexible'} {shape_of(footing)}"
    return Note(f"{what} on {placed.profile}: {listed}.", leads_on=True)
