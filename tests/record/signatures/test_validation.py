"""What `verify` says of a signature, and of what was done after it."""

import datetime
import io

import pypdf
import pytest
from pyhanko.sign.fields import MDPPerm

from reportgen.diagnostics import InputError
from reportgen.record.findings import Level
from reportgen.record.issued import read_issued
from reportgen.record.signatures.certificates import read_certificates
from reportgen.record.signatures.validation import check_signatures
from tests.support import tampering
from tests.support.projects import write
from tests.support.signing import signed_by_another_tool

WAYS = tampering.EDITS | tampering.OTHER_TAMPERING


def findings_on(content, *trusted):
    return check_signatures(read_issued(content, "a.pdf"), read_certificates(trusted))[1]


@pytest.mark.parametrize("way", WAYS)
def test_tampering_after_signing_is_caught(sealed, verified, way):
    assert verified(WAYS[way](sealed.read_bytes())).faults


@pytest.mark.parametrize("way", ["a white box", "a pasted picture", "a doctored font"])
def test_tampering_before_signing_is_caught(issued, keys, verified, way):
    edited = WAYS[way](tampering.from_other_libraries(issued.read_bytes()))
    assert verified(signed_by_another_tool(keys / "engineer.p12", edited)).faults


def test_a_change_after_signing_is_named_with_its_sheet(sealed):
    (finding,) = findings_on(tampering.with_an_appended_white_box(sealed.read_bytes()))
    assert finding.level == Level.FAULT
    assert finding.text.endswith("the file was changed after it: sheet 2 differs.")


def test_a_sticky_note_after_signing_is_told_of_and_no_fault(sealed, verified, keys):
    noted = tampering.with_an_appended_sticky_note(sealed.read_bytes())
    found = verified(noted, trust=[keys / "engineer.pem"])
    assert (found.faults, found.unconfirmed) == ([], [])
    assert "a sticky note was added after it on sheet 2" in found.signatures[0].finding.text
    (mark,) = found.marks
    assert mark.startswith(
        "Sheet 2 has a sticky note, no part of the report: 'Seen by the client'."
    )


def test_a_sticky_note_does_not_cover_for_another_change(sealed):
    noted = tampering.with_an_appended_sticky_note(sealed.read_bytes())

    def updated(change):
        writer = pypdf.PdfWriter(io.BytesIO(noted), incremental=True)
        change(writer)
        return findings_on(tampering.saved(writer))[0]

    def swap_the_seal(writer):
        writer.pages[0]["/Annots"][0].get_object()["/AP"]["/N"].set_data(b"")

    for change, says in (
        (swap_the_seal, "an annotation on sheet 1 was changed"),
        (lambda writer: writer.add_attachment("more.txt", b"More"), "its attachments"),
    ):
        finding = updated(change)
        assert (finding.level, says in finding.text) == (Level.FAULT, True)


@pytest.mark.parametrize(
    ("permission", "level"), [(MDPPerm.FILL_FORMS, Level.FAULT), (MDPPerm.ANNOTATE, Level.NOTE)]
)
def test_a_certification_may_forbid_notes(issued, keys, permission, level):
    content = signed_by_another_tool(keys / "engineer.p12", issued.read_bytes(), certify=permission)
    assert findings_on(content)[0].level == Level.OK
    assert findings_on(tampering.with_an_appended_sticky_note(content))[0].level == level


def test_saving_a_signed_file_anew_breaks_the_signature_and_nothing_else(sealed, verified):
    (fault,) = verified(tampering.SAVED_AGAIN["PDFium"](sealed.read_bytes())).faults
    assert fault.startswith("Signature by A. Example: broken")


def test_trust_in_another_certificate_is_a_fault(sealed, keys):
    assert findings_on(sealed.read_bytes(), keys / "checker.pem")[-1].level == Level.FAULT


def test_an_expired_certificate_is_called_expired_with_its_date(issued, keys):
    content = signed_by_another_tool(keys / "expired.p12", issued.read_bytes())
    (certificate,) = read_certificates([keys / "expired.pem"])
    assert certificate.not_valid_after < datetime.datetime.now(datetime.UTC)
    expired = f"its certificate expired on {certificate.not_valid_after.date()}"
    signature, trust = findings_on(content, keys / "expired.pem")
    assert (signature.level, trust.level) == (Level.NOTE, Level.FAULT)
    assert expired in signature.text
    assert expired in trust.text
    assert "not trusted" not in signature.text
    assert "No intact signature comes from" in findings_on(content, keys / "checker.pem")[-1].text


@pytest.mark.parametrize("content", ["", "text", "-----BEGIN CERTIFICATE-----\n"])
def test_a_file_that_holds_no_certificate_is_refused(tmp_path, content):
    with pytest.raises(InputError, match="not a certificate"):
        read_certificates([write(tmp_path, content, "a.pem")])
