# expect: holds
import queue
import threading

frames = queue.Queue(1)
frames.put("old")
threading.Thread(target=frames.put, args=("new",)).start()
with frames.mutex:
    frames.queue.clear()
    frames.not_full.notify_all()
assert frames.get() == "new"
