# outcomes: ["a\nb\n", "b\na\n"]
"""Whatever the lengths are, the sleeps order nothing."""

import random
import threading
import time


def work(name):
    time.sleep(random.randint(1, 20) / 1000)
    print(name)


for name in "ab":
    threading.Thread(target=work, args=(name,)).start()
