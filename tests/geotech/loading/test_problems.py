"""A problem that holds for many footings is said once."""

import pytest

from reportgen.diagnostics import Findings
from reportgen.geotech.loading.problems import FOOTINGS, Problem, Problems, in_round_figures


@pytest.mark.parametrize(
    ("settlement", "system", "text"),
    [
        (0.1234, "si", "123 mm"),
        (0.0104, "si", "10 mm"),
        (0.00126, "si", "1.3 mm"),
        (0.0381, "us", "1.5 in"),
    ],
)
def test_a_settlement_in_round_figures(settlement, system, text):
    assert in_round_figures(settlement, system).replace("\u00a0", " ") == text


def test_the_worst_figure_of_a_topic_is_kept_for_all_of_its_footings():
    problems, findings = Problems(), Findings()
    for name, severity in (("A", 1.0), ("B", 3.0), ("C", 2.0), ("D", 3.0)):
        message = f"{FOOTINGS}: worst at {name}"
        problems.add(Problem("code", message, None, topic="clay", severity=severity), [name])
    problems.add(Problem("code", f"{FOOTINGS}: another", None), ["A"])
    assert not problems.has_errors
    problems.hand_to(findings)
    assert [warning.message for warning in findings.warnings] == [
        "A, B, C and D: worst at B",
        "A: another",
    ]
