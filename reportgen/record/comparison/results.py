"""Compares the results attached to a report with those that its inputs give today.

Nothing here knows a kind of check or a result's name, so a new one needs no change here.
"""

import math
from collections import defaultdict, deque
from collections.abc import Iterator
from typing import Any, NamedTuple

import reportgen
from reportgen.analysis.results import Json
from reportgen.checks.words import verdict_text
from reportgen.diagnostics import listing
from reportgen.record.findings import Finding, fault, note, ok, shortened, unconfirmed

_SUBJECT = "the results"
# These are wording, which any release may improve.
_WORDING = ("steps", "warnings", "not_checked")
# The keys that say what a row is about. Rows are paired by them, and then by their order.
_NAMING = (
    *("kind", "footing", "footings", "point", "case", "calculation", "description", "symbol"),
    *("chart", "profile", "layer", "key", "years"),
)


class _Absent:
    """One side has no such key or row."""


_ABSENT = _Absent()


class Difference(NamedTuple):
    """`path` leads to the value through keys and the names of rows."""

    path: tuple[str, ...]
    attached: Any
    recomputed: Any

    @property
    def place(self) -> str:
        return ", ".join(self.path)[:200]


def compare_exactly(attached: Json, recomputed: Json) -> list[Finding]:
    """For a report that this very program made: any difference is a fault."""
    faults = [
        fault(
            f"The attached results have {_shown(difference.attached)} for {difference.place}, and"
            f" the inputs give {_shown(difference.recomputed)}."
        )
        for difference in _differences(attached, recomputed)
    ]
    return shortened(faults, "differences in the results") or [
        ok("The attached results are what the attached inputs give, equations included.")
    ]


def compare_across_releases(attached: Json, recomputed: Json, maker: str) -> list[Finding]:
    """For a report from another release or commit, `maker`. What we have added is no fault."""
    if attached["status"] == "pass" and _failed(attached):
        return [fault("The attached results say PASS, and list a check that fails.")]
    figures = {key: value for key, value in attached.items() if key not in (*_WORDING, "status")}
    differences = list(_differences(figures, recomputed))
    changed = [found for found in differences if found.attached is not _ABSENT]
    # A check that passed and now fails, or the reverse, matters most.
    changed.sort(key=lambda found: not isinstance(found.attached, bool))
    findings = []
    if attached["status"] != recomputed["status"]:
        was, now = (str(side["status"]).upper()[:20] for side in (attached, recomputed))
        text = f"The report's verdict is {was}, and this version's is {now}."
        findings.append(unconfirmed(f"the verdict ({was} in the report, {now} today)", text))
    if changed:
        text = (
            f"These results differ between the report, from {maker}, and this version."
            " docs/upgrading.md lists what each release corrected. Only the version that made the"
            " report can confirm that its own figures were not altered."
        )
        findings.append(unconfirmed(_SUBJECT, text))
        findings += shortened([_correction(found) for found in changed], "results that differ")
    else:
        findings.append(ok("The attached results are what the attached inputs give."))
    findings += _added_checks(differences)
    text = f"The attached equations and warnings are in the words of {maker}, and not compared."
    return [*findings, unconfirmed("the equations", text)]


def _failed(results: Json) -> list[Json]:
    return [check for check in results["checks"] if not check["ok"]]


def _correction(found: Difference) -> Finding:
    place, old, new = found.place, found.attached, found.recomputed
    if found.path[-1] == "ok" and isinstance(old, bool) and isinstance(new, bool):
        place = place.removesuffix(", ok")
        was, now = verdict_text(old), verdict_text(new)
    elif isinstance(old, float) and isinstance(new, float):
        was, now = _told_apart(old, new)
    else:
        was, now = _shown(old), _shown(new)
    text = f"{place}: {was} in the report, and {now} by reportgen {reportgen.__version__}."
    return unconfirmed(_SUBJECT, text)


def _told_apart(old: float, new: float) -> tuple[str, str]:
    """Both as text, to five significant figures or as many more as show that they differ."""
    for figures in range(5, 17):
        was, now = f"{old:.{figures}g}", f"{new:.{figures}g}"
        if was != now:
            break
    return was, now


def _added_checks(differences: list[Difference]) -> list[Finding]:
    added = [
        found.recomputed
        for found in differences
        if found.attached is _ABSENT and len(found.path) == 2 and found.path[0] == "checks"
    ]
    if not added:
        return []
    text = (
        "This version makes checks that the report did not:"
        f" {listing((check['kind'] for check in added), most=12)}."
    )
    if failing := [_name_of(check) for check in added if not check["ok"]]:
        return [unconfirmed(_SUBJECT, f"{text} These fail: {listing(failing)}.")]
    return [note(f"{text} They pass.")]


def _differences(
    attached: Any, recomputed: Any, path: tuple[str, ...] = ()
) -> Iterator[Difference]:
    if isinstance(attached, dict) and isinstance(recomputed, dict):
        for key in {**attached, **recomputed}:
            yield from _differences(
                attached.get(key, _ABSENT), recomputed.get(key, _ABSENT), (*path, key)
            )
    elif _are_rows(attached) and _are_rows(recomputed):
        for old, new in _paired(attached, recomputed):
            name = _name_of(new if old is _ABSENT else old)
            yield from _differences(old, new, (*path, name))
    elif _are_lists_of_one_length(attached, recomputed) and not _are_words(attached):
        for position, (old, new) in enumerate(zip(attached, recomputed, strict=True), start=1):
            yield from _differences(old, new, (*path, f"item {position}"))
    elif not _is_same(attached, recomputed):
        yield Difference(path, attached, recomputed)


def _are_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value)


def _are_words(values: list[Any]) -> bool:
    return all(isinstance(value, str) for value in values)


def _are_lists_of_one_length(one: Any, other: Any) -> bool:
    return isinstance(one, list) and isinstance(other, list) and len(one) == len(other)


def _is_same(attached: Any, recomputed: Any) -> bool:
    if isinstance(attached, float) and isinstance(recomputed, float):
        return math.isclose(attached, recomputed, rel_tol=1e-7, abs_tol=1e-9)
    return bool(attached == recomputed)


def _paired(attached: list[Json], recomputed: list[Json]) -> list[tuple[Any, Any]]:
    """Each attached row with its counterpart, then the recomputed rows that have none."""
    partners: dict[int, int] = {}
    # A check of the worst pair of footings is the same check when another pair becomes the worst.
    for naming in (_NAMING, tuple(key for key in _NAMING if key != "footings")):
        _pair_by(naming, attached, recomputed, partners)
    pairs: list[tuple[Any, Any]] = [
        (row, recomputed[partners[index]] if index in partners else _ABSENT)
        for index, row in enumerate(attached)
    ]
    taken = set(partners.values())
    return pairs + [(_ABSENT, row) for index, row in enumerate(recomputed) if index not in taken]


def _pair_by(
    naming: tuple[str, ...], attached: list[Json], recomputed: list[Json], partners: dict[int, int]
) -> None:
    """Adds to `partners`, by index. Only the keys that an attached row has are used for it."""
    by_keys = defaultdict(list)
    for index, row in enumerate(attached):
        if index not in partners:
            by_keys[tuple(key for key in naming if key in row)].append(index)
    # Rows that say the most about themselves choose first.
    for keys in sorted(by_keys, key=len, reverse=True):
        taken = set(partners.values())
        free: defaultdict[str, deque[int]] = defaultdict(deque)
        for index, row in enumerate(recomputed):
            if index not in taken:
                free[repr([row.get(key) for key in keys])].append(index)
        for index in by_keys[keys]:
            if alike := free[repr([attached[index][key] for key in keys])]:
                partners[index] = alike.popleft()


def _name_of(row: Json) -> str:
    values = [row[key] for key in _NAMING if row.get(key)]
    words = ["/".join(map(str, value)) if isinstance(value, list) else value for value in values]
    return " ".join(map(str, words)) or str(row.get("code", "a row"))


def _shown(value: Any) -> str:
    if value is _ABSENT or value is None:
        return "nothing"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.8g}"
    if isinstance(value, dict):
        return "an entry"
    return str(value)[:60]
