"""Runs seeded random programs in everystep and in CPython 3.11, and shows the cases whose output differs."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import binding
import classes
import control
import order
import scopes
import values
from writer import Lines, Writer, indented

# Each family, and how many of its cases make one program.
FAMILIES: dict[str, tuple[Callable[[Writer], Lines], int]] = {
    "control": (control.case, 40),
    "scopes": (scopes.case, 30),
    "order": (order.case, 60),
    "classes": (classes.case, 20),
    "calls": (binding.calls, 20),
    "unpacking": (binding.unpacking, 10),
    "match": (binding.matching, 20),
    "values": (values.case, 500),
}
PRELUDE = (Path(__file__).parent / "prelude.py").read_text("utf-8")


def compiles(source: str) -> bool:
    with warnings.catch_warnings(action="ignore"):
        try:
            compile(source, "case", "exec")
        except SyntaxError:
            return False
    return True


def cases(family: str, seed: int) -> Iterator[str]:
    make, count = FAMILIES[family]
    writer = Writer(f"{family} {seed}")
    for number in range(count):
        source = "?"
        while not compiles(source):
            writer.tags = 0
            source = "\n".join(["def case():", *indented(make(writer)), f"begin({number})", "attempt(case)", ""])
        yield source


def outputs(command: list[str], program: Path) -> list[str]:
    """The output of each case that began. If the run fails, the last one ends with the reason."""
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run([*command, str(program)], capture_output=True, env=environment, timeout=600)
    text = done.stdout + (b"\nFAILED: " + done.stderr[-400:] if done.returncode else b"")
    without_addresses = re.sub(r" at 0x[0-9a-f]+", "", text.decode("utf-8", "replace"))
    return re.split(r"\n=== \d+\n", without_addresses)[1:] or [without_addresses]


def first_difference(expected: str, actual: str) -> str:
    common = len(os.path.commonprefix([expected, actual]))
    start = max(common - 100, expected.rfind("\n", 0, common) + 1)
    wanted, got = (text[start : common + 200].split("\n")[0] for text in (expected, actual))
    failure = actual.partition("\nFAILED: ")[2]
    return f"line {expected.count(chr(10), 0, common) + 1}\n  CPython:   {wanted}\n  everystep: {got}\n{failure}"


def differences(everystep: list[str], sources: list[str], program: Path) -> Iterator[str]:
    """A report on each case that differs. The cases after one that ends the run are run again."""
    while sources:
        program.write_text(PRELUDE + "".join(sources), "utf-8")
        expected, actual = outputs([sys.executable, "-W", "ignore"], program), outputs(everystep, program)
        if "\nFAILED: " in expected[-1]:
            raise RuntimeError(f"CPython did not finish:\n{sources[len(expected) - 1]}{expected[-1]}")
        for source, wanted, got in zip(sources, expected, actual, strict=False):
            if wanted != got:
                yield f"{source}--- {first_difference(wanted, got)}"
        sources = sources[len(actual) :]


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the everystep to test")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seeds", type=int, default=1, help="how many programs of each family to run")
    parser.add_argument("--family", choices=FAMILIES, action="append", help="run only this family")
    options = parser.parse_args()
    total = different = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(options.first, options.first + options.seeds):
            for family in options.family or FAMILIES:
                sources = list(cases(family, seed))
                total += len(sources)
                for report in differences([options.binary, "run"], sources, Path(folder, "program.py")):
                    different += 1
                    print(f"##### {family}, seed {seed}\n{report}", flush=True)
    print(f"{total - different} of {total} cases agree")
    return "everystep differs from CPython" if different else None


if __name__ == "__main__":
    sys.exit(main())
