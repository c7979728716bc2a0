"""The working: the loadings that a checker should follow, each ending in its verdicts."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis import pairs as pair_formulas
from reportgen.analysis.checks import Check
from reportgen.analysis.quantities import RESULTS
from reportgen.analysis.results import Analysed
from reportgen.analysis.site import Site
from reportgen.calc.entries import Entry, Heading, Note, Verdict
from reportgen.calc.expression import Name
from reportgen.calc.formula import Symbol
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT
from reportgen.calc.prose import symbol
from reportgen.calc.sheet import Appendix, Sheet
from reportgen.calc.steps import compared
from reportgen.diagnostics import listing
from reportgen.model.project import PlacedFooting
from reportgen.report.document import Block, Section
from reportgen.report.wording import as_understood, describe_check, limit_of, shape_of

_Loading = tuple[int, int]
_COMPARED = {
    "total": ("S", Symbol("S_lim", SETTLEMENT, "Greatest total settlement allowed")),
    "differential": (
        "Delta_S",
        Symbol("Delta_S_lim", SETTLEMENT, "Greatest differential settlement allowed"),
    ),
    "angular_distortion": (
        "beta",
        Symbol("beta_lim", RATIO, "Greatest angular distortion allowed"),
    ),
    "bearing": ("F", Symbol("F_req", RATIO, "Required factor of safety")),
}


def working(analysed: Analysed, site: Site, appendix: Appendix) -> Section:
    project = site.project
    groups = _groups(project.footings)
    in_settlement, in_bearing = _chosen(analysed, site, list(groups.values()))
    checks = {(check.kind, *check.loading): check for check in analysed.checks}
    parts = []
    for footing, case in sorted(in_settlement | in_bearing):
        placed, worked = (
            project.footings[footing],
            site.work(footing, case, appendix, (footing, case) in in_settlement),
        )
        alike = groups[_group_key(placed)] if project.report.detail == "standard" else []
        others = [project.footings[index].name for index in alike if index != footing]
        blocks: list[Block] = [
            _introduction(placed, site, others),
            Heading("Net pressure"),
            *worked.pressure,
        ]
        if (footing, case) in in_settlement:
            blocks += [
                *worked.settlement,
                *_verdict(checks.get(("total", footing, case)), analysed),
                *worked.in_time,
            ]
        if (footing, case) in in_bearing:
            blocks += [*worked.bearing, *_verdict(checks.get(("bearing", footing, case)), analysed)]
        parts.append(Section(f"{placed.name} under {project.cases[case].name}", blocks))
    if of_pairs := [
        block for check in analysed.governing() for block in _pair(check, analysed, site)
    ]:
        parts.append(Section("Differential settlement", list(of_pairs)))
    lead = (
        "The worst footing and combination of each group of identical footings is worked, and any "
        "that governs a check. The others follow the same steps, and are tabulated under Results."
    )
    is_partial = len(in_settlement | in_bearing) < len(project.footings) * len(project.cases)
    return Section("Working", [Note(lead)] if is_partial else [], parts)


def _group_key(placed: PlacedFooting) -> object:
    footing = placed.footing
    sides = sorted(side.si for side in footing.sides if side)
    depths = (value and value.si for value in (footing.depth, footing.embedment, footing.thickness))
    return (
        footing.shape,
        *sides,
        *depths,
        footing.rigid,
        footing.backfilled,
        placed.profile,
        id(placed.analysis),
    )


def _groups(members: tuple[PlacedFooting, ...]) -> dict[object, list[int]]:
    groups: dict[object, list[int]] = {}
    for index, placed in enumerate(members):
        groups.setdefault(_group_key(placed), []).append(index)
    return groups


def _chosen(
    analysed: Analysed, site: Site, groups: list[list[int]]
) -> tuple[set[_Loading], set[_Loading]]:
    """The loadings to work in settlement, and those to work in bearing."""
    project = site.project
    absent = np.full_like(site.values["total"], np.nan)
    totals = np.where(
        [case.checks_settlement for case in project.cases], site.values["total"], np.nan
    )
    factors = np.nan_to_num(site.values.get("safety_factor", absent), nan=1e30)
    danger = np.where(np.isnan(site.values.get("ultimate", absent)), np.nan, -factors)
    chosen: tuple[set[_Loading], set[_Loading]] = set(), set()
    for found, measure in zip(chosen, (totals, danger), strict=True):
        if project.report.detail == "full":
            found.update(
                (footing, case) for footing, case in np.argwhere(~np.isnan(measure)).tolist()
            )
        for group in (group for group in groups if not np.isnan(measure[group]).all()):
            row, case = divmod(int(np.nanargmax(measure[group])), len(project.cases))
            found.add((group[row], case))
    footings = {placed.name: index for index, placed in enumerate(project.footings)}
    cases = {case.name: index for index, case in enumerate(project.cases)}
    for check in analysed.governing():
        if check.kind != "calculation":
            chosen[check.kind == "bearing"].update(
                (footings[name], check.loading[1]) for name in check.footings
            )
    for given in (
        given for calculation in project.calculations for given in calculation.given.values()
    ):
        if given.result:
            chosen[RESULTS[given.result].is_of_bearing].add(
                (footings[str(given.footing)], cases[str(given.case)])
            )
    return chosen


def _introduction(placed: PlacedFooting, site: Site, others: list[str]) -> Note:
    footing, system = placed.footing, site.project.report.units
    sides = sorted(filter(None, footing.sides), key=lambda side: side.si)[
        : 1 if footing.shape == "circle" else 2
    ]
    sizes = [
        *zip("BL", sides, strict=False),
        ("D", footing.depth),
        ("D_e", footing.embedment),
        ("t_c", footing.thickness),
    ]
    listed = ", ".join(
        f"{symbol(name)}\u00a0=\u00a0{as_understood(size, LENGTH, system, True)}"
        for name, size in sizes
        if size
    )
    shape = shape_of(footing)
    kind = (
        "A wide load"
        if shape == "wide"
        else f"A {'rigid' if footing.rigid else 'flexible'} {shape}"
    )
    return Note(
        f"{kind} on {placed.profile}: {listed}."
        + f" Identical to it: {listing(others, 10)}." * bool(others),
        leads_on=True,
    )


def _verdict(check: Check | None, analysed: Analysed) -> Iterator[Entry]:
    if check is None:
        return
    described, (name, allowed) = describe_check(check, analysed), _COMPARED[check.kind]
    caveat = " Horizontal load is not covered." * (check.kind == "bearing")
    if check.value is None:
        yield Note(
            f"PASS. No net pressure acts on {check.footings[0]}, so there is no factor of"
            f" safety.{caveat}"
        )
        return
    unit = allowed.kind.unit(analysed.project.report.units)
    operator = ">=" if check.kind == "bearing" else "<="
    value, relation, limit = compared(
        (check.value * allowed.kind.si.size, unit), operator, (limit_of(check, analysed), unit)
    )
    subject = (
        "The factor of safety" if check.kind == "bearing" else f"The {described.title.lower()}"
    )
    outcome = {
        "<=": "is within the limit",
        ">": "exceeds the limit",
        ">=": "is enough",
        "<": "is too low",
    }[relation]
    slope = f", {described.value}," * (check.kind == "angular_distortion")
    used = f" (utilisation {described.utilisation})" * (described.utilisation != "–")
    sentence = f"{subject} of {' and '.join(check.footings)}{slope} {outcome}{used}.{caveat}"
    yield Verdict(
        Name(name), value, relation, Name(allowed.name), limit, check.ok, sentence, (allowed,)
    )


def _pair(check: Check, analysed: Analysed, site: Site) -> list[Entry]:
    if check.kind not in ("differential", "angular_distortion"):
        return []
    members, case = site.project.footings, check.loading[1]
    names = [placed.name for placed in members]
    ends = [names.index(name) for name in check.footings]
    entries: list[Entry] = []
    sheet = Sheet(pair_formulas.BOOK, site.project.report.units, entries)
    described = describe_check(check, analysed)
    sheet.heading(f"{described.title}: {described.where}")
    for number, index in enumerate(ends, start=1):
        footing = members[index].footing
        sheet.let({f"S_{number}": site.values["total"][index, case]})
        sheet.let({f"x_{number}": footing.x or 0.0, f"y_{number}": footing.y or 0.0})
    sheet.work(pair_formulas.DIFFERENTIAL)
    if check.kind == "angular_distortion":
        if site.plan.is_endless[ends].any():
            sheet.read("l", site.plan.distance(*map(np.array, ends)), "square to the strip")
        else:
            sheet.work(pair_formulas.DISTANCE)
        sheet.work(pair_formulas.DISTORTION)
    return [*entries, *_verdict(check, analysed)]
