"""Checks that several sections need."""

from collections.abc import Iterable, Sequence

from reportgen.diagnostics import Findings, Position, listing, suggestion
from reportgen.reading.state import Origin

_MOST_SUGGESTIONS = 20


def at_most_one(origin: Origin, keys: Sequence[str], findings: Findings) -> None:
    given = [key for key in origin.parts if key in keys]
    if len(given) > 1:
        message = f"{listing(map(repr, given))} are alternatives. Keep one."
        findings.error("conflicting-keys", message, origin.place(given[1]))


class Names:
    """Resolves a reference to one of the user's names, in any letter case if that is clear."""

    def __init__(self, names: Iterable[str], what: str, findings: Findings) -> None:
        self.names = dict.fromkeys(names)
        self.what = what
        self.findings = findings
        self.by_folded: dict[str, list[str]] = {}
        self.misses = 0
        for name in self.names:
            self.by_folded.setdefault(name.casefold(), []).append(name)

    def resolve(self, reference: str, where: Position | None) -> str | None:
        """The name that is meant, or None after reporting that there is none."""
        if reference in self.names:
            return reference
        matches = self.by_folded.get(reference.casefold(), [])
        if len(matches) == 1:
            return matches[0]
        self.misses += 1
        nearest = suggestion(reference, self.names) if self.misses <= _MOST_SUGGESTIONS else ""
        message = f"There is no {self.what} '{reference}'. {nearest}".strip()
        self.findings.error("unknown-name", message, where)
        return None

    def resolve_key(self, reference: str, mapping: Origin) -> str | None:
        """Resolves a key of `mapping`, whose entry can then be found by the name that is meant."""
        name = self.resolve(reference, mapping.at(reference).name_where)
        if name is not None:
            mapping.add_alias(name, reference)
        return name
