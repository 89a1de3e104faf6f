# outcomes: ["a\n", "main\n"]
# options: --time ordered
"""The first waiter is woken, but a newcomer may get there before it."""

import threading
import time

permits, passed = threading.Semaphore(0), threading.Event()


def wait(name, blocking=True):
    if permits.acquire(blocking):
        print(name)
        passed.set()


for name in "ab":
    threading.Thread(target=wait, args=(name,), daemon=True).start()
    time.sleep(0.1)
permits.release()
wait("main", False)
passed.wait()
