"""Finds the load cases that call for a check, and enter no combination that makes it."""

from collections.abc import Iterator
from typing import Any

from reportgen.calc.evaluation import Mask
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.words import NotChecked
from reportgen.diagnostics import listing
from reportgen.model.design import Situation
from reportgen.model.project import STABILITY_CHECKS, Case, unused_load_cases


def load_cases_left_out(
    kind: FootingCheck[Any], is_called_for: Mask, situation: Situation | None = None
) -> Iterator[NotChecked]:
    """`is_called_for` has a row for each load case, and a column for each footing.

    A load case that enters no combination at all is listed once for the project, and not here.
    """
    project = kind.project
    calling = [
        name
        for name, footings in zip(project.load_cases, is_called_for, strict=True)
        if footings.any() and name not in project.unused_cases
    ]
    made_in = [case for case in project.cases if kind.is_made_in(case)]
    if situation:
        made_in = [case for case in made_in if case.situation == situation]
    limited = [case for case in made_in if kind.has_limit_in(case)]
    what = f"{kind.name} is not checked" + (f" in {situation}" if situation else "")
    if not calling:
        return
    if not made_in:
        yield NotChecked(kind.key, f"{what}: no combination is used for it.")
    elif not limited:
        yield NotChecked(kind.key, f"{what}: no limit is set on it.")
    elif left_out := unused_load_cases(calling, limited):
        names = listing(map(repr, left_out))
        yield NotChecked(
            kind.key,
            f"{what} with the load case {names}, which is in no combination that checks it.",
        )
    elif unlimited := [
        case.name
        for case in made_in
        if kind.limit_key in case.own_limits and not kind.has_limit_in(case)
    ]:
        yield NotChecked(kind.key, f"{what} under {listing(unlimited)}, which sets no limit on it.")


def load_cases_in_part(kind: FootingCheck[Any], is_called_for: Mask) -> Iterator[NotChecked]:
    """Where another check of stability takes more of a load case than this one does."""
    project = kind.project
    own = [case for case in project.cases if kind.is_made_in(case) and kind.has_limit_in(case)]
    others = [case for case in project.cases if case.checks & STABILITY_CHECKS]
    for name, footings in zip(project.load_cases, is_called_for, strict=True):
        here, elsewhere = _greatest_factor(name, own), _greatest_factor(name, others)
        if footings.any() and 0 < here < elsewhere:
            message = (
                f"{kind.name} is checked with only {here:g} of the load case '{name}', which "
                f"another check takes at {elsewhere:g}."
            )
            yield NotChecked(kind.key, message)


def _greatest_factor(name: str, cases: list[Case]) -> float:
    return max((abs(case.factors[name].si) for case in cases if name in case.factors), default=0.0)
