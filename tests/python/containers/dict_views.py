from attempts import attempt

table = {1: "a", 2: "b"}
keys, values, items = table.keys(), table.values(), table.items()
table[3] = "a"
for view in (keys, values, items):
    print(view, len(view), list(reversed(view)), type(iter(view)), type(reversed(view)), view.mapping, view == view)
print(1 in keys, "a" in values, (1, "a") in items, (1, "b") in items, [1, "a"] in items, (1,) in items)
print(keys & {2, 9}, {2, 9} & keys, [3, 4] & keys, keys & range(2), keys & {3: 0}.keys(), keys & frozenset([1]))
print(keys | [0], [0] | keys, keys - {1}, (1, 7) - keys, keys ^ {3, 4}, [3, 4] ^ keys, type(frozenset() | keys))
print(sorted(items & {(1, "a"), (2, "c")}), sorted(items - {(1, "a")}), sorted(items ^ {1: "a", 2: "c"}.items()))
print(
    {1: []}.items() ^ {1: []}.items(), {1: []}.items() == {1: []}.items(), values == table.values(), keys == [1, 2, 3]
)
for other in ({1, 2}, {1, 2, 3}, frozenset(range(5)), {3: 0, 2: 0, 1: 0}.keys(), {7, 8, 9}):
    print(
        keys < other, keys <= other, keys == other, keys != other, other < keys, other >= keys, keys.isdisjoint(other)
    )
print(keys.isdisjoint(keys), {}.keys().isdisjoint("a"), items.isdisjoint([(1, "a")]), hash(values) == hash(values))
attempt(
    lambda: hash(keys), lambda: keys[0], lambda: keys & 1, lambda: keys < [], lambda: [] in keys, lambda: values & {1}
)
attempt(lambda: {1: []}.items() & {1: []}.items())
