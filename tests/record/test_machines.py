"""What differs between an office's machines makes no difference to a report."""

import os
from importlib.util import find_spec
from pathlib import Path

import pytest

import reportgen as package
from reportgen.reading.folder import DiskFolder
from reportgen.record import extract
from reportgen.record.fingerprint import fingerprint
from reportgen.record.issued import read_issued
from tests.support import tampering
from tests.support.projects import ROOT, final_project, project, write

TABLE = "Footing,Width (m),Length (m),Depth (m)\nF1,2,3,1\n"
# Python runs a module of this name at its start. This one makes the machine another.
ANOTHER_MACHINE = """
import mimetypes, pathlib, time, cffi

dlopen = cffi.FFI.dlopen
def without_subsetter(ffi, name, flags=0):
    if "harfbuzz-subset" in str(name):
        pathlib.Path("refused-the-subsetter").touch()
        raise OSError(name)
    return dlopen(ffi, name, flags)
cffi.FFI.dlopen = without_subsetter

for extension in (".yaml", ".json", ".css", ".ttf"):
    mimetypes._types_map_default[extension] = "text/x-other"
    mimetypes.add_type("text/x-other", extension)

now = time.time
time.time = lambda: now() + 86400
"""
CLUTTER = [
    *("Thumbs.db", "html/thumbs.db", "desktop.ini", ".DS_Store", "__MACOSX/office.css"),
    *("office.css~", "#office.css#", ".office.css.swp", "office.css.bak", "~$notes.docx"),
    *("office.css.orig", "office.css:Zone.Identifier"),
]


def test_the_bytes_do_not_depend_on_a_subsetter_a_mime_table_or_the_day(reportgen, tmp_path):
    fonts = Path(find_spec("fontpkg_source_sans_3").origin).parent / "files"
    write(tmp_path, (fonts / "SourceSans3[wght].ttf").read_bytes(), "own/variable.ttf")
    css = (
        '@font-face {font-family: Own; src: url("{{ asset("variable.ttf") }}")} h1 {font: 2em Own}'
    )
    write(tmp_path, css, "own/office.css")
    write(tmp_path, final_project() | {"report": {"detail": "summary", "templates": "own"}})
    write(tmp_path, ANOTHER_MACHINE, "machine/sitecustomize.py")
    there = {"PYTHONPATH": os.pathsep.join([str(ROOT), str(tmp_path / "machine")])}
    for folder, env in (("here", {}), ("there", there)):
        done = reportgen("build", "project.yaml", "-o", folder, env=env)
        assert (done.returncode, "HarfBuzz" in done.stderr) == (0, False)
        assert "[template]" not in done.stderr
    assert (tmp_path / "refused-the-subsetter").exists()
    content = (tmp_path / "here/project.pdf").read_bytes()
    assert content == (tmp_path / "there/project.pdf").read_bytes()
    assert "byte for byte" in reportgen("verify", "here/project.pdf", env=there).stdout


def test_clutter_does_not_change_the_fingerprint_or_cause_a_build(tmp_path):
    write(tmp_path, "", "own/office.css")
    path = write(tmp_path, project(report={"templates": "own"}))

    def of_inputs():
        loaded = package.load(path)._checked
        return fingerprint(loaded.main, loaded.files)

    before = of_inputs()
    package.build(path, formats="csv")
    for name in CLUTTER:
        write(tmp_path, "clutter", f"own/{name}")
    assert of_inputs() == before
    assert package.build(path, formats="csv").reason is None
    write(tmp_path, "", "own/backup.css")
    assert of_inputs() != before


def test_a_path_in_the_wrong_case_is_told_so_where_it_is_not_found(tmp_path):
    write(tmp_path, TABLE, "Tables/Pads.csv")
    if (tmp_path / "tables").exists():
        pytest.skip("this disk overlooks letter case")
    with pytest.raises(package.InputError, match=r"'Tables/Pads\.csv', which differs only in"):
        package.load(write(tmp_path, project(footings="tables/pads.csv")))


def test_a_path_in_the_wrong_case_is_told_so_where_it_works(tmp_path, monkeypatch):
    confined = DiskFolder._confined
    monkeypatch.setattr(DiskFolder, "_confined", lambda own, path: confined(own, path.lower()))
    write(tmp_path, TABLE, "pads.csv")
    path = write(tmp_path, project(footings="Pads.csv"))
    built = package.build(path, formats="json")
    for warnings in (built.warnings, package.load(path).warnings):
        (message,) = (warning.message for warning in warnings if warning.code == "letter-case")
        assert message.startswith("'Pads.csv' is stored as 'pads.csv'")
    assert "letter-case" not in built.files[0].read_text(encoding="utf-8")


def test_two_inputs_that_differ_only_in_case_are_warned_of(reportgen, tmp_path):
    write(tmp_path, "", "own/extra.css")
    if (tmp_path / "OWN").exists():
        pytest.skip("this disk overlooks letter case")
    write(tmp_path, "", "own/Extra.css")
    done = reportgen("check", write(tmp_path, project(report={"templates": "own"})))
    assert "on Windows and macOS they are one file" in done.stderr


def test_extract_loses_no_file_to_a_disk_that_overlooks_case(issued, tmp_path, monkeypatch):
    files = {"project.yaml": "project.yaml", "Project.yaml": "results.json"}
    report = read_issued(tampering.with_manifest(issued.read_bytes(), files=files), "a.pdf")
    monkeypatch.setattr(extract, "_ignores_letter_case", lambda _: True)
    with pytest.raises(package.InputError, match="differ only in letter case"):
        extract.extract(report, tmp_path)
