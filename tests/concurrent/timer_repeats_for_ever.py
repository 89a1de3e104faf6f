# expect: holds
"""Endlessly many threads, one after another, are finitely many states."""

import threading


def beat():
    while True:
        timer = threading.Timer(1, int)
        timer.start()
        timer.join()


threading.Thread(target=beat, daemon=True).start()
