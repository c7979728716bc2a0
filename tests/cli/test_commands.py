import json

import pytest

from tests.support.projects import PAD, project, run, write


def test_init_writes_a_file_that_builds_and_never_overwrites(reportgen, tmp_path):
    assert reportgen("init").returncode == 0
    scratch = write(tmp_path, "", "scratch/empty").parent
    done = reportgen("build", "project.yaml", env={"TMPDIR": str(scratch)})
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "build/project.pdf").read_bytes().startswith(b"%PDF")
    assert len(list(scratch.iterdir())) == 1
    assert "up to date" in reportgen("build", "project.yaml").stdout
    assert reportgen("init", write(tmp_path, "mine", "mine.yaml")).returncode == 2
    assert (tmp_path / "mine.yaml").read_text() == "mine"


def test_check_prints_the_results_and_writes_nothing(reportgen, tmp_path):
    write(tmp_path, project())
    assert json.loads(reportgen("check", "project.yaml", "--json").stdout) == run(project())
    assert "PASS" in reportgen("check", "project.yaml").stdout
    assert len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize(
    ("command", "status"),
    [("check", 1), ("build --format html", 0), ("build --format html --strict", 1)],
)
def test_the_exit_status_of_a_failing_design(reportgen, tmp_path, command, status):
    done = reportgen(*command.split(), write(tmp_path, project(load="900 kPa")))
    assert (done.returncode, "FAIL" in done.stdout) == (status, True)


@pytest.mark.parametrize(
    "command",
    ["check absent.yaml", "check .", "build . --format doc", "build", "fly", "watch absent.yaml"],
)
def test_bad_usage_exits_with_2(reportgen, tmp_path, command):
    write(tmp_path, project())
    done = reportgen(*command.split())
    assert (done.returncode, bool(done.stderr)) == (2, True)


def test_bad_input_is_located_and_leaves_the_last_report(reportgen, tmp_path):
    write(tmp_path, project(footing=PAD | {"width": "2 kN"}))
    last = write(tmp_path, "the last report", "build/project.pdf")
    done = reportgen("build", "project.yaml")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("project.yaml:17:12: error: '2 kN' is a force")
    assert last.read_text() == "the last report"


def test_one_bad_project_in_a_folder_does_not_stop_the_others(reportgen, tmp_path):
    for name, content in {
        "a": project(),
        "b": project(load="1"),
        "c": project(),
        "other": "on: push",
    }.items():
        write(tmp_path, content, f"jobs/{name}.yaml")
    done = reportgen("build", "jobs")
    assert (done.returncode, "b.yaml:" in done.stderr) == (2, True)
    assert sorted(path.name for path in tmp_path.glob("jobs/build/*.pdf")) == ["a.pdf", "c.pdf"]


def test_without_pango_check_and_html_work_and_a_pdf_says_what_to_install(reportgen, tmp_path):
    write(tmp_path, project())
    # With -m the current folder comes first, so this stands in for a WeasyPrint that cannot load.
    write(tmp_path, "raise OSError('cannot load library')", "weasyprint.py")
    assert reportgen("check", "project.yaml").returncode == 0
    assert reportgen("build", "project.yaml", "--format", "html,json,csv,tex").returncode == 0
    done = reportgen("build", "project.yaml")
    assert (done.returncode, "brew install pango" in done.stderr) == (2, True)


def test_a_terminal_that_is_not_unicode_is_no_fault(reportgen, tmp_path):
    write(tmp_path, project(project={"title": "Θ \x1b[2J"}))
    done = reportgen("check", "project.yaml", env={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, "\x1b" in done.stdout) == (0, False)


def test_a_windows_console_gets_words_for_the_signs_that_it_lacks(reportgen, tmp_path):
    write(tmp_path, project(project={"title": "a ≤ b ≥ φ′ − Δ Ф ő"}))
    done = reportgen("check", "project.yaml", env={"PYTHONIOENCODING": "cp1252"}, errors="replace")
    assert done.stdout.startswith("a <= b >= phi' - Delta \\u0424 o\n")
    assert "?" not in done.stdout
