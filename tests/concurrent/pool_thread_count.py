# outcomes: ["3 1\n", "4 1\n"]
"""Two jobs that meet need two workers. A third job may get one more."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait

barrier = threading.Barrier(2)
with ThreadPoolExecutor(8) as pool:
    wait([pool.submit(barrier.wait) for _ in range(2)])
    pool.submit(int).result()
    during = threading.active_count()
print(during, threading.active_count())
