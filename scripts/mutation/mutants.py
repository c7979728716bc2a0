"""Lists the small faults that can be planted in a module: in its Python, and in its formulas."""

import copy
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

import parso
from cosmic_ray.operators.provider import OperatorProvider
from parso.tree import NodeOrLeaf

# Of cosmic-ray's operators, the slips that a person makes. The others, such as `+` to `<<`, crash
# on floats, and would only flatter the score.
_ARITHMETIC = "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Mul Pow_Mul BitAnd_BitOr BitOr_BitAnd"
_COMPARISONS = "Lt_LtE Lt_Gt LtE_Lt LtE_GtE Gt_GtE Gt_Lt GtE_Gt GtE_LtE Eq_NotEq NotEq_Eq"
_OPERATOR_NAMES = (
    *(f"ReplaceBinaryOperator_{change}" for change in _ARITHMETIC.split()),
    *(f"ReplaceComparisonOperator_{change}" for change in _COMPARISONS.split()),
    "ReplaceComparisonOperator_Is_IsNot",
    "ReplaceComparisonOperator_IsNot_Is",
    "ReplaceUnaryOperator_Delete_USub",
    "ReplaceUnaryOperator_Delete_Invert",
    "ReplaceUnaryOperator_Delete_Not",
    "AddNot",
    "ReplaceTrueWithFalse",
    "ReplaceFalseWithTrue",
    "ReplaceAndWithOr",
    "ReplaceOrWithAnd",
    "ReplaceBreakWithContinue",
    "ReplaceContinueWithBreak",
    "NumberReplacer",
)
_OPERATORS = [OperatorProvider()[name]() for name in _OPERATOR_NAMES]

_OPPOSITE_CALLS = {
    "min": "max",
    "minimum": "maximum",
    "argmin": "argmax",
    "nanmin": "nanmax",
    "fmin": "fmax",
    "any": "all",
    "sin": "cos",
    "floor": "ceil",
}
_OPPOSITE_CALLS |= {second: first for first, second in _OPPOSITE_CALLS.items()}
_IN_FORMULAS = {
    "+": "-",
    "-": "+",
    "*": "/",
    "/": "*",
    "**": "*",
    "sqrt": "abs",
    "abs": "",
    "ln": "log10",
    "log10": "ln",
    "exp": "abs",
    "sin": "cos",
    "cos": "sin",
    "tan": "sin",
    "atan": "abs",
    "min": "max",
    "max": "min",
}
_LIMIT_SIGNS = {"<=": ">=", ">=": "<=", "<": ">", ">": "<"}
_FORMULA_TOKEN = re.compile(r"\*\*|[-+*/]|[^\W\d][\w']*|\d+(?:\.\d+)?(?:e-?\d+)?")
_QUANTITY = re.compile(r"(\d+(?:\.\d+)?)(?: [\w/%]+)?")
_ARITHMETIC_SIGN = re.compile(r"[-+*/=(]")

# The start and the end of some characters of the source, and what replaces them.
Edit = tuple[int, int, str]


@dataclass(frozen=True)
class Mutant:
    """One fault. `was` and `becomes` are its line, without the indent.

    `statement` holds the numbers of the lines that run with it. `formulas` holds the text of each
    formula that it changes.
    """

    path: str
    line: int
    was: str
    becomes: str
    edit: Edit
    statement: range
    formulas: frozenset[str]

    @property
    def key(self) -> tuple[str, str, str]:
        """What identifies the mutant, even after lines are added above it."""
        return self.path, self.was, self.becomes

    def applied_to(self, source: str) -> str:
        start, end, replacement = self.edit
        return source[:start] + replacement + source[end:]


def mutants_of(path: str, source: str, formulas: Collection[str]) -> list[Mutant]:
    """Every mutant of a module. A string is a formula if it is part of one of `formulas`."""
    line_starts = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
    found = []
    for node in _mutable_nodes(parso.parse(source)):
        line, column = node.start_pos
        offset = line_starts[line - 1] + column
        changed_formulas = _formulas_written_in(node, formulas)
        for start, end, replacement in _edits(node, is_formula=bool(changed_formulas)):
            edit = (offset + start, offset + end, replacement)
            number, was, becomes = _changed_line(source, edit)
            found.append(
                Mutant(path, number, was, becomes, edit, _statement(node), changed_formulas)
            )
    return sorted(found, key=lambda mutant: mutant.edit)


def _mutable_nodes(node: NodeOrLeaf) -> Iterator[NodeOrLeaf]:
    if _is_left_alone(node):
        return
    yield node
    if node.type != "fstring":
        for child in getattr(node, "children", ()):
            yield from _mutable_nodes(child)


def _is_left_alone(node: NodeOrLeaf) -> bool:
    """Whether it is an import, a decorator, a docstring, an annotation or `zip`'s `strict`."""
    if node.type in ("import_from", "import_name", "decorator"):
        return True
    if node.type == "argument":
        return bool(node.children[0].get_code(include_prefix=False) == "strict")
    if node.parent is None:
        return False
    if node.type == "string" and node.parent.type == "simple_stmt":
        return True
    before = node.get_previous_sibling()
    return bool(before == "->" or (before == ":" and node.parent.type in ("tfpdef", "annassign")))


def _text_pieces(node: NodeOrLeaf) -> list[tuple[int, str]]:
    """The literal parts of a one-line string or f-string, each with its offset in the node."""
    if node.start_pos[0] != node.end_pos[0]:
        return []
    if node.type == "string":
        return [(1, node.value[1:-1])]
    if node.type == "fstring":
        return [
            (part.start_pos[1] - node.start_pos[1], part.value)
            for part in node.children
            if part.type == "fstring_string"
        ]
    return []


def _formulas_written_in(node: NodeOrLeaf, formulas: Collection[str]) -> frozenset[str]:
    pieces = [text for _, text in _text_pieces(node)]
    literal = "".join(pieces)
    if not (_ARITHMETIC_SIGN.search(literal) and re.search(r"\w", literal)):
        return frozenset()
    if literal in formulas:
        return frozenset([literal])
    pattern = re.compile(".*".join(map(re.escape, pieces)))
    return frozenset(filter(pattern.search, formulas))


def _edits(node: NodeOrLeaf, is_formula: bool) -> Iterator[Edit]:
    """The changes to one node, with offsets from its start."""
    if is_formula:
        for offset, text in _text_pieces(node):
            yield from _formula_edits(text, offset)
    elif node.type == "string":
        text = node.value[1:-1]
        if quantity := _QUANTITY.fullmatch(text):
            yield 1, 1 + quantity.end(1), _other_number(quantity[1])
        elif text in _LIMIT_SIGNS:
            yield 1, 1 + len(text), _LIMIT_SIGNS[text]
    elif node.type == "name":
        if node.value in _OPPOSITE_CALLS and node.get_next_leaf() in ("(", "."):
            yield 0, len(node.value), _OPPOSITE_CALLS[node.value]
    else:
        yield from _python_edits(node)


def _formula_edits(text: str, offset: int) -> Iterator[Edit]:
    for token in _FORMULA_TOKEN.finditer(text):
        start, end = offset + token.start(), offset + token.end()
        if token[0] in _IN_FORMULAS:
            yield start, end, _IN_FORMULAS[token[0]]
        elif token[0][0].isdigit():
            yield start, end, _other_number(token[0])


def _other_number(digits: str) -> str:
    """One more than a whole number, and a tenth more than any other."""
    if digits.isdigit() or float(digits) == 0:
        return str(Decimal(digits) + 1)
    return f"{Decimal(digits) * Decimal('1.1'):f}"


def _python_edits(node: NodeOrLeaf) -> Iterator[Edit]:
    for operator in _OPERATORS:
        count = len(list(operator.mutation_positions(node)))
        if node.type == "number":
            # Only n + 1. With n - 1 too, numbers would be most of a sample.
            count = min(count, 1)
        for index in range(count):
            # An operator changes the node that it is given. The memo keeps the copy to this node.
            duplicate = copy.deepcopy(node, {id(node.parent): node.parent})
            duplicate.get_first_leaf().prefix = ""
            changed = operator.mutate(duplicate, index).get_code().lstrip(" ")
            yield _difference(node.get_code(include_prefix=False), changed)


def _difference(old: str, new: str) -> Edit:
    start = _common_length(old, new)
    same_end = _common_length(old[start:][::-1], new[start:][::-1])
    return start, len(old) - same_end, new[start : len(new) - same_end]


def _common_length(first: str, second: str) -> int:
    """How many characters two texts share at their start."""
    for index, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return index
    return min(len(first), len(second))


def _changed_line(source: str, edit: Edit) -> tuple[int, str, str]:
    """The number of the line that an edit changes, and its text before and after."""
    start, end, replacement = edit
    before = source[:start].rpartition("\n")[2]
    after = source[end:].partition("\n")[0]
    was, becomes = before + source[start:end] + after, before + replacement + after
    return source.count("\n", 0, start) + 1, " ".join(was.split()), " ".join(becomes.split())


def _statement(node: NodeOrLeaf) -> range:
    """The lines of the statement that holds `node`. In the head of a block, those of the block."""
    while node.parent.type not in ("suite", "file_input"):
        node = node.parent
    return range(node.start_pos[0], node.get_last_leaf().start_pos[0] + 1)
