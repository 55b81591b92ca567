"""The man page and completions, tried in whichever of their programs are installed."""

import re
import shutil
import subprocess

import pytest

from support import BUILD

MADE = BUILD / "cli"


def run(program, *arguments, cwd=None):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    done = subprocess.run(
        [program, *arguments], capture_output=True, text=True, check=True, cwd=cwd
    )
    assert done.stderr == ""
    return done.stdout


def test_man_page_has_every_command_and_flag(daytype):
    page = run("groff", "-man", "-ww", "-Tutf8", "-P-cbou", MADE / "daytype.1")
    page = page.replace("−", "-")
    for command in re.findall(r"^  ([a-z-]+)  ", daytype("--help").stdout, re.MULTILINE):
        assert f"daytype {command} " in page
        flags = set(re.findall(r"--[a-z0-9-]+", daytype(command, "--help").stdout))
        assert [flag for flag in flags if flag not in page] == []


def complete_in_bash(line, folder):
    script = (
        'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _daytype; '
        'printf "%s\\n" "${COMPREPLY[@]}"'
    )
    return run("bash", "-c", script, "-", MADE / "daytype.bash", *line.split(" "), cwd=folder)


def complete_in_fish(line, folder):
    script = "source $argv[1]; complete -C $argv[2] | cut -f1"
    return run("fish", "--no-config", "-c", script, MADE / "daytype.fish", line, cwd=folder)


@pytest.mark.parametrize("complete", [complete_in_bash, complete_in_fish])
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("daytype extr", ["extract"]),
        ("daytype extract my", ["my feed.zip"]),
        ("daytype extract x --no", ["--no-trips"]),
        ("daytype extract x --key-method ", ["h3", "stop_ids"]),
        ("daytype x.zip --js", ["--json"]),
    ],
)
def test_completions(complete, line, words, tmp_path):
    (tmp_path / "my feed.zip").touch()
    assert complete(line, tmp_path).replace("\\", "").splitlines() == words


def test_zsh_completion_passes_the_commands_flags():
    script = '_arguments() { print -l -- "$@" }; words=(daytype extract -); CURRENT=3; source $1'
    specs = run("zsh", "-f", "-c", script, "-", MADE / "_daytype")
    assert "--no-trips[" in specs and ":METHOD:(h3 stop_ids)" in specs
    assert "--epsilon" not in specs
