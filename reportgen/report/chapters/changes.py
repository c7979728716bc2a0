"""What changed since an earlier revision: a sheet of the report, and the text of `diff`."""

from collections.abc import Sequence

from reportgen.analysis.results import Json
from reportgen.calc.digits import FIGURES, significant
from reportgen.calc.entries import Note, Table
from reportgen.calc.kinds import RATIO, SETTLEMENT, Kind, System
from reportgen.checks.comparison import MOST_UTILISATION
from reportgen.checks.kinds import FOOTING_KINDS, KINDS
from reportgen.checks.words import utilisation_text, verdict_text
from reportgen.report.document import words

_CHECK_NAMES = {kind.key: kind.name for kind in KINDS}
_RESULTS_BY_KEY = {
    field.json_key(is_endless): (field.title, field.kind_for(is_endless))
    for kind in FOOTING_KINDS
    for field in kind.fields
    for is_endless in (False, True)
    if field.title and field.kind
}
_ABSENT = "–"
_MOST_FIGURES = 9


def changes_sheet(changes: Json, system: System) -> list[Note | Table]:
    old, new = changes["old"], changes["new"]
    earlier = f"revision {old['revision']}" if old["revision"] else "the earlier inputs"
    was, now = old["status"].upper(), new["status"].upper()
    verdict = (
        f"The verdict is still {now}."
        if was == now
        else f"The verdict has changed from {was} to {now}."
    )
    blocks: list[Note | Table] = [
        Note(f"Compared with {earlier} (fingerprint {old['fingerprint'][:16]}). {verdict}")
    ]
    inputs = [
        (row["path"], row["old"] or _ABSENT, row["new"] or _ABSENT) for row in changes["inputs"]
    ]
    checks = [_check(row) for row in changes["checks"]]
    results = [_result(row, system) for row in changes["results"]]
    return [
        *blocks,
        _changed("Input", "Inputs that changed", [], inputs),
        _changed("Check", "Checks that changed, with their utilisation", ["Where"], checks),
        _changed("Result", "Results that changed", ["Where"], results),
    ]


def _changed(
    what: str, caption: str, headings: list[str], rows: Sequence[tuple[str, ...]]
) -> Note | Table:
    if not rows:
        return Note(f"No {what.lower()} changed.")
    return Table(caption, tuple(map(words, (what, *headings, "Was", "Now"))), tuple(rows))


def _check(row: Json) -> tuple[str, ...]:
    is_own = "calculation" in row

    def state(side: Json | None) -> str:
        if side is None:
            return _ABSENT
        text = verdict_text(side["ok"])
        if side["utilisation"] < MOST_UTILISATION:
            text += f" {utilisation_text(side['utilisation'])}"
        if len(side["footings"]) > 1 and not is_own:
            text += f" ({' and '.join(side['footings'])})"
        return text

    footings = (row["new"] or row["old"])["footings"]
    if is_own:
        where = row["calculation"]
    elif len(footings) == 1:
        where = f"{footings[0]}, {row['case']}"
    else:
        where = row["case"]
    title = row["description"] if is_own else _CHECK_NAMES.get(row["kind"], row["kind"])
    return str(title), where, state(row["old"]), state(row["new"])


def _result(row: Json, system: System) -> tuple[str, ...]:
    """A row whose two values have figures enough to show that they differ."""
    key = row["result"]
    if "calculation" in row:
        title, kind, where = key, RATIO, row["calculation"]
    else:
        # The other keys are settlements at a time, or by a method that is compared.
        in_words = key.replace("_mm", "").replace("_", " ").capitalize()
        title, kind = _RESULTS_BY_KEY.get(key, (in_words, SETTLEMENT))
        where = f"{row['footing']}, {row['case']}"
    for figures in range(FIGURES, _MOST_FIGURES + 1):
        old, new = (_value(row[side], kind, system, figures) for side in ("old", "new"))
        if old != new:
            break
    return title, where, old, new


def _value(value: float | None, kind: Kind, system: System, figures: int) -> str:
    if value is None:
        return _ABSENT
    unit = kind.unit(system)
    return f"{significant(value * kind.si.size / unit.size, figures)} {unit.label}".strip()
