import collections.abc as abc
from collections import ChainMap, Counter, OrderedDict, UserList, deque
from types import MappingProxyType

from attempts import attempt


async def coroutine():
    pass


async def stream():
    yield


running = coroutine()
samples = [
    1,
    "",
    b"",
    bytearray(),
    (),
    [],
    range(0),
    {},
    {}.keys(),
    {}.values(),
    {}.items(),
    set(),
    frozenset(),
    iter([]),
]
samples += [
    (x for x in ()),
    len,
    running,
    stream(),
    deque(),
    OrderedDict(),
    Counter(),
    ChainMap(),
    UserList(),
    MappingProxyType({}),
]
for name in sorted(abc.__all__):
    kind = getattr(abc, name)
    print(
        f"{name:16}",
        "".join("x" if isinstance(sample, kind) else "." for sample in samples),
        sorted(kind.__abstractmethods__),
    )
running.close()
print(
    abc.Sequence[int],
    abc.Mapping[str, int],
    abc.Callable[[int, str], None],
    abc.Callable[..., int],
    abc.MutableMapping.__mro__,
)


class Row(abc.MutableSequence):
    def __init__(self, items):
        self.items = list(items)

    def __getitem__(self, index):
        return self.items[index]

    def __setitem__(self, index, value):
        self.items[index] = value

    def __delitem__(self, index):
        del self.items[index]

    def __len__(self):
        return len(self.items)

    def insert(self, index, value):
        self.items.insert(index, value)


row = Row([1, 2])
row.append(3), row.extend(row), row.remove(2), row.reverse()
row += [7]
print(list(row), list(reversed(row)), 7 in row, row.index(1), row.index(1, -2), row.count(3), row.pop(), row.pop(0))
attempt(lambda: row.index(99), row.clear, row.pop)


class Bag(abc.MutableSet):
    def __init__(self, items=()):
        self.items = dict.fromkeys(items)

    def __contains__(self, item):
        return item in self.items

    def __iter__(self):
        return iter(self.items)

    def __len__(self):
        return len(self.items)

    def add(self, item):
        self.items[item] = None

    def discard(self, item):
        self.items.pop(item, None)

    def __repr__(self):
        return f"Bag({list(self)})"


a, b = Bag([1, 2, 3]), Bag([3, 4])
print(a & b, a | b, a - b, a ^ b, [1, 9] - a, [1, 9] & a, [9] | a, [1, 9] ^ a, a.isdisjoint([7]))
print(a == {1, 2, 3}, a <= a, a < a, a > Bag([1]), a >= b, a != b, a._hash() == hash(frozenset(a)))
a |= [5]
a &= [1, 2, 5]
a -= [2]
a ^= [1, 6]
print(a, a.pop(), a.remove(6), b.clear(), b)
attempt(a.pop, lambda: a.remove(1), lambda: a < [1], lambda: hash(a))


class Table(abc.MutableMapping):
    def __init__(self):
        self.cells = {}

    def __getitem__(self, key):
        return self.cells[key]

    def __setitem__(self, key, value):
        self.cells[key] = value

    def __delitem__(self, key):
        del self.cells[key]

    def __iter__(self):
        return iter(self.cells)

    def __len__(self):
        return len(self.cells)

    def __repr__(self):
        return "Table"


table = Table()
table.update({"a": 1}, b=2), table.update([("c", 3)])
print(
    table.get("z"),
    table.setdefault("d", 4),
    table.setdefault("d", 5),
    table.pop("a"),
    table.pop("a", 0),
    table.popitem(),
)
print(
    table.keys(),
    list(table.values()),
    list(table.items()),
    ("c", 3) in table.items(),
    4 in table.values(),
    table.keys() & {"c"},
)
match table:
    case {"c": found}:
        print(found, table == {"c": 3, "d": 4}, {**table})
attempt(lambda: table.pop("z"), table.clear, table.popitem, lambda: reversed(table))


class Countdown(abc.Generator):
    left = 2

    def send(self, value):
        if self.left == 0:
            super().send(value)
        self.left -= 1
        return self.left

    def throw(self, *details):
        super().throw(*details)


class Half(abc.Mapping):
    def __len__(self):
        return 0


class Foreign:
    pass


abc.MutableSequence.register(Foreign)
print(
    list(Countdown()),
    Countdown().close(),
    issubclass(Foreign, abc.Sequence),
    issubclass(Foreign, abc.Sized),
    issubclass(Foreign, abc.Set),
)
attempt(Half, abc.Iterator, lambda: Countdown().throw(KeyError), lambda: abc.Callable[int])
