# expect: deadlock
"""Producers and consumers share one condition, and `notify` may wake one of the same kind."""

import threading

changed, slot = threading.Condition(), []


def consume():
    with changed:
        changed.wait_for(lambda: slot)
        slot.pop()
        changed.notify()


for _ in range(2):
    threading.Thread(target=consume).start()
for item in range(2):
    with changed:
        changed.wait_for(lambda: not slot)
        slot.append(item)
        changed.notify()
