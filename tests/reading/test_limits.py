"""Input that is too large is refused, and a file from a stranger reads nothing of ours."""

import io
import zipfile

import pytest

import reportgen
from tests.support.projects import PAD, SAND, error, project, site, write

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{}</svg>'


def alias_bomb():
    lines = [
        f"x-{level + 1}: &a{level + 1} [{', '.join([f'*a{level}'] * 10)}]" for level in range(12)
    ]
    return "\n".join(["x-0: &a0 [1]", *lines]), {}


def zip_bomb():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(60_000_000))
    return project(footings="t.xlsx"), {"t.xlsx": saved.getvalue()}


TOO_LARGE = {
    "bytes": lambda: ("#" * 10_000_001, {}),
    "nesting": lambda: ("a: " + "[" * 5000 + "]" * 5000, {}),
    "aliases": alias_bomb,
    "layers": lambda: (project([SAND] * 201), {}),
    "footings": lambda: (
        "footings:\n" + "".join(f"  F{index}: 1\n" for index in range(10_001)),
        {},
    ),
    "rows": lambda: (project(footings="t"), {"t": "Footing,Width\n" + "A,1\n" * 10_001}),
    "values": lambda: ("a: [" + "1," * 1_000_001 + "]", {}),
    "unzipped": zip_bomb,
    "sublayers": lambda: (
        project([SAND | {"mv": "0.1 m2/MN"}], analysis={"sublayers": "1 mm"}),
        {},
    ),
    "names": lambda: (site({"F1": PAD}, project={"title": "x" * 201}), {}),
}


@pytest.mark.parametrize("what", TOO_LARGE)
def test_input_past_a_limit_is_refused(what):
    assert error(*TOO_LARGE[what]()).code == "limit"


def with_logo(path):
    return project(project={"title": "T", "company": {"logo": path}})


@pytest.fixture
def job(tmp_path):
    write(tmp_path, SVG.format(""), "secret/logo.svg")
    (tmp_path / "job").mkdir()
    (tmp_path / "job/link.svg").symlink_to(tmp_path / "secret/logo.svg")
    (tmp_path / "job/linked").symlink_to(tmp_path / "secret")
    return tmp_path / "job"


@pytest.mark.parametrize(
    "content",
    [
        with_logo("../secret/logo.svg"),
        with_logo("link.svg"),
        with_logo("linked/logo.svg"),
        with_logo("/secret/logo.svg"),
        project(footings="..\\secret\\logo.svg"),
        project(report={"templates": "linked"}),
        project(report={"templates": "."}),
    ],
)
def test_nothing_outside_the_project_s_folder_is_read(job, content):
    with pytest.raises(
        reportgen.InputError, match=r"outside the project's folder|not a relative path"
    ):
        reportgen.load(write(job, content))


def test_a_git_work_tree_may_be_read_but_not_its_git_folder(job):
    write(job.parent, SVG.format(""), ".git/logo.svg")
    assert reportgen.load(write(job, with_logo("../secret/logo.svg"))).title == "T"
    with pytest.raises(reportgen.InputError, match="outside"):
        reportgen.load(write(job, with_logo("../.git/logo.svg")))


@pytest.mark.parametrize(
    "inside",
    [
        '<image href="../secret/logo.svg"/>',
        "<style>@import 'other.css';</style>",
        '<rect fill="url(other.svg#a)"/>',
    ],
)
def test_a_logo_that_links_outside_itself_is_refused(inside):
    assert error(with_logo("l.svg"), {"l.svg": SVG.format(inside)}).code == "picture"
