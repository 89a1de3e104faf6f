from attempts import attempt


class Stack(list):
    def __init__(self, items, *, name):
        super().__init__(items)
        self.name = name

    def __iter__(self):
        return iter("overridden")


class Pair(tuple):
    def __new__(cls, left, right):
        return super().__new__(cls, (left, right))


class Defaulting(dict):
    def __missing__(self, key):
        return key * 2

    def __setitem__(self, key, value):
        super().__setitem__(key, -value)


class Masked(dict):
    def __iter__(self):
        return iter("k")

    def keys(self):
        return "k"

    def __getitem__(self, key):
        return "masked"


class Bag(set):
    def __iter__(self):
        return iter([7])


class Frozen(frozenset):
    def __init__(self, items, tag=None):
        self.tag = tag


stack = Stack([1, 2], name="s")
print(
    stack,
    stack.name,
    list(stack)[:2],
    [0] + stack,
    type(stack[:]),
    type(stack * 2),
    type(stack.copy()),
    stack == [1, 2],
)
pair = Pair(1, 2)
print(
    pair,
    type(pair[:]),
    type(pair + ()),
    type(tuple(pair)),
    hash(pair) == hash((1, 2)),
    {(1, 2): "found"}[pair],
    [*pair],
)
table = Defaulting(a=1)
table["b"] = 2
table.update(c=3)
print(
    table, table["z"], table.get("z"), "z" in table, type(table.copy()), type(table | {}), Defaulting.fromkeys("x", 5)
)
print(dict(Masked(a=1)), {**Masked(a=1)}, Masked(a=1).copy(), list(Masked(a=1).items()), Masked(a=1) == {"a": 1})
bag = Bag([1, 2])
print(
    bag, Bag(), set(bag), type(bag | bag), type(bag.copy()), type(frozenset() | bag), bag == {1, 2}, {7}.isdisjoint(bag)
)
frozen = Frozen([1], tag="t")
print(frozen, frozen.tag, type(frozen.copy()), type(frozenset(frozen)), frozen in {frozenset([1])})


class Counting(enumerate):
    def __next__(self):
        return super().__next__()[0]


print(list(Counting("ab", 3)), [type(kind.__name__, (kind,), {})(len, []).__class__.__base__ for kind in (map, filter)])
attempt(lambda: type("R", (range,), {}), lambda: type("S", (slice,), {}), lambda: type("T", (tuple,), {})(x=1))
attempt(lambda: type(iter([]))(), lambda: type({}.keys())(), lambda: Bag(x=1), lambda: Bag(1, 2))
