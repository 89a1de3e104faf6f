import queue
import threading
import time


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


for kind in (queue.Queue, queue.LifoQueue, queue.PriorityQueue):
    items = kind(maxsize=3)
    print(kind.__name__, items.empty(), items.full(), items.maxsize)
    attempt(items.get_nowait)
    attempt(items.get, timeout=0.01)
    attempt(items.get, timeout=-1)
    for number in (2, 3, 1):
        items.put(number)
    attempt(items.put_nowait, 4)
    attempt(items.put, 4, timeout=0.01)
    attempt(items.put, 4, True, -1)
    print(items.qsize(), items.full(), list(items.queue), items.unfinished_tasks, [items.get() for _ in range(3)])
    for _ in range(4):
        attempt(items.task_done)
    items.join()

simple = queue.SimpleQueue()
attempt(simple.get_nowait)
attempt(simple.get, timeout=0.01)
attempt(simple.get, timeout=-1)
simple.put(1)
simple.put_nowait(2)
print(simple.qsize(), simple.empty(), simple.get(), simple.get(False), simple.empty())
print(queue.Empty, queue.Full, queue.Queue[int], queue.Queue().put(1, timeout=-1))


def serve(name):
    print(name, jobs.get())
    jobs.task_done()


jobs = queue.Queue(1)
for name in "abc":
    threading.Thread(target=serve, args=(name,)).start()
    time.sleep(0.1)
for number in range(3):
    jobs.put(number)
    jobs.join()


class Distinct(queue.Queue):
    def _init(self, maxsize):
        self.queue = {}

    def _put(self, item):
        self.queue[item] = None

    def _get(self):
        return self.queue.popitem()[0]

    def clear(self):
        with self.mutex:
            self.queue.clear()
            self.not_full.notify_all()


class Forgetful(queue.Queue):
    def __init__(self):
        pass


distinct = Distinct(2)
for letter in "aab":
    distinct.put(letter)
blocked = threading.Thread(target=distinct.put, args=("c",))
blocked.start()
distinct.clear()
blocked.join()
print(distinct.get(), distinct.unfinished_tasks)
attempt(Forgetful().qsize)
mixed = queue.PriorityQueue()
mixed.put(1)
attempt(mixed.put, "one")
print(mixed.mutex.locked())
