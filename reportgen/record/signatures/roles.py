"""Decides in what role someone signs, and where on the cover."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.diagnostics import refusal
from reportgen.record.comparison.annotations import Annotation
from reportgen.record.signatures.names import is_same_name
from reportgen.record.signatures.validation import Signature
from reportgen.report.output.printing import CHECKER_AREA, SEAL_AREA, Area


@dataclass(frozen=True)
class Role:
    """`field` names the signature in the PDF, and `reason` is recorded in it."""

    title: str
    field: str
    reason: str
    area: str = ""


ENGINEER = Role("the engineer of record", "Engineer", "Sealed as the engineer of record", SEAL_AREA)
CHECKER = Role("the checker", "Checker", "Checked", CHECKER_AREA)


def choose_role(
    wanted: Role | None, signer: str, engineer: str, signatures: Sequence[Signature]
) -> Role:
    """The first signature is the engineer's, the second the checker's, and any other approves.

    Another tool's signature states no role. After one, nobody is taken for the engineer unless the
    certificate bears the engineer's name, or `wanted` says so.
    """
    taken = {signature.field for signature in signatures}
    if wanted == ENGINEER and ENGINEER.field in taken:
        raise refusal("cannot-sign", "The engineer has signed already. Leave out --engineer.")
    foreign = [
        signature
        for signature in signatures
        if signature.field not in (ENGINEER.field, CHECKER.field)
    ]
    if wanted is None:
        is_engineer = not foreign or is_same_name(signer, engineer)
    else:
        is_engineer = wanted == ENGINEER
    if is_engineer and ENGINEER.field not in taken:
        return ENGINEER
    if CHECKER.field not in taken:
        return CHECKER
    number = len(signatures) + 1
    while f"Signature {number}" in taken:
        number += 1
    return Role("a further signer", f"Signature {number}", "Approved")


def is_signed_in(area: Area, annotations: Sequence[Annotation]) -> bool:
    """Whether a signature already shows in some part of an area."""
    return any(
        annotation.is_signed and _overlap(area, annotation.area) for annotation in annotations
    )


def _overlap(one: Area, other: Area) -> bool:
    return (
        one.sheet == other.sheet
        and max(one.left, other.left) < min(one.right, other.right)
        and max(one.bottom, other.bottom) < min(one.top, other.top)
    )
