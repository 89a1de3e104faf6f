# outcomes: ["w_0 w_0\n", "w_0 w_1\n"]
"""There are no more workers than jobs, and an idle one need not get the next."""

import threading
from concurrent.futures import ThreadPoolExecutor

with ThreadPoolExecutor(4, "w") as pool:
    print(*[pool.submit(lambda: threading.current_thread().name).result() for _ in range(2)])
