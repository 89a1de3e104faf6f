# expect: holds
"""Locks that are taken in the order of their identities cannot deadlock."""

import threading

left, right = threading.Lock(), threading.Lock()


def both(one, other):
    low, high = sorted((one, other), key=id)
    with low, high:
        pass


threads = [threading.Thread(target=both, args=pair) for pair in ((left, right), (right, left))]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
