"""Stores this version's PDF in tests/data/issued/, where every later release must verify it.

python -m scripts.store_release

Run it once a release's pages are final. From then on a test fails if they change and the version
does not.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import reportgen

ROOT = Path(__file__).resolve().parents[1]
ISSUED = ROOT / "tests" / "data" / "issued"
# Between them they print our own templates and an office's, a logo, and every chapter.
PROJECTS = ("office-sheet", "pad-footing")


def store(folder: Path, project: Path) -> Path:
    """Builds `project`, and returns the path of its PDF in `folder`."""
    target = folder / f"{reportgen.__version__}-{project.stem}.pdf"
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(reportgen.build(project, scratch).files[0], target)
    return target


def _is_committed(pattern: str) -> bool:
    listed = subprocess.run(
        ["git", "ls-files", pattern], cwd=ISSUED, capture_output=True, check=True
    )
    return bool(listed.stdout)


if __name__ == "__main__":
    if _is_committed(f"{reportgen.__version__}-*.pdf"):
        sys.exit(
            f"Release {reportgen.__version__} is already in git. Raise __version__, or, if it was"
            " never released, remove its PDFs with 'git rm'."
        )
    for name in PROJECTS:
        print(f"Wrote {store(ISSUED, ROOT / 'projects' / f'{name}.yaml')}")
