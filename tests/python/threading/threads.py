import threading


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def greet(word, mark="."):
    me = threading.current_thread()
    print(word + mark, me.name, me.is_alive(), me.ident == threading.get_ident(), me is threading.main_thread())
    attempt(me.join)


first = threading.Thread(target=greet, args=("hello",), kwargs={"mark": "!"})
print(first, first.ident, first.daemon, first.is_alive())
attempt(first.join)
first.start()
first.join()
print(first.is_alive(), first.ident is None, hasattr(first, "_target"))
attempt(first.start)
attempt(setattr, first, "daemon", True)
attempt(threading.Thread, group=1)
print(threading.Thread().name, threading.Thread(name=7).name, threading.Thread(daemon=True))
first.name = "renamed"
print(first.name, first.getName(), threading.main_thread().name, type(threading.current_thread()).__name__)

gate = threading.Event()
waiters = [threading.Thread(target=gate.wait, name=name) for name in "abc"]
for waiter in waiters:
    waiter.start()
print(threading.active_count(), [thread.name for thread in threading.enumerate()])
print(waiters[0].join(0.01), waiters[0].join(-1), waiters[0].is_alive())
gate.set()
for waiter in waiters:
    waiter.join()
print(threading.active_count())

parent = threading.Thread(target=lambda: print(threading.Thread().daemon), daemon=True)
parent.start()
parent.join()
