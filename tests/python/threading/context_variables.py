import contextvars
import threading


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


user = contextvars.ContextVar("user")
depth = contextvars.ContextVar("depth", default=0)
print(user.name, user.get("nobody"), depth.get(), depth.get(5))
try:
    user.get()
except LookupError as error:
    print(error.args[0] is user)
first = user.set("ann")
second = user.set("bob")
print(first.old_value, first.old_value is contextvars.Token.MISSING, second.old_value, second.var is user)
copy = contextvars.copy_context()
user.reset(second)
print(user.get(), copy[user], copy.run(user.get), user in copy, depth in copy, len(copy), copy.get(depth, "none"))
copy.run(depth.set, 3)
print(depth.get(), sorted((variable.name, value) for variable, value in copy.items()), copy == copy.copy())
for misuse in (
    lambda: user.reset(second),
    lambda: depth.reset(first),
    lambda: copy.run(user.reset, first),
    lambda: copy.run(copy.run, int),
):
    try:
        misuse()
    except (RuntimeError, ValueError) as error:
        print(type(error).__name__, str(error).rpartition("> ")[2])
attempt(copy.get, "user")
attempt(contextvars.ContextVar, 1)
thread = threading.Thread(target=lambda: print(user.get("unset")))
thread.start()
thread.join()
user.reset(first)
print(user.get("unset"), len(contextvars.Context()))
