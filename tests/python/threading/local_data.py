import threading


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def elsewhere(action):
    thread = threading.Thread(target=attempt, args=(action,))
    thread.start()
    thread.join()


class Counter(threading.local):
    step = 1

    def __init__(self, start):
        print("starting at", start)
        self.count = start

    @property
    def double(self):
        return 2 * self.count

    @double.setter
    def double(self, value):
        self.count = value // 2

    def bump(self):
        self.count += self.step
        return self.count


data = threading.local()
data.number = 1
elsewhere(lambda: data.number)
elsewhere(lambda: (setattr(data, "number", 2), vars(data)))
print(data.number, data.__dict__, getattr(data, "other", None))
del data.number
attempt(delattr, data, "number")
attempt(setattr, data, "__dict__", {})
attempt(threading.local, 1)
counter = Counter(10)
counter.step = 5
counter.double = 40
print(counter.bump(), counter.double)
elsewhere(counter.bump)
