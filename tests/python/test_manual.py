"""The examples in docs/python.md run, and print what the page shows."""

import re
import shutil

import daytype as dt
from support import ROOT

PAGE = ROOT / "docs/python.md"


def test_examples(python, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    blocks = re.findall(r"^```pycon\n(.*?)^```", PAGE.read_text(encoding="utf-8"), re.M | re.S)
    (tmp_path / "examples.txt").write_text("\n".join(blocks), encoding="utf-8")
    options = ["-v", "-o", "ELLIPSIS", "-o", "NORMALIZE_WHITESPACE"]
    report = python("-m", "doctest", *options, "examples.txt", cwd=tmp_path).stdout
    assert int(re.search(r"^(\d+) passed", report, re.M)[1]) >= 20


def test_every_public_name_is_described():
    text = PAGE.read_text(encoding="utf-8")
    members = [name for cls in (dt.Feed, dt.Result, dt.Table) for name in vars(cls)]
    public = [name for name in (*dt.__all__, *members) if not name.startswith("_")]
    assert [name for name in public if not re.search(rf"[`.]{name}\b", text)] == []
