"""Foundation settlement reports that show every equation. See docs/python-api.md."""

__version__ = "0.5.0"

from reportgen.api import Built, Project, Results, analyse, build, load
from reportgen.diagnostics import Diagnostic, InputError

__all__ = ["Built", "Diagnostic", "InputError", "Project", "Results", "analyse", "build", "load"]
