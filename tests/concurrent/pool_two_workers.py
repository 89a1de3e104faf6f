# outcomes: ["012\n", "021\n", "102\n", "120\n"]
"""The third job starts only when one of the others has ended."""

from concurrent.futures import ThreadPoolExecutor

order = []
with ThreadPoolExecutor(2) as pool:
    for digit in "012":
        pool.submit(order.append, digit)
print("".join(order))
