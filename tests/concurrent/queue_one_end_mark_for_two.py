# expect: deadlock
import queue
import threading

lines = queue.SimpleQueue()


def write():
    while lines.get() is not None:
        pass


for _ in range(2):
    threading.Thread(target=write).start()
lines.put("line")
lines.put(None)
