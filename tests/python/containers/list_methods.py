from attempts import Index, attempt

BIG = 2**70
items = [3, 1, 2]
items.append(4)
items.extend("ab")
items.extend(n * n for n in range(3))
items.extend(items)
print(items, len(items), items.count(1), items.index(4), items.index(4, 4), items.index(1, -3, BIG))
for position in (0, 2, -1, -100, 100, Index(1), True):
    short = [1, 2, 3]
    short.insert(position, "x")
    print(short)
print(items.pop(), items.pop(0), items.pop(-2), items.pop(Index(3)), items.remove(1.0), items)
copy = items.copy()
items.reverse()
print(items, copy, copy.clear(), copy)
print(list(), list("ab"), list({1: 2}), list(range(5, 0, -2)), list((1,)), list({1: 2}.items()), list(b"a"))
print([1] + [2], [1, 2] * 2, 2 * [0], [1] * -1, [1] * Index(2), [1] * True, 1 in [True], 2 not in [1], [] * 10**15)
alias = items = [1]
items += (2, 3)
items *= 2
items += items
print(alias, alias is items)
items.__init__("xy")
print(items, list[int], bool([]), bool([0]), list.__hash__)
attempt(
    lambda: list(1, 2),
    lambda: list(iterable=[]),
    lambda: list(1),
    lambda: [].pop(),
    lambda: [1].pop(1),
    lambda: [1].pop(BIG),
    lambda: [1].pop("0"),
    lambda: [1].pop(0, 0),
    lambda: [].append(),
    lambda: [].insert(0),
    lambda: [].insert("0", 1),
    lambda: [].clear(1),
    lambda: [].extend(None),
    lambda: [].remove(1),
    lambda: [1].index("a"),
    lambda: [1].index(1, None),
    lambda: [1, 2].index(2, 0, 1),
    lambda: [] + (),
    lambda: [] * 1.0,
    lambda: [] * BIG,
    lambda: [0] * 2**62,
    lambda: hash([]),
    lambda: list.append((), 1),
)
