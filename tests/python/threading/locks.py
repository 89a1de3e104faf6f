import threading


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def elsewhere(action, *args):
    thread = threading.Thread(target=attempt, args=(action, *args))
    thread.start()
    thread.join()


lock = threading.Lock()
print(type(lock), lock.locked(), repr(lock).split(" at ")[0])
attempt(lock.release)
with lock as entered:
    print(entered, lock.locked(), lock.acquire(False), lock.acquire(timeout=0.01), lock.acquire(timeout=0))
attempt(lock.acquire, False, 1)
attempt(lock.acquire, timeout=-2)
attempt(lock.acquire, timeout=None)
attempt(lock.acquire, timeout=float("nan"))
attempt(lock.acquire, timeout=float("inf"))
attempt(lock.acquire, True, -1)
elsewhere(lock.release)
print(lock.locked())

again = threading.RLock()
print(type(again), repr(again).split(" at ")[0])
attempt(again.release)
with again:
    print(again.acquire(), again.acquire(False), repr(again).split()[4])
    elsewhere(again.acquire, False)
    elsewhere(again.acquire, True, 0.01)
    elsewhere(again.release)
    again.release()
    again.release()
    elsewhere(again.acquire, False)
elsewhere(lambda: (again.acquire(False), again.release()))
