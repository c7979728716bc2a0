"""The recipes of docs/extending.md, followed to the letter on a copy of the package."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support.checker import assert_all_work_out
from tests.support.projects import ROOT, project, write


def replace_once(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")


def test_a_method_and_a_check_that_follow_the_recipes_reach_the_report(tmp_path):
    for folder in ("reportgen", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    guide = (ROOT / "docs/extending.md").read_text(encoding="utf-8")
    for name, code in re.findall(
        r"`(reportgen/\S+\.py)`:\n\n```python\n(.*?)```", guide, re.DOTALL
    ):
        (tmp_path / name).write_text(code, encoding="utf-8")
    settings, kinds = (
        tmp_path / "reportgen/model/settings.py",
        tmp_path / "reportgen/checks/kinds.py",
    )
    replace_once(settings, '    "plate_load",\n', '    "plate_load",\n    "one_width",\n')
    limit = 'optional(measure(STRESS, "1 kPa", "0 kPa to 9 MPa", "0 kPa to 9 MPa"), "A limit.")'
    replace_once(
        settings, "    tilt: ", f"    mean_pressure: Quantity | None = {limit}\n    tilt: "
    )
    replace_once(kinds, "    Tilt,\n", "    Tilt,\n    MeanPressure,\n")
    replace_once(kinds, "\nKINDS", "from reportgen.checks.mean_pressure import MeanPressure\nKINDS")
    write(
        tmp_path, project(analysis={"immediate": "one_width"}, limits={"mean_pressure": "160 kPa"})
    )

    command = [sys.executable, "-m", "reportgen", "build", "project.yaml", "--format", "json"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert "error" not in done.stderr

    found = json.loads((tmp_path / "build/project.json").read_bytes())
    assert found["results"][0]["immediate_mm"] == pytest.approx(150 * 2 / 20)
    assert found["checks"][-1]["kind"] == "mean_pressure"
    assert found["checks"][-1]["utilisation"] == pytest.approx((150 + 18) / 160)
    assert {"S_e", "p_av"} <= {step["symbol"] for step in found["steps"]}
    assert_all_work_out(found["steps"])
