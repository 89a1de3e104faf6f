# outcomes: ["False\ntoo late\n"]
# options: --time ordered
"""Notifications do not renew the timeout of `wait_for`."""

import threading
import time

changed = threading.Condition()


def nudge():
    for _ in range(2):
        time.sleep(0.2)
        with changed:
            changed.notify()
    time.sleep(0.3)
    print("too late")


threading.Thread(target=nudge).start()
with changed:
    print(changed.wait_for(lambda: False, 0.5))
