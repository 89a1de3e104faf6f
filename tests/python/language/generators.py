"""Generators, and delegating with `yield from`."""

import sys

from attempts import attempt, say


def echo():
    try:
        while (sent := (yield say("ready", 1))) != "stop":
            say(f"got {sent}")
    except KeyError:
        yield "caught"
    finally:
        say("cleanup")
    return "result"


def relay(source):
    result = yield from source
    yield f"relayed {result}"


def stubborn():
    try:
        yield
    except GeneratorExit:
        yield


def leaking():
    yield next(iter(()))


def reentrant():
    yield next(g)  # noqa: F821


def handling():
    try:
        raise KeyError("own")
    except KeyError:
        yield sys.exc_info()[1]
        yield sys.exc_info()[1]
    yield sys.exc_info()[1]


def exception_states():
    generator = handling()
    seen = [next(generator), sys.exc_info()[1]]
    try:
        raise ValueError("caller's")
    except ValueError:
        return [*seen, *generator]


class Manual:
    def __iter__(self):
        return self

    def __next__(self):
        return "next"

    def send(self, value):
        raise StopIteration(value)

    def throw(self, error):
        return f"threw {error!r}"

    def close(self):
        say("closed")


def operands():
    return [(yield 1), (yield 2) + (yield 3)], {(yield 4): (yield 5)}


def feed(generator, *values):
    return [generator.send(value) for value in values]


def abandon():
    for _ in echo():
        break
    return say("after")


attempt(
    "g = echo()",
    "g.send(1)",
    "g.gi_suspended, g.gi_running, g.__name__",
    "feed(g, None, 'a')",
    "g.gi_suspended, g.gi_frame.f_lineno, g.gi_frame.f_locals",
    "g.send('stop')",
    "next(g)",
    "g.gi_frame, g.close()",
    "g.throw(KeyError('late'))",
    "echo().throw(ValueError, 'fresh')",
    "g.throw(1)",
    "g.throw(KeyError(), 1)",
    "g = relay(echo())",
    "next(g), g.gi_yieldfrom.__name__, g.throw(KeyError), next(g)",
    "g = relay(echo()); next(g); g.close()",
    "g = relay(Manual())",
    "next(g), g.throw(KeyError(1)), g.send(5)",
    "g = relay(Manual()); next(g); g.close()",
    "g = relay([1, 2]); next(g); g.send(1)",
    "g = relay([1, 2]); next(g); g.throw(KeyError)",
    "list(relay(relay('ab')))",
    "list(relay(1))",
    "g = stubborn(); next(g); g.close()",
    "list(leaking())",
    "g = reentrant(); next(g)",
    "exception_states()",
    "feed(operands(), None, 1, 2, 3, 4, 5)",
    "g = (say(n, n) for n in say('eager', [1, 2])); say('made'); print(*g)",
    "list((lambda: (yield 1))())",
    "abandon()",
    names=globals(),
)
