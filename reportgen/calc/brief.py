"""Prints a general formula without the parts that tell nothing in the case in hand.

The whole formula is always what is computed. The printed line leaves out terms that are zero and
factors of 1, and names a value that merely repeats another by that other's symbol.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.calc.evaluation import Array, Mask
from reportgen.calc.expression import (
    Call,
    Name,
    Negation,
    Node,
    Number,
    Operation,
    names_in,
    rewrite,
)
from reportgen.calc.formula import Formula, Source, Symbol
from reportgen.calc.sheet import Sheet, Values

_ZERO, _ONE = Number("0"), Number("1")
_ZERO_AT_ZERO = ("abs", "sqrt", "sin", "tan", "atan", "max", "min")


@dataclass(frozen=True)
class Omitted(Values):
    """A 0 or a 1 that printed lines leave out."""


@dataclass(frozen=True)
class Alias(Values):
    """A value that printed lines call by the `symbol` of the one that it repeats."""

    symbol: Symbol = field(kw_only=True)


def omitted_if(values: Values, neutral: float) -> Values:
    """`values`, to be left out of printed lines if they all equal `neutral`, which is 0 or 1."""
    return Omitted(values.si) if np.all(values.si == neutral) else values


def alias_of(sheet: Sheet, name: str) -> Values:
    """The values of `name`, to be printed as `name` under whichever symbol they are given to."""
    values = sheet.names[name]
    if isinstance(values, Omitted | Alias):
        return values
    return Alias(values.si, values.typed, symbol=sheet.book[name])


def work_briefly(sheet: Sheet, *formulas: Formula) -> Array:
    """Works each formula in turn, and returns the result of the last."""
    for formula in formulas:
        result = sheet.evaluate(formula)
        values = _write(sheet, formula, result) if sheet.recording else Values(result)
        sheet.let({formula.symbol.name: values})
    return result


def choose_briefly(sheet: Sheet, condition: Mask, if_true: Formula, if_false: Formula) -> Array:
    """Works one of two formulas for the same symbol, chosen for each value."""
    if np.all(condition):
        return work_briefly(sheet, if_true)
    if not np.any(condition):
        return work_briefly(sheet, if_false)
    return sheet.choose(condition, if_true, if_false)


def work_where(sheet: Sheet, applies: Mask, formula: Formula, otherwise: float) -> Array:
    """Works a formula where it `applies`. Elsewhere its symbol is 0 or 1, and is not printed."""
    name = formula.symbol.name
    if np.all(applies):
        return work_briefly(sheet, formula)
    if np.any(applies):
        sheet.let({name: np.where(applies, sheet.evaluate(formula), otherwise)})
    else:
        sheet.let({name: Omitted(np.full(np.shape(applies), otherwise, dtype=float))})
    return sheet[name]


def work_unless_zero(sheet: Sheet, formula: Formula) -> Array:
    """Works a formula whose result, where it is zero, needs no line."""
    return work_where(sheet, sheet.evaluate(formula) != 0, formula, 0.0)


def spell_out(sheet: Sheet, name: str, source: Source) -> None:
    """Gives a value that is printed under another's symbol its own line, such as V_dst = V_up."""
    values = sheet.names[name]
    if isinstance(values, Alias) and values.symbol.name != name:
        other = values.symbol
        line = Formula(sheet.book[name], Name(other.name), {other.name: other}, source)
        sheet.write(line, {other.name: values}, values.si)


def _write(sheet: Sheet, formula: Formula, result: Array) -> Values:
    """Writes the line if it tells something. Returns the result as later lines will print it."""
    stand_ins: dict[str, Node] = {}
    symbols: dict[str, Symbol] = {}
    operands: dict[str, Values] = {}
    for name, symbol in formula.operands.items():
        values = sheet.names[name]
        if isinstance(values, Omitted):
            stand_ins[name] = _ONE if values.at(0) == 1 else _ZERO
            continue
        printed_as = values.symbol if isinstance(values, Alias) else symbol
        stand_ins[name] = Name(printed_as.name)
        symbols[printed_as.name], operands[printed_as.name] = printed_as, values
    line = _shortened(formula.expression, stand_ins)
    if line in (_ZERO, _ONE):
        return Omitted(result)
    if isinstance(line, Name) and line.name in operands:
        return Alias(result, operands[line.name].typed, symbol=symbols[line.name])
    used = {name: symbols[name] for name in names_in(line)}
    sheet.write(replace(formula, expression=line, operands=used), operands, result)
    return Values(result)


def _shortened(expression: Node, stand_ins: Mapping[str, Node]) -> Node:
    def shorten(node: Node) -> Node:
        match node:
            case Name():
                return stand_ins.get(node.name, node)
            case Negation():
                return _negated(shorten(node.operand))
            case Operation():
                return _shorter_operation(node.operator, shorten(node.left), shorten(node.right))
            case Call():
                return _shorter_call(node.function, tuple(map(shorten, node.arguments)))
        return node

    return rewrite(expression, shorten)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Number) and node.si == 0


def _negated(node: Node) -> Node:
    return _ZERO if _is_zero(node) else Negation(node)


def _shorter_operation(operator: str, left: Node, right: Node) -> Node:
    if operator in ("+", "-") and _is_zero(right):
        return left
    if operator == "+" and _is_zero(left):
        return right
    if operator == "-" and _is_zero(left):
        return _negated(right)
    if operator == "-" and left == right:
        return _ZERO
    if operator in ("*", "/", "**") and _is_zero(left):
        return _ZERO
    if operator in ("*", "/", "**") and right == _ONE:
        return left
    if operator == "*" and _is_zero(right):
        return _ZERO
    if operator == "*" and left == _ONE:
        return right
    if operator == "/" and left == right:
        return _ONE
    if operator == "**" and left == _ONE:
        return _ONE
    return Operation(operator, left, right)


def _shorter_call(function: str, arguments: tuple[Node, ...]) -> Node:
    first = arguments[0]
    if function in _ZERO_AT_ZERO and all(map(_is_zero, arguments)):
        return _ZERO
    if function in ("min", "max") and len(set(arguments)) == 1:
        return first
    match function, first:
        case "sqrt", Operation(operator="**", left=base, right=Number("2")):
            return Call("abs", (base,))
    return Call(function, arguments)
