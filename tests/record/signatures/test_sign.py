"""Who may sign what, in which role, and what then shows."""

import io
import shutil
import subprocess

import pikepdf
import pypdf
import pytest
from pyhanko.sign.fields import MDPPerm

import reportgen as package
from reportgen.diagnostics import InputError
from reportgen.record.sign import sign
from reportgen.record.signatures.roles import CHECKER, ENGINEER
from tests.support import tampering
from tests.support.pdfs import attachments, sheets
from tests.support.projects import ROOT, final_project, write
from tests.support.signing import PASSPHRASE, signed_by, signed_by_another_tool
from tests.support.tools import needs

ENVIRONMENT = {"REPORTGEN_KEY_PASSPHRASE": PASSPHRASE}
SEAL = ROOT / "projects/office/logo.svg"
SHORT = {"report": {"detail": "summary"}}


def reasons(content):
    fields = pypdf.PdfReader(io.BytesIO(content)).get_fields()
    return {name: field["/V"].get("/Reason") for name, field in fields.items()}


def test_a_second_signer_leaves_the_first_signature_valid(reportgen, sealed, keys, tmp_path):
    command = "sign", sealed, "--key", keys / "checker.p12", "-o", "both.pdf"
    done = reportgen(*command, env=ENVIRONMENT)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == "Wrote both.pdf, signed by B. Example as the checker.\n"
    done = reportgen("verify", "both.pdf", "--trust", keys / "engineer.pem", "--strict")
    assert done.returncode == 0
    assert "A. Example: intact, trusted; only signatures were added after it" in done.stdout
    assert "B. Example: intact, not trusted; nothing was changed after it" in done.stdout
    by_poppler = subprocess.run(
        [needs("pdfsig"), "-nocert", tmp_path / "both.pdf"], capture_output=True, text=True
    ).stdout
    assert by_poppler.count("Signature is Valid") == by_poppler.count("ETSI.CAdES.detached") == 2


def test_the_seal_shows_name_and_licence_and_leaks_nothing(sealed, issued):
    content = sealed.read_bytes()
    assert "Digitally signed by A. Example" in sheets(content)[0]
    assert sheets(content)[0].count("Licence 4711") == 2
    assert attachments(content) == attachments(issued.read_bytes())
    assert b"sesame" not in content


def test_only_a_final_report_that_verifies_in_full_is_signed(issued, keys, tmp_path):
    draft = package.build(write(tmp_path, final_project(status="draft") | SHORT)).files[0]
    from_elsewhere = tampering.from_other_libraries(issued.read_bytes())
    for content, says in (
        (draft.read_bytes(), "is a draft"),
        (tampering.with_a_white_box(from_elsewhere), "does not verify"),
        (tampering.with_a_picture(from_elsewhere, tampering.BLANK_ON_COVER), "verified in full"),
        ((ROOT / "tests/data/issued/0.1.0.pdf").read_bytes(), "verified in full"),
    ):
        with pytest.raises(InputError, match=says):
            signed_by(keys / "engineer.p12", content, tmp_path)
        assert not (tmp_path / "signed.pdf").exists()


def test_the_signer_is_told_of_a_note_on_a_report_from_elsewhere(issued, keys, tmp_path, verified):
    content = tampering.from_other_libraries(issued.read_bytes())
    signed, content = signed_by(
        keys / "engineer.p12", tampering.with_an_appended_sticky_note(content), tmp_path
    )
    assert "Seen by the client" in signed.remarks[0]
    found = verified(content)
    assert (found.faults, found.unconfirmed) == ([], [])
    assert any("made with another weasyprint" in finding.text for finding in found.findings)


def test_a_failed_check_must_be_accepted(reportgen, keys, tmp_path):
    pdf = package.build(write(tmp_path, final_project("900 kPa") | SHORT)).files[0]
    command = "sign", pdf, "--key", keys / "engineer.p12", "-o", "out.pdf"
    assert "--accept-failed-checks" in reportgen(*command, env=ENVIRONMENT).stderr
    assert reportgen(*command, "--accept-failed-checks", env=ENVIRONMENT).returncode == 0
    assert "failed checks accepted" in reasons((tmp_path / "out.pdf").read_bytes())["Engineer"]


@pytest.mark.parametrize(
    ("key", "passphrase", "says"),
    [
        ("engineer.p12", "hunter2", "passphrase is wrong"),
        ("engineer.pem", "", "PKCS#12"),
        ("expired.p12", PASSPHRASE, r"expired on \d{4}-\d\d-\d\d"),
    ],
)
def test_a_key_that_cannot_be_used_is_refused(issued, keys, tmp_path, key, passphrase, says):
    with pytest.raises(InputError, match=says) as raised:
        sign(issued, tmp_path / "out.pdf", keys / key, lambda: passphrase)
    assert "hunter2" not in str(raised.value)


@pytest.mark.parametrize(
    ("first", "second", "wanted", "role"),
    [
        ("engineer", "checker", None, CHECKER),
        ("checker", "engineer", None, ENGINEER),
        ("engineer", "checker", ENGINEER, ENGINEER),
    ],
)
def test_the_role_after_another_tool_s_signature(
    issued, keys, tmp_path, first, second, wanted, role
):
    content = signed_by_another_tool(keys / f"{first}.p12", issued.read_bytes())
    _, content = signed_by(keys / f"{second}.p12", content, tmp_path, role=wanted)
    assert reasons(content) == {"Signature1": None, role.field: role.reason}


def test_the_checker_may_sign_first_and_a_third_signer_last(issued, keys, tmp_path, verified):
    _, content = signed_by(keys / "checker.p12", issued.read_bytes(), tmp_path, role=CHECKER)
    for key in ("engineer.p12", "checker.p12"):
        _, content = signed_by(keys / key, content, tmp_path)
    assert list(reasons(content)) == ["Checker", "Engineer", "Signature 3"]
    assert verified(content).faults == []


def test_a_seal_is_never_drawn_over_another_signature(issued, keys, tmp_path):
    content = issued.read_bytes()
    content = signed_by_another_tool(keys / "checker.p12", content, tampering.seal_area(content))
    with pytest.raises(InputError, match="another signature stands in its place"):
        signed_by(keys / "engineer.p12", content, tmp_path, seal=SEAL)


def test_a_certified_pdf_is_signed_only_as_its_certification_allows(
    issued, keys, tmp_path, verified
):
    def certified(permission):
        return signed_by_another_tool(
            keys / "engineer.p12", issued.read_bytes(), certify=permission
        )

    with pytest.raises(InputError, match=r"certified by A\. Example, who allowed no further"):
        signed_by(keys / "checker.p12", certified(MDPPerm.NO_CHANGES), tmp_path)
    signed, content = signed_by(keys / "checker.p12", certified(MDPPerm.FILL_FORMS), tmp_path)
    assert "does not show on a sheet" in signed.remarks[0]
    assert (signed.role, verified(content).faults) == (CHECKER, [])


def test_build_never_overwrites_a_signed_pdf(reportgen, sealed, tmp_path):
    shutil.copy(sealed, tmp_path / "project.pdf")
    done = reportgen("build", write(tmp_path, final_project("100 kPa")), "-o", ".", "--force")
    assert (done.returncode, "[signed-pdf]" in done.stderr) == (2, True)
    assert (tmp_path / "project.pdf").read_bytes() == sealed.read_bytes()


@pytest.mark.parametrize("program", tampering.SAVED_AGAIN)
def test_a_report_that_was_saved_again_is_signed(issued, keys, tmp_path, verified, program):
    content = tampering.SAVED_AGAIN[program](issued.read_bytes())
    _, content = signed_by(keys / "engineer.p12", content, tmp_path)
    assert verified(content).faults == []


@pytest.mark.parametrize("xmp", [b"<broken", b"x\x9c\xff\xfe", b"<other/>"])
def test_damaged_metadata_is_refused_in_plain_words(issued, keys, tmp_path, xmp):
    document = pikepdf.open(issued)
    document.Root.Metadata.write(xmp)
    content = tampering.saved(document, fix_metadata_version=False)
    with pytest.raises(InputError, match=r"metadata \(XMP\) is damaged. Build it again"):
        signed_by(keys / "engineer.p12", content, tmp_path)
