"""The examples in the README and docs/ run, and print what the pages show.

In a `console` block, each `$ ` line is run, and the lines under it must appear in its output, in
order; a line of `...` stands for any lines. In an `sh` block, `daytype` lines that name examples/
are run. The commands of a page share one folder, so later ones can read what earlier ones wrote.
"""

import os
import re
import shutil
import subprocess

import pytest

from support import BUILD, ROOT

PAGES = [*ROOT.glob("README.md"), *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(console|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)
RUNNABLE = re.compile(r"(build/)?daytype |(cat|head|tail|ls|cut|grep) ")


def examples(page):
    """Each command of a page, with the lines shown for it."""
    for kind, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        text = block.replace("\\\n", "")
        if kind == "sh":
            lines = re.findall(r"^(?:build/)?daytype .*examples/.*", text, re.MULTILINE)
            yield from ((line, []) for line in lines)
            continue
        for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            command, *shown = example.rstrip().splitlines()
            if RUNNABLE.match(command):
                yield command, shown


def first_missing(shown, printed):
    remaining = (line.rstrip() for line in printed.splitlines())
    wanted = (line.rstrip() for line in shown if line.strip() not in ("", "..."))
    return next((line for line in wanted if line not in remaining), None)


def page_name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=page_name)
def test_examples(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "build").mkdir()
    (tmp_path / "build/daytype").symlink_to(BUILD / "daytype")
    environment = {"PATH": f"{tmp_path / 'build'}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    for command, shown in examples(page):
        run = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"],
            cwd=tmp_path,
            env=environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            check=False,
        )
        shows_failure = any(line.startswith("daytype: ") for line in shown) or "--check" in command
        assert run.returncode in ((0, 1, 2) if shows_failure else (0,)), f"{command}\n{run.stdout}"
        assert first_missing(shown, run.stdout) is None, f"{command}\n{run.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links_lead_to_files(page):
    text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []
