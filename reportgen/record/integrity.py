"""Whether a report's attachments have the hashes that were recorded when it was built."""

import hashlib
from typing import Any

from reportgen.record.attachments import RESULTS
from reportgen.record.fingerprint import fingerprint
from reportgen.record.issued import Issued


def are_inputs_altered(issued: Issued) -> bool:
    return fingerprint(issued.manifest.main, issued.files) != issued.manifest.fingerprint


def are_results_altered(issued: Issued) -> bool:
    content = issued.attachments[RESULTS]
    if issued.manifest.results:
        return hashlib.sha256(content).hexdigest() != issued.manifest.results
    # Release 0.1.0 recorded only the checksum that PDF itself keeps.
    checksum = hashlib.md5(content, usedforsecurity=False).digest()
    for file in issued.reader.attachment_list:
        # pypdf returns a string of either of its own kinds, and both keep their bytes.
        recorded: Any = file.checksum
        if file.name == RESULTS and recorded is not None:
            return bool(getattr(recorded, "original_bytes", None) != checksum)
    return False
