"""What a project calls for, or holds, that no check covers."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.checks.kind import CheckKind
from reportgen.checks.of_pairs import PairCheck
from reportgen.checks.words import NotChecked
from reportgen.diagnostics import listing
from reportgen.site.site import Site

_STRUCTURAL = NotChecked(
    "structural-design",
    "The footings' own strength is not checked: bending, shear, punching and anchorage.",
)
_STRUCTURAL_BESIDE_OWN = NotChecked(
    "structural-design",
    "The footings' own strength is checked only as far as the engineer's own calculations go:"
    " reportgen does not check bending, shear, punching or anchorage.",
)


def not_checked(site: Site, kinds: Sequence[CheckKind]) -> tuple[NotChecked, ...]:
    found = [own for kind in kinds for own in kind.not_checked()]
    found += [
        *_loads(site),
        *_settlement(site),
        *_after_handover(site),
        *_between_stages(site, kinds),
    ]
    if site.project.bounded_footings:
        found.append(_STRUCTURAL_BESIDE_OWN if site.project.calculations else _STRUCTURAL)
    return tuple(dict.fromkeys(found))


def _loads(site: Site) -> Iterator[NotChecked]:
    project = site.project
    twisted = np.flatnonzero(site.load_table.acts("moment_z").any(axis=0))
    if names := listing(site.names[footing] for footing in twisted):
        yield NotChecked("torsion", f"Torsion on {names} enters no check.")
    table = project.load_table
    unread = [own.name for own in table.cases if not own.is_used] if table else []
    if cases := listing(map(repr, (*project.unused_cases, *unread))):
        message = f"The load case {cases} is in no combination, and so enters no check."
        yield NotChecked("load-case", message)
    if table and table.other_supports:
        count, supports = len(table.other_supports), listing(table.other_supports)
        message = f"The support {supports} has no footing: it enters no check, and loads no soil."
        if count > 1:
            message = (
                f"{count:,} supports have no footing ({supports}): they enter no check, and load"
                " no soil."
            )
        yield NotChecked("other-supports", message)
    if project.unused_columns:
        columns = listing(project.unused_columns)
        yield NotChecked("table-column", f"These columns enter no check: {columns}.")


def _settlement(site: Site) -> Iterator[NotChecked]:
    project = site.project
    footings, bounded = project.footings, project.bounded_footings
    settled = [footings[index] for index in np.flatnonzero(site.settlement.is_computed)]
    if none := [placed.name for placed in settled if placed.analysis.immediate == "none"]:
        message = f"Immediate settlement is not computed for {listing(none)}."
        yield NotChecked("immediate-settlement", message)
    if project.points:
        message = (
            f"The settlement at {listing(project.points)} is given, and no limit applies to it."
        )
        yield NotChecked("points", message)
    alone = [placed.name for placed in footings if not placed.analysis.interaction]
    if len(bounded) > 1 and not project.has_positions:
        message = (
            "The footings have no positions, so angular distortion and their interaction are not "
            "checked."
        )
        yield NotChecked("interaction", message)
    elif len(footings) > 1 and alone:
        message = f"Interaction is turned off: neighbours add nothing under {listing(alone)}."
        yield NotChecked("interaction", message)


def _after_handover(site: Site) -> Iterator[NotChecked]:
    project = site.project
    settling = (project.cases[index].factors for index in project.settlement_cases)
    loaded = {name for placed in project.bounded_footings for name in placed.loads}
    untimed = dict.fromkeys(
        repr(name)
        for factors in settling
        for name in factors
        if name in loaded and name not in project.schedule and name not in project.design.actions
    )
    if project.has_handover and len(untimed) > 1:
        message = (
            f"The load cases {listing(untimed)} are taken to act from time zero, so no live load is"
            " counted as arriving after handover. Give their types under 'design.actions'."
        )
        yield NotChecked("handover", message)


def _between_stages(site: Site, kinds: Sequence[CheckKind]) -> Iterator[NotChecked]:
    project, table = site.project, site.load_table
    if not project.schedule:
        return
    if any(isinstance(kind, PairCheck) and len(kind.checks) for kind in kinds):
        message = (
            "Footings are compared at the end and at the 'times' alone. They may differ more while"
            " the scheduled loads come and go."
        )
        yield NotChecked("between-stages", message)
    upsets = table.tips() | table.pulls() | table.acts("force_x", "force_y")
    actions, schedule = project.design.actions, project.schedule
    permanent = [name for name, action in actions.items() if action.is_permanent]
    is_built_in_time = any(schedule[name].changes[1] for name in permanent if name in schedule)
    starts_bare = all(name in schedule and schedule[name].changes[1] for name in permanent)
    late = [
        repr(name)
        for name, footings in zip(project.load_cases, upsets, strict=True)
        if footings.any() and name in actions and name not in permanent
        if not project.places.was_typed("schedule", name) and (name in schedule or starts_bare)
    ]
    if late and is_built_in_time:
        message = f"Stability under {listing(late)} is not checked on the unfinished building."
        yield NotChecked("between-stages", message)
