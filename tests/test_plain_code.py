"""The code says `if` where it means if, and does not multiply, index or slice by a truth value.

Without types this can only go by how an expression looks, so it finds the usual forms and not all.
"""

import ast
import re

import pytest

from tests.support.projects import ROOT

TRUTH_NAME = re.compile(r"_?(is|are|has|was|uses|needs|lacks)_\w+|ok")
TRUTH_CALLS = {"bool", "any", "all", "isinstance", "startswith", "endswith"}
ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", "")


def is_truth_value(node):
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.UnaryOp(op=ast.Invert() | ast.USub(), operand=operand):
            return is_truth_value(operand)
        case ast.BinOp(op=ast.BitAnd() | ast.BitOr(), left=left, right=right):
            return is_truth_value(left) or is_truth_value(right)
        case ast.BoolOp(values=values):
            return is_truth_value(values[-1])
        case ast.Call(func=function):
            return name_of(function) in TRUTH_CALLS or is_truth_value(function)
        case ast.Subscript(value=array):
            return is_truth_value(array)
    return bool(TRUTH_NAME.fullmatch(name_of(node)))


def is_trick(node):
    """Picking from a NumPy array by a mask, as in `widths[is_strip]`, is no trick."""
    match node:
        case ast.BinOp(op=op, left=left, right=right) if isinstance(op, ARITHMETIC):
            return is_truth_value(left) or is_truth_value(right)
        case ast.AugAssign(op=op, value=value) if isinstance(op, ARITHMETIC):
            return is_truth_value(value)
        case ast.Slice(lower=lower, upper=upper):
            return is_truth_value(lower) or is_truth_value(upper)
        case ast.Subscript(value=ast.Tuple() | ast.List() | ast.Constant(), slice=index):
            return isinstance(index, ast.Slice) or is_truth_value(index)
    return False


def tricks_in(source):
    return [node for node in ast.walk(ast.parse(source)) if is_trick(node)]


@pytest.mark.parametrize(
    "line",
    [
        "faults * is_stale",
        '" (used)" * (a == b)',
        "1 + (not rigid)",
        "load * ~batch.is_strip[:, None]",
        "count += name in seen",
        "words[: a > b]",
        "(False, True)[x:]",
        '("no", "yes")[bool(found)]',
    ],
)
def test_a_trick_is_found(line):
    assert len(tricks_in(line)) == 1


@pytest.mark.parametrize(
    "line", ["widths[is_strip]", "is_strip & (a > b)", "2 * (a or b)", "a * (1 if is_strip else 2)"]
)
def test_plain_code_is_let_be(line):
    assert tricks_in(line) == []


def test_the_package_and_its_scripts_have_none():
    paths = sorted([*(ROOT / "reportgen").rglob("*.py"), *(ROOT / "scripts").rglob("*.py")])
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}: {ast.unparse(node)}"
        for path in paths
        for node in tricks_in(path.read_text(encoding="utf-8"))
    ]
    assert not found, "Use 'if' or np.where:\n" + "\n".join(found)
