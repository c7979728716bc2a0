"""Set-up asks what a tool can do, and the lowest versions that we declare are all tested."""

import os
import re

import pytest

from scripts import bootstrap
from scripts.lowest_versions import lowest, lowest_versions
from tests.support.projects import ROOT, write


@pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")
@pytest.mark.parametrize("tool", bootstrap.TEST_TOOLS, ids=lambda tool: tool.programs[0])
def test_a_tool_that_is_on_the_path_and_fails_is_installed(tool, tmp_path, monkeypatch):
    for program in tool.programs:
        write(tmp_path, "#!/bin/sh\nexit 1\n", program).chmod(0o755)
    installed = []
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(bootstrap, "TEST_TOOLS", [tool])
    monkeypatch.setattr(bootstrap, "set_up", lambda _: True)
    monkeypatch.setattr(bootstrap, "install", installed.append)
    bootstrap.main("tools")
    assert installed == [tool.packages]


def test_the_trial_of_tex_loads_every_package_that_a_report_does():
    def packages(source):
        return set(",".join(re.findall(r"\\usepackage(?:\[.*?\])?\{(.*?)\}", source)).split(","))

    template = (ROOT / "templates/latex/report.tex").read_text(encoding="utf-8")
    # Only XeTeX and LuaTeX load fontspec.
    assert packages(template) - packages(bootstrap.TEX_TRIAL) == {"fontspec"}


def test_every_dependency_has_a_lowest_version_for_ci_to_install():
    assert {"pint==0.24.4", "ziamath==0.13"} < set(lowest_versions())
    with pytest.raises(ValueError, match="no lowest version"):
        lowest("numpy<3")
