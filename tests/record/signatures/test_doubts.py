"""A doubtful signer may sign, and both the signer and the reader are told."""

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.serialization import pkcs12

from reportgen.record.findings import Level
from reportgen.record.signatures.names import may_be_same_person
from scripts.trial_key import write_key
from tests.support.signing import PASSPHRASE, signed_by


def notes(found):
    assert (found.faults, found.unconfirmed) == ([], [])
    return [finding.text for finding in found.findings if finding.level == Level.NOTE]


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("A. Example", "Alex Example", True),
        ("A. Example", "EXAMPLE, Alex J.", True),
        ("Example, A.", "Example, Alex", True),
        ("Alex Example", "Alexander Example (Signature) 4711", True),
        ("Dr A. Example, P.E.", "Alex Example CEng MICE", True),
        ("José O'Neill", "Jose ONeill", True),
        ("王伟", "王伟", True),
        ("A. Example", "B. Example", False),
        ("Alex Example", "Anna Example", False),
        ("Alex Smith", "Alex Smithson", False),
        ("Dr Mary Ann Smith", "Dr Mary Ann Jones", False),
        ("P. Example", "Alex Example, P.E.", False),
        ("A. Example", "4711", False),
    ],
)
def test_names_are_compared_as_a_reader_would(one, other, is_same):
    assert may_be_same_person(one, other) == may_be_same_person(other, one) == is_same


@pytest.mark.parametrize(("name", "codes"), [("Alex Example", []), ("B. Other", ["signer-name"])])
def test_another_s_key_in_the_engineer_s_place(issued, tmp_path, verified, name, codes):
    write_key(tmp_path / "key", name, passphrase=PASSPHRASE)
    signed, content = signed_by(tmp_path / "key.p12", issued.read_bytes(), tmp_path)
    assert [warning.code for warning in signed.warnings] == codes
    assert notes(verified(content)) == [warning.message for warning in signed.warnings]


def test_the_engineer_s_key_in_the_checker_s_place(reportgen, sealed, keys, tmp_path, verified):
    command = "sign", sealed, "--key", keys / "engineer.p12", "-o", "twice.pdf"
    done = reportgen(*command, env={"REPORTGEN_KEY_PASSPHRASE": PASSPHRASE})
    assert (done.returncode, "[same-signer]" in done.stderr) == (0, True)
    (said,) = notes(verified((tmp_path / "twice.pdf").read_bytes()))
    assert "no independent check" in said


def test_a_key_whose_issuer_has_expired(issued, keys, tmp_path):
    (key, own, _), (issuer_key, issuer, _) = (
        pkcs12.load_key_and_certificates((keys / name).read_bytes(), PASSPHRASE.encode())
        for name in ("engineer.p12", "expired.p12")
    )
    certificate = x509.CertificateBuilder(
        issuer_name=issuer.subject,
        subject_name=own.subject,
        public_key=key.public_key(),
        serial_number=1,
        not_valid_before=own.not_valid_before_utc.replace(tzinfo=None),
        not_valid_after=own.not_valid_after_utc.replace(tzinfo=None),
    ).sign(issuer_key, hashes.SHA256())
    lock = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    file = tmp_path / "key.p12"
    file.write_bytes(pkcs12.serialize_key_and_certificates(None, key, certificate, [issuer], lock))
    signed, _ = signed_by(file, issued.read_bytes(), tmp_path)
    (warning,) = signed.warnings
    assert warning.code == "issuer-expired"
    assert "its issuer's certificate expired on" in warning.message
