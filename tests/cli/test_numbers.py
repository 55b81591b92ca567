"""The number writers against Python's. DAYTYPE_TEST_NUMBERS sets the values tried of each kind."""

import ctypes
import math
import os
import random
import struct
import subprocess

import pytest

from support import ROOT

pytestmark = pytest.mark.release_only

COUNT = int(os.environ.get("DAYTYPE_TEST_NUMBERS", "50000"))


class NumberText(ctypes.Structure):
    _fields_ = (("text", ctypes.c_char * 48),)


@pytest.fixture(scope="module")
def writers(tmp_path_factory):
    """The library hides these functions, so they are built apart."""
    path = tmp_path_factory.mktemp("numbers") / "numbers.so"
    sources = [ROOT / "src/base" / name for name in ("number_text.c", "shortest.c")]
    flags = ["-O2", "-ffp-contract=off", "-shared", "-fPIC", f"-I{ROOT / 'src'}"]
    subprocess.run([os.environ.get("CC", "cc"), *flags, *sources, "-lm", "-o", path], check=True)
    library = ctypes.CDLL(str(path))
    library.dt_real_text.argtypes = [ctypes.c_double]
    library.dt_fixed_text.argtypes = [ctypes.c_double, ctypes.c_int]
    library.dt_real_text.restype = library.dt_fixed_text.restype = NumberText
    return library


def ratios(rng):
    for _ in range(COUNT):
        size = rng.randint(1, 10 ** rng.randint(1, 6))
        ratio = rng.randint(0, size) / size
        yield rng.choice((ratio, 1 - ratio, ratio - rng.randint(0, size) / (size + 1)))


def any_mantissa(rng):
    for _ in range(COUNT):
        yield math.ldexp(rng.getrandbits(52) + 2**52, rng.randint(-90, 2))


def short_decimals(rng):
    for _ in range(COUNT):
        yield float(f"{rng.randrange(10 ** rng.randint(1, 16))}e{rng.randint(-20, 2)}")


def few_bits(rng):
    """These have exact decimals of about 17 digits, where ties occur."""
    for _ in range(COUNT):
        yield math.ldexp(rng.getrandbits(rng.randint(1, 53)), -rng.randint(0, 30))


def any_bits(rng):
    for _ in range(COUNT // 20):
        yield struct.unpack("d", rng.randbytes(8))[0]


def edges(_):
    powers = [2.0**n for n in range(-1074, 1024)] + [float(f"1e{n}") for n in range(-323, 309)]
    for power in powers:
        yield from (math.nextafter(power, 0), power, math.nextafter(power, math.inf))


@pytest.mark.parametrize("kind", [ratios, any_mantissa, short_decimals, few_bits, any_bits, edges])
def test_shortest_form_is_pythons(writers, kind):
    values = kind(random.Random(1))
    assert [x for x in values if writers.dt_real_text(x).text.decode() != repr(x)] == []


@pytest.mark.parametrize("kind", [ratios, short_decimals, few_bits])
def test_fixed_decimals_are_pythons(writers, kind):
    rng = random.Random(2)
    cases = ((abs(x), rng.randint(0, 6)) for x in kind(rng) if x < 1e9)
    assert [
        (x, n) for x, n in cases if writers.dt_fixed_text(x, n).text.decode() != f"{x:.{n}f}"
    ] == []
