# expect: deadlock
"""An event is cleared before the waiter has come."""

import threading
import time

tick = threading.Event()
threading.Thread(target=tick.wait).start()
time.sleep(0.1)
tick.set()
tick.clear()
