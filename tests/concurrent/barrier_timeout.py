# outcomes: ["0 1\n", "broken broken\n"]
"""A timeout breaks the barrier for all or for none."""

import threading

barrier, results = threading.Barrier(2, action=lambda: results.clear()), []


def wait(timeout):
    try:
        results.append(str(barrier.wait(timeout)))
    except threading.BrokenBarrierError:
        results.append("broken")


thread = threading.Thread(target=wait, args=(0.001,))
thread.start()
wait(None)
thread.join()
print(*sorted(results))
