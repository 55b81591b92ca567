"""These tests import the package that CMake lays out in the build folder."""

import os
import subprocess
import sys

import pytest

from support import BUILD, SANITIZED

PACKAGE_PATH = str(BUILD / "python")

# An interpreter cannot load an instrumented module, so such builds make none.
if SANITIZED:
    collect_ignore_glob = ["test_*.py"]
sys.path.insert(0, PACKAGE_PATH)


@pytest.fixture(scope="session")
def python():
    """Runs a new interpreter that can import the package, and checks its exit status."""

    folders = [PACKAGE_PATH, *filter(None, [os.environ.get("PYTHONPATH")])]

    def run(*arguments, status=0, env=None, cwd=None):
        process = subprocess.run(
            [sys.executable, *map(str, arguments)],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(folders)} | (env or {}),
            cwd=cwd,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
        )
        assert process.returncode == status, process.stdout + process.stderr
        return process

    return run
