"""Sets up a fresh machine in `.venv`, then builds an example or runs the tests.

python3 scripts/bootstrap.py example
python3 scripts/bootstrap.py test [arguments for pytest]
python3 scripts/bootstrap.py tools      only sets up, as for the tests
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

INSTALLERS = {
    "apt-get": "apt-get install --yes --quiet --no-install-recommends",
    "dnf": "dnf install --assumeyes",
    "pacman": "pacman --sync --needed --noconfirm",
    "apk": "apk add",
    "brew": "brew install",
}
PANGO = dict.fromkeys(INSTALLERS, "pango")
PANGO["apt-get"] = "libpango-1.0-0 libpangoft2-1.0-0"
# The least document that needs all that templates/latex/report.tex needs.
TEX_TRIAL = r"""
\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{amsmath,array,colortbl,fancyhdr,geometry,graphicx,iftex,lmodern,longtable,tikz}
\usepackage{hyperref}
\begin{document}\tikz\draw (0,0) -- (1,1) node {\sffamily A $x$};\end{document}
"""
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def succeeds(*command: object, quietly: bool = False, folder: object = ROOT) -> bool:
    """Whether a program is there, and ends with the status 0."""
    try:
        done = subprocess.run(
            list(map(str, command)),
            cwd=folder,
            stdin=subprocess.DEVNULL if quietly else None,
            capture_output=quietly,
            check=False,
        )
    except OSError:
        return False
    return done.returncode == 0


def git_works() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        return succeeds("git", "init", quietly=True, folder=folder)


def poppler_works() -> bool:
    """Xpdf has programs of the same names, but no pdfsig."""
    sample = ROOT / "tests" / "data" / "issued" / "0.1.0.pdf"
    trials = (
        ("pdftotext", "-l", 1, sample, "-"),
        ("pdftoppm", "-l", 1, "-r", 9, sample),
        ("pdffonts", sample),
        ("pdfsig", "-v"),
    )
    return all(succeeds(*trial, quietly=True) for trial in trials)


def browser_works() -> bool:
    has_browser = any(succeeds(name, "--version", quietly=True) for name in BROWSERS)
    return has_browser and succeeds("chromedriver", "--version", quietly=True)


def tex_works() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "trial.tex").write_text(TEX_TRIAL, encoding="utf-8")
        command = "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "trial.tex"
        return succeeds(*command, quietly=True, folder=folder)


@dataclass(frozen=True)
class Tool:
    """Something outside Python that tests use. `packages` holds it, for each package manager."""

    programs: tuple[str, ...]
    works: Callable[[], bool]
    packages: dict[str, str]


# A test skips where its tool does not work, except in CI.
TEST_TOOLS = (
    Tool(("git",), git_works, dict.fromkeys(INSTALLERS, "git")),
    Tool(
        ("pdftotext", "pdftoppm", "pdffonts", "pdfsig"),
        poppler_works,
        dict.fromkeys(INSTALLERS, "poppler-utils") | {"pacman": "poppler", "brew": "poppler"},
    ),
    Tool(
        ("chromedriver", *BROWSERS),
        browser_works,
        {"apt-get": "chromium chromium-driver", "dnf": "chromium chromedriver"},
    ),
    Tool(
        ("pdflatex",),
        tex_works,
        {"apt-get": "texlive-latex-recommended texlive-pictures lmodern"},
    ),
)


def install(packages: dict[str, str]) -> None:
    """Installs with the system's package manager, where there is one and it may be used."""
    manager = next(filter(shutil.which, packages), None)
    if manager is None or os.name == "nt":
        return
    command = f"{INSTALLERS[manager]} {packages[manager]}"
    needs_root = manager != "brew" and os.geteuid() != 0
    if needs_root and not shutil.which("sudo"):
        print(f"As root, run: {command}")
        return
    sudo = ["sudo"] if needs_root else []
    print("Running:", *sudo, command, flush=True)
    start = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive"]
    if manager == "apt-get":
        succeeds(*start, "apt-get", "update", "--quiet")
    succeeds(*start, *command.split())


def set_up(project: str) -> bool:
    """Returns whether a PDF can be made."""
    if not succeeds(sys.executable, "-c", "import ensurepip", quietly=True):
        install({"apt-get": "python3-venv"})
    has_venv = PYTHON.exists() and succeeds(PYTHON, "-c", "import pip", quietly=True)
    if not (has_venv or succeeds(sys.executable, "-m", "venv", VENV)):
        sys.exit(f"Could not create {VENV}.")
    print(f"Installing reportgen into {VENV}", flush=True)
    pip = "-m pip install --quiet --disable-pip-version-check --editable"
    if not succeeds(PYTHON, *pip.split(), project):
        sys.exit("pip could not install reportgen.")
    if not has_pango():
        install(PANGO)
    return has_pango()


def has_pango() -> bool:
    return succeeds(PYTHON, "-c", "import weasyprint", quietly=True)


def main(task: str = "", *arguments: str) -> bool:
    if task not in ("example", "test", "tools"):
        sys.exit(__doc__)
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("reportgen needs Python 3.11 or later.")
    if task == "example":
        build = PYTHON, "-m", "reportgen", "build", "projects/pad-footing.yaml"
        if not set_up("."):
            succeeds(*build, "--format", "html")
        # Without Pango this names the command that installs it.
        return succeeds(*build)
    set_up(".[dev]")
    for tool in TEST_TOOLS:
        if not tool.works():
            install(tool.packages)
            if not tool.works():
                found = shutil.which(tool.programs[0]) or tool.programs[0]
                print(f"{found} is missing or cannot do what the tests need. They will skip it.")
    return task == "tools" or succeeds(PYTHON, "-m", "pytest", "--numprocesses=auto", *arguments)


if __name__ == "__main__":
    sys.exit(0 if main(*sys.argv[1:]) else 1)
