"""An edited report does not verify, and an honest one is not accused."""

import io
import shutil

import pikepdf
import pytest

import reportgen as package
from reportgen.diagnostics import InputError
from reportgen.record import attachments
from reportgen.record.findings import Level
from reportgen.record.verify import verify
from tests.support import tampering
from tests.support.projects import ROOT, final_project, write


def said(found, level=None):
    return " ".join(own.text for own in found.findings if level in (None, own.level))


def test_an_untouched_report_verifies_and_a_stale_one_does_not(reportgen, issued, tmp_path):
    source = issued.parents[1] / "project.yaml"
    done = reportgen("verify", issued, "--against", source, "--strict")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, f"{issued} verifies.")
    changed = write(tmp_path, source.read_text().replace("150 kPa", "151 kPa"))
    done = reportgen("verify", issued, "--against", changed)
    assert (done.returncode, "stale" in done.stdout) == (1, True)


@pytest.mark.parametrize("way", tampering.EDITS)
def test_an_edit_is_caught_and_located_whatever_libraries_made_it(issued, verified, way):
    edited = tampering.EDITS[way](tampering.from_other_libraries(issued.read_bytes()))
    assert "sheet 2" in said(verified(edited), Level.FAULT).lower()


@pytest.mark.parametrize("way", tampering.EDITS)
def test_claiming_another_commit_does_not_hide_an_edit(issued, verified, way):
    edited = tampering.EDITS[way](tampering.with_manifest(issued.read_bytes(), source="other"))
    assert verified(edited).faults


@pytest.mark.parametrize("way", tampering.OTHER_TAMPERING)
def test_other_tampering_is_caught(issued, verified, way):
    assert verified(tampering.OTHER_TAMPERING[way](issued.read_bytes())).faults


def test_a_fault_says_what_the_sheet_should_show(issued, verified):
    (fault,) = verified(tampering.with_an_edited_number(issued.read_bytes())).faults
    read, wanted = fault.removeprefix("Sheet 2 reads ").split(" where it should read ")
    assert read.replace("58", "50") + "." == wanted
    (fault,) = verified(tampering.with_a_white_box(issued.read_bytes())).faults
    assert fault.startswith("Sheet 2 looks different")
    assert "PASS" in fault


@pytest.mark.parametrize("where", [0.0, 0.001, 0.1, 0.3, 0.7, 0.9, 0.99, 0.9999])
def test_a_byte_changed_anywhere_never_verifies(issued, verified, where):
    try:
        assert verified(tampering.with_a_changed_byte(issued.read_bytes(), where)).faults
    except InputError as error:
        assert error.errors[0].code == "not-a-report"


def test_a_damaged_stream_that_no_sheet_shows_is_a_fault(issued, verified):
    document = pikepdf.open(io.BytesIO(tampering.from_other_libraries(issued.read_bytes())))
    profile = document.Root.OutputIntents[0].DestOutputProfile
    stored = profile.read_raw_bytes()
    profile.write(tampering.with_a_changed_byte(stored), filter=pikepdf.Name.FlateDecode)
    assert "cannot be decompressed" in said(verified(tampering.saved(document)), Level.FAULT)


@pytest.mark.parametrize("program", tampering.SAVED_AGAIN)
def test_a_file_that_was_saved_again_verifies_in_full(issued, verified, program):
    found = verified(tampering.SAVED_AGAIN[program](issued.read_bytes()))
    assert (found.faults, found.unconfirmed) == ([], [])
    assert "saved again" in said(found, Level.NOTE)
    assert "sheets look and read as the inputs give them" in said(found, Level.OK)


def test_other_libraries_are_named_and_are_no_fault(issued, verified):
    found = verified(tampering.from_other_libraries(issued.read_bytes()))
    assert (found.faults, found.unconfirmed) == ([], [])
    assert "another weasyprint, pydyf, numpy" in said(found, Level.NOTE)


@pytest.mark.parametrize("place", [tampering.with_a_picture, tampering.with_a_picture_by_pdfium])
def test_a_seal_s_picture_on_the_cover_is_told_of_and_no_fault(issued, verified, place):
    content = issued.read_bytes()
    found = verified(place(content, tampering.seal_area(content)))
    assert (found.faults, found.unconfirmed) == ([], [])
    assert [mark[:54] for mark in found.marks] == [
        "Sheet 1 has a picture or another mark in the seal area"
    ]


def test_a_picture_elsewhere_on_the_cover_is_not_vouched_for(issued, verified):
    content = issued.read_bytes()
    found = verified(tampering.with_a_picture(content, tampering.BLANK_ON_COVER))
    assert (found.faults, found.unconfirmed) == ([], ["a mark on sheet 1"])
    assert verified(
        tampering.with_a_picture(content, tampering.place_of(content, "4711", 0))
    ).faults


def test_moving_the_seal_area_in_the_manifest_does_not_hide_an_edit(issued, verified):
    areas = {"seal-area": [tampering.SUMMARY, 0, 0, 600, 800]}
    assert verified(
        tampering.with_a_white_box(tampering.with_manifest(issued.read_bytes(), areas=areas))
    ).faults


@pytest.fixture(scope="module")
def from_another_commit(issued, tmp_path_factory):
    """The same report, from a copy of reportgen whose cover has one other word."""
    copy = tmp_path_factory.mktemp("commit")
    shutil.copytree(ROOT / "templates", copy / "templates")
    cover = copy / "templates/html/cover.html"
    cover.write_text(cover.read_text("utf-8").replace("Engineer of", "Designer of"), "utf-8")
    shutil.copytree(ROOT / "reportgen", copy / "reportgen")
    return copy


def test_a_build_from_another_commit_is_not_accused(
    reportgen, issued, from_another_commit, tmp_path
):
    source, pdf = issued.parents[1] / "project.yaml", tmp_path / "project.pdf"
    reportgen("build", source, "-o", ".", env={"PYTHONPATH": str(from_another_commit)})
    done = reportgen("verify", pdf)
    assert done.returncode == 0
    assert "another commit" in done.stdout
    assert "open  Sheet 1 reads 'Designer' where it should read 'Engineer'." in done.stdout
    assert done.stdout.endswith("verifies in part. Not confirmed: the pages.\n")
    assert reportgen("verify", pdf, "--strict").returncode == 1
    write(tmp_path, tampering.with_a_white_box(pdf.read_bytes()), "edited.pdf")
    assert "Sheet 2 looks different" in verify(tmp_path / "edited.pdf").faults[0]


def test_another_commit_with_the_same_pages_verifies_in_full(issued, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(attachments, "source_digest", lambda: "other")
        pdf = package.build(issued.parents[1] / "project.yaml", tmp_path).files[0]
    found = verify(pdf)
    assert (found.faults, found.unconfirmed) == ([], [])
    assert "another commit" in said(found, Level.NOTE)


def test_another_version_says_what_it_could_not_compare(issued, verified, monkeypatch):
    monkeypatch.setattr(package, "__version__", "99.0")
    content = issued.read_bytes()
    for honest in (content, tampering.with_a_picture(content, tampering.seal_area(content))):
        found = verified(honest)
        assert (found.faults, found.unconfirmed) == ([], ["the equations", "the pages"])


@pytest.mark.parametrize("way", sorted(set(tampering.EDITS) - {"a doctored font", "a crop"}))
def test_another_version_still_sees_what_an_editor_did(issued, verified, monkeypatch, way):
    monkeypatch.setattr(package, "__version__", "99.0")
    assert verified(tampering.EDITS[way](issued.read_bytes())).faults


def test_claiming_another_version_does_not_hide_an_edit(issued, verified):
    edited = tampering.with_a_doctored_font(issued.read_bytes())
    assert verified(tampering.with_manifest(edited, version="0.0.1")).faults


def test_a_layer_or_a_script_is_not_vouched_for(issued, verified):
    document, name = pikepdf.open(issued), pikepdf.Name
    layer = document.make_indirect(pikepdf.Dictionary(Type=name.OCG, Name="Print only"))
    document.Root.OCProperties = pikepdf.Dictionary(OCGs=[layer], D=pikepdf.Dictionary())
    document.Root.OpenAction = pikepdf.Dictionary(S=name.JavaScript, JS="1")
    document.attachments["letter.txt"] = b"Dear client"
    found = verified(tampering.saved(document))
    assert (found.faults, found.unconfirmed) == ([], ["the layers", "a script"])
    assert "letter.txt" in said(found, Level.NOTE)


def test_without_pango_the_pages_are_left_open(reportgen, issued, tmp_path):
    # With -m the current folder comes first, so this stands in for a WeasyPrint that cannot load.
    write(tmp_path, "raise OSError('cannot load library')", "weasyprint.py")
    done = reportgen("verify", issued, "--strict")
    assert (done.returncode, "FAULT" in done.stdout) == (1, False)
    assert "The pages could not be compared with the inputs. A PDF needs Pango" in done.stdout


def test_attached_inputs_cannot_read_this_machine_s_files(issued, verified, tmp_path):
    write(tmp_path, "Footing,Width (m),Length (m),Depth (m)\nF1,2,3,1", "t.csv")
    swapped = write(tmp_path, final_project() | {"footings": "t.csv"}).read_bytes()
    content = tampering.with_attachment(issued.read_bytes(), "project.yaml", lambda _: swapped)
    assert "not among the attached files" in verified(content).faults[-1]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"areas": {"seal-area": "here"}}, "areas.seal-area"),
        ({"files": {"project.yaml": "gone.yaml"}}, "'gone.yaml' is not attached"),
        ({"changes": {"old": 1}}, "record of changes cannot be read"),
    ],
)
def test_a_broken_manifest_is_a_fault_that_names_its_cause(issued, verified, change, says):
    assert says in verified(tampering.with_manifest(issued.read_bytes(), **change)).faults[0]


def test_what_cannot_be_read_at_all_names_its_cause(issued, verified):
    content = issued.read_bytes()
    locked = tampering.saved(pikepdf.open(issued), encryption=pikepdf.Encryption(user="secret"))
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 9\n"
    for unreadable, says in (
        (locked, "is encrypted"),
        (pointer, "git LFS"),
        (tampering.with_manifest(content, format=2, areas=None), "newer reportgen"),
        (content[: len(content) // 3], "is cut short"),
        (b"%PDF-1.7 nothing %%EOF", "not a PDF made by reportgen"),
        (b"", "is empty"),
    ):
        with pytest.raises(InputError, match=says):
            verified(unreadable)


def test_another_file_is_bad_input(reportgen, tmp_path):
    assert reportgen("verify", write(tmp_path, "text", "a.pdf")).returncode == 2


@pytest.mark.parametrize("name", [tampering.MANIFEST, "results.json"])
@pytest.mark.parametrize("spoilt", [b"[]", b"{", b"\xff"])
def test_an_unreadable_attachment_is_named_in_plain_words(issued, verified, name, spoilt):
    (fault,) = verified(
        tampering.with_attachment(issued.read_bytes(), name, lambda _: spoilt)
    ).faults
    assert fault.endswith(f"the attached '{name}' is not as reportgen writes it.")


def test_a_library_s_words_for_damage_are_not_shown(issued, verified):
    content = issued.read_bytes()
    (fault,) = verified(content[:-20]).faults
    assert fault.endswith("is damaged or was altered: its structure cannot be read.")
    assert verified(tampering.with_manifest(content, changes={"old": 1})).faults[0] == (
        "Its record of changes cannot be read, so the file is damaged or was altered."
    )


@pytest.mark.parametrize(
    ("load", "says"), [("0.15 MPa", "Only the wording differs"), ("151 kPa", "shows how")]
)
def test_a_stale_report_says_whether_the_meaning_changed(issued, tmp_path, load, says):
    source = (issued.parents[1] / "project.yaml").read_text().replace("150 kPa", load)
    (fault,) = verify(issued, write(tmp_path, source)).faults
    assert "stale" in fault
    assert says in fault
