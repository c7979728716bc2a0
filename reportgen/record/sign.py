"""Seals and signs a final report with a PAdES signature."""

import datetime
import io
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from markupsafe import Markup
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.sign import fields, signers
from pyhanko.stamp import StaticStampStyle

from reportgen.diagnostics import refusal
from reportgen.model import size_limits
from reportgen.model.project import Picture
from reportgen.reading.pictures import read_picture
from reportgen.record.issued import read_bounded
from reportgen.record.signatures import name_in, quieten_pyhanko
from reportgen.record.verify import Verification, verify
from reportgen.record.writing import signed_content, write_files
from reportgen.report.output.embedding import data_url
from reportgen.report.output.press import SIGNING_AREAS, load_weasyprint, print_page
from reportgen.shipped import templates_folder

_FIELDS = dict(zip(("Engineer", "Checker"), SIGNING_AREAS, strict=True))


def sign(
    pdf: Path,
    output: Path,
    key: Path,
    passphrase: Callable[[], str],
    seal: Path | None = None,
    *,
    accept_failed_checks: bool = False,
    as_checker: bool = False,
) -> str:
    """Signs in the first place that is free, and returns the signer's name."""
    load_weasyprint()
    picture = (
        read_picture(read_bounded(seal, size_limits.FILE_BYTES), str(seal), None) if seal else None
    )
    key_file = read_bounded(key, size_limits.FILE_BYTES)
    checked = verify(pdf)
    _refuse_unless_ready(pdf, checked, accept_failed_checks)
    assert checked.issued and checked.analysed
    content, engineer = checked.issued.content, checked.analysed.project.about.engineer
    if (existing := signed_content(output)) and not content.startswith(existing):
        raise refusal("signed-pdf", f"'{output}' is another signed PDF, so it is not overwritten.")
    signer = _load_key(key, key_file, passphrase())
    name, taken = (
        name_in(signer.signing_cert),
        {signature.field for signature in checked.signatures},
    )
    free = [field for field in list(_FIELDS)[as_checker:] if field not in taken]
    field = free[0] if free else f"Signature {len(taken) + 1}"
    lines = [f"Digitally signed by {name}", datetime.date.today().isoformat()]
    if field == "Engineer":
        lines = [
            engineer.name,
            ", ".join(filter(None, [f"Licence {engineer.licence}", engineer.jurisdiction])),
            *lines,
        ]
    area = checked.issued.manifest.areas.get(_FIELDS.get(field, ""))
    if area is None and field == "Engineer":
        raise refusal(
            "cannot-sign",
            'The report has no seal area. Its cover template needs an element with id="seal-area".',
        )
    reason = {"Engineer": "Sealed as the engineer of record", "Checker": "Checked"}.get(
        field, "Approved"
    )
    reason += ", with failed checks accepted" * (checked.analysed.status == "fail")
    details = signers.PdfSignatureMetadata(
        field, "sha256", name=name, reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    with tempfile.TemporaryDirectory() as folder:
        place, style = fields.SigFieldSpec(field), None
        if area:
            sheet, left, bottom, right, top = area[0], *map(round, area[1:])
            place = fields.SigFieldSpec(field, sheet, (left + 1, bottom + 1, right - 1, top - 1))
            style = _appearance(
                Path(folder) / "seal.pdf", right - left - 2, top - bottom - 2, picture, lines
            )
        signed = io.BytesIO()
        writer = IncrementalPdfFileWriter(io.BytesIO(content), strict=False)
        signers.PdfSigner(details, signer, stamp_style=style, new_field_spec=place).sign_pdf(
            writer, output=signed
        )
    write_files({output: signed.getvalue()})
    return name


def _refuse_unless_ready(pdf: Path, checked: Verification, accept_failed_checks: bool) -> None:
    if checked.faults or not checked.analysed:
        raise refusal(
            "cannot-sign", f"'{pdf}' does not verify, so it is not signed. {checked.faults[0]}"
        )
    if not checked.has_compared_pages:
        raise refusal(
            "cannot-sign",
            f"The pages of '{pdf}' cannot be verified by this version. Build it again, or sign with"
            " the version that made it.",
        )
    if (status := checked.analysed.project.about.status) != "final":
        raise refusal(
            "cannot-sign", f"'{pdf}' is a {status} report. Set 'status: final' and build it again."
        )
    if checked.analysed.status == "fail" and not accept_failed_checks:
        raise refusal(
            "cannot-sign",
            f"A check in '{pdf}' fails. If that is intended, add --accept-failed-checks.",
        )


def _load_key(path: Path, content: bytes, passphrase: str) -> signers.SimpleSigner:
    quieten_pyhanko()
    try:
        signer: signers.SimpleSigner = signers.SimpleSigner.load_pkcs12_data(
            content, [], passphrase.encode() or None
        )
    except (ValueError, TypeError, AttributeError):
        message = (
            f"Cannot open '{path}': the passphrase is wrong, or it is not a PKCS#12 file with a key"
            " and its certificate."
        )
        raise refusal("key", message) from None
    certificate: Any = signer.signing_cert
    if (
        not certificate.not_valid_before
        <= datetime.datetime.now(datetime.UTC)
        <= certificate.not_valid_after
    ):
        period = (
            f"{certificate.not_valid_before:%Y-%m-%d} to {certificate.not_valid_after:%Y-%m-%d}"
        )
        raise refusal("key", f"The certificate in '{path}' is valid only from {period}.")
    return signer


def _appearance(
    file: Path, width: int, height: int, seal: Picture | None, lines: list[str]
) -> StaticStampStyle:
    page = Markup((templates_folder() / "signature.html").read_text(encoding="utf-8")).format(
        width=width,
        height=height,
        room=max(height - 11 * len(lines) - 14, 1),
        seal=(
            Markup('<img src="{}">').format(data_url(seal.content, seal.media_type)) if seal else ""
        ),
        lines=Markup("").join(Markup("<p>{}</p>").format(line) for line in lines),
    )
    file.write_bytes(print_page(str(page)))
    filling = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    style: StaticStampStyle = StaticStampStyle.from_pdf_file(
        str(file), border_width=0, background_layout=filling
    )
    return style
