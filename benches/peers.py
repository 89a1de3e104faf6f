#!/usr/bin/env python3
"""Install the peers of everystep, time each beside it, and print the comparison as Markdown.

SPIN comes from apt if it is missing. Harmony and Stateright go below target/. CPython is the one that runs this.
The two programs of a pair run in turns as whole processes, and each figure is a median.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import networks

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "benches" / "programs"
FAMILIES = {
    "Milner's scheduler, 16 cyclers": networks.scheduler(16),
    "12 philosophers": networks.philosophers(12),
    "a pipeline of 13 buffers": networks.pipeline(13),
}

Command = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    output: str


class Match(NamedTuple):
    """Two commands for the same work, and a test of their outputs."""

    work: str
    ours: Command
    theirs: Command
    agree: Callable[[str, str], bool]


def run(command: Command) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL).pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"failed: {command}")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output.read())


def prepare(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=sys.stderr)


def build(crate: Path, name: str) -> Path:
    target = ROOT / "target" / ("" if crate == ROOT else name)
    prepare("cargo", "build", "--release", "--locked", "--manifest-path", crate / "Cargo.toml", "--target-dir", target)
    return target / "release" / name


def exploring(everystep: Path, network: networks.Network, threads: int = 2) -> Command:
    return [everystep, "explore", "--term", network.ccs(), "--json", "--threads", str(threads)]


def have_the_same_states(ours: str, theirs: str) -> bool:
    return re.search(rf"\b{json.loads(ours)['states']} states", theirs) is not None


def spin(everystep: Path) -> Iterator[Match]:
    if shutil.which("spin") is None:
        as_root = [] if os.geteuid() == 0 else ["sudo"]
        prepare(*as_root, "apt-get", "update")
        prepare(*as_root, "apt-get", "install", "--yes", "spin", "gcc")
    for work, network in FAMILIES.items():
        Path("network.pml").write_text(network.promela())
        prepare("spin", "-a", "network.pml")
        definitions = [f"-D{name}" for name in ("BFS", "SAFETY", "NOCLAIM", "NOREDUCE", "MEMLIM=8000")]
        prepare("gcc", "-w", "-O2", *definitions, "-o", "pan", "pan.c")
        yield Match(work, exploring(everystep, network), ["./pan", "-w22"], have_the_same_states)


def stateright(everystep: Path) -> Iterator[Match]:
    peer = build(ROOT / "benches" / "stateright", "stateright-peer")
    ours = exploring(everystep, networks.scheduler(16))
    yield Match("Milner's scheduler, coded by hand", ours, [peer, "16", "2"], have_the_same_states)


def harmony(everystep: Path) -> Iterator[Match]:
    home = ROOT / "target" / "harmony"
    if not (home / "bin" / "harmony").exists():
        prepare(sys.executable, "-m", "venv", home)
        prepare(home / "bin" / "pip", "install", "--quiet", "harmony==1.2.*")
    for name in "diners", "tally":
        model = shutil.copy(PROGRAMS / f"{name}.hny", ".")
        ours: Command = [everystep, "check", PROGRAMS / f"{name}.py", "--threads", "2"]
        theirs: Command = [home / "bin" / "harmony", "-w2", "-U", "--noweb", model]
        yield Match(f"`{name}.py`", ours, theirs, lambda ours, theirs: "holds" in ours and "No issues" in theirs)


def cpython(everystep: Path) -> Iterator[Match]:
    Path("start.py").write_text("x = 6\n")
    for program in Path("start.py"), *(PROGRAMS / f"{name}.py" for name in ("recursion", "words", "shelves")):
        work = "`x = 6`" if program.stem == "start" else f"`{program.name}`"
        yield Match(work, [everystep, "run", program], [sys.executable, "-S", program], str.__eq__)


def threads(everystep: Path) -> Iterator[Match]:
    for work, network in FAMILIES.items():
        yield Match(work, exploring(everystep, network), exploring(everystep, network, threads=1), str.__eq__)
    # What the machine gives two cores that share nothing.
    alone = exploring(everystep, networks.scheduler(16), threads=1)
    at_once, in_turn = (["sh", "-c", script, "sh", *alone] for script in ('"$@" & "$@"; wait', '"$@"; "$@"'))
    yield Match("two such searches at once, beside two in turn", at_once, in_turn, str.__eq__)


PEERS = {"SPIN": spin, "Stateright": stateright, "Harmony": harmony, "CPython": cpython, "one-thread": threads}


def report(peer: str, match: Match, rounds: int) -> None:
    pairs = [(run(match.ours), run(match.theirs)) for _ in range(rounds)]
    if not all(match.agree(ours.output, theirs.output) for ours, theirs in pairs):
        sys.exit(f"everystep and {peer} disagree on {match.work}")
    cells = [peer, match.work]
    for side in zip(*pairs, strict=True):
        seconds = statistics.median(it.seconds for it in side)
        mebibytes = statistics.median(it.mebibytes for it in side)
        cells.append(f"{seconds:.3g} s, {mebibytes:.0f} MiB")
    cells.append(f"{statistics.median(ours.seconds / theirs.seconds for ours, theirs in pairs):.2f}")
    print(f"| {' | '.join(cells)} |", flush=True)


def growth(everystep: Path) -> None:
    print("\n| cyclers | states | transitions | ns a transition | bytes a state |\n" + "| --- " * 5 + "|")
    for cyclers in 16, 19:
        seconds, mebibytes, output = run(exploring(everystep, networks.scheduler(cyclers)))
        states, transitions = (json.loads(output)[key] for key in ("states", "transitions"))
        costs = f"{seconds * 1e9 / transitions:.0f} | {mebibytes * 2**20 / states:.0f}"
        print(f"| {cyclers} | {states:,} | {transitions:,} | {costs} |", flush=True)


def main() -> None:
    parts = [*PEERS, "growth"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--everystep", type=Path, help="a binary that is already built")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    everystep = (options.everystep or build(ROOT, "everystep")).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| peer | work | everystep | the peer | ratio of times |\n" + "| --- " * 5 + "|")
        for peer in (peer for peer in PEERS if peer in options.only):
            for match in PEERS[peer](everystep):
                report(peer, match, options.rounds)
        if "growth" in options.only:
            growth(everystep)


if __name__ == "__main__":
    main()
