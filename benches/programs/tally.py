"""Five threads each add three to a total, one at a time and with no lock."""

from threading import Thread

total = 0


def add() -> None:
    global total
    for _ in range(3):
        total = total + 1


adders = [Thread(target=add) for _ in range(5)]
for adder in adders:
    adder.start()
for adder in adders:
    adder.join()
assert total > 1
