"""A report is reproducible, and carries its own inputs."""

import shutil

import pytest

from tests.support import tampering
from tests.support.pdfs import attachments
from tests.support.projects import ROOT, write

OFFICE_FILES = [
    "office-sheet.yaml",
    "office/logo.svg",
    "office/templates/office.css",
    "office/templates/title_block.html",
]


def test_the_bytes_do_not_depend_on_clock_zone_locale_seed_or_folder(reportgen, tmp_path):
    settings = {
        "one": {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "1", "LC_ALL": "C", "SOURCE_DATE_EPOCH": "1"},
        "the other/ü": {
            "TZ": "America/Chicago",
            "PYTHONHASHSEED": "2",
            "LC_ALL": "C.UTF-8",
            "LANGUAGE": "tr",
        },
    }
    for folder, env in settings.items():
        shutil.copytree(
            ROOT / "projects", tmp_path / folder, ignore=shutil.ignore_patterns("build")
        )
        for name in ("pad-footing", "office-sheet"):
            assert (
                reportgen(
                    "build", f"{folder}/{name}.yaml", "--format", "pdf,html,tex,json,csv", env=env
                ).returncode
                == 0
            )
    one, other = (
        {path.name: path.read_bytes() for path in (tmp_path / folder / "build").glob("[!.]*")}
        for folder in settings
    )
    assert len(one) == 11
    assert [name for name in one if one[name] != other[name]] == []


def test_a_checkout_with_crlf_is_still_current(reportgen, issued, tmp_path):
    write(tmp_path, attachments(issued.read_bytes())["project.yaml"].replace(b"\n", b"\r\n"))
    assert "is current" in reportgen("verify", issued, "--against", "project.yaml").stdout


def test_extract_gives_back_every_input(reportgen, tmp_path):
    reportgen("build", ROOT / "projects/office-sheet.yaml", "-o", ".")
    assert reportgen("extract", "office-sheet.pdf", "-o", "back").returncode == 0
    for name in OFFICE_FILES:
        assert (tmp_path / "back" / name).read_bytes() == (ROOT / "projects" / name).read_bytes()
    assert (
        reportgen("verify", "office-sheet.pdf", "--against", "back/office-sheet.yaml").returncode
        == 0
    )


@pytest.mark.parametrize(
    "name",
    ["../" * 12 + "escaped", "{}/escaped", "..\\escaped", ".git/hooks/escaped", "link/escaped"],
)
def test_extract_writes_only_inside_its_folder(reportgen, issued, tmp_path, name):
    (tmp_path / "back").mkdir()
    (tmp_path / "back/link").symlink_to(tmp_path)
    files = {"project.yaml": "project.yaml", name.format(tmp_path): "project.yaml"}
    write(tmp_path, tampering.with_manifest(issued.read_bytes(), files=files), "a.pdf")
    done = reportgen("extract", "a.pdf", "-o", "back")
    assert done.returncode == 2
    assert "[unsafe-path]" in done.stderr
    assert not list(tmp_path.rglob("escaped"))


def test_extract_says_if_the_inputs_were_altered(reportgen, issued, tmp_path):
    write(tmp_path, tampering.OTHER_TAMPERING["swapped inputs"](issued.read_bytes()), "a.pdf")
    done = reportgen("extract", "a.pdf", "-o", "back")
    assert (done.returncode, "[altered-inputs]" in done.stderr) == (0, True)
    assert reportgen("extract", issued, "-o", "honest").stderr == ""
