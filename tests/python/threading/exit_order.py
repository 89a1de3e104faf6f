import atexit
import threading
import time
from concurrent.futures import ThreadPoolExecutor


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def outlive():
    threading.main_thread().join()
    print("the main thread is alive:", threading.main_thread().is_alive())
    attempt(pool.submit, print)


def slow():
    time.sleep(0.1)
    print("the pool finishes its job")


atexit.register(print, "registered first", end="!\n")
atexit.register(slow)
atexit.register(lambda: 1 / 0)
atexit.register(print, "registered last")
atexit.unregister(slow)
attempt(atexit.register, 1)
pool = ThreadPoolExecutor(1)
pool.submit(slow)
threading.Thread(target=outlive).start()
threading.Thread(target=threading.Event().wait, daemon=True).start()
print("end of the program")
