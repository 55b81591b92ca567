#!/usr/bin/env python3
"""Print src/geo/h3_tables.c, from nothing but public calls of the h3 package.

    scripts/generate_h3_tables.py | clang-format > src/geo/h3_tables.c

The twelve pentagons give the icosahedron. The base cells and turns are then found by probing:
locate a point on a face as src/geo/h3.c does, ask h3 for its cell, and note the rotation that maps
the one list of digits to the other.
"""

import cmath
import itertools
import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import h3

Vector = tuple[float, float, float]
Position = tuple[int, int]

OMEGA = cmath.exp(2j * math.pi / 3)
# The steps to the six neighbours, anticlockwise, and the digit that H3 gives each.
STEPS = [(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1)]
DIGITS = [4, 6, 2, 3, 1, 5]
# Multiplying by one of these takes a lattice point to the next even or odd resolution.
APERTURES = [3 + OMEGA, 2 - OMEGA]
REACH = 2


class Face(NamedTuple):
    """A triangle of the icosahedron, with axes in its plane."""

    centre: Vector
    x_axis: Vector
    y_axis: Vector
    corners: tuple[Vector, ...]


def dot(a: Vector, b: Vector) -> float:
    """Return the scalar product."""
    return math.fsum(x * y for x, y in zip(a, b, strict=True))


def cross(a: Vector, b: Vector) -> Vector:
    """Return the vector product."""
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def blend(vectors: tuple[Vector, ...], weights: Vector | tuple[float, float]) -> Vector:
    """Return the unit vector along a weighted sum."""
    x, y, z = (
        math.fsum(vector[axis] * weight for vector, weight in zip(vectors, weights, strict=True))
        for axis in range(3)
    )
    length = math.hypot(x, y, z)
    return (x / length, y / length, z / length)


def centre_of(cell: str) -> Vector:
    """Return a cell's centre as a unit vector."""
    lat, lon = map(math.radians, h3.cell_to_latlng(cell))
    return (math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat))


def cell_at(point: Vector, resolution: int) -> str:
    """Return the cell that h3 gives a unit vector."""
    lat = math.atan2(point[2], math.hypot(point[0], point[1]))
    lon = math.atan2(point[1], point[0])
    return str(h3.latlng_to_cell(math.degrees(lat), math.degrees(lon), resolution))


def faces() -> Iterator[Face]:
    """Yield the twenty triangles of neighbouring pentagons."""
    vertices = [centre_of(cell) for cell in sorted(h3.get_pentagons(0))]
    for corners in itertools.combinations(vertices, 3):
        if all(dot(a, b) > 0 for a, b in itertools.combinations(corners, 2)):
            centre = centre_of(cell_at(blend(corners, (1, 1, 1)), 0))
            x_axis = blend((corners[0], centre), (1, -dot(corners[0], centre)))
            yield Face(centre, x_axis, cross(centre, x_axis), corners)


def nearest_lattice_point(z: complex) -> Position:
    """Return the i, j for which i + j * OMEGA is nearest."""
    j = math.floor(z.imag / OMEGA.imag)
    i = math.floor(z.real + z.imag / OMEGA.imag / 2)
    corners = [(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)]
    return min(corners, key=lambda corner: abs(corner[0] + corner[1] * OMEGA - z))


def locate(face: Face, point: Vector, resolution: int) -> tuple[Position, list[int]]:
    """Return the position at resolution 0 and the steps down: 0, or 1 + an index of STEPS."""
    z = complex(dot(point, face.x_axis), dot(point, face.y_axis)) / dot(point, face.centre)
    z *= (3 + math.sqrt(5)) / 2
    z *= math.prod(APERTURES[level % 2] for level in range(1, resolution + 1))
    i, j = nearest_lattice_point(z)
    steps: list[int] = []
    for level in range(resolution, 0, -1):
        child = i + j * OMEGA
        i, j = nearest_lattice_point(child / APERTURES[level % 2])
        step = nearest_lattice_point(child - (i + j * OMEGA) * APERTURES[level % 2])
        steps.insert(0, STEPS.index(step) + 1 if step != (0, 0) else 0)
    return (i, j), steps


def probes(face: Face, generator: random.Random) -> Iterator[Vector]:
    """Yield points all over a face, close to its corners, and on both sides of its edges."""
    for corner in range(3):
        corners = face.corners[corner:] + face.corners[:corner]
        for _ in range(1500):
            near = 10 ** generator.uniform(-3, 0)
            yield blend(corners, (1, generator.random(), generator.random()))
            yield blend(corners, (1, near * generator.random(), near * generator.random()))
            for side in (1e-12, -1e-12):
                along = generator.choice((near, generator.random()))
                yield blend(corners, (1, along, side))
                yield blend(corners, (1, side, along))


def turns_between(steps: list[int], cell: str) -> int:
    """Return by how many sixths of a circle the steps must turn to give the cell's digits."""
    index = h3.str_to_int(cell)
    digits = [(index >> (42 - 3 * level)) & 7 for level in range(len(steps))]
    for turns in range(6):
        if digits == [DIGITS[(step - 1 + turns) % 6] if step else 0 for step in steps]:
            return turns
    message = f"no turn of {steps} gives {cell}"
    raise ValueError(message)


def probe_face(face: Face) -> dict[Position, tuple[int, dict[int, int]]]:
    """Return each position's base cell, and its turns for each first step that was seen."""
    generator = random.Random(0)
    found: dict[Position, tuple[int, dict[int, int]]] = {}
    for point in probes(face, generator):
        resolution = generator.randrange(9)
        position, steps = locate(face, point, resolution)
        cell = cell_at(point, resolution)
        base, turns = h3.get_base_cell_number(cell), turns_between(steps, cell)
        known_base, known_turns = found.setdefault(position, (base, {}))
        first_step = next((step for step in steps if step), 0)
        if known_base != base or known_turns.setdefault(first_step, turns) != turns:
            message = f"probes disagree at {cell}"
            raise ValueError(message)
    return found


def braces(items: list[str]) -> str:
    """Return a C initialiser."""
    return "{" + ", ".join(items) + "}"


def base_cells_text(face: Face) -> str:
    """Return the initialiser of a face's base cells."""
    entries = []
    for (i, j), (base, turns) in sorted(probe_face(face).items()):
        # A first step that no probe took leaves the face; it gets the turns of one that stays.
        octal = "".join(str(turns.get(step, turns[max(turns)])) for step in range(6, 0, -1))
        entries.append(f"[{(i + REACH) * (2 * REACH + 1) + j + REACH}] = {{{base}, 0{octal}}}")
    lines = [", ".join(entries[start : start + 4]) for start in range(0, len(entries), 4)]
    return "    {" + ",\n     ".join(lines) + "},"


def main() -> None:
    """Print the C file."""
    print("/* Made by scripts/generate_h3_tables.py. Do not edit. */")
    print('#include "geo/h3_tables.h"\n')
    print("const dt_h3_face dt_h3_faces[DT_H3_FACES] = {")
    for face in faces():
        axes = (face.centre, face.x_axis, face.y_axis)
        print(braces([braces([repr(value) for value in axis]) for axis in axes]) + ",")
    print("};\n\n/* clang-format off */")
    print("const dt_h3_base_cell dt_h3_base_cells[DT_H3_FACES][DT_H3_POSITIONS] = {")
    for face in faces():
        print(base_cells_text(face))
    print("};\n/* clang-format on */")


if __name__ == "__main__":
    main()
