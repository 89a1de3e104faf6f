import threading
from concurrent import futures


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def show(future):
    print(repr(future).split(" ", 3)[3], future.running(), future.done(), future.cancelled())


future = futures.Future()
future.add_done_callback(lambda done: print("first callback", done.result()))
future.add_done_callback(lambda done: 1 / 0)
future.add_done_callback(lambda done: print("last callback"))
show(future)
attempt(future.result, 0.01)
attempt(future.exception, 0)
print(future.set_running_or_notify_cancel(), future.cancel())
show(future)
future.set_result(5)
show(future)
future.add_done_callback(lambda done: print("at once"))
try:
    future.set_result(6)
except futures.InvalidStateError as error:
    print(str(error).split()[0], future.result(), future.exception())

failed = futures.Future()
failed.set_exception(KeyError("k"))
show(failed)
attempt(failed.result)
cancelled = futures.Future()
cancelled.add_done_callback(show)
print(cancelled.cancel(), cancelled.cancel())
attempt(cancelled.exception)
print(futures.CancelledError, futures.TimeoutError is TimeoutError)


def sizes(*args, **kwargs):
    result = futures.wait(*args, **kwargs)
    done, not_done = result
    return len(done), len(not_done), done is result.done


pending = futures.Future()
print(sizes([future, future, cancelled], timeout=0.01), cancelled.set_running_or_notify_cancel(), sizes([cancelled]))
print(sizes([]), sizes({pending, future}, return_when=futures.FIRST_COMPLETED))
print(sizes([pending, failed], return_when=futures.FIRST_EXCEPTION))
print(sizes([pending, future], 0.01, futures.FIRST_EXCEPTION))
attempt(sizes, [pending], return_when="SOON")
attempt(sizes, [1])
threading.Timer(0.01, pending.set_exception, (ValueError(),)).start()
print(sizes([pending, futures.Future()], return_when=futures.FIRST_EXCEPTION))

late = [futures.Future() for _ in range(3)]
arrivals = futures.as_completed([*late, future], timeout=0.5)
print(next(arrivals).result())
late[2].set_result("c")
late[0].set_result("a")
print(next(arrivals).result(), next(arrivals).result())
attempt(next, arrivals)
