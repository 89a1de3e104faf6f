# expect: holds
"""Six threads each take one lock three times."""

import threading

lock, total = threading.Lock(), 0


def add():
    global total
    for _ in range(3):
        with lock:
            total += 1


threads = [threading.Thread(target=add) for _ in range(6)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
assert total == 18
