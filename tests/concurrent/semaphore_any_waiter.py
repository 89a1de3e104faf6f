# outcomes: ["a\n", "b\n"]
"""A sleep does not show that a thread has begun to wait."""

import threading
import time

permits, passed = threading.Semaphore(0), threading.Event()


def wait(name):
    permits.acquire()
    print(name)
    passed.set()


for name in "ab":
    threading.Thread(target=wait, args=(name,), daemon=True).start()
    time.sleep(0.001)
permits.release()
passed.wait()
