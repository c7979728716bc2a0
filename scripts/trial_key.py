"""Makes a self-signed key, to try `reportgen sign` with. Nobody else will trust it.

python -m scripts.trial_key FOLDER      writes trial.p12, with no passphrase, and trial.pem
"""

import datetime
import sys
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12


def write_key(stem: Path, name: str, days_left: int = 30, passphrase: str = "") -> None:
    """Writes `stem`.p12 and `stem`.pem. With `days_left` below zero, it has already expired."""
    key = rsa.generate_private_key(65537, 2048)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    end = datetime.datetime.now(datetime.UTC) + datetime.timedelta(days_left)
    certificate = x509.CertificateBuilder(
        issuer_name=subject,
        subject_name=subject,
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=end - datetime.timedelta(365),
        not_valid_after=end,
    ).sign(key, hashes.SHA256())
    lock = serialization.NoEncryption()
    if passphrase:
        lock = serialization.BestAvailableEncryption(passphrase.encode())
    stem.parent.mkdir(parents=True, exist_ok=True)
    stem.with_suffix(".p12").write_bytes(
        pkcs12.serialize_key_and_certificates(None, key, certificate, None, lock)
    )
    stem.with_suffix(".pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write_key(Path(sys.argv[1]) / "trial", "A. Example")
