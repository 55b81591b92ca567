"""Runs the C and the Python tests of a build, and ends with one line that counts them all.

python scripts/run_tests.py BUILD [PYTEST ARGUMENT...]
"""

import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]


def tally(report: Path, status: int) -> Counter[str]:
    """Counts a JUnit report. One case of ctest's is a whole cmocka program."""
    counts: Counter[str] = Counter()
    for case in ElementTree.parse(report).iter("testcase") if report.exists() else ():
        passed = (case.findtext("system-out") or "").count("[       OK ]")
        if case.find("failure") is not None or case.find("error") is not None:
            counts.update(failed=1, passed=passed)
        elif case.find("skipped") is not None:
            counts.update(skipped=1)
        else:
            counts.update(passed=max(passed, 1))
    if status != 0 and not counts["failed"]:
        counts.update(failed=1)  # the runner itself broke, or found no test
    return counts


def run(command: list[str], build: Path) -> Counter[str]:
    """Runs a command whose last word is the flag that names its JUnit report."""
    environment = os.environ | {"DAYTYPE_BUILD": str(build)}
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.xml")
        process = subprocess.run([*command, report], cwd=ROOT, env=environment, check=False)
        return tally(report, process.returncode)


def main(build: Path, pytest_arguments: list[str]) -> int:
    jobs = os.environ.get("JOBS", str(min(os.cpu_count() or 1, 8)))
    ctest = ["ctest", "--test-dir", str(build), "-j", jobs, "--output-on-failure"]
    ctest += ["--no-tests=error", "--timeout", "900", "--test-output-size-passed", "1000000"]
    pytest = [sys.executable, "-m", "pytest", "-q", "-n", jobs, "--dist", "loadfile"]
    counts = run([*ctest, "--output-junit"], build)
    counts += run([*pytest, *pytest_arguments, "--junit-xml"], build)
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
