"""Results and checks in words, for the report and the terminal alike."""

from dataclasses import dataclass

from reportgen.analysis.checks import MOST_UTILISATION, Check
from reportgen.analysis.results import Analysed
from reportgen.calc.digits import beside, order, significant
from reportgen.calc.kinds import RATIO, SETTLEMENT, Kind, System
from reportgen.calc.quantity import Quantity, printed
from reportgen.calc.steps import compared
from reportgen.model.structure import Footing

CHECK_TITLES = {
    "total": "Total settlement",
    "differential": "Differential settlement",
    "angular_distortion": "Angular distortion",
    "bearing": "Bearing: factor of safety",
}
_BOUNDS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}


@dataclass(frozen=True)
class CheckWords:
    title: str
    where: str
    value: str
    limit: str
    utilisation: str
    verdict: str


def describe_check(check: Check, analysed: Analysed) -> CheckWords:
    where = ", ".join(filter(None, [" and ".join(check.footings), check.case]))
    used = "–" if check.utilisation >= MOST_UTILISATION else beside(check.utilisation, 1.0, 2)
    verdict = "PASS" if check.ok else "FAIL"
    if check.kind == "calculation":
        worked = next(
            worked for worked in analysed.calculations if worked.name == check.calculation
        )
        shown, operator = next(
            found for own, found in zip(worked.checks, worked.verdicts, strict=True) if own is check
        )
        limit = f"{_BOUNDS[operator]}\u00a0{shown.right_value.label}"
        return CheckWords(
            check.description or "", worked.title, shown.left_value.label, limit, used, verdict
        )
    value, limit = _value_and_limit(check, analysed)
    return CheckWords(CHECK_TITLES[check.kind], where, value, limit, used, verdict)


def limit_of(check: Check, analysed: Analysed) -> Quantity:
    key = "bearing_safety_factor" if check.kind == "bearing" else check.kind
    limit: Quantity = getattr(analysed.project.limits, key)
    return limit


def _value_and_limit(check: Check, analysed: Analysed) -> tuple[str, str]:
    kind = SETTLEMENT if check.unit else RATIO
    unit, limit = kind.unit(analysed.project.report.units), limit_of(check, analysed)
    if check.kind == "angular_distortion":
        return one_in(check.value or 0.0, limit.si), f"≤\u00a0{one_in(limit.si)}"
    bound = "≥" if check.kind == "bearing" else "≤"
    value, _, most = compared(((check.value or 0.0) * kind.si.size, unit), "<=", (limit, unit))
    return "no net load" if check.value is None else value.label, f"{bound}\u00a0{most.label}"


def one_in(ratio: float, limit: float | None = None) -> str:
    """A slope as 1/500, with digits enough to show on which side of a limit it lies."""
    if ratio < 1e-7:
        return "0"
    if limit is None or not order(ratio, limit):
        return f"1/{significant(1 / ratio)}"
    return f"1/{beside(1 / ratio, 1 / limit, 0 if ratio < 0.1 else 2)}"


def verdict_sentence(analysed: Analysed) -> str:
    count, failed = len(analysed.checks), sum(not check.ok for check in analysed.checks)
    if not count:
        return "No check applies, so nothing passes or fails."
    if count == 1:
        return "The one check fails." if failed else "The one check passes."
    if failed:
        return f"{failed} of the {count} checks {'fails' if failed == 1 else 'fail'}."
    return "Both checks pass." if count == 2 else f"All {count} checks pass."


def shape_of(footing: Footing) -> str:
    return "endless strip" if footing.is_endless else footing.shape


def digits(value: float | Quantity | None, kind: Kind, system: System) -> str:
    return "" if value is None else printed(value, kind.unit(system)).digits


def as_understood(
    value: Quantity | None, kind: Kind, system: System, with_unit: bool = False
) -> str:
    """An input in the report's unit, followed by what was typed if that was in another."""
    if value is None:
        return ""
    unit = kind.unit(system)
    shown = printed(value, unit)
    is_plain = (value.is_typed_in(unit) or not value.si) and not value.is_weighed_mass
    typed = "" if is_plain else f" ({value.text.replace(' ', chr(0xA0))})"
    return (shown.label if with_unit else shown.digits) + typed
