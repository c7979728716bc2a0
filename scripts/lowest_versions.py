"""Prints the lowest version that we declare of each dependency, as constraints for pip."""

import re
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"


def lowest(requirement: str) -> str:
    """Such as 'ziamath==0.13' for 'ziamath>=0.13,<0.14'."""
    found = re.match(r"([\w.-]+)>=([\d.]+)", requirement)
    if found is None:
        raise ValueError(f"'{requirement}' has no lowest version.")
    return f"{found[1]}=={found[2]}"


def lowest_versions() -> list[str]:
    declared = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))
    return [lowest(requirement) for requirement in declared["project"]["dependencies"]]


if __name__ == "__main__":
    print("\n".join(lowest_versions()))
