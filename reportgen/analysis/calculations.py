"""Works the engineer's own calculations, through the same core as the built-in methods."""

from dataclasses import dataclass, field

from reportgen.analysis.checks import Check, utilisation
from reportgen.analysis.quantities import RESULTS, kind_of_result
from reportgen.analysis.site import Site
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
from reportgen.diagnostics import Findings
from reportgen.model.calculations import Given
from reportgen.model.project import ParsedCalculation, ParsedStep, Project


@dataclass
class Worked:
    name: str
    title: str
    entries: list[Entry] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    values: dict[str, Operand] = field(default_factory=dict)
    verdicts: list[tuple[Verdict, str]] = field(default_factory=list)


class _Unavailable(Exception):
    """A step needs a value whose own step was refused."""


def work_calculation(
    calculation: ParsedCalculation, project: Project, site: Site | None, findings: Findings
) -> Worked:
    return _Calculator(calculation, project, site, findings).run()


class _Calculator:
    def __init__(
        self,
        calculation: ParsedCalculation,
        project: Project,
        site: Site | None,
        findings: Findings,
    ) -> None:
        self.calculation, self.project, self.site, self.findings = (
            calculation,
            project,
            site,
            findings,
        )
        self.worked = Worked(calculation.name, calculation.title)
        self.known = self.worked.values
        report = project.report
        self.system = report.units if project.places.was_typed("report", "units") else None

    def run(self) -> Worked:
        rows = [self._given(name, given) for name, given in self.calculation.given.items()]
        if rows:
            columns = (
                Column("Given", is_numeric=False),
                Column("Value", is_numeric=False),
                *[Column("", is_numeric=False)] * any(row[2] for row in rows),
            )
            self.worked.entries.append(
                Table("", columns, tuple(row[: len(columns)] for row in rows))
            )
        for step in self.calculation.steps:
            try:
                self._step(step)
            except FormulaError as error:
                self.findings.error(error.code, str(error), step.position(error.at))
            except _Unavailable:
                continue
        return self.worked

    def _given(self, name: str, given: Given) -> tuple[str, str, str]:
        notes = [given.note]
        if value := given.value:
            unit = value.unit
            if self.system and unit.system not in (None, self.system):
                unit = sensible_unit(unit.dimension, value.si, [], self.system)
                notes.append(f"typed as {value.text}")
            self.known[name] = value, unit
        elif found := self._result(name, given):
            self.known[name] = found
            notes.append(f"{RESULTS[str(given.result)].title} of {given.footing}, {given.case}")
        shown = printed(*self.known[name]).label if name in self.known else ""
        return symbol(name), shown, "; ".join(filter(None, notes))

    def _result(self, name: str, given: Given) -> Operand | None:
        members, cases = self.project.footings, self.project.cases
        footing = [placed.name for placed in members].index(str(given.footing))
        case = [case.name for case in cases].index(str(given.case))
        value = self.site.value(str(given.result), footing, case) if self.site else None
        if value is None:
            message = (
                f"There is no '{given.result}' for {given.footing} in '{given.case}'. Bearing needs"
                " 'analysis.bearing', and 'corner' a flexible rectangle by an elastic method."
            )
            self.findings.error(
                "unknown-name",
                message,
                self.project.places.of(
                    "calculations", self.calculation.name, "given", name, "result"
                ),
            )
            return None
        kind = kind_of_result(str(given.result), members[footing].footing.is_endless)
        return value, kind.unit(self.project.report.units)

    def _step(self, step: ParsedStep) -> None:
        note, source = step.typed.note, Source(step.typed.reference)
        if step.expression is None:
            self.worked.entries.append(Note(note + f" ({source.label})" * bool(source.label)))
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
        sentence = step.typed.note + f" ({source.label})" * bool(source.label)
        verdict = Verdict(
            check.left, shown[0], shown[1], check.right, shown[2], ok, sentence.strip()
        )
        self.worked.entries.append(verdict)
        self.worked.verdicts.append((verdict, check.operator))
        used = utilisation(*((left, right) if "<" in check.operator else (right, left)), ok)
        given = [entry for entry in self.calculation.given.values() if entry.footing]
        footings = tuple(dict.fromkeys(str(entry.footing) for entry in given))
        cases = {str(entry.case) for entry in given}
        numbers = left / unit.size, right / unit.size, unit.text
        case = cases.pop() if len(cases) == 1 else None
        about = self.calculation.name, step.typed.note or text
        self.worked.checks.append(Check("calculation", case, footings, *numbers, used, ok, *about))

    def _dimension(self, step: ParsedStep, expression: Node) -> Dimension:
        if not self.known.keys() >= set(names_in(expression)):
            raise _Unavailable
        units = {name: self.known[name][1] for name in names_in(expression)}
        dimensions = {name: unit.dimension for name, unit in units.items()}
        dimension = dimension_of(expression, dimensions, self._si(expression))
        for at, message in check_angles(expression, units):
            self.findings.warn("angle-unit", message, step.position(at))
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
