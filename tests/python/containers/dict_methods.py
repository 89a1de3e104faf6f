from attempts import attempt


class Mapping:
    def keys(self):
        return iter("xy")

    def __getitem__(self, key):
        return key.upper()


class NoKeys:
    def keys(self):
        return 3


print(
    dict(), dict(a=1), dict([(1, 2), [3, 4], "ab"], self=0), dict({1: 2}, b=3), dict(Mapping()), dict(zip("ab", (1, 2)))
)
print(dict.fromkeys("ab"), dict.fromkeys([1, 1.0, 2], []), {}.fromkeys(iter("c"), 0), dict[str, int])
table = {1: "int", "k": None}
table[1.0] = "float"
table[2, 3] = "pair"
print(
    table, len(table), table[True], table.get(5), table.get(5, 0), "k" in table, 5 not in table, list(reversed(table))
)
print(table.setdefault(1, 0), table.setdefault(9), table.setdefault(8, []), table.pop(9), table.pop(9, "gone"))
del table[1]
table[1] = "last"
copy = table.copy()
print(table.popitem(), table.popitem(), table, copy)
table.update({"k": 1}, z=2)
table.update([("y", 3)])
table.update(table)
table.__init__(w=0)
table |= [(0, 0)]
print(table, {1: 1, 2: 2} | {1: 3}, {}.__ror__({1: 2}), table.clear(), table)
print(
    {1: 2, 3: 4} == {3: 4.0, 1: 2},
    {1: 2} != {1: 3},
    {1: 2} == {2: 2},
    {1: []} == {1: []},
    {} == [],
    {}.pop([], "empty"),
)
large = {n: n for n in range(100)}
for n in range(0, 100, 3):
    del large[n]
large[0] = 0
print(list(large)[:5], list(reversed(large))[:5], [large.popitem() for _ in range(3)], sum(large.values()))
attempt(
    lambda: {}["k"],
    lambda: {}[1, 2],
    lambda: {}[[]],
    lambda: {}.get({}),
    lambda: {1: 2}.pop(3),
    lambda: {}.popitem(),
    lambda: {}.__delitem__(None),
    lambda: {}.setdefault(set()),
    lambda: {}.get(),
    lambda: {}.get(1, default=2),
    lambda: {}.keys(1),
    lambda: {}.update(1, 2),
    lambda: dict(1, 2),
    lambda: dict(1),
    lambda: dict([(1, 2), 3]),
    lambda: dict(["abc"]),
    lambda: dict(NoKeys()),
    lambda: dict.fromkeys(1),
    lambda: {} | [],
    lambda: {} < {},
    lambda: hash({}),
)
