"""Checks the signatures in a PDF with pyHanko, without the network."""

import datetime
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from reportgen.diagnostics import listing
from reportgen.record.comparison.annotations import annotations_of
from reportgen.record.findings import DamageError, Finding, Level, fault, note, unconfirmed
from reportgen.record.issued import Issued
from reportgen.record.signatures.certificates import lapse_of, name_in, silence_pyhanko
from reportgen.record.signatures.later_changes import later_changes

_MOST_SIGNATURES = 20
_CHECKABLE = (SigSeedSubFilter.PADES.value, SigSeedSubFilter.ADOBE_PKCS7_DETACHED.value)
_ONLY_SIGNATURES = "only signatures were added after it"


@dataclass(frozen=True)
class Signature:
    """`permission` is what a certifying signature still allows. It is None for any other.

    `lapse` says why the certificate is not valid today. `is_from_trusted` holds also then, if the
    certificate was trusted while it was valid.
    """

    field: str
    signer: str
    permission: MDPPerm | None
    finding: Finding
    is_from_trusted: bool = False
    lapse: str = ""


def check_signatures(
    issued: Issued, trusted: Sequence[Any]
) -> tuple[list[Signature], list[Finding]]:
    """The signatures, and all that there is to say of them."""
    signatures, time_stamps = [], 0
    if "/AcroForm" in issued.reader.root_object:
        silence_pyhanko()
        reader = PdfFileReader(io.BytesIO(issued.content), strict=False)
        embedded = reader.embedded_regular_signatures
        if len(embedded) > _MOST_SIGNATURES:
            raise DamageError(f"it has over {_MOST_SIGNATURES} signatures")
        signatures = [_checked(own, own is embedded[-1], issued, trusted) for own in embedded]
        time_stamps = len(reader.embedded_timestamp_signatures)
    findings = [signature.finding for signature in signatures] or [note("It is not signed.")]
    if time_stamps:
        findings.append(note("It has a time stamp, which was not checked and is not relied on."))
    shown = sum(annotation.is_signed for annotation in annotations_of(issued.reader))
    if shown > len(signatures) + time_stamps:
        findings.append(fault("It shows a signature that does not sign it."))
    if trusted:
        findings += _trust_faults(signatures)
    return signatures, findings


def _trust_faults(signatures: list[Signature]) -> list[Finding]:
    from_trusted = [signature for signature in signatures if signature.is_from_trusted]
    if not from_trusted:
        return [fault("No intact signature comes from a certificate that was given with --trust.")]
    if not all(signature.lapse for signature in from_trusted):
        return []
    text = (
        f"The signature by {from_trusted[0].signer} comes from a certificate that was given with"
        f" --trust, but {from_trusted[0].lapse}. Only the signer's own clock says when it was made."
    )
    return [fault(text)]


def _checked(embedded: Any, is_last: bool, issued: Issued, trusted: Sequence[Any]) -> Signature:
    field, permission = str(embedded.field_name), embedded.docmdp_level
    signer = name_in(embedded.signer_cert)
    if (form := embedded.sig_object.get("/SubFilter")) not in _CHECKABLE:
        text = f"Signature by {signer}: its form, {str(form)[:40]}, cannot be checked here."
        return Signature(field, signer, permission, unconfirmed("a signature", text))

    now = datetime.datetime.now(datetime.UTC)
    status = _status(embedded, trusted, now)
    if not (status.intact and status.valid):
        text = (
            f"Signature by {signer}: broken. The bytes that were signed have changed, as they do"
            " when a file is edited or saved anew."
        )
        return Signature(field, signer, permission, fault(text))

    is_from_trusted, lapse = bool(status.trusted), ""
    state = "trusted" if is_from_trusted else "not trusted"
    # pyHanko overlooks the dates of a certificate that is itself among the trusted.
    if lapsed := _lapsed_certificate(embedded, now):
        whose = "its certificate" if lapsed is embedded.signer_cert else "its issuer's certificate"
        state = lapse = f"{whose} {lapse_of(lapsed, now)}"
        signed_at = status.signer_reported_dt
        if signed_at:
            state += f", and it is dated {signed_at:%Y-%m-%d}"
        if trusted and not is_from_trusted:
            nearest_valid = min(max(now, lapsed.not_valid_before), lapsed.not_valid_after)
            is_from_trusted = _status(embedded, trusted, nearest_valid).trusted
    level, since = _since_signing(embedded, status, is_last, issued.content)
    finding = Finding(level, f"Signature by {signer}: intact, {state}; {since}.")
    if lapse and level == Level.OK:
        finding = note(finding.text)
    return Signature(field, signer, permission, finding, is_from_trusted, lapse)


def _status(embedded: Any, trusted: Sequence[Any], moment: datetime.datetime) -> Any:
    def context() -> ValidationContext:
        return ValidationContext(trust_roots=trusted, allow_fetching=False, moment=moment)

    any_usage = KeyUsageConstraints(key_usage=set())
    return validate_pdf_signature(embedded, context(), context(), key_usage_settings=any_usage)


def _lapsed_certificate(embedded: Any, now: datetime.datetime) -> Any:
    """The signer's certificate, or else one of its issuers', that is not valid now. Or None."""
    by_subject = {other.subject.hashable: other for other in embedded.other_embedded_certs}
    certificate = embedded.signer_cert
    while certificate is not None and not lapse_of(certificate, now):
        certificate = by_subject.pop(certificate.issuer.hashable, None)
    return certificate


def _since_signing(embedded: Any, status: Any, is_last: bool, content: bytes) -> tuple[Level, str]:
    """How much it matters, and a clause on what happened to the file after this signature."""
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return Level.OK, "nothing was changed after it"
    if status.coverage != SignatureCoverageLevel.ENTIRE_REVISION:
        return Level.FAULT, "it covers only a part of what the file then held"
    # pyHanko knows what signing adds. It calls all else suspicious, a sticky note included.
    is_only_signed = status.modification_level < ModificationLevel.ANNOTATIONS
    if is_only_signed and not is_last and status.docmdp_ok is not False:
        return Level.OK, _ONLY_SIGNATURES

    *_, start, length = embedded.byte_range
    later = later_changes(content[: start + length], content)
    if later.alteration:
        return Level.FAULT, f"the file was changed after it: {later.alteration}"
    permission = embedded.docmdp_level
    if later.has_signatures and permission == MDPPerm.NO_CHANGES:
        return Level.FAULT, "a signature was added after it, which its certification forbids"
    if later.commented_sheets:
        sheets = listing(str(sheet + 1) for sheet in later.commented_sheets)
        clause = f"a sticky note was added after it on sheet {sheets}"
        if permission not in (None, MDPPerm.ANNOTATE):
            return Level.FAULT, f"{clause}, which its certification forbids"
        return Level.NOTE, f"{clause}, and what it signed is unchanged"
    if later.has_signatures:
        return Level.OK, _ONLY_SIGNATURES
    return (
        Level.NOTE,
        "the file was added to after it, and its sheets and attachments are unchanged",
    )
