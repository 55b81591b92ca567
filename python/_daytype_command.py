"""The `daytype` command of the Python package, which hands over to the C program.

It stands outside the package because importing that takes longer than most commands do.
"""

import os
import signal
import sys

PROGRAM = __file__.removesuffix("_daytype_command.py") + "daytype/bin/daytype"


def main() -> None:
    words = sys.argv[1:]
    flags = words[: words.index("--")] if "--" in words else words
    names = {word.partition("=")[0] for word in flags}
    if words[:1] == ["survey"] and "--scheduler" in names and not names & {"--help", "-h"}:
        from daytype._command import survey_on_dask

        sys.exit(survey_on_dask(PROGRAM, words[1:]))
    # Python ignores these two, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    os.execv(PROGRAM, ["daytype", *words])
