"""What each status of a report needs."""

from itertools import pairwise

from reportgen.diagnostics import Findings
from reportgen.model.heading import About
from reportgen.reading.state import Origin


def check_status(about: About, origin: Origin, findings: Findings) -> None:
    for index, (earlier, later) in enumerate(pairwise(about.revisions), start=1):
        if later.date < earlier.date:
            message = (
                f"Revision {later.id} is dated before {earlier.id}. List revisions oldest first."
            )
            findings.warn("revision-order", message, origin.place("revisions", index, "date"))
    seen = set()
    for index, revision in enumerate(about.revisions):
        if revision.id in seen:
            message = f"Revision {revision.id} is listed twice. Give each its own id."
            findings.error("repeated-key", message, origin.place("revisions", index, "id"))
        seen.add(revision.id)
    if about.status == "draft":
        return
    report = findings.error if about.status == "final" else findings.warn
    where, last = origin.place("status"), about.revision
    last_origin = origin.at("revisions", len(about.revisions) - 1)
    if not (about.engineer.name and about.engineer.licence):
        needs = "the engineer of record. Add 'engineer: {name: ..., licence: ...}'"
        report("status", f"A {about.status} report needs {needs}.", where)
    if last is None:
        needs = "a dated revision. Add 'revisions: [{id: A, date: ..., by: ..., checked: ...}]'"
        report("status", f"A {about.status} report needs {needs}.", where)
    elif about.status == "final" and not (last.by and last.checked):
        message = (
            "The last revision of a final report needs its author ('by') and checker ('checked')."
        )
        findings.error("status", message, last_origin.where)
    elif about.status == "final" and _letters(last.by) == _letters(last.checked):
        message = "The checker of a final report must be a different person from its author."
        findings.error("status", message, last_origin.place("checked"))


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
