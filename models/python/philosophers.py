"""Dining philosophers. If each takes the left fork first, all can end up waiting for the right one.

`everystep check philosophers.py -- ordered` proves that taking the lower fork first is a cure.
"""

import sys
import threading

SEATS = 3
forks = [threading.Lock() for _ in range(SEATS)]


def dine(seat: int) -> None:
    first, second = seat, (seat + 1) % SEATS
    if "ordered" in sys.argv:
        first, second = sorted((first, second))
    with forks[first]:
        with forks[second]:
            print(seat, "eats")


for seat in range(SEATS):
    threading.Thread(target=dine, args=(seat,), name=f"philosopher {seat}").start()
