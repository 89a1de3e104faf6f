"""The `match` statement."""

import collections.abc

from attempts import attempt, say


class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


class Limits:
    TOP = 100


def describe(subject):
    match subject:
        case None | True:
            return "singleton"
        case 0 | -1.5 | 2j | "zero" | Limits.TOP:
            return "value"
        case []:
            return "empty"
        case [x, [y, *_]] | [x, y, 0]:
            return "alternatives", x, y
        case [first, *middle, last] if say("guard", middle):
            return first, middle, last
        case {"kind": "k", 1: value, **rest}:
            return value, rest
        case {}:
            return "mapping"
        case Point(0, y=0):
            return "origin"
        case Point(x, int(y) | float(y)) as whole:
            return x, y, whole is subject
        case Point(z=_):
            return "never"
        case str(text) | bytes(text):
            return "text", text
        case _:
            return "other", "first" in locals()


class Endless(collections.abc.Sequence):
    def __getitem__(self, index):
        return index

    def __len__(self):
        return 10**12


def ends(subject):
    match subject:
        case [first, *_, last]:
            return first, last


def late_binding():
    match 1, 2:
        case a, 3:
            pass
    return "a" in locals()


attempt(
    "[describe(it) for it in (None, True, 1, 0.0, False, -1.5, 2j, 100, 'zero', 'ab', b'', ())]",
    "[describe(it) for it in ([1, (2, 3)], (1, 2, 0), range(4), collections.deque('abcd'), [1, 2], {1, 2})]",
    "[describe(it) for it in ({'kind': 'k', 1: 2, 3: 4}, {'kind': 'x'}, collections.defaultdict(int, kind='k', z=0))]",
    "[describe(it) for it in (Point(0, 0), Point(1, 2.5), Point(1, 'y'))]",
    "late_binding()",
    "ends(Endless()), ends([1]), ends((1, 2))",
    "match Point(1, 2):\n case Point(1, 2, 3): pass",
    "match Point(1, 2):\n case Point(1, x=1): pass",
    "match 1:\n case len(): pass",
    "match 1:\n case int(a, b): pass",
    "match {100: 1, 2: 2}:\n case {100: _, Limits.TOP: _}: pass",
    names=globals(),
)
