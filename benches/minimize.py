#!/usr/bin/env python3
"""Compare `everystep minimize` with MERC on the state space of Milner's scheduler.

Both tools read the same .aut files: the scheduler as it is, and with its b actions hidden.
Each figure is the least of several runs. Without options, both tools are built first.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import networks

ROOT = Path(__file__).resolve().parent.parent


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    size: tuple[int, int]


def build(crate: Path, name: str) -> Path:
    target = ROOT / "target" / ("" if crate == ROOT else name)
    subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", target], cwd=crate, check=True)
    return target / "release" / name


def measure(command: list[str | Path]) -> Run:
    """The processor time, the peak memory and the result of one run."""
    with tempfile.TemporaryFile() as output:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output).pid, 0)
        if status != 0:
            sys.exit(f"failed: {command}")
        output.seek(0)
        result = json.load(output)
    mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(usage.ru_utime + usage.ru_stime, mebibytes, (result["states"], result["transitions"]))


def best(command: list[str | Path], times: int) -> Run:
    runs = [measure(command) for _ in range(times)]
    return Run(min(run.seconds for run in runs), min(run.mebibytes for run in runs), runs[0].size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--everystep", type=Path, help="a binary that is already built")
    parser.add_argument("--merc", type=Path, help="benches/merc, already built")
    parser.add_argument("--cyclers", type=int, default=16)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    everystep = (options.everystep or build(ROOT, "everystep")).resolve()
    merc = (options.merc or build(ROOT / "benches" / "merc", "merc-peer")).resolve()
    hiding = ["--hide", ",".join(f"b{i}" for i in range(options.cyclers))]
    print("| input | equivalence | states | transitions | everystep | MERC |\n" + "| --- " * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        graph = Path(folder, "scheduler.aut")
        for name, hide in ("as it is", []), ("`b` hidden", hiding):
            explore = [everystep, "explore", "--term", networks.scheduler(options.cyclers).ccs(), *hide, "-o", graph]
            subprocess.run(explore, check=True, stdout=subprocess.DEVNULL)
            for equivalence in "strong", "branching":
                ours = best([everystep, "minimize", graph, "-e", equivalence, "--json"], options.runs)
                theirs = best([merc, equivalence, graph], options.runs)
                if ours.size != theirs.size:
                    sys.exit(f"{name}, {equivalence}: the quotients differ: {ours.size} and {theirs.size}")
                costs = " | ".join(f"{run.seconds:.1f} s, {run.mebibytes:.0f} MiB" for run in (ours, theirs))
                print(f"| {name} | {equivalence} | {ours.size[0]:,} | {ours.size[1]:,} | {costs} |", flush=True)


if __name__ == "__main__":
    main()
