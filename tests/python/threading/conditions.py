import threading
import time


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def sleeper(name):
    with changed, changed:
        arrived.release()
        woken.append((name, changed.wait()))
    left.release()


changed = threading.Condition()
arrived, left, woken = threading.Semaphore(0), threading.Semaphore(0), []
attempt(changed.wait)
attempt(changed.notify)
attempt(changed.notify_all)
for name in "abcde":
    threading.Thread(target=sleeper, args=(name,)).start()
    arrived.acquire()
for count in (1, 0, 1, 2):
    with changed:
        changed.notify(count)
    for _ in range(count):
        left.acquire()
    print(sorted(woken))
with changed:
    changed.notify_all()
left.acquire()
print(len(woken))

with changed:
    print(changed.wait(0.01), changed.wait(0), changed.wait(-1))
    print(changed.wait_for(lambda: "ready"), changed.wait_for(list, 0.01), changed.wait_for(list, 0))


def count_up():
    for _ in range(3):
        time.sleep(0.01)
        with plain:
            numbers.append(0)
            plain.notify()


lock, numbers = threading.Lock(), []
plain = threading.Condition(lock)
print(plain.acquire(), lock.locked(), plain.acquire(False))
threading.Thread(target=count_up).start()
print(plain.wait_for(lambda: len(numbers) == 3, 30), lock.locked())
plain.release()

unusual = threading.Condition(threading.Semaphore())
attempt(unusual.notify)
with unusual:
    print(unusual.wait(0.01))
