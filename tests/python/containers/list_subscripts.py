from attempts import Dice, Index, attempt

items = list(range(6))
print(
    items[0],
    items[-1],
    items[True],
    items[Index(-2)],
    items[1:4],
    items[::-2],
    items[Index(4) :],
    items[-(2**70) : 2**70],
)
items[-1] = "z"
items[1:3] = "abc"
items[5:2] = [None]
del items[0]
print(items)
items[::-1] = items
items[:0] = items
print(items)
attempt(
    lambda: items[100],
    lambda: items[2**70],
    lambda: items.__getitem__("0"),
    lambda: items[1.0:],
    lambda: items[::0],
    lambda: items.__setitem__(-100, 0),
    lambda: items.__setitem__(None, 0),
    lambda: items.__delitem__(100),
    lambda: items.__setitem__(slice(1), 0),
    lambda: items.__setitem__(slice(0, 4, 2), 0),
    lambda: items.__setitem__(slice(0, 4, 2), [0]),
    lambda: items[1 :: 2**70],
)

roll = Dice(1)
for _ in range(60):
    size = roll(40)
    key = slice(*[None if roll(4) == 0 else roll(90) - 45 for _ in range(2)], (None, 1, -1, 2, -3, 17)[roll(6)])
    changed, shrunk = list(range(size)), list(range(size))
    picked = changed[key]
    changed[key] = [-1] * (len(picked) if key.step not in (None, 1) else roll(20))
    del shrunk[key]
    print(key, key.indices(size), range(size)[key], hash(tuple(picked)), hash(tuple(changed)), hash(tuple(shrunk)))
