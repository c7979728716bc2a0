import pytest

import reportgen
from reportgen.record.sign import sign
from reportgen.record.verify import verify
from scripts.trial_key import write_key
from tests.support.projects import ROOT, final_project, write
from tests.support.signing import PASSPHRASE


@pytest.fixture(scope="session")
def issued(tmp_path_factory):
    """A short final report, built once. Its project file is in the folder above it."""
    content = final_project() | {"report": {"detail": "summary"}}
    return reportgen.build(write(tmp_path_factory.mktemp("issued"), content)).files[0]


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A folder with NAME.p12 and NAME.pem for three signers."""
    folder = tmp_path_factory.mktemp("keys")
    write_key(folder / "engineer", "A. Example", passphrase=PASSPHRASE)
    write_key(folder / "checker", "B. Example", passphrase=PASSPHRASE)
    write_key(folder / "expired", "C. Example", days_left=-1, passphrase=PASSPHRASE)
    return folder


@pytest.fixture(scope="session")
def sealed(issued, keys, tmp_path_factory):
    """That report, signed by its engineer."""
    output = tmp_path_factory.mktemp("sealed") / "sealed.pdf"
    seal = ROOT / "projects/office/logo.svg"
    sign(issued, output, keys / "engineer.p12", lambda: PASSPHRASE, seal)
    return output


@pytest.fixture
def verified(tmp_path):
    """Verifies a PDF that is given as bytes."""

    def run(content, **options):
        return verify(write(tmp_path, content, "verified.pdf"), **options)

    return run
