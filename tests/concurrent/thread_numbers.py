# outcomes: ["Thread-2\n", "Thread-3\n"]
"""Threads are numbered in the order in which they are made."""

import threading

threading.Thread(target=threading.Thread).start()
print(threading.Thread().name)
