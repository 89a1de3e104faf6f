# outcomes: ["False 1\n", "True 1\n", "True 2\n"]
"""A timed join may return first, and a thread that has ended is no longer counted."""

import threading

thread = threading.Thread(target=int)
thread.start()
thread.join(1)
print(thread.is_alive(), threading.active_count())
