# expect: deadlock
"""An early return skips one of two releases."""

import threading

lock, cache = threading.RLock(), {}


def look_up(key):
    lock.acquire()
    if key in cache:
        return cache[key]
    lock.release()


def store(key):
    with lock:
        cache[key] = 1


thread = threading.Thread(target=store, args=("k",))
thread.start()
threading.Thread(target=store, args=("other",)).start()
with lock:
    look_up("k")
