# expect: holds
# options: --time ordered
"""Where time is ordered, a lock that is held for a moment is free within five seconds."""

import threading
import time

lock = threading.Lock()


def flush():
    assert lock.acquire(timeout=5)
    time.sleep(0.1)
    lock.release()


threading.Thread(target=flush).start()
flush()
