"""Records what pytest makes of the tests beside this file, in the words of `everystep check`.

    record.py            write verdicts.txt
    record.py --check    fail if it differs from what pytest does now

Each of these tests has one behaviour, so one run decides it.
"""

import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
RECORDING = HERE / "verdicts.txt"


class Recorder:
    def __init__(self) -> None:
        self.verdicts: dict[str, str] = {}

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.failed:
            self.verdicts[report.nodeid] = "violated"
        elif report.skipped:
            self.verdicts[report.nodeid] = "xfailed" if hasattr(report, "wasxfail") else "skipped"
        else:
            self.verdicts.setdefault(report.nodeid, "holds")


def main(arguments: list[str]) -> str | None:
    sys.dont_write_bytecode = True
    recorder = Recorder()
    pytest.main([str(HERE), "-qq", "--no-summary", "-p", "no:cacheprovider"], [recorder])
    text = "".join(f"{verdict} {test}\n" for test, verdict in recorder.verdicts.items())
    if arguments == ["--check"]:
        return None if RECORDING.read_text("utf-8") == text else f"{RECORDING} differs from pytest"
    RECORDING.write_text(text, "utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
