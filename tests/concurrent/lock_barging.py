# outcomes: ["main waiter\n", "waiter main\n"]
# options: --time ordered
"""A thread that releases a lock may take it again before one that has long been waiting."""

import threading
import time

lock, order = threading.Lock(), []


def wait():
    with lock:
        order.append("waiter")


waiter = threading.Thread(target=wait)
with lock:
    waiter.start()
    time.sleep(0.1)
with lock:
    order.append("main")
waiter.join()
print(*order)
