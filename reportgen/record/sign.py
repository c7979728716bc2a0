"""Seals and signs a final report with a PAdES signature."""

import datetime
import io
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.metadata.xmp_xml import XmpXmlProcessingError
from pyhanko.sign import fields, signers
from pyhanko.sign.general import SigningError

from reportgen.analysis.results import Analysed
from reportgen.diagnostics import Diagnostic, refusal
from reportgen.model import size_limits
from reportgen.model.project import Picture
from reportgen.reading.pictures import read_picture
from reportgen.record.comparison.annotations import annotations_of
from reportgen.record.findings import DamageError, Level, has_fault
from reportgen.record.issued import Issued, read_bounded, read_issued
from reportgen.record.signatures.appearance import appearance
from reportgen.record.signatures.certificates import load_key, name_in
from reportgen.record.signatures.doubts import doubts_about_signers
from reportgen.record.signatures.roles import ENGINEER, Role, choose_role, is_signed_in
from reportgen.record.signatures.validation import Signature, check_signatures
from reportgen.record.verify import Verification, verify
from reportgen.record.writing import signed_content, write_files
from reportgen.report.output.printing import Area, load_weasyprint


@dataclass(frozen=True)
class Signed:
    """`remarks` are what the signer should know: marks on the sheets, or that nothing shows."""

    signer: str
    role: Role
    remarks: list[str]
    warnings: list[Diagnostic]


def sign(
    pdf: Path,
    output: Path,
    key: Path,
    passphrase: Callable[[], str],
    seal: Path | None = None,
    *,
    accept_failed_checks: bool = False,
    role: Role | None = None,
) -> Signed:
    """Writes `output`. Without a `role`, the signer takes the first that is free."""
    load_weasyprint()
    picture = (
        read_picture(read_bounded(seal, size_limits.FILE_BYTES), str(seal), None) if seal else None
    )
    key_content = read_bounded(key, size_limits.FILE_BYTES)
    checked = verify(pdf)
    issued, analysed = _ready_to_sign(pdf, checked, accept_failed_checks)
    if (existing := signed_content(output)) and not issued.content.startswith(existing):
        raise refusal("signed-pdf", f"'{output}' is another signed PDF, so it is not overwritten.")

    signer = load_key(key, key_content, passphrase())
    name = name_in(signer.signing_cert)
    role = choose_role(role, name, analysed.project.about.engineer.name, checked.signatures)
    remarks = list(checked.marks)
    area = checked.areas.get(role.area)
    if area is None and role == ENGINEER:
        message = 'The report has no seal area. Its cover needs an element with id="seal-area".'
        raise refusal("cannot-sign", message)
    if obstacle := _why_it_cannot_show(area, issued, checked):
        if picture:
            message = f"The seal cannot be shown, because {obstacle}. Sign without --seal."
            raise refusal("cannot-sign", message)
        area = None
        remarks.append(f"The signature does not show on a sheet, because {obstacle}.")

    try:
        content = _signed(issued.content, signer, role, area, picture, analysed)
    except SigningError as error:
        cause = str(error).partition("\n")[0][:120].rstrip(".")
        raise refusal("cannot-sign", f"'{pdf}' cannot be signed: {cause}.") from None
    except DamageError as error:
        message = f"'{pdf}' cannot be signed: {error}. Build it again, and sign that file."
        raise refusal("cannot-sign", message) from None
    signatures, findings = check_signatures(read_issued(content, str(output)), ())
    if has_fault(findings):
        message = f"Signing '{pdf}' would spoil a signature that it has. Nothing was written."
        raise refusal("cannot-sign", message)
    write_files({output: content})
    return Signed(name, role, remarks, _warnings(signatures, role, analysed))


def _warnings(signatures: list[Signature], role: Role, analysed: Analysed) -> list[Diagnostic]:
    warnings = doubts_about_signers(signatures, analysed.project.about.engineer.name)
    for signature in signatures:
        if signature.field == role.field and signature.lapse:
            message = (
                f"The key is current, but {signature.lapse}, so 'verify --trust' will not accept"
                " this signature. Ask the issuer for a new key."
            )
            warnings.append(Diagnostic("issuer-expired", message))
    return warnings


def _ready_to_sign(
    pdf: Path, checked: Verification, accept_failed_checks: bool
) -> tuple[Issued, Analysed]:
    """The report and its analysis. Raises InputError unless it is final and verifies in full."""
    if checked.faults:
        message = f"'{pdf}' does not verify, so it is not signed. {checked.faults[0]}"
        raise refusal("cannot-sign", message)
    if doubts := [finding.text for finding in checked.findings if finding.level == Level.OPEN]:
        message = (
            f"'{pdf}' cannot be verified in full, so it is not signed. {doubts[0]} Build it again,"
            " or sign with the version that made it. 'reportgen verify' says more."
        )
        raise refusal("cannot-sign", message)
    assert checked.issued and checked.analysed
    if (status := checked.analysed.project.about.status) != "final":
        message = f"'{pdf}' is a {status} report. Set 'status: final' and build it again."
        raise refusal("cannot-sign", message)
    if checked.analysed.status == "fail" and not accept_failed_checks:
        message = f"A check in '{pdf}' fails. If that is intended, add --accept-failed-checks."
        raise refusal("cannot-sign", message)
    for signature in checked.signatures:
        if signature.permission == fields.MDPPerm.NO_CHANGES:
            message = (
                f"'{pdf}' was certified by {signature.signer}, who allowed no further change, not"
                " even a signature. Sign the unsigned report, or have it certified again with"
                " signatures allowed."
            )
            raise refusal("cannot-sign", message)
    return checked.issued, checked.analysed


def _why_it_cannot_show(area: Area | None, issued: Issued, checked: Verification) -> str:
    """A clause, or nothing if the signature may be drawn in `area`."""
    if area is None:
        return "the cover has no place for it"
    if any(signature.permission for signature in checked.signatures):
        return "drawing on a certified PDF would void the certification"
    if is_signed_in(area, list(annotations_of(issued.reader))):
        return "another signature stands in its place"
    return ""


def _signed(
    content: bytes,
    signer: signers.SimpleSigner,
    role: Role,
    area: Area | None,
    seal: Picture | None,
    analysed: Analysed,
) -> bytes:
    name, reason = name_in(signer.signing_cert), role.reason
    if analysed.status == "fail":
        reason += ", with failed checks accepted"
    details = signers.PdfSignatureMetadata(
        role.field, "sha256", name=name, reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    place, style = fields.SigFieldSpec(role.field), None
    with tempfile.TemporaryDirectory() as scratch:
        if area:
            # A point inside the area's frame.
            left, bottom = round(area.left) + 1, round(area.bottom) + 1
            right, top = round(area.right) - 1, round(area.top) - 1
            place = fields.SigFieldSpec(role.field, area.sheet, (left, bottom, right, top))
            lines = _lines(name, role, analysed)
            style = appearance(Path(scratch), right - left, top - bottom, seal, lines)
        pdf_signer = signers.PdfSigner(details, signer, stamp_style=style, new_field_spec=place)
        return _with_signature(content, pdf_signer)


def _with_signature(content: bytes, pdf_signer: signers.PdfSigner) -> bytes:
    output = io.BytesIO()
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(content), strict=False)
        pdf_signer.sign_pdf(writer, output=output)
    except (SigningError, MemoryError, OSError):
        raise
    except (XmpXmlProcessingError, UnicodeDecodeError):
        raise DamageError("its metadata (XMP) is damaged") from None
    except Exception:
        # pyHanko reads parts that verify has no use for, and fails in many ways on a broken one.
        raise DamageError("part of its structure cannot be read") from None
    return output.getvalue()


def _lines(name: str, role: Role, analysed: Analysed) -> list[str]:
    lines = [f"Digitally signed by {name}", datetime.date.today().isoformat()]
    if role != ENGINEER:
        return lines
    engineer = analysed.project.about.engineer
    licence = f"Licence {engineer.licence}"
    if engineer.jurisdiction:
        licence += f", {engineer.jurisdiction}"
    return [engineer.name, licence, *lines]
