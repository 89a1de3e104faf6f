"""`compare.py BINARY` fails unless everystep gives the tests beside this file the names and verdicts that pytest does.

Each of these tests has one behaviour, so one run decides it.
"""

import difflib
import json
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent


class Recorder:
    """A plug-in that keeps what pytest makes of each test, in the words of `everystep check`."""

    def __init__(self) -> None:
        self.verdicts: dict[str, str] = {}

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.failed:
            self.verdicts[report.nodeid] = "violated"
        elif report.skipped:
            self.verdicts[report.nodeid] = "xfailed" if hasattr(report, "wasxfail") else "skipped"
        else:
            self.verdicts.setdefault(report.nodeid, "holds")


def main(binary: str) -> str | None:
    sys.dont_write_bytecode = True
    recorder = Recorder()
    pytest.main([str(HERE), "-qq", "--no-summary", "-p", "no:cacheprovider"], [recorder])
    expected = [f"{verdict} {test}" for test, verdict in recorder.verdicts.items()]
    checked = subprocess.run([Path(binary).resolve(), "check", ".", "--json"], cwd=HERE, stdout=subprocess.PIPE)
    found = [f"{test['verdict']} {test['file']}::{test['name']}" for test in json.loads(checked.stdout)["tests"]]
    if found != expected:
        return "\n".join(difflib.unified_diff(expected, found, "pytest", "everystep", lineterm=""))
    print(f"all {len(found)} verdicts agree")
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
