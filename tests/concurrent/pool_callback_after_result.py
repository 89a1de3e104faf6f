# outcomes: ["[1]\n", "[]\n"]
"""`result` may return before the callbacks have run."""

from concurrent.futures import ThreadPoolExecutor

seen = []
with ThreadPoolExecutor(1) as pool:
    job = pool.submit(int, "1")
    job.add_done_callback(lambda done: seen.append(done.result()))
    job.result()
    print(seen)
