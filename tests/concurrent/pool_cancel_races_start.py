# outcomes: ["False [1]\n", "True []\n"]
from concurrent.futures import ThreadPoolExecutor

ran = []
with ThreadPoolExecutor(1) as pool:
    is_cancelled = pool.submit(ran.append, 1).cancel()
print(is_cancelled, ran)
