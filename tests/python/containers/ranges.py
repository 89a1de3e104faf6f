from attempts import Index, attempt

BIG = 2**70
for numbers in (range(0), range(4), range(2, 11, 3), range(5, -5, -4), range(3, 1), range(True, Index(3))):
    print(numbers, list(numbers), list(reversed(numbers)), len(numbers), bool(numbers), numbers[::-1], numbers[1:-1])
    print(numbers.start, numbers.stop, numbers.step, 5 in numbers, 1.0 in numbers, numbers.count(2), numbers.count(2.0))
huge = range(-BIG, BIG, 3)
print(huge[-1], huge[BIG // 2], huge[5::BIG], huge.index(2), 3 in huge, next(reversed(huge)), type(iter(huge)))
print(range(0) == range(5, 2), range(1, 2, 5) == range(1, 2), range(0, 5, 2) != range(0, 6, 2), range(2) == [0, 1])
print(
    hash(range(0, 5, 2)), len({range(0), range(2, 2)}), range(3).index(1.0), range(3).__reduce__(), type(iter(range(1)))
)
attempt(
    lambda: range(),
    lambda: range(1, 2, 3, 4),
    lambda: range(stop=1),
    lambda: range(1.0),
    lambda: range(0, 1, 0),
    lambda: range(3)[3],
    lambda: range(3)["0"],
    lambda: range(3).index(3),
    lambda: range(3).index("a"),
    lambda: len(range(BIG)),
    lambda: list(range(BIG)),
    lambda: range(1) < range(2),
    lambda: range(1) + range(2),
    lambda: setattr(range(1), "start", 0),
)

key = slice(1, "a")
print(
    key, slice(3), slice(1, 2, 3), key.start, key.stop, key.step, key.__reduce__(), slice(None, None, -1).indices(BIG)
)
print(key == slice(1, "a", None), key != key, slice(1) == 1, slice(0, 1) < slice(0, 2), slice(0, 1) <= slice(0, 1))
print(slice(0, 1) > slice(0, 2), slice(1, 1) >= slice(0, 2))
attempt(slice, lambda: slice(x=1), lambda: hash(key), lambda: key.indices(1), lambda: slice(1).indices(-1))
