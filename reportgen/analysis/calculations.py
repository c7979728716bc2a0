"""Works the engineer's own calculations, through the same core as the built-in methods."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.analysis.unit_choice import check_angles, is_angle, sensible_unit
from reportgen.calc.dimensions import common_dimension, dimension_of
from reportgen.calc.entries import Column, Entry, Note, Step, Table, Verdict
from reportgen.calc.evaluation import evaluate_checked
from reportgen.calc.expression import FormulaError, Name, Node, Number, as_python, names_in, walk
from reportgen.calc.formula import Source
from reportgen.calc.kinds import describe
from reportgen.calc.parser import Comparison
from reportgen.calc.prose import symbol
from reportgen.calc.quantity import Quantity, printed, si_value
from reportgen.calc.steps import Operand, compared, holds, substituted_line
from reportgen.calc.units import Dimension, Unit
from reportgen.checks.comparison import MOST_UTILISATION
from reportgen.checks.kind import CheckKind
from reportgen.checks.of_footings import public_fields
from reportgen.checks.words import BOUNDS, CheckWords, utilisation_text, verdict_text
from reportgen.diagnostics import Findings
from reportgen.model.calculations import Given
from reportgen.model.project import ParsedCalculation, ParsedStep, Project


@dataclass(frozen=True)
class OwnCheck:
    """One of the engineer's own checks. `value` and `limit` are in `unit`."""

    calculation: str
    description: str
    footings: tuple[str, ...]
    case: str | None
    value: float
    limit: float
    unit: Unit
    utilisation: float
    ok: bool
    words: CheckWords


@dataclass
class Worked:
    name: str
    title: str
    entries: list[Entry] = field(default_factory=list)
    checks: list[OwnCheck] = field(default_factory=list)
    values: dict[str, Operand] = field(default_factory=dict)


class _Unavailable(Exception):
    """A step needs a value whose own step was refused."""


def work_calculation(
    calculation: ParsedCalculation, project: Project, kinds: Sequence[CheckKind], findings: Findings
) -> Worked:
    """`kinds` hold the site's results, which the calculation may take as givens."""
    return _Calculator(calculation, project, kinds, findings).run()


def loading_of(given: Given, project: Project) -> tuple[int, int]:
    """The indices of the footing and the combination whose result a given takes."""
    footing = [placed.name for placed in project.footings].index(str(given.footing))
    return footing, [case.name for case in project.cases].index(str(given.case))


def _utilisation(demand: float, capacity: float, ok: bool) -> float:
    """Demand over capacity, or the nearest to that where the signs leave it no meaning."""
    if capacity > 0:
        return min(max(demand / capacity, 0.0), MOST_UTILISATION)
    if demand < 0 and capacity < 0:
        return min(capacity / demand, MOST_UTILISATION)
    return 0.0 if ok else MOST_UTILISATION


def _with_source(note: str, source: Source) -> str:
    return f"{note} ({source.label})" if source.label else note


class _Calculator:
    def __init__(
        self,
        calculation: ParsedCalculation,
        project: Project,
        kinds: Sequence[CheckKind],
        findings: Findings,
    ) -> None:
        self.calculation = calculation
        self.project = project
        self.site_results = public_fields(kinds)
        self.findings = findings
        self.worked = Worked(calculation.name, calculation.title)
        self.known = self.worked.values
        self.system = project.report.units if project.places.was_typed("report", "units") else None

    def run(self) -> Worked:
        rows = [self._given(name, given) for name, given in self.calculation.given.items()]
        if rows:
            headings = ["Given", "Value"]
            if any(note for _, _, note in rows):
                headings.append("")
            columns = tuple(Column(heading, is_numeric=False) for heading in headings)
            self.worked.entries.append(
                Table("", columns, tuple(row[: len(columns)] for row in rows))
            )
        for step in self.calculation.steps:
            try:
                self._step(step)
            except FormulaError as error:
                self.findings.error(
                    error.code, str(error), step.position(self.project.places, error.at)
                )
            except _Unavailable:
                continue
        return self.worked

    def _given(self, name: str, given: Given) -> tuple[str, str, str]:
        """Takes in one given, and returns its symbol, its value and its notes as table cells."""
        notes = [given.note]
        if value := given.value:
            unit = value.unit
            if self.system and unit.system not in (None, self.system):
                unit = sensible_unit(unit.dimension, value.si, [], self.system)
                notes.append(f"typed as {value.text}")
            self.known[name] = value, unit
        elif found := self._result(name, given):
            self.known[name] = found
            _, result = self.site_results[str(given.result)]
            notes.append(f"{result.title} of {given.footing}, {given.case}")
        shown = printed(*self.known[name]).label if name in self.known else ""
        return symbol(name), shown, "; ".join(filter(None, notes))

    def _result(self, name: str, given: Given) -> Operand | None:
        footing, case = loading_of(given, self.project)
        kind, result = self.site_results[str(given.result)]
        value = float(kind.grid(result.name)[footing, case])
        if math.isnan(value):
            message = (
                f"There is no '{given.result}' for {given.footing} in '{given.case}'. Bearing needs"
                " 'analysis.bearing', and 'corner' a flexible rectangle by an elastic method."
            )
            path = "calculations", self.calculation.name, "given", name, "result"
            self.findings.error("unknown-name", message, self.project.places.of(*path))
            return None
        is_endless = self.project.footings[footing].footing.is_endless
        return value, result.kind_for(is_endless).unit(self.project.report.units)

    def _step(self, step: ParsedStep) -> None:
        note, source = step.typed.note, Source(step.typed.reference)
        if step.expression is None:
            self.worked.entries.append(Note(_with_source(note, source)))
        elif isinstance(step.expression, Comparison):
            self._check(step, step.expression, source)
        elif step.symbol:
            dimension = self._dimension(step, step.expression)
            value = self._value(step.expression)
            unit = self._unit(step, step.expression, dimension, value)
            self.worked.entries.append(self._line(step.symbol, step.expression, unit, note, source))
            self.known[step.symbol] = value, unit

    def _check(self, step: ParsedStep, check: Comparison, source: Source) -> None:
        sides = [check.left, check.right]
        dimension = common_dimension(
            [(side, self._dimension(step, side)) for side in sides], "compared", check.at
        )
        left, right = map(self._value, sides)
        unit = self._unit(
            step, check.left if check.left != Number("0") else check.right, dimension, left
        )
        for side in sides:
            if names_in(side) and not isinstance(side, Name):
                self.worked.entries.append(self._line(None, side, unit, "", source))
        ok = holds(left, check.operator, right)
        shown = compared(
            (self._typed(check.left), unit), check.operator, (self._typed(check.right), unit)
        )
        text = f"{as_python(check.left)} {check.operator} {as_python(check.right)}"
        left_value, relation, right_value = shown
        sentence = _with_source(step.typed.note, source).strip()
        self.worked.entries.append(
            Verdict(check.left, left_value, relation, check.right, right_value, ok, sentence)
        )
        if "<" in check.operator:
            used = _utilisation(left, right, ok)
        else:
            used = _utilisation(right, left, ok)
        results = [given for given in self.calculation.given.values() if given.footing]
        cases = {str(given.case) for given in results}
        description = step.typed.note or text
        words = CheckWords(
            title=description,
            where=self.calculation.title,
            value=left_value.label,
            limit=f"{BOUNDS[check.operator]}\u00a0{right_value.label}",
            utilisation=utilisation_text(used),
            verdict=verdict_text(ok),
        )
        self.worked.checks.append(
            OwnCheck(
                calculation=self.calculation.name,
                description=description,
                footings=tuple(dict.fromkeys(str(given.footing) for given in results)),
                case=cases.pop() if len(cases) == 1 else None,
                value=left / unit.size,
                limit=right / unit.size,
                unit=unit,
                utilisation=used,
                ok=ok,
                words=words,
            )
        )

    def _dimension(self, step: ParsedStep, expression: Node) -> Dimension:
        if not self.known.keys() >= set(names_in(expression)):
            raise _Unavailable
        units = {name: self.known[name][1] for name in names_in(expression)}
        dimensions = {name: unit.dimension for name, unit in units.items()}
        dimension = dimension_of(expression, dimensions, self._si(expression))
        for at, message in check_angles(expression, units):
            self.findings.warn("angle-unit", message, step.position(self.project.places, at))
        return dimension

    def _si(self, expression: Node) -> dict[str, float]:
        return {name: si_value(self.known[name][0]) for name in names_in(expression)}

    def _value(self, expression: Node) -> float:
        return evaluate_checked(expression, self._si(expression))

    def _typed(self, side: Node) -> float | Quantity:
        return (
            self.known[side.name][0]
            if isinstance(side, Name) and side.name in self.known
            else self._value(side)
        )

    def _unit(self, step: ParsedStep, expression: Node, dimension: Dimension, value: float) -> Unit:
        if step.unit is not None:
            for unit in (step.unit, step.unit.as_weight()):
                if unit.dimension == dimension:
                    return unit
            found, asked = describe(dimension), describe(step.unit.dimension)
            message = f"This is {found}, and its unit '{step.typed.unit}' is that of {asked}."
            raise FormulaError("dimension", message, 0)
        if isinstance(expression, Name) and expression.name in self.known:
            return self.known[expression.name][1]
        units = {name: self.known[name][1] for name in names_in(expression)}
        if is_angle(expression, units):
            return Unit((("deg", 1),))
        used = [
            *units.values(),
            *(part.unit for part in walk(expression) if isinstance(part, Number)),
        ]
        return sensible_unit(dimension, value, used, self.system)

    def _line(
        self, name: str | None, expression: Node, unit: Unit, note: str, source: Source
    ) -> Step:
        operands = {operand: self.known[operand] for operand in names_in(expression)}
        substituted, result = substituted_line(expression, operands, self._value(expression), unit)
        return Step(name, expression, substituted, result, note, source)
