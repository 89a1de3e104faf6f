# outcomes: ["broken\n", "passed\n"]
"""An abort also hits those who have been let through but have not yet run."""

import threading

barrier = threading.Barrier(2)


def wait():
    try:
        barrier.wait()
        print("passed")
    except threading.BrokenBarrierError:
        print("broken")


threading.Thread(target=wait).start()
barrier.wait()
barrier.abort()
