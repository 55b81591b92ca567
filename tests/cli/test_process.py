"""The command among terminals, pipes and signals."""

import contextlib
import fcntl
import os
import pty
import signal
import struct
import subprocess
import termios
import time
from pathlib import Path

import pytest

from support import PROGRAM, Feed


@pytest.fixture
def endless(make_feed):
    """A feed of nearly three million dates, whose tables take a while to write."""
    feed = Feed()
    feed.service("daily", end="99991231")
    feed.trip("A B", "8:00", "8:30")
    return make_feed(feed)


@contextlib.contextmanager
def started(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    with subprocess.Popen([PROGRAM, *arguments], **options) as process:
        try:
            yield process
        finally:
            process.kill()


def on_terminal(*arguments, columns=80, meanwhile=lambda: None, **variables):
    """What a terminal of that width receives."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    shown = b""
    env = {"TERM": "xterm"} | variables
    with started(*arguments, stdout=theirs, stderr=theirs, env=env) as process:
        os.close(theirs)
        meanwhile()
        with contextlib.suppress(OSError):
            while piece := os.read(ours, 65536):
                shown += piece
        assert process.wait() == 0
    os.close(ours)
    return shown.decode()


def test_colour_is_for_terminals_that_want_it(daytype, sample):
    assert "\x1b[" in on_terminal(sample)
    assert "\x1b[" in daytype(sample, "--color").stdout
    assert "\x1b" not in daytype(sample).stdout
    assert "\x1b[0m" not in on_terminal(sample, NO_COLOR="1")
    assert "\x1b[0m" not in on_terminal(sample, "--color=never")
    assert "\x1b[0m" not in on_terminal(sample, "--color", "never")
    assert "\x1b[" in daytype("summary", "--color", sample).stdout
    assert "\x1b[" in daytype("--color", "always", sample).stdout
    assert "\x1b" not in daytype(sample, "--color", "auto").stdout
    assert "--color [auto|always|never]" in daytype("summary", "--help").stdout
    assert "\x1b" not in on_terminal(sample, TERM="dumb")


def test_text_follows_the_terminals_width(daytype, sample):
    shown = on_terminal(sample, columns=60, TERM="dumb").replace("\r\n", "\n")
    assert shown == daytype(sample, "--width", 60).stdout != daytype(sample).stdout


@pytest.mark.release_only
@pytest.mark.parametrize("quiet", [False, True])
def test_long_work_shows_a_bar_and_clears_it(endless, tmp_path, quiet):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)

    def read_late():
        with pipe.open("rb") as rows:
            time.sleep(0.6)
            rows.read()

    words = ["calendar", endless, "--end-date", "2055-01-01", "--out", pipe]
    shown = on_terminal(*words, *["--quiet"] * quiet, meanwhile=read_late)
    if quiet:
        assert shown == ""
    else:
        assert "% Writing" in shown and "\r\x1b[Kdate  " in shown


@pytest.mark.parametrize("words", [[], ["--json"], ["--out", "/dev/stdout"]])
def test_a_closed_pipe_is_no_error(endless, words):
    with started("calendar", endless, *words) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (0, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("words", [["extract"], ["calendar", "--json"]])
def test_a_full_standard_output_is_an_error(sample, words):
    with Path("/dev/full").open("wb") as full, started(*words, sample, stdout=full) as process:
        assert process.wait() == 2
        assert b"standard output: No space left" in process.stderr.read()


def stop_while_saving(process, out):
    while not list(out.glob(".daytype-tmp-*/new1")):
        assert process.poll() is None
    process.send_signal(signal.SIGSTOP)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_earlier_results(daytype, sample, endless, tmp_path, number):
    out = tmp_path / "out"
    daytype("extract", sample, "--out", out)
    before = {path: path.read_bytes() for path in out.iterdir()}
    # A test run in the background inherits an ignored SIGINT.
    reset = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with started("extract", endless, "--out", out, **reset) as process:
        stop_while_saving(process, out)
        process.send_signal(number)
        process.send_signal(signal.SIGCONT)
        assert (process.wait(), process.stderr.read()) == (-number, b"")
    assert {path: path.read_bytes() for path in before} == before
    if number == signal.SIGKILL:
        daytype("extract", sample, "--out", out)
    assert set(out.iterdir()) == set(before)


def test_a_run_leaves_the_files_of_one_in_progress(daytype, sample, endless, tmp_path):
    out = tmp_path / "out"
    with started("extract", endless, "--out", out) as process:
        stop_while_saving(process, out)
        daytype("calendar", sample, "--out", out / "dates.csv")
        assert list(out.glob(".daytype-tmp-*/new1"))


def test_a_signal_ends_a_stalled_write(endless):
    with started("calendar", endless, "--out", "-") as process:
        process.stdout.readline()
        process.terminate()
        assert process.wait(timeout=30) == -signal.SIGTERM
