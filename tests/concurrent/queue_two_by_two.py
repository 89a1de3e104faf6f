# expect: holds
"""Two producers and two consumers pass four items through a bounded queue."""

import queue
import threading

items, received = queue.Queue(maxsize=2), []


def produce(first):
    for item in (first, first + 1):
        items.put(item)


def consume():
    for _ in range(2):
        received.append(items.get())


threads = [threading.Thread(target=produce, args=(first,)) for first in (0, 2)]
threads += [threading.Thread(target=consume) for _ in range(2)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
assert sorted(received) == [0, 1, 2, 3]
