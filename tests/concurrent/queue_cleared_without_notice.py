# expect: deadlock
"""Emptying a queue behind its back does not wake a blocked producer."""

import queue
import threading

frames = queue.Queue(1)
frames.put("old")
threading.Thread(target=frames.put, args=("new",)).start()
with frames.mutex:
    if frames.queue[0] == "old":
        frames.queue.clear()
