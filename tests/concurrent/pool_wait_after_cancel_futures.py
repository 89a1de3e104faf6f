# expect: deadlock
"""`wait` never counts a future that `shutdown` has cancelled."""

from concurrent.futures import ThreadPoolExecutor, wait

pool = ThreadPoolExecutor(1)
jobs = [pool.submit(int) for _ in range(2)]
pool.shutdown(cancel_futures=True)
wait(jobs)
