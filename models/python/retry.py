"""Chance is explored like any other choice. `everystep check retry.py --all` judges each assertion."""

import random

ATTEMPTS = 3


def send() -> bool:
    return random.choice([True, False])


def deliver() -> int:
    """Gives the time spent backing off."""
    waited = 0
    for attempt in range(ATTEMPTS):
        if send():
            break
        waited += random.randint(1, 2**attempt)
    return waited


waited = deliver()
assert waited >= 0
assert waited < 7, "slower than promised"
if waited > 7:
    assert ATTEMPTS > 3
