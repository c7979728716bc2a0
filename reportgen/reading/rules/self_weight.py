"""Covers a written combination that factors the dead load and leaves out `self_weight`."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.codes.cases import case_of
from reportgen.codes.generated import named
from reportgen.diagnostics import Findings, listing
from reportgen.model.project import STABILITY_CHECKS, Case, PlacedFooting
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.state import Origin


def with_factored_weight(
    file: ProjectFile,
    footings: Sequence[PlacedFooting],
    cases: Sequence[Case],
    origin: Origin,
    findings: Findings,
) -> list[Case]:
    """Return a copy of each combination that factors its dead load and has no `self_weight`.

    The copy puts the dead load's factor on the footings' own weight too. Either weight may be the
    worse one, so stability is checked with both.
    """
    stability = [case for case in cases if case.checks & STABILITY_CHECKS]
    if isinstance(file.combinations, str) or not stability or not any(map(_has_weight, footings)):
        return []
    known = named(file.design.actions, "dead")
    dead, found, names = known or _likely_dead_load(stability), [], []
    taken = {case.name for case in cases}
    for case in stability:
        on_dead = [case.factors[name] for name in dead if name in case.factors]
        if file.design.code == "global" and not known:
            # With nothing known of the loads, only a lessened one is plainly meant as a margin.
            on_dead = [factor for factor in on_dead if factor.si < 1 and len(case.factors) > 1]
        is_typed = origin.at("combinations", case.name).gave("self_weight")
        if is_typed or any(factor.si == 1 for factor in on_dead):
            continue
        for factor in {factor.si: factor for factor in on_dead if factor.si > 0}.values():
            name = f"{case.name} (self weight × {factor.si:g})"
            while name in taken:
                name += "'"
            checks = case.checks & STABILITY_CHECKS
            weighed = case_of(
                name, case.factors, checks, factor, case.situation, file.design, case.limits
            )
            found.append(replace(weighed, is_a_stage=True))
            names.append(case.name)
    if names and not known:
        message = (
            f"In {listing(map(repr, names))} the load case '{dead[0]}' is factored, and there is no"
            " 'self_weight'. It is taken to be the dead load, so stability is also checked with its"
            " factor on the footings and their cover. Give 'self_weight' to say which is meant."
        )
        findings.warn("unfactored-weight", message, origin.at("combinations", names[0]).name_where)
    return found


def _has_weight(placed: PlacedFooting) -> bool:
    """Tell whether a weight that `self_weight` would factor is not among a footing's loads."""
    footing = placed.footing
    if placed.load_form != "force":
        return placed.load_form == "net_pressure" and footing.depth.si > 0
    return footing.has("thickness") or (footing.backfilled and footing.depth.si > 0)


def _likely_dead_load(cases: Sequence[Case]) -> list[str]:
    """Return the first load case that all the combinations hold, if there is one."""
    return [name for name in cases[0].factors if all(name in case.factors for case in cases)][:1]
