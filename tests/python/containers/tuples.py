from attempts import Index, attempt

items = (1, "a", 2.5, None, 1)
print(items, (), (1,), ((),), ([],), tuple(), tuple("ab"), tuple([1]), tuple(n for n in range(2)), tuple[int, ...])
print(items[1], items[-1], items[Index(2)], items[1:], items[::-2], items[9:], len(items), None in items)
print(items.count(1), items.index(1, 1), items + (2,), (1,) * 3, 2 * (0,), items * 0, items.__getnewargs__())
print(hash(()), hash((1, 2.5, (True,))), hash((1, 2)) == hash((1.0, 2)), hash((frozenset({1}), range(2, 9))))
attempt(
    lambda: items[5],
    lambda: items.__getitem__("a"),
    lambda: items.index(7),
    lambda: items + [],
    lambda: items * None,
    lambda: hash((1, [])),
    lambda: tuple(1),
    lambda: tuple((), ()),
    lambda: tuple(items=()),
    lambda: items.append,
)
