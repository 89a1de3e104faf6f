# expect: deadlock
"""The handler that would stop the thread runs only once the thread has ended."""

import atexit
import threading

stop = threading.Event()
atexit.register(stop.set)
threading.Thread(target=stop.wait).start()
