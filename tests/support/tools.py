"""Programs from outside Python."""

import os
import shutil
import subprocess
from functools import cache

import pytest

from scripts.bootstrap import TEST_TOOLS


def needs(*names):
    """The path of a program that works. Without one a test is skipped, but never in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None or not _works(names[0]):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"{names[0]} is missing or incomplete: run scripts/bootstrap.py tools")
    return found


@cache
def _works(program):
    return all(tool.works() for tool in TEST_TOOLS if program in tool.programs)


def commit_all(folder):
    """Makes `folder` a git repository if it is none, and commits all that is in it."""
    author = [
        "-c",
        "user.name=A. Example",
        "-c",
        "user.email=a@example.org",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "First"]):
        subprocess.run([needs("git"), *command], cwd=folder, check=True, capture_output=True)
