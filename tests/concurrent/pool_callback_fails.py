# expect: assertion
"""CPython only logs what a callback raises."""

from concurrent.futures import ThreadPoolExecutor


def verify(job):
    assert job.result() == 1


ThreadPoolExecutor(1).submit(int).add_done_callback(verify)
