# expect: holds
"""A count of tasks that no one reads does not make the states endless."""

import queue
import threading

readings = queue.Queue(2)


def produce():
    while True:
        readings.put("reading")


threading.Thread(target=produce, daemon=True).start()
threading.Thread(target=lambda: any(readings.get() is None for _ in iter(int, 1)), daemon=True).start()
assert readings.get() == "reading"
