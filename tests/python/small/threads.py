import random
import threading
import time

lock = threading.Lock()
with lock:
    print(lock.acquire(timeout=0.01))
    worker = threading.Thread(target=lambda: print(lock.acquire(), random.choice("aa")))
    worker.start()
    time.sleep(0.01)
worker.join()
