# expect: exception RuntimeError
"""A job submits another after the main thread has finished."""

from concurrent.futures import ThreadPoolExecutor

pool = ThreadPoolExecutor(2)
pool.submit(pool.submit, int)
