# outcomes: ["a\nb\n"]
import threading

changed, arrived, left = threading.Condition(), threading.Semaphore(0), threading.Semaphore(0)


def wait(name):
    with changed:
        arrived.release()
        changed.wait()
        print(name)
    left.release()


for name in "ab":
    threading.Thread(target=wait, args=(name,)).start()
    arrived.acquire()
for _ in "ab":
    with changed:
        changed.notify()
    left.acquire()
