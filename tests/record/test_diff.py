import hashlib
import json
import shutil

import pytest

from scripts.store_release import ISSUED
from tests.support import tampering
from tests.support.pdfs import sheets
from tests.support.projects import SAND, final_project, project, write
from tests.support.tools import commit_all

TABLE = "Footing,Width (m),Length (m),Depth (m)\nF1,{},3,1\n"


def changes(reportgen, old, new, **options):
    return json.loads(reportgen("diff", old, new, "--json", **options).stdout)


def test_another_spelling_is_no_change(reportgen, tmp_path):
    write(tmp_path, project(), "old.yaml")
    write(tmp_path, TABLE.format("2000 mm"), "t.csv")
    sand = {key: value for key, value in SAND.items() if key != "thickness"} | {"bottom": "2000 cm"}
    write(
        tmp_path,
        project([sand], load="0.15 MPa", footings="t.csv", limits={"total": "5 cm"}),
        "new.yaml",
    )
    found = changes(reportgen, "old.yaml", "new.yaml")
    assert found["inputs"] == found["results"] == found["checks"] == []


def test_a_revision_in_git_brings_its_own_tables(reportgen, tmp_path):
    write(
        tmp_path,
        project(load="900 kN", footings="tables/t.csv", limits={"total": "15 mm"}),
        "job/a.yaml",
    )
    write(tmp_path, TABLE.format(2), "job/tables/t.csv")
    commit_all(tmp_path)
    write(tmp_path, TABLE.format(1), "job/tables/t.csv")
    found = changes(reportgen, "HEAD:job/a.yaml", "job/a.yaml")
    assert found == changes(reportgen, "HEAD:a.yaml", "a.yaml", cwd=tmp_path / "job")
    assert found["inputs"] == [{"path": "footings.F1.width", "old": "2 m", "new": "1 m"}]
    assert (found["results"][0]["old"], found["results"][0]["new"]) == (150, 300)
    assert (found["checks"][0]["old"]["ok"], found["checks"][0]["new"]["ok"]) == (True, False)
    assert "from PASS to FAIL" in reportgen("diff", "HEAD:job/a.yaml", "job/a.yaml").stdout
    for side in ("nothing:job/a.yaml", "HEAD:job/b.yaml"):
        assert reportgen("diff", side, "job/a.yaml").returncode == 2


def test_since_adds_a_sheet_that_still_verifies(reportgen, issued, tmp_path):
    write(tmp_path, final_project("170 kPa"))
    assert reportgen("build", "project.yaml", "--since", issued).returncode == 0
    sheet = " ".join(sheets((tmp_path / "build/project.pdf").read_bytes())[2].split())
    assert "Compared with revision A" in sheet
    assert "load_cases.service.loads.F1.net_pressure 150 kPa 170 kPa" in sheet
    assert reportgen("verify", "build/project.pdf").returncode == 0


def test_a_pdf_is_read_at_a_revision_in_git(reportgen, issued, tmp_path):
    write(tmp_path, issued.read_bytes(), "issued/report.pdf")
    commit_all(tmp_path)
    (tmp_path / "issued/report.pdf").unlink()
    write(tmp_path, (issued.parents[1] / "project.yaml").read_text().replace("150 kPa", "170 kPa"))
    (change,) = changes(reportgen, "HEAD:issued/report.pdf", "project.yaml")["inputs"]
    assert (change["old"], change["new"]) == ("150 kPa", "170 kPa")
    done = reportgen("diff", "HEAD:issued/Report.pdf", "project.yaml")
    assert (done.returncode, "differs only in letter case" in done.stderr) == (2, True)


def test_files_in_git_lfs_are_read_from_the_clone_s_own_store(reportgen, issued, tmp_path):
    kept = {"t.csv": TABLE.format(2).encode(), "report.pdf": issued.read_bytes()}
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in kept.items()}
    for name, content in kept.items():
        pointer = f"oid sha256:{digests[name]}\nsize {len(content)}\n"
        write(tmp_path, f"version https://git-lfs.github.com/spec/v1\n{pointer}", name)
    write(tmp_path, project(footings="t.csv"))
    commit_all(tmp_path)
    done = reportgen("check", "project.yaml")
    assert (done.returncode, "git lfs pull" in done.stderr) == (2, True)

    for name, digest in digests.items():
        write(tmp_path, kept[name], f".git/lfs/objects/{digest[:2]}/{digest[2:4]}/{digest}")
    write(tmp_path, TABLE.format(1), "t.csv")
    found = changes(reportgen, "HEAD:project.yaml", "project.yaml")
    assert found["inputs"] == [{"path": "footings.F1.width", "old": "2 m", "new": "1 m"}]
    assert changes(reportgen, "HEAD:report.pdf", issued)["inputs"] == []

    shutil.rmtree(tmp_path / ".git/lfs")
    done = reportgen("diff", "HEAD:project.yaml", "project.yaml")
    assert (done.returncode, "git lfs fetch" in done.stderr) == (2, True)


@pytest.mark.parametrize("what", ["inputs", "results"])
def test_a_pdf_whose_attachments_were_altered_is_not_compared(reportgen, issued, tmp_path, what):
    write(tmp_path, tampering.OTHER_TAMPERING[f"swapped {what}"](issued.read_bytes()), "old.pdf")
    write(tmp_path, final_project())
    for command in (("diff", issued, "old.pdf"), ("build", "project.yaml", "--since", "old.pdf")):
        done = reportgen(*command)
        assert done.returncode == 2
        assert f"The {what} attached to 'old.pdf' were altered" in done.stderr
    assert not (tmp_path / "build/project.pdf").exists()


def test_the_first_release_is_compared_unless_its_results_were_altered(reportgen, tmp_path):
    honest = ISSUED / "0.1.0.pdf"
    write(tmp_path, tampering.SAVED_AGAIN["PDFium"](honest.read_bytes()), "saved.pdf")
    assert changes(reportgen, honest, "saved.pdf")["results"] == []
    forged = tampering.with_attachment(
        honest.read_bytes(), "results.json", lambda old: old.replace(b'_mm": ', b'_mm":  ')
    )
    assert "were altered" in reportgen("diff", honest, write(tmp_path, forged, "a.pdf")).stderr
