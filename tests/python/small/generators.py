def inner():
    try:
        yield (yield 1)
    except KeyError:
        return 3


def outer():
    yield (yield from inner())
    raise ValueError


made = outer()
print(next(made), made.send(2), made.throw(KeyError))
try:
    next(made)
except ValueError:
    print("failed")


def waiting():
    yield from pause


async def idle():
    pass


pause = idle()
try:
    next(waiting())
except TypeError:
    pause.close()
