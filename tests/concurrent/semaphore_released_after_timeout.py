# expect: exception ValueError
"""A permit is given back that was never got."""

import threading

connections = threading.BoundedSemaphore(1)


def query():
    try:
        connections.acquire(timeout=1)
    finally:
        connections.release()


threading.Thread(target=query).start()
query()
