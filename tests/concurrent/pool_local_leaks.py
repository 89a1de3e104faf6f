# expect: assertion
"""What one job leaves in thread-local storage, the next may find."""

import threading
from concurrent.futures import ThreadPoolExecutor

session = threading.local()


def handle(user):
    if user:
        session.user = user
    return getattr(session, "user", None)


with ThreadPoolExecutor(2) as pool:
    assert list(pool.map(handle, ["ann", None])) == ["ann", None]
