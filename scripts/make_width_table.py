#!/usr/bin/env python3
"""Prints src/output/width_table.h from Python's copy of the Unicode Character Database."""

import unicodedata
from collections.abc import Callable

RANGES_IN_A_LINE = 4
SOFT_HYPHEN = 0xAD
HANGUL_VOWELS_AND_FINALS = range(0x1160, 0x1200)
IDEOGRAPH_PLANES = range(0x20000, 0x3FFFE)


def is_zero_width(code: int) -> bool:
    """Whether the character is drawn on top of the one before it, or not at all."""
    is_mark = unicodedata.category(chr(code)) in {"Mn", "Me", "Cf"}
    return (is_mark and code != SOFT_HYPHEN) or code in HANGUL_VOWELS_AND_FINALS


def is_wide(code: int) -> bool:
    """Whether the character fills two columns."""
    if unicodedata.category(chr(code)) == "Cn":
        return code in IDEOGRAPH_PLANES
    return unicodedata.east_asian_width(chr(code)) in {"W", "F"}


def array(name: str, belongs: Callable[[int], bool]) -> str:
    """A C array of the runs of characters that belong."""
    runs: list[list[int]] = []
    for code in filter(belongs, range(0x110000)):
        if runs and runs[-1][1] == code - 1:
            runs[-1][1] = code
        else:
            runs.append([code, code])
    cells = [f"{{0x{first:05X}, 0x{last:05X}}}," for first, last in runs]
    starts = range(0, len(cells), RANGES_IN_A_LINE)
    lines = "".join(f"    {' '.join(cells[at : at + RANGES_IN_A_LINE])}\n" for at in starts)
    return f"static const uint32_t {name}[][2] = {{\n{lines}}};"


if __name__ == "__main__":
    print(f"""/* Made by scripts/make_width_table.py from Unicode {unicodedata.unidata_version}. */
#ifndef DT_OUTPUT_WIDTH_TABLE_H
#define DT_OUTPUT_WIDTH_TABLE_H

#include <stdint.h>

/* clang-format off */
{array("zero_width_ranges", is_zero_width)}

{array("wide_ranges", is_wide)}
/* clang-format on */

#endif""")
