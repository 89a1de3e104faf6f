"""Measures the memory and the traffic of a cluster on this machine: `cluster.py EVERYSTEP`. Needs Linux."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import networks

BUFFERS = 14
PROCESSES = (1, 2, 4, 8)
UNITS = {"B": 1, "KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30}

COUNTER = """import threading
count = 0
def work():
    global count
    for _ in range(3):
        count += 1
threads = [threading.Thread(target=work) for _ in range(5)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
"""


def measure(command: list[str]) -> str:
    """The counts, the peak of the largest process, and the bytes that all sent for each transition."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout and process.stderr
        result, notes = json.load(process.stdout), process.stderr.read()
        peak = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
    sent = re.search(r"they sent ([\d.]+) (\w+)", notes)
    each = float(sent[1]) * UNITS[sent[2]] / result["transitions"] if sent else 0
    return f"{result['states']:,} states, {result['transitions']:,} transitions, {peak:.0f} MiB, {each:.1f} B"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pipeline = networks.pipeline(BUFFERS).ccs()
        models = [("pipeline.ccs", pipeline, "check"), ("counter.py", COUNTER, "outcomes --max-states 4000000")]
        for name, text, question in models:
            path = Path(folder, name)
            path.write_text(text)
            for count in PROCESSES:
                options = f"--json --threads 1 --processes {count}".split()
                figures = measure([sys.argv[1], *question.split(), str(path), *options])
                print(f"{name} on {count}: {figures}", flush=True)


if __name__ == "__main__":
    main()
