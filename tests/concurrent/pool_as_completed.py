# outcomes: ["1 2\n", "2 1\n", "late\n"]
"""Futures that are done before `as_completed` starts come in any order, even from one worker."""

from concurrent.futures import ThreadPoolExecutor, as_completed

with ThreadPoolExecutor(1) as pool:
    try:
        print(*[job.result() for job in as_completed([pool.submit(int, text) for text in "12"], timeout=0.002)])
    except TimeoutError:
        print("late")
