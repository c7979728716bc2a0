"""Parses the engineer's own formulas, and resolves the names in them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from reportgen.calc.expression import PI, FormulaError, Name, Node, walk
from reportgen.calc.parser import checked_name, parse_comparison, parse_formula, standard_spelling
from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.calc.units import PLAIN, Unit
from reportgen.diagnostics import suggestion
from reportgen.model.calculations import Calculation, CalculationStep, Given
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.places import Path, position_in_text
from reportgen.model.project import Case, ParsedCalculation, ParsedStep
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names, at_most_one
from reportgen.reading.state import Origin, Reading
from reportgen.reading.values.numbers import DecimalMarks


def parse_calculations(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, reading: Reading
) -> tuple[ParsedCalculation, ...]:
    """`origin` is that of the `calculations` section."""
    footing_names = Names(file.footings, "footing", reading)
    case_names = Names((case.name for case in cases), "combination", reading)
    parsed = []
    for name, calculation in file.calculations.items():
        given = _given(calculation, origin.at(name, "given"), footing_names, case_names, reading)
        known = list(given)
        steps = []
        for index, step in enumerate(calculation.steps):
            path = "calculations", name, "steps", index
            steps.append(_parsed(step, path, origin.at(name, "steps", index), known, reading))
        title = calculation.title or name
        parsed.append(ParsedCalculation(name, title, FrozenMap(given), tuple(steps)))
    return tuple(parsed)


def _given(
    calculation: Calculation, origin: Origin, footings: Names, cases: Names, reading: Reading
) -> dict[str, Given]:
    """The calculation's inputs, by the standard spelling of their symbols."""
    given = {}
    for symbol, entry in calculation.given.items():
        own = origin.at(symbol)
        try:
            standard = checked_name(standard_spelling(symbol), 0)
        except FormulaError as error:
            reading.error(error.code, str(error), own.name_where)
            continue
        if standard in given:
            reading.error("repeated-key", f"'{symbol}' is given twice.", own.name_where)
        origin.add_alias(standard, symbol)
        given[standard] = _resolved(entry, own, footings, cases, reading) if own.is_sound else entry
    return given


def _resolved(
    given: Given, origin: Origin, footings: Names, cases: Names, reading: Reading
) -> Given:
    if given.value and not (given.footing or given.case or given.result):
        return given
    if given.value or not (given.footing and given.result):
        message = (
            "Give either a 'value', or a result as {footing: F1, case: service, result: total}."
        )
        reading.error("missing-key", message, origin.where)
        return given
    if given.case:
        case = cases.resolve(given.case, origin.place("case"))
    else:
        case = next(iter(cases.names), None)
        if len(cases.names) > 1:
            message = f"Say which 'case'. {suggestion('', cases.names)}"
            reading.error("missing-key", message, origin.where)
    footing = footings.resolve(given.footing, origin.place("footing"))
    return replace(given, footing=footing, case=case)


def _parsed(
    step: CalculationStep, path: Path, origin: Origin, known: list[str], reading: Reading
) -> ParsedStep:
    """The step at `path`, parsed. The symbol that it defines is added to `known`."""
    at_most_one(origin, ("formula", "check"), reading)
    text = step.formula or step.check
    if text is None:
        if origin.is_sound and (not step.note or step.unit):
            message = "A step needs a 'formula', a 'check' or just a 'note'."
            reading.error("missing-key", message, origin.where)
        return ParsedStep(step, path)
    key = "formula" if step.formula else "check"
    parsed = ParsedStep(step, (*path, key), unit=_printed_unit(step, origin, reading))
    where = origin.place(key)
    try:
        _refuse_decimal_comma(text, reading.marks[where.file])
        if step.formula:
            symbol, expression = _formula(text, known)
            parsed = replace(parsed, symbol=symbol, expression=expression)
        else:
            comparison = parse_comparison(text, known)
            _check_names([comparison.left, comparison.right], known)
            parsed = replace(parsed, expression=comparison)
    except FormulaError as error:
        reading.error(error.code, str(error), position_in_text(where, text, error.at))
    # Also after an error, which would otherwise be repeated at each use of the name.
    if step.formula:
        known.append(standard_spelling(text.partition("=")[0]).strip())
    return parsed


def _formula(text: str, known: list[str]) -> tuple[str, Node]:
    symbol, expression = parse_formula(text, known)
    _check_names([expression], known)
    if symbol in known:
        message = f"'{symbol}' is already defined. Choose another name."
        raise FormulaError("repeated-key", message, 0)
    return symbol, expression


def _printed_unit(step: CalculationStep, origin: Origin, reading: Reading) -> Unit | None:
    if not step.unit:
        return None
    if step.unit in ("1", "-"):
        return PLAIN
    try:
        return read_unit(step.unit)
    except UnitError as error:
        reading.error("unknown-unit", str(error), origin.place("unit"))
        return None


def _refuse_decimal_comma(text: str, marks: DecimalMarks) -> None:
    uses_commas = marks.declared == "comma" or "comma" in marks.seen
    pattern = r"(?<![\w.])\d+,\d" if uses_commas else r"(?<![\w.])\d+,\d{3}(?!\d)"
    if found := re.search(pattern, text):
        message = (
            "In a formula, write decimals with a point, and put a space after a comma between"
            " values."
        )
        raise FormulaError("ambiguous-number", message, found.start())


def _check_names(expressions: list[Node], known: Collection[str]) -> None:
    for part in (part for expression in expressions for part in walk(expression)):
        if isinstance(part, Name) and part.name != PI and part.name not in known:
            message = (
                f"'{part.name}' is not given, nor defined in an earlier step."
                f" {suggestion(part.name, known)}"
            )
            raise FormulaError("unknown-name", message.strip(), part.at)
