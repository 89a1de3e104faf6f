# outcomes: ["a\nb\n", "b\na\n"]
import threading

changed, arrived = threading.Condition(threading.Lock()), threading.Semaphore(0)


def wait(name):
    with changed:
        arrived.release()
        changed.wait()
        print(name)


for name in "ab":
    threading.Thread(target=wait, args=(name,)).start()
    arrived.acquire()
with changed:
    changed.notify_all()
