"""Fixtures for all Python tests.

DAYTYPE_BUILD names the build folder under test (default: build). DAYTYPE_TEST_DATA names a folder
of published feeds; the tests that need it are skipped without it.
"""

import itertools

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("support")

import support  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=10 if support.SANITIZED else 40,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if support.SANITIZED and item.get_closest_marker("release_only"):
        pytest.skip("not run on a sanitizer build")


@pytest.fixture(scope="session")
def daytype():
    """The command: daytype(*arguments, status=0), and its .json(), .tables() and .files()."""
    assert support.PROGRAM.exists(), f"{support.PROGRAM} is not built; run make"
    return support.Command(support.PROGRAM)


@pytest.fixture
def make_feed(tmp_path):
    """Writes a Feed, or text or bytes by file name, to a new zip or folder; gives its path."""
    numbers = itertools.count(1)

    def make(feed, folder=False):
        name = f"feed{next(numbers)}" + ("" if folder else ".zip")
        return support.write_feed(tmp_path / name, feed)

    return make


@pytest.fixture(scope="session")
def sample():
    return support.SAMPLE


@pytest.fixture(scope="session")
def test_data():
    """The folder that holds feeds/, cases/ and ridership/."""
    if not support.TEST_DATA:
        pytest.skip("DAYTYPE_TEST_DATA is not set")
    return support.TEST_DATA


@pytest.fixture(scope="session")
def real_feed(test_data):
    """Finds a published feed by name, as in real_feed("halifax-transit-202508")."""
    return {path.stem: path for path in support.real_feeds()}.__getitem__
