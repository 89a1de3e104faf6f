# outcomes: ["0\n1\n2\n"]
from concurrent.futures import ThreadPoolExecutor

pool = ThreadPoolExecutor(1)
for number in range(3):
    pool.submit(print, number)
