# outcomes: ["ann\n", "nobody\n"]
import contextvars
from concurrent.futures import ThreadPoolExecutor

user = contextvars.ContextVar("user", default="nobody")
with ThreadPoolExecutor(2) as pool:
    pool.submit(user.set, "ann").result()
    print(pool.submit(user.get).result())
