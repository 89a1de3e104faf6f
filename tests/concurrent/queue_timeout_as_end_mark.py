# expect: deadlock
"""A consumer takes a timeout to mean that the producer has finished."""

import queue
import threading

jobs = queue.Queue()


def consume():
    try:
        while True:
            jobs.get(timeout=1)
            jobs.task_done()
    except queue.Empty:
        pass


threading.Thread(target=consume).start()
jobs.put("job")
jobs.join()
