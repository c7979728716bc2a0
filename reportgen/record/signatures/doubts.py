"""Says where the signers do not seem to be who their roles call for. A signature holds anyway."""

from collections.abc import Sequence

from reportgen.diagnostics import Diagnostic
from reportgen.record.findings import quoted
from reportgen.record.signatures.names import is_same_name, may_be_same_person
from reportgen.record.signatures.roles import CHECKER, ENGINEER
from reportgen.record.signatures.validation import Signature


def doubts_about_signers(signatures: Sequence[Signature], engineer: str) -> list[Diagnostic]:
    """`engineer` is the name that the report gives for its engineer of record."""
    by_field = {signature.field: signature for signature in signatures}
    sealed, checked = by_field.get(ENGINEER.field), by_field.get(CHECKER.field)
    if sealed is None:
        return []
    doubts = []
    if engineer and not may_be_same_person(sealed.signer, engineer):
        message = (
            f"The report's engineer of record is {quoted(engineer)}, and the certificate that signs"
            f" in that place names {quoted(sealed.signer)}."
        )
        doubts.append(Diagnostic("signer-name", message))
    # By name, since one person may hold two certificates.
    if checked and is_same_name(sealed.signer, checked.signer):
        message = (
            f"{quoted(sealed.signer)} signs both as the engineer of record and as the checker, so"
            " the signatures show no independent check."
        )
        doubts.append(Diagnostic("same-signer", message))
    return doubts
