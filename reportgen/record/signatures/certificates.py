"""Reads keys and certificates."""

import datetime
import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.sign.signers import SimpleSigner

from reportgen.diagnostics import refusal
from reportgen.model import size_limits
from reportgen.record.issued import read_bounded


def silence_pyhanko() -> None:
    """It logs a traceback for every certificate that is not trusted."""
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)


def read_certificates(paths: Sequence[Path]) -> list[Any]:
    """Every certificate in these PEM or DER files."""
    certificates = []
    for path in paths:
        try:
            found = list(load_certs_from_pemder_data(read_bounded(path, size_limits.FILE_BYTES)))
            # They are parsed only when a field is read.
            found = [certificate for certificate in found if certificate.subject.native]
        except (ValueError, TypeError, KeyError):
            found = []
        if not found:
            raise refusal("certificate", f"'{path}' is not a certificate in PEM or DER form.")
        certificates += found
    return certificates


def load_key(path: Path, content: bytes, passphrase: str) -> SimpleSigner:
    """The signer in a PKCS#12 file, whose certificate must be valid today."""
    silence_pyhanko()
    try:
        signer: SimpleSigner = SimpleSigner.load_pkcs12_data(
            content, [], passphrase.encode() or None
        )
    except (ValueError, TypeError, AttributeError):
        message = (
            f"Cannot open '{path}': the passphrase is wrong, or it is not a PKCS#12 file with a key"
            " and its certificate."
        )
        raise refusal("key", message) from None
    if lapse := lapse_of(signer.signing_cert, datetime.datetime.now(datetime.UTC)):
        raise refusal("key", f"The certificate in '{path}' {lapse}. Sign with a current one.")
    return signer


def lapse_of(certificate: Any, moment: datetime.datetime) -> str:
    """Such as 'expired on 2026-03-02', or nothing if the certificate is valid at that moment."""
    if moment > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"is valid only from {certificate.not_valid_before:%Y-%m-%d}"
    return ""


def name_in(certificate: Any) -> str:
    subject = certificate.subject
    return str(subject.native.get("common_name") or subject.human_friendly)[:100]
