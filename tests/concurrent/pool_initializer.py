# outcomes: ["1\n", "2\n"]
"""Every worker runs the initializer before its first job."""

import threading
from concurrent.futures import ThreadPoolExecutor

mine, opened = threading.local(), []


def connect():
    opened.append(0)
    mine.connection = "open"


with ThreadPoolExecutor(2, initializer=connect) as pool:
    for _ in range(2):
        assert pool.submit(lambda: mine.connection).result() == "open"
print(len(opened))
