# expect: holds
"""No thread gets a round ahead, and the action runs once between rounds."""

import threading


def next_round():
    global current
    current += 1


current, barrier = 0, threading.Barrier(3, next_round)


def step():
    for number in range(2):
        assert current == number
        barrier.wait()


for _ in range(2):
    threading.Thread(target=step).start()
step()
