# outcomes: ["False\n", "True\n"]
"""A thread that has done its last statement may not have ended."""

import threading

done = threading.Event()
thread = threading.Thread(target=done.set)
thread.start()
done.wait()
print(thread.is_alive())
