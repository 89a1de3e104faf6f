# expect: assertion
"""`locked` says nothing about the moment after it."""

import threading

lock = threading.Lock()


def refresh():
    if not lock.locked():
        assert lock.acquire(blocking=False)
        lock.release()


threading.Thread(target=refresh).start()
refresh()
