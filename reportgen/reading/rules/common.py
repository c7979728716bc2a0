"""Checks that several sections need."""

from collections.abc import Iterable, Sequence

from reportgen.diagnostics import Findings, listing, suggestion
from reportgen.reading.sections import Label, Section


def at_most_one(section: Section, keys: Sequence[str], findings: Findings) -> None:
    given = [key for key in section.places if key in keys]
    if len(given) > 1:
        message = f"{listing(map(repr, given))} are alternatives. Keep one."
        findings.error("conflicting-keys", message, section.place(given[1]))


class Names:
    """Resolves a reference to one of the user's names, in any letter case if that is clear."""

    def __init__(self, names: Iterable[str], what: str, findings: Findings) -> None:
        self.names = dict.fromkeys(map(str, names))
        self.what = what
        self.findings = findings
        self.by_folded: dict[str, list[str]] = {}
        self.misses = 0
        for name in self.names:
            self.by_folded.setdefault(name.casefold(), []).append(name)

    def resolve(self, reference: Label) -> str | None:
        if reference in self.names:
            return str(reference)
        if len(matches := self.by_folded.get(reference.casefold(), [])) == 1:
            return matches[0]
        self.misses += 1
        nearest = suggestion(reference, self.names) if self.misses <= 20 else ""
        message = f"There is no {self.what} '{reference}'. {nearest}".strip()
        self.findings.error("unknown-name", message, reference.where)
        return None
