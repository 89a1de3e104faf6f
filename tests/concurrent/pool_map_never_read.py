# expect: exception ZeroDivisionError
from concurrent.futures import ThreadPoolExecutor

with ThreadPoolExecutor(2) as pool:
    pool.map(lambda number: 1 / number, [1, 0])
