"""Which inputs changed between two revisions, by meaning, and what that did to the results."""

import math
from collections.abc import Iterator

from reportgen.analysis.results import Json
from reportgen.model.project import Project
from reportgen.record.flat_inputs import Input, Key, flat_inputs
from reportgen.record.flatten import flat_checks, flat_results
from reportgen.record.sides import Side


def compare(old: Side, new: Side) -> Json:
    return {
        "format": 1,
        "old": _identity(old),
        "new": _identity(new),
        "inputs": changed_inputs(old.project, new.project),
        "results": list(_results(flat_results(old.results), flat_results(new.results))),
        "checks": list(_checks(flat_checks(old.results), flat_checks(new.results))),
    }


def changed_inputs(old: Project, new: Project) -> list[Json]:
    return list(_inputs(flat_inputs(old), flat_inputs(new)))


def _identity(side: Side) -> Json:
    revision = side.project.about.revision
    return {
        "revision": revision and revision.id,
        "fingerprint": side.fingerprint,
        "status": side.results["status"],
    }


def _inputs(old: dict[Key, Input], new: dict[Key, Input]) -> Iterator[Json]:
    for key in {**new, **old}:
        before, after = old.get(key), new.get(key)
        sides = [side for side in (before, after) if side]
        if key[-1] == "order of the layers":
            orders = [side.meaning for side in sides if isinstance(side.meaning, list)]
            common = [
                [name for name in order if all(name in other for other in orders)]
                for order in orders
            ]
            is_changed = common[0] != common[-1]
        else:
            is_changed = any(side.typed for side in sides) and (
                len(sides) < 2 or sides[0].meaning != sides[1].meaning
            )
        if is_changed:
            yield {
                "path": ".".join(key),
                "old": before and before.shown,
                "new": after and after.shown,
            }


def _differs(old: float | None, new: float | None) -> bool:
    return old is None or new is None or not math.isclose(old, new, rel_tol=1e-8, abs_tol=1e-12)


def _results(old: dict[Key, float], new: dict[Key, float]) -> Iterator[Json]:
    for key in {**new, **old}:
        if _differs(old.get(key), new.get(key)):
            owner = {"footing": key[0], "case": key[1]} if key[1] else {"calculation": key[0]}
            yield {**owner, "result": key[2], "old": old.get(key), "new": new.get(key)}


def _checks(old: dict[Key, Json], new: dict[Key, Json]) -> Iterator[Json]:
    for key in {**new, **old}:
        before, after = old.get(key), new.get(key)
        if (
            not (before and after)
            or before["ok"] != after["ok"]
            or _differs(before["utilisation"], after["utilisation"])
        ):
            about = (
                {"calculation": key[1], "description": key[2]}
                if key[0] == "calculation"
                else {"case": key[2]}
            )
            yield {"kind": key[0], **about, "old": before, "new": after}
