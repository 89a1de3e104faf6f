# expect: exception Full
import queue
import threading

latest = queue.LifoQueue(1)


def offer():
    if not latest.full():
        latest.put_nowait("frame")


threading.Thread(target=offer).start()
offer()
