# outcomes: ["0\n", "1\n", "2\n"]
"""`n_waiting` takes no lock, so it can count the last party too."""

import threading

barrier = threading.Barrier(2)
for _ in range(2):
    threading.Thread(target=barrier.wait).start()
print(barrier.n_waiting)
