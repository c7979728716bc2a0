"""Signs a PDF: as reportgen does, and as another tool might."""

import io

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from reportgen.record.sign import sign

PASSPHRASE = "open sesame"


def signed_by(key, content, folder, **options):
    """What `sign` returns, and the signed PDF."""
    source, output = folder / "to-sign.pdf", folder / "signed.pdf"
    source.write_bytes(content)
    output.unlink(missing_ok=True)
    return sign(source, output, key, lambda: PASSPHRASE, **options), output.read_bytes()


def signed_by_another_tool(key, content, area=None, certify=None, field="Signature1"):
    """`area` is where it shows. `certify` is what a certifying signature goes on allowing."""
    signer = signers.SimpleSigner.load_pkcs12(key, passphrase=PASSPHRASE.encode())
    details = signers.PdfSignatureMetadata(
        field, certify=bool(certify), docmdp_permissions=certify or fields.MDPPerm.FILL_FORMS
    )
    place = fields.SigFieldSpec(field)
    if area:
        place = fields.SigFieldSpec(field, area.sheet, tuple(map(round, area[1:])))
    writer = IncrementalPdfFileWriter(io.BytesIO(content), strict=False)
    return signers.sign_pdf(writer, details, signer, new_field_spec=place).getvalue()
