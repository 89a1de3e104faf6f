import threading
import time


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def status(obj):
    return repr(obj).split(": ")[1]


permits = threading.Semaphore(2)
print(status(permits), permits.acquire(), permits.acquire(False), permits.acquire(False), permits.acquire(timeout=0.01))
permits.release(3)
with permits as entered:
    print(entered, permits._value)
attempt(permits.release, 0)
attempt(permits.acquire, False, 1)
attempt(threading.Semaphore, -1)
bounded = threading.BoundedSemaphore(2)
attempt(bounded.release)
bounded.acquire()
attempt(bounded.release, 2)
print(status(bounded), bounded.release(), isinstance(bounded, threading.Semaphore))


def pass_through(name):
    turnstile.acquire()
    print(name)
    passed.release()


turnstile, passed = threading.Semaphore(0), threading.Semaphore(0)
for name in "abc":
    threading.Thread(target=pass_through, args=(name,)).start()
    time.sleep(0.1)
for _ in range(3):
    turnstile.release()
    passed.acquire()

flag = threading.Event()
print(status(flag), flag.is_set(), flag.wait(0.01), flag.wait(0))
attempt(flag.wait, float("inf"))
flag.set()
print(status(flag), flag.is_set(), flag.wait(), flag.wait(float("inf")))
flag.clear()
waiter = threading.Thread(target=lambda: print("a pulse is enough:", flag.wait()))
waiter.start()
time.sleep(0.2)
flag.set()
flag.clear()
waiter.join()


class Forgetful(threading.Event):
    def __init__(self):
        pass


attempt(Forgetful().set)

timers = [threading.Timer(delay, print, ("after", delay), {"sep": "="}) for delay in (0.3, 0.01, 30)]
for timer in timers:
    timer.start()
timers[2].cancel()
for timer in timers:
    timer.join()
print([timer.finished.is_set() for timer in timers], timers[0].interval)
