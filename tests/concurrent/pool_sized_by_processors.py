# expect: holds
"""The size of the pool and the format of the log ask about the machine."""

import logging
import os
from concurrent.futures import ThreadPoolExecutor

logging.basicConfig(format="%(process)d %(message)s")
with ThreadPoolExecutor(os.cpu_count()) as pool:
    jobs = [pool.submit(os.getpid), pool.submit(logging.warning, "started")]
assert [job.result() for job in jobs] == [os.getpid(), None]
