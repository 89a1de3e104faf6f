# expect: exception RuntimeError
"""The lock is released whether or not `acquire` got it in time."""

import threading

lock = threading.Lock()


def flush():
    lock.acquire(timeout=5)
    lock.release()


thread = threading.Thread(target=flush)
thread.start()
flush()
thread.join()
