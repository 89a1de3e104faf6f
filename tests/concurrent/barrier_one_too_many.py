# expect: deadlock
import threading

barrier = threading.Barrier(2)
for _ in range(3):
    threading.Thread(target=barrier.wait).start()
