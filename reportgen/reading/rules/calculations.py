"""Parses the engineer's own formulas, and resolves the names in them."""

import re
from collections.abc import Collection

from reportgen.calc.expression import PI, FormulaError, Name, Node, walk
from reportgen.calc.parser import checked_name, parse_comparison, parse_formula, standard_spelling
from reportgen.calc.unit_spelling import UnitError, read_unit
from reportgen.calc.units import PLAIN
from reportgen.diagnostics import suggestion
from reportgen.model.calculations import Calculation, CalculationStep, Given
from reportgen.model.project import ParsedCalculation, ParsedStep
from reportgen.reading.rules.common import Names, at_most_one
from reportgen.reading.sections import Label, Reading


def parse_calculation(
    name: str, calculation: Calculation, footings: Names, cases: Names, reading: Reading
) -> ParsedCalculation:
    given = {}
    for symbol, entry in calculation.given.items():
        try:
            standard = checked_name(standard_spelling(symbol), 0)
        except FormulaError as error:
            reading.error(error.code, str(error), symbol.where)
            continue
        if standard in given:
            reading.error("repeated-key", f"'{symbol}' is given twice.", symbol.where)
        given[standard] = _resolved(entry, footings, cases, reading) if entry.is_sound else entry
    known = list(given)
    steps = tuple(_parsed(step, known, reading) for step in calculation.steps)
    return ParsedCalculation(name, calculation.title or name, given, steps)


def _resolved(given: Given, footings: Names, cases: Names, reading: Reading) -> Given:
    if given.value and not (given.footing or given.case or given.result):
        return given
    if given.value or not (given.footing and given.result):
        message = (
            "Give either a 'value', or a result as {footing: F1, case: service, result: total}."
        )
        reading.error("missing-key", message, given.where)
        return given
    if given.case is None and len(cases.names) > 1:
        reading.error(
            "missing-key", f"Say which 'case'. {suggestion('', cases.names)}", given.where
        )
    case = cases.resolve(given.case) if given.case else next(iter(cases.names), None)
    return given.model_copy(update={"footing": footings.resolve(given.footing), "case": case})


def _parsed(step: CalculationStep, known: list[str], reading: Reading) -> ParsedStep:
    at_most_one(step, ("formula", "check"), reading)
    text = step.formula or step.check
    if text is None:
        if step.is_sound and (not step.note or step.unit):
            reading.error(
                "missing-key", "A step needs a 'formula', a 'check' or just a 'note'.", step.where
            )
        return ParsedStep(step)
    unit = None
    try:
        unit = None if not step.unit else PLAIN if step.unit in ("1", "-") else read_unit(step.unit)
    except UnitError as error:
        reading.error("unknown-unit", str(error), step.place("unit"))
    try:
        _refuse_decimal_comma(text, reading)
        if step.formula:
            symbol, expression = parse_formula(text, known)
            _check_names([expression], known)
            if symbol in known:
                raise FormulaError(
                    "repeated-key", f"'{symbol}' is already defined. Choose another name.", 0
                )
            return ParsedStep(step, symbol, expression, unit)
        comparison = parse_comparison(text, known)
        _check_names([comparison.left, comparison.right], known)
        return ParsedStep(step, None, comparison, unit)
    except FormulaError as error:
        reading.error(error.code, str(error), ParsedStep(step).position(error.at))
        return ParsedStep(step)
    finally:
        # Also after an error, which would otherwise be repeated at each use of the name.
        if step.formula:
            known.append(standard_spelling(text.partition("=")[0]).strip())


def _refuse_decimal_comma(text: Label, reading: Reading) -> None:
    marks = reading.marks[text.where.file]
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
