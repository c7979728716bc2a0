import csv
import io

import pytest

from reportgen.analysis import results
from reportgen.report.output.data import results_csv
from tests.support.projects import ROOT, analysed

FRAME = (ROOT / "projects/frame-in-wind.yaml").read_bytes()


def worst_of_each_footing(found):
    worst = {}
    for check in found["checks"]:
        key = check["kind"], *check["footings"]
        worst[key] = max(worst.get(key, 0), check["utilisation"])
    return worst


def test_condensed_results_keep_every_footing_s_worst_check(monkeypatch):
    whole = analysed(FRAME).as_json()
    monkeypatch.setattr(results, "MOST_LISTED", len(whole["results"]))
    assert "condensed" not in analysed(FRAME).as_json()
    monkeypatch.setattr(results, "MOST_LISTED", len(whole["results"]) - 1)
    frame = analysed(FRAME)
    condensed = frame.as_json()
    assert condensed["condensed"]
    assert len(condensed["results"]) <= 6 * 7
    assert all(row in whole["results"] for row in condensed["results"])
    assert worst_of_each_footing(condensed) == worst_of_each_footing(whole)
    rows = list(csv.DictReader(io.StringIO(results_csv(frame).decode())))
    in_sliding = max(float(row["sliding_utilisation"] or 0) for row in rows)
    assert in_sliding == pytest.approx(worst_of_each_footing(whole)["sliding", "B2"])
