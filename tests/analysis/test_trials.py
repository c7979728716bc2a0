"""Small designs with a known right answer, which each states under `x-expect`."""

import json

import pytest
import yaml

from tests.support.checker import assert_all_work_out
from tests.support.projects import ROOT, errors, rendered
from tests.support.sources import assert_lines_follow_on

TRIALS = sorted((ROOT / "tests/data/trials").glob("*.yaml"))


def look_up(data, path):
    """In a list, a step of the path is an index, or a name that the entry holds."""
    for step in path.split("/"):
        if isinstance(data, dict):
            data = data[step]
        elif step.isdigit():
            data = data[int(step)]
        else:
            data = next(entry for entry in data if step in entry.values())
    return data


@pytest.mark.parametrize("path", TRIALS, ids=lambda path: path.stem)
def test_a_trial_holds_and_its_lines_work_out(path):
    content = path.read_bytes()
    expect = yaml.safe_load(content)["x-expect"]
    tables = {table.name: table.read_bytes() for table in path.parent.glob(f"{path.stem}.[cx]*")}
    tables |= {own.name: own.read_bytes() for own in path.parent.glob("*.yml")}
    if code := expect.get("refused"):
        codes = [found.code for found in errors(content, tables)]
        assert code is True or code in codes
        return
    rendering = rendered(content, tables)
    assert_lines_follow_on(rendering.report)
    assert rendering.report.trace.lost == []
    found = json.loads(rendering.results)
    tolerance = expect.get("tolerance", 0.005)
    assert found["status"] == expect.get("status", found["status"])
    if "warns" in expect:
        assert expect["warns"] in [warning["code"] for warning in found["warnings"]]
    assert expect.get("quiet") not in [warning["code"] for warning in found["warnings"]]
    assert not {check["kind"] for check in found["checks"]} & set(expect.get("no_check", []))
    if "not_checked" in expect:
        assert expect["not_checked"] in [own["code"] for own in found["not_checked"]]
    if "fails" in expect:
        assert expect["fails"] in [check["kind"] for check in found["checks"] if not check["ok"]]
    for kind, right in expect.get("utilisation", {}).items():
        worst = max(check["utilisation"] for check in found["checks"] if check["kind"] == kind)
        assert worst == pytest.approx(right, rel=tolerance)
    for key, right in expect.get("values", {}).items():
        assert look_up(found, key) == pytest.approx(right, rel=tolerance, abs=1e-9)
    for key, most in expect.get("at_most", {}).items():
        assert look_up(found, key) <= most
    for key, least in expect.get("at_least", {}).items():
        assert look_up(found, key) >= least
    assert_all_work_out(found["steps"])
