"""The package built as users build it, and used in an environment that holds nothing else."""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from support import ROOT, SAMPLE

pytestmark = pytest.mark.slow

# Where only the packaging is in question, an unoptimised build is several times quicker.
QUICK = "--config-settings=cmake.build-type=None"
SYSTEM_LIBRARIES = re.compile(r"/lib(zip|md|uchardet|isal|xxhash|bz2|crypto)[.-]")


def run(*command, cwd=None, env=None, status=0):
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    clean["PATH"] = f"{Path(sys.executable).parent}:{clean['PATH']}"
    process = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=clean | (env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=1200,
        check=False,
    )
    assert process.returncode == status, process.stdout
    return process.stdout


@pytest.fixture
def checkout(tmp_path):
    """The working tree without its builds, as a repository of its own."""
    folder = tmp_path / "checkout"
    unwanted = shutil.ignore_patterns(".*", "build", "build-*", "dist", "__pycache__")
    shutil.copytree(ROOT, folder, ignore=unwanted)
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for words in ("init", "add .", "commit --no-gpg-sign -m Test"):
        run(*git, *words.split())
    return folder


@pytest.fixture
def home(tmp_path):
    venv.create(tmp_path / "home", symlinks=True)
    return tmp_path / "home"


def pip_install(home, *arguments, **options):
    pip = [sys.executable, "-m", "pip", "--python", home / "bin/python"]
    return run(*pip, "install", "--no-cache-dir", *arguments, **options)


def check_installed(home, checkout):
    shutil.rmtree(checkout)
    [packages] = home.glob("lib/python*/site-packages")
    assert [path.name.partition("-")[0] for path in packages.glob("*.dist-info")] == ["daytype"]
    assert (packages / "daytype/py.typed").exists() and (packages / "daytype/_core.pyi").exists()
    script = "import daytype, sys; print(len(daytype.extract_daytypes(sys.argv[1]).daytypes))"
    assert run(home / "bin/python", "-c", script, SAMPLE, cwd=home) == "7\n"
    assert "DayTypes: 7" in run(home / "bin/daytype", "extract", SAMPLE, cwd=home)
    advice = run(home / "bin/daytype", "survey", SAMPLE, "--scheduler", "unused", status=2)
    assert "extra 'dask'" in advice
    return packages


def test_from_a_checkout(home, checkout):
    pip_install(home, ".", QUICK, cwd=checkout)
    check_installed(home, checkout)


def test_from_a_git_url(home, checkout):
    pip_install(home, f"git+{checkout.as_uri()}", QUICK)
    check_installed(home, checkout)


def test_a_repaired_wheel_needs_no_system_library(home, checkout, tmp_path):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", checkout)
    [wheel] = (tmp_path / "dist").glob("*-abi3-*.whl")
    run(sys.executable, "-m", "auditwheel", "repair", "-w", tmp_path / "repaired", wheel)
    pip_install(home, "--no-index", *(tmp_path / "repaired").glob("*manylinux*.whl"))
    packages = check_installed(home, checkout)
    for binary in ("daytype/_core.abi3.so", "daytype/bin/daytype"):
        needed = list(filter(SYSTEM_LIBRARIES.search, run("ldd", packages / binary).splitlines()))
        assert needed and all(str(packages) in line for line in needed), needed


def test_a_missing_system_library_is_named(home, checkout):
    nothing = {"PKG_CONFIG_LIBDIR": str(home), "PKG_CONFIG_PATH": ""}
    said = " ".join(pip_install(home, checkout, env=nothing, status=1).split())
    assert "apt-get install" in said and "libzip-dev" in said
