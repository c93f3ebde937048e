"""Running the same program on this tree and on an earlier commit."""

import compileall
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support import ROOT


@contextmanager
def checked_out(commit):
    """Its folder. Both trees get their bytecode, as installing leaves it."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {commit}")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "x", "-C", folder], input=archive.stdout, check=True)
        for tree in ROOT, Path(folder):
            for package in "puzzles", "solver", "tui":
                compileall.compile_dir(tree / package, quiet=1)
        yield folder


def numbers_from(tree, program, arguments):
    command = [sys.executable, "-c", program, *arguments]
    printed = subprocess.run(command, cwd=tree, capture_output=True, text=True, check=True).stdout
    return list(map(float, printed.split()))
