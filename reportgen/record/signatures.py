"""Checks the signatures in a PDF with pyHanko, without the network."""

import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from reportgen.diagnostics import refusal
from reportgen.model import size_limits
from reportgen.record.issued import read_bounded

_MOST_SIGNATURES = 20


@dataclass(frozen=True)
class Signature:
    field: str
    signer: str
    is_intact: bool
    is_trusted: bool
    is_last_change: bool
    is_changed_after: bool


def quieten_pyhanko() -> None:
    """It logs a traceback for every certificate that is not trusted."""
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)


def read_certificates(paths: Sequence[Path]) -> list[Any]:
    certificates = []
    for path in paths:
        try:
            found = list(load_certs_from_pemder_data(read_bounded(path, size_limits.FILE_BYTES)))
            certificates += [certificate for certificate in found if certificate.subject.native]
        except (ValueError, TypeError, KeyError):
            raise refusal(
                "certificate", f"'{path}' is not a certificate in PEM or DER form."
            ) from None
    return certificates


def name_in(certificate: Any) -> str:
    subject = certificate.subject
    return str(subject.native.get("common_name") or subject.human_friendly)[:100]


def check_signatures(content: bytes, trusted: Sequence[Any]) -> list[Signature]:
    quieten_pyhanko()
    embedded = PdfFileReader(io.BytesIO(content), strict=False).embedded_regular_signatures
    if len(embedded) > _MOST_SIGNATURES:
        raise ValueError(f"it has over {_MOST_SIGNATURES} signatures")
    found = []
    for signature in embedded:
        status = validate_pdf_signature(
            signature,
            ValidationContext(trust_roots=trusted, allow_fetching=False),
            ValidationContext(trust_roots=trusted, allow_fetching=False),
            key_usage_settings=KeyUsageConstraints(key_usage=set()),
        )
        is_whole = status.coverage == SignatureCoverageLevel.ENTIRE_FILE
        level = status.modification_level or ModificationLevel.OTHER
        is_added_to = (
            status.coverage == SignatureCoverageLevel.ENTIRE_REVISION
            and level < ModificationLevel.ANNOTATIONS
        )
        is_followed = signature is not embedded[-1] or level == ModificationLevel.LTA_UPDATES
        is_intact = status.intact and status.valid
        signer, is_changed = (
            name_in(status.signing_cert),
            not (is_whole or (is_added_to and is_followed)),
        )
        found.append(
            Signature(
                str(signature.field_name),
                signer,
                is_intact,
                is_intact and status.trusted,
                is_whole,
                is_changed,
            )
        )
    return found
