"""Coroutines and asynchronous generators, without an event loop."""

from attempts import attempt, drive, say  # noqa: F401


class Pause:
    def __init__(self, word):
        self.word = word

    def __await__(self):
        return (yield self.word)


async def add():
    return await Pause("a") + await Pause("b")


class Session:
    async def __aenter__(self):
        return await Pause("enter")

    async def __aexit__(self, kind, error, traceback):
        return await Pause(f"exit {kind}") and kind is KeyError


async def contexts():
    async with Session() as first:
        raise KeyError
    for _ in "x":
        async with Session():
            break
    async with Session() as second:
        return first, second


async def ticks(count):
    try:
        for n in range(count):
            say(f"sent {(yield n + await Pause('tick'))}")
    except KeyError:
        yield "caught"
    finally:
        await Pause("cleanup")


async def loops():
    async for n in ticks(1):
        say(n)
    else:
        say("else")
    lazy = (n async for n in ticks(1))
    return [n async for n in lazy], {await Pause(c) for c in "x"}, await anext(aiter(ticks(0)), "default")


async def steering():
    generator = ticks(5)
    seen = [await generator.asend(None), await generator.asend("hello"), await generator.athrow(KeyError)]
    return seen, await generator.aclose(), await anext(generator, "over")


async def wait_for(awaitable):
    return await awaitable


async def iterate(iterable):
    async for _ in iterable:
        pass


async def enter(manager):
    async with manager:
        pass


async def stubborn():
    try:
        yield
    finally:
        yield


class Wrong:
    def __await__(self):
        return 1

    def __aiter__(self):
        return self

    def __anext__(self):
        return 1


attempt(
    "drive(wait_for(add()))",
    "drive(contexts())",
    "drive(loops())",
    "drive(steering())",
    "drive(wait_for(1))",
    "drive(wait_for(Wrong()))",
    "drive(iterate([]))",
    "drive(iterate(Wrong()))",
    "drive(enter(1))",
    "c = add()",
    "c.send(1)",
    "c.send(None), c.cr_suspended, c.cr_await.__name__",
    "drive(wait_for(c))",
    "c.throw(KeyError(1))",
    "c.send(None)",
    "c = add(); c.close(); print(c.cr_frame)",
    "drive(add().__await__())",
    "g = stubborn(); drive(g.__anext__()); drive(g.aclose())",
    "type(c).__name__, type(g).__name__",
    "iter(c)",
    "aiter(1)",
    names=globals(),
)
