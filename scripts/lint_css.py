"""Checks style sheets: they parse, repeat no property in a rule, and fetch nothing."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tinycss2

FETCH = re.compile(r"@import|url\((?!['\"]?(#|data:))")


def faults(nodes: list[Any]) -> Iterator[tuple[int, str]]:
    seen = set()
    for node in nodes:
        if node.type == "error":
            yield node.source_line, node.message
        elif node.type == "declaration":
            if node.lower_name in seen:
                yield node.source_line, f"{node.name} is set twice"
            if any(token == ":" for token in node.value):
                yield node.source_line, f"{node.name} lacks its semicolon"
            seen.add(node.lower_name)
        elif node.content is not None:
            inner = tinycss2.parse_blocks_contents(node.content, True, True)
            if not inner:
                yield node.source_line, "empty rule"
            yield from faults(inner)


def check(path: Path) -> list[str]:
    text = path.read_text(encoding="utf-8")
    found = list(faults(tinycss2.parse_stylesheet(text, True, True)))
    if text.count("{") != text.count("}"):
        found.append((text.count("\n"), "unbalanced braces"))
    for number, line in enumerate(text.splitlines(), 1):
        if FETCH.search(line):
            found.append((number, "pages must work offline"))
    return [f"{path}:{number}: {message}" for number, message in sorted(found)]


if __name__ == "__main__":
    messages = [message for name in sys.argv[1:] for message in check(Path(name))]
    sys.exit("\n".join(messages) or None)
