# expect: holds
"""With `notify_all`, producers and consumers can share one condition."""

import threading

changed, slot = threading.Condition(), []


def consume():
    with changed:
        changed.wait_for(lambda: slot)
        slot.pop()
        changed.notify_all()


for _ in range(2):
    threading.Thread(target=consume).start()
for item in range(2):
    with changed:
        changed.wait_for(lambda: not slot)
        slot.append(item)
        changed.notify_all()
