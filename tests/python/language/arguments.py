"""Binding arguments to parameters."""

from attempts import attempt


def none(): ...
def one(a): ...
def three(a, b, c): ...
def some(a, b=2, /, c=3, *, d, e=5):
    return a, b, c, d, e


def all_kinds(a, /, b, *c, d=4, **e):
    return a, b, c, d, e


def named(*, x, y, z): ...
def shared(item, into=[]):
    into.append(item)
    return into


class Keys:
    def keys(self):
        return ["x", "y"]

    def __getitem__(self, key):
        return key * 2


class Owner:
    def method(self, a): ...


attempt(
    "none(1)",
    "none(1, 2)",
    "none(a=1)",
    "one()",
    "one(1, 2)",
    "one(1, a=2)",
    "three()",
    "three(1)",
    "three(b=1)",
    "some(1, d=4)",
    "some(1, 2, 3, 4)",
    "some(1, 2, 3, 4, d=1)",
    "some(a=1, d=4)",
    "some(1, b=2, d=4)",
    "some(1)",
    "some(*[1, 2], **{'d': 0}, e=9)",
    "all_kinds(1, 2, 3, 4, a=5, d=6)",
    "all_kinds(1, b=2)",
    "all_kinds(*'ab', *(1,), 2)",
    "named()",
    "named(y=1)",
    "named(1, x=1, y=2)",
    "all_kinds(1, 2, **Keys())",
    "all_kinds(1, 2, x=1, **Keys())",
    "one(**{1: 2})",
    "one(**[])",
    "one(1, *5)",
    "shared(1)",
    "shared(2)",
    "shared(3, [])",
    "Owner().method()",
    "Owner.method(1, 2, 3)",
    "Owner(1)",
    "(lambda: 0)(1)",
    "int()()",
    "print(end='')()",
    "Owner()()",
    "len()",
    "len(1, 2)",
    "len(x=1)",
    "[].append()",
    "[].copy(1)",
    "list.append(1, 2)",
    "list.append()",
    "getattr(1)",
    "isinstance(1)",
    "globals(1)",
    "int.__add__('a', 1)",
    "(1).__add__()",
    "all_kinds(*range(40))[2][-1]",
    "some.__defaults__",
    "some.__kwdefaults__",
    "none.__defaults__",
    "one.__defaults__ = (7,)",
    "one()",
    "named.__kwdefaults__ = dict(x=1, y=2, z=3)",
    "named()",
    names=globals(),
)
