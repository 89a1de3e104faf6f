# expect: holds
# options: --time ordered
"""A waiter that has come goes on, even if the event is cleared before it runs."""

import threading
import time

tick = threading.Event()
threading.Thread(target=tick.wait).start()
time.sleep(0.1)
tick.set()
tick.clear()
