import threading


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


class Returning(threading.Thread):
    def run(self):
        self.value = self._target(*self._args, **self._kwargs)

    def join(self, timeout=None):
        super().join(timeout)
        return self.value


class Forgetful(threading.Thread):
    def __init__(self):
        pass


class Stoppable(threading.Thread):
    def __init__(self):
        super().__init__()
        self._stop = threading.Event()


thread = Returning(target=pow, args=(2, 5))
thread.start()
print(thread.join(), thread.name, thread._name)
for method in ("start", "join", "is_alive"):
    attempt(getattr(Forgetful(), method))
attempt(getattr, Forgetful(), "name")
attempt(setattr, Forgetful(), "daemon", True)
clash = Stoppable()
clash.start()
attempt(clash.join)
threading.Thread(target=print, args=("on this thread",)).run()
