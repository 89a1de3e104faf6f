"""Nine philosophers each eat once. The last reaches for the forks in the other order."""

from threading import Lock, Thread

SEATS = 9
forks = [Lock() for _ in range(SEATS)]


def eat(first: int, second: int) -> None:
    with forks[first], forks[second]:
        pass


pairs = [(seat, seat + 1) for seat in range(SEATS - 1)] + [(0, SEATS - 1)]
diners = [Thread(target=eat, args=pair) for pair in pairs]
for diner in diners:
    diner.start()
for diner in diners:
    diner.join()
