import copy
import functools
from collections.abc import Sequence, Sized
from functools import (
    cache,
    cached_property,
    cmp_to_key,
    lru_cache,
    partial,
    partialmethod,
    reduce,
    singledispatch,
    wraps,
)

from attempts import attempt


def describe(*args, **kwargs):
    """Gives its arguments."""
    return args, kwargs


bound = partial(partial(describe, 1, a=1), 2, b=2)
print(bound(3, a=0), bound.args, bound.keywords, bound.func is describe, partial(max, 1, key=abs), copy.copy(bound)())
print(reduce(lambda a, b: a * b, range(1, 5)), reduce(max, [], 7), reduce(max, [1]))
print(sorted(["bb", "a", "ccc"], key=cmp_to_key(lambda a, b: len(b) - len(a))), cmp_to_key(max)(1).obj)
describe.tag = 1


@wraps(describe)
def wrapper():
    pass


print(wrapper.__name__, wrapper.__doc__, wrapper.tag, wrapper.__wrapped__ is describe, functools.WRAPPER_ASSIGNMENTS)
attempt(partial, lambda: partial(1), lambda: reduce(max, []), lambda: reduce(max, 1), lambda: setattr(bound, "func", 1))


@lru_cache(maxsize=2)
def noisy(*args, **kwargs):
    print("computing", args, kwargs)


for argument in (1, 2, 1, 3, 2, 1.0):
    noisy(argument)
noisy(1, 2), noisy(1.0, 2), noisy(a=1), noisy(a=1)
print(noisy.cache_info(), noisy.cache_parameters(), noisy.__name__, noisy.cache_clear(), noisy.cache_info().currsize)
typed, never, bare = lru_cache(typed=True)(describe), lru_cache(0)(describe), lru_cache(describe)
print(typed(1, 2), typed(1.0, 2), never(1), never.cache_info(), bare(), bare.cache_info())


@cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


print(fibonacci(40), fibonacci.cache_info())
attempt(lambda: fibonacci([]), lambda: lru_cache("a"))


class Cell:
    def set(self, value, loud=False):
        return value, loud

    light = partialmethod(set, True)
    shout = partialmethod(light, loud=True)

    @cached_property
    def costly(self):
        print("costly")
        return 5

    @cache
    def double(self, n):
        return 2 * n

    @functools.singledispatchmethod
    def take(self, item):
        return "thing"

    @take.register
    def _(self, item: int):
        return "number"


cell = Cell()
print(
    cell.light(),
    cell.shout(),
    Cell.light(cell),
    cell.costly,
    cell.costly,
    vars(cell),
    cell.double(2),
    cell.take(1),
    cell.take(""),
)
del cell.costly
print(cell.costly)

for root, test in [("__lt__", int.__lt__), ("__le__", int.__le__), ("__gt__", int.__gt__), ("__ge__", int.__ge__)]:
    body = {
        root: lambda a, b: test(a.n, b.n),
        "__eq__": lambda a, b: a.n == b.n,
        "__init__": lambda a, n: setattr(a, "n", n),
    }
    Rank = functools.total_ordering(type("Rank", (), body))
    print([(a < b, a <= b, a > b, a >= b) for a, b in [(Rank(1), Rank(2)), (Rank(2), Rank(2)), (Rank(3), Rank(2))]])
attempt(lambda: functools.total_ordering(Cell))


@singledispatch
def kind(item):
    return "object"


kind.register(Sized, lambda item: "sized")
kind.register(Sequence)(lambda item: "sequence")
kind.register(str, lambda item: "text")


@kind.register
def _(item: int | float):
    return "number"


print(
    [kind(item) for item in (None, True, 1.5, "", [], {})], kind.dispatch(bool) is _, len(kind.registry), kind.__name__
)
attempt(kind, lambda: kind.register(1, 2))
