"""An installed copy is complete, can be moved, and C programs build against it."""

import os
import re
import subprocess
import sys

import pytest

from support import BUILD, ROOT, SAMPLE

pytestmark = [
    pytest.mark.release_only,
    pytest.mark.skipif(sys.platform != "linux", reason="inspects ELF files"),
]

EXAMPLE = ROOT / "examples/c"
STRICT = ("-Wall", "-Wextra", "-Wpedantic", "-Werror")


def run(*command, **variables):
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    process = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed under DESTDIR, so every path is used elsewhere than the prefix it was made for."""
    stage = tmp_path_factory.mktemp("stage")
    run("cmake", "--install", BUILD, "--prefix", "/opt/daytype", DESTDIR=stage)
    return stage / "opt/daytype"


@pytest.fixture(scope="module")
def libdir(prefix):
    return next(prefix.rglob("libdaytype.a")).parent


def assert_example_works(daytype, program, is_shared, **variables):
    printed = run(program, SAMPLE, **variables)
    similarity = daytype.files("compare", SAMPLE, "--epsilon", 3)["daytype_similarity.csv"]
    assert printed.startswith("DT0: 148 trips; Mon-Fri")
    assert printed.endswith(similarity.decode())
    assert ("[libdaytype.so.0]" in run("readelf", "-d", program)) == is_shared


def test_command_manual_and_completions(prefix):
    assert "DayTypes: 7" in run(prefix / "bin/daytype", "extract", SAMPLE)
    for name in (
        "man/man1/daytype.1",
        "bash-completion/completions/daytype",
        "zsh/site-functions/_daytype",
        "fish/vendor_completions.d/daytype.fish",
    ):
        assert "inspect" in (prefix / "share" / name).read_text()


@pytest.mark.parametrize("is_shared", [True, False], ids=["shared", "static"])
def test_pkg_config(daytype, libdir, tmp_path, is_shared):
    query = ["--cflags", "--libs", "daytype"] + ([] if is_shared else ["--static"])
    flags = run("pkg-config", *query, PKG_CONFIG_PATH=libdir / "pkgconfig")
    if not is_shared:
        flags = flags.replace("-ldaytype", "-l:libdaytype.a")
    program = tmp_path / "example"
    run("cc", "-std=c11", *STRICT, EXAMPLE / "list_daytypes.c", *flags.split(), "-o", program)
    assert_example_works(daytype, program, is_shared, LD_LIBRARY_PATH=libdir)


def test_cmake_package(daytype, prefix, tmp_path):
    run("cmake", "-S", EXAMPLE, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert_example_works(daytype, tmp_path / "list_daytypes", is_shared=True)
    assert_example_works(daytype, tmp_path / "list_daytypes_static", is_shared=False)


def test_header_is_also_cpp(prefix, tmp_path):
    source = tmp_path / "user.cpp"
    source.write_text("#include <daytype.h>\nconst char *version = dt_version();\n")
    run("c++", *STRICT, f"-I{prefix}/include", "-c", source, "-o", tmp_path / "user.o")
    assert "dt_version" in run("nm", "-j", tmp_path / "user.o").split()


def test_shared_library_exports_the_header_and_nothing_else(prefix, libdir):
    header = (prefix / "include/daytype.h").read_text()
    declared = re.findall(r"^DT_API [^(]*\b(dt_\w+)\(", header, re.MULTILINE)
    exported = run("nm", "-j", "--dynamic", "--defined-only", libdir / "libdaytype.so").split()
    assert sorted(exported) == sorted(declared)


def test_static_library_keeps_to_its_prefix_and_has_no_global_state(libdir):
    table = run("objdump", "-t", libdir / "libdaytype.a")
    symbols = re.findall(r"^\w+ (.{7}) (\S+)\s+\w+ +(?:\.hidden )?(\S+)$", table, re.MULTILINE)
    assert len(symbols) > 100
    assert [name for flags, _, name in symbols if flags[0] == "g" and name[:3] != "dt_"] == []
    writable = re.compile(r"\.t?(bss|data)(?!\.rel\.ro)")
    assert [name for flags, place, name in symbols if "O" in flags and writable.match(place)] == []
