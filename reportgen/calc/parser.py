"""Parses formulas. Their text never reaches `eval`."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass

from reportgen.calc.expression import (
    FUNCTIONS,
    PI,
    Call,
    FormulaError,
    Name,
    Negation,
    Node,
    Number,
    Operation,
)
from reportgen.calc.unit_spelling import UnitError, is_unit_word, read_unit
from reportgen.calc.units import PLAIN, Unit
from reportgen.diagnostics import suggestion

MOST_CHARACTERS = 2000
MOST_TERMS = 200
MOST_NESTING = 30
MOST_NAME_LENGTH = 40

# Superscripts count as word characters, but `x²` is a power and not a name.
NAME = re.compile(r"[^\W\d_⁰¹²³⁴-⁹](?:[^\W⁰¹²³⁴-⁹]|')*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_UNIT_FACTOR = re.compile(r"([^\W\d_²³]+|[%°])(?:(?:\^|\*\*)-?\d(?![\d.])|[1-4²³])?(?![\w'(])")
_SAME_LENGTH_SPELLINGS = str.maketrans("−–×·⋅÷′’‘µ\u00a0", "--***/'''μ ")
_COMPARISONS = {"<=": "<=", ">=": ">=", "≤": "<=", "≥": ">=", "<": "<", ">": ">"}
_FUNCTION_ADVICE = {"log": "Write ln or log10.", "arctan": "Write atan."}


@dataclass(frozen=True)
class Comparison:
    left: Node
    operator: str
    right: Node
    at: int


def standard_spelling(text: str) -> str:
    """`text` with ASCII for typographic signs such as × and −. Every character keeps its index."""
    return text.translate(_SAME_LENGTH_SPELLINGS)


def parse_formula(
    text: str, variables: Collection[str] = (), functions: Collection[str] = FUNCTIONS
) -> tuple[str, Node]:
    """The symbol and the expression of `symbol = expression`."""
    parser = _Parser(text, variables, functions)
    symbol = parser.match(NAME)
    if symbol is None or not parser.accept("="):
        raise parser.error("A formula is written as 'name = expression', such as A = B * L.")
    expression = parser.sum()
    parser.finish()
    return checked_name(symbol, 0), expression


def parse_comparison(text: str, variables: Collection[str] = ()) -> Comparison:
    parser = _Parser(text, variables, FUNCTIONS)
    left = parser.sum()
    operator = parser.accept(*_COMPARISONS)
    if operator is None:
        raise parser.error("A check compares two values with <=, >=, < or >, such as S <= 25 mm.")
    at = parser.at - len(operator)
    right = parser.sum()
    parser.finish()
    return Comparison(left, _COMPARISONS[operator], right, at)


def checked_name(name: str, at: int) -> str:
    """`name` itself if it is valid for a variable. Otherwise a FormulaError that points to `at`."""
    if not NAME.fullmatch(name) or len(name) > MOST_NAME_LENGTH:
        message = (
            f"'{name}' cannot name a variable. Start with a letter, and use at most "
            f"{MOST_NAME_LENGTH} letters, digits, underscores and primes."
        )
        raise FormulaError("formula-syntax", message, at)
    if name in (*FUNCTIONS, PI, "π"):
        raise FormulaError("formula-syntax", f"'{name}' is built in. Choose another name.", at)
    return name


class _Parser:
    """Recursive descent: a sum of products of signed powers. `at` is the next character."""

    def __init__(self, text: str, variables: Collection[str], functions: Collection[str]) -> None:
        self.text = standard_spelling(text)
        self.variables = variables
        self.functions = functions
        self.at = self.terms = self.nesting = 0
        if len(text) > MOST_CHARACTERS:
            raise self.too_large(f"{MOST_CHARACTERS} characters")

    def error(self, message: str) -> FormulaError:
        return FormulaError("formula-syntax", message, self.at)

    def too_large(self, limit: str) -> FormulaError:
        return FormulaError(
            "limit", f"A formula has at most {limit}. Split it into steps.", self.at
        )

    def skip_space(self) -> int:
        while self.at < len(self.text) and self.text[self.at].isspace():
            self.at += 1
        return self.at

    def accept(self, *symbols: str) -> str | None:
        """Consumes and returns the first of `symbols` that comes next, or returns None."""
        self.skip_space()
        for symbol in symbols:
            if self.text.startswith(symbol, self.at):
                self.at += len(symbol)
                return symbol
        return None

    def match(self, pattern: re.Pattern[str]) -> str | None:
        if found := pattern.match(self.text, self.skip_space()):
            self.at = found.end()
            return found[0]
        return None

    def finish(self) -> None:
        if self.skip_space() < len(self.text):
            raise self.unexpected()

    def unexpected(self) -> FormulaError:
        found = self.text[self.at]
        if found == ",":
            return self.error("Unexpected ','. In a formula, write decimals with a point.")
        if found.isalnum() or found == "(":
            return self.error("An operator is missing here. Write * to multiply.")
        return self.error(f"Unexpected '{found}'.")

    def sum(self) -> Node:
        node = self.product()
        while operator := self.accept("+", "-"):
            at = self.at - 1
            node = Operation(operator, node, self.product(), at)
        return node

    def product(self) -> Node:
        node = self.signed()
        while operator := self.accept("*", "/"):
            at = self.at - 1
            node = Operation(operator, node, self.signed(), at)
        return node

    def signed(self) -> Node:
        self.terms += 1
        self.nesting += 1
        if self.terms > MOST_TERMS:
            raise self.too_large(f"{MOST_TERMS} terms")
        if self.nesting > MOST_NESTING:
            raise self.too_large(f"{MOST_NESTING} levels of brackets")
        at = self.skip_space()
        sign = self.accept("-", "+")
        node = self.signed() if sign else self.power()
        self.nesting -= 1
        return Negation(node, at) if sign == "-" else node

    def power(self) -> Node:
        base = self.atom()
        at = self.skip_space()
        if raised := self.accept("²", "³"):
            return Operation("**", base, Number("2" if raised == "²" else "3"), at)
        if self.accept("**", "^"):
            return Operation("**", base, self.signed(), at)
        return base

    def atom(self) -> Node:
        at = self.skip_space()
        if self.accept("("):
            node = self.sum()
            self.close_bracket()
            return node
        if digits := self.match(_NUMBER):
            return self.number(digits, at)
        if name := self.match(NAME):
            if name not in self.variables and self.accept("("):
                return self.call(name, at)
            return Name(PI if name == "π" else name, at)
        if self.at == len(self.text):
            raise self.error("The formula ends where a value is expected.")
        raise self.error(f"A value is expected here, not '{self.text[self.at]}'.")

    def close_bracket(self) -> None:
        if self.accept(")"):
            return
        if self.at < len(self.text):
            raise self.unexpected()
        raise self.error("A ')' is missing.")

    def number(self, digits: str, at: int) -> Number:
        if not math.isfinite(float(digits)) or len(digits) > 30:
            raise FormulaError("limit", "This number is too large or too long.", at)
        return Number(plain_digits(digits), self.unit(), at)

    def unit(self) -> Unit:
        """A unit right after a number. It runs on through `/` and `*` with no spaces."""
        start = end = following = self.skip_space()
        while (factor := _UNIT_FACTOR.match(self.text, following)) and is_unit_word(factor[1]):
            if factor[1] in self.variables or factor[0] in self.variables:
                if following > start:
                    break
                raise self.error(
                    f"'{factor[1]}' is both a unit and one of your variables. Write * to multiply; "
                    "for the unit, spell it out or put the quantity under 'given'."
                )
            end = factor.end()
            if self.text[end : end + 1] not in ("/", "*"):
                break
            following = end + 1
        try:
            unit = read_unit(self.text[start:end]) if end > start else PLAIN
        except UnitError as error:
            raise self.error(str(error)) from None
        self.at = end
        return unit

    def call(self, function: str, at: int) -> Call:
        if function not in self.functions:
            advice = _FUNCTION_ADVICE.get(function) or suggestion(function, FUNCTIONS)
            raise FormulaError("unknown-name", f"'{function}' is not a function. {advice}", at)
        arguments = [self.sum()]
        while self.accept(","):
            arguments.append(self.sum())
        self.close_bracket()
        takes_several = function in ("min", "max")
        if takes_several != (len(arguments) > 1):
            count = "two or more values" if takes_several else "one value; decimals take a point"
            raise FormulaError("formula-syntax", f"{function} takes {count}.", at)
        return Call(function, tuple(arguments), at)


def plain_digits(digits: str) -> str:
    """The digits typed, tidied so that Python and people read them alike: 007.50 is 7.50."""
    mantissa, _, exponent = digits.lower().partition("e")
    sign = "-" if mantissa.startswith("-") and float(mantissa) != 0 else ""
    whole, _, fraction = mantissa.lstrip("+-").partition(".")
    tidy = sign + (whole.lstrip("0") or "0") + (f".{fraction}" if fraction else "")
    return f"{tidy}e{int(exponent)}" if exponent and int(exponent) else tidy
