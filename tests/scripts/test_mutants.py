import pytest

pytest.importorskip("cosmic_ray", reason="It needs the `mutation` extra.")

from scripts.mutation.mutants import mutants_of
from scripts.mutation.survey import Survey

PATH = "reportgen/geotech/area.py"


def changed_lines(source, formulas=()):
    return [mutant.becomes for mutant in mutants_of(PATH, source, formulas)]


def test_python_is_mutated():
    assert changed_lines("x = np.minimum(a - 2, b) if a < b else c\n") == [
        "x = np.maximum(a - 2, b) if a < b else c",
        "x = np.minimum(a + 2, b) if a < b else c",
        "x = np.minimum(a - 3, b) if a < b else c",
        "x = np.minimum(a - 2, b) if not a < b else c",
        "x = np.minimum(a - 2, b) if a > b else c",
        "x = np.minimum(a - 2, b) if a <= b else c",
    ]


def test_a_formula_is_mutated_and_its_meaning_is_not():
    source = 'F = book.formula("s_1 = 0.4 * tan(x)", RATIO, "1 - shape")\n'
    formulas = [line.split('"')[1::2] for line in changed_lines(source, ["s_1 = 0.4 * tan(x)"])]
    assert formulas == [
        ["s_1 = 0.44 * tan(x)", "1 - shape"],
        ["s_1 = 0.4 / tan(x)", "1 - shape"],
        ["s_1 = 0.4 * sin(x)", "1 - shape"],
    ]


def test_a_formula_that_is_put_together_is_mutated():
    (mutant,) = mutants_of(PATH, 'text = f"{name} = B - {e}"\n', ["b = B - e_x", "c = B + e"])
    assert (mutant.becomes, mutant.formulas) == ('text = f"{name} = B + {e}"', {"b = B - e_x"})


def test_annotations_docstrings_and_messages_are_left_alone():
    source = '''
@dataclass(frozen=True)
class Area:
    """A = B * L"""

    side: float | None

    def warn(self, limit: Literal[1] | None) -> int | None:
        return warn(f"{limit - 1} is over 2 * B.", "Use B - 2e.")
'''
    assert changed_lines(source, ["A = B * L"]) == []


def test_the_strictness_of_zip_is_left_alone():
    assert changed_lines("pairs = zip(a, b, strict=True)\n") == []


def test_a_mutant_changes_only_its_own_line():
    source = "σ = 'é'\ny = f(\n    a,\n    not b,\n)\n"
    (mutant,) = mutants_of(PATH, source, ())
    assert (mutant.line, mutant.statement) == (4, range(2, 6))
    assert mutant.applied_to(source).split() == source.replace("not ", "").split()


def test_a_mutant_meets_the_tests_that_run_it_and_its_own_come_first():
    own, quick = "tests/geotech/test_area.py", "tests/analysis/test_all.py"
    seconds = {f"{own}::slow": 2.0, f"{own}::fast": 1.0, f"{own}::other": 0.1, f"{quick}::a": 0.1}
    survey = Survey(seconds, {PATH: {2: [f"{quick}::a", f"{own}::slow", f"{own}::fast"]}})
    (mutant,) = mutants_of(PATH, "def area(b, l):\n    return b * l\n", ())
    assert list(survey.tests_for(mutant).items()) == [
        (own, [f"{own}::fast", f"{own}::slow"]),
        (quick, [f"{quick}::a"]),
    ]
