# expect: holds
"""Time never runs backwards, and a sleep lasts at least as long as it should."""

import threading
import time


def measure(delay):
    start = time.monotonic()
    time.sleep(delay)
    assert time.monotonic() - start >= delay


threading.Thread(target=measure, args=(0.02,)).start()
measure(0.01)
