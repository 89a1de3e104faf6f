# outcomes: ["False False\n", "False True\n", "True False\n"]
"""A waiter whose time has run out can still use up the notification, so that neither waiter gets it."""

import threading

changed, arrived, notified = threading.Condition(), threading.Semaphore(0), {}


def wait(name, timeout):
    with changed:
        arrived.release()
        notified[name] = changed.wait(timeout) and not is_closing


is_closing = False
hasty = threading.Thread(target=wait, args=("hasty", 0.002))
patient = threading.Thread(target=wait, args=("patient", None))
for thread in (hasty, patient):
    thread.start()
    arrived.acquire()
with changed:
    changed.notify()
hasty.join()
with changed:
    is_closing = len(changed._waiters) > 0
    changed.notify()
patient.join()
print(notified["hasty"], notified["patient"])
