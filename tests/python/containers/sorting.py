from attempts import Dice, attempt

print(sorted([3, 1.5, True, 1, -(2**70)]), sorted("bAé"), sorted([b"b", b"a"]), sorted({2: 0, 1: 0}), sorted([None]))
print(sorted([1, 1.0, True], reverse=True), sorted(["bb", "a", "cc"], key=len, reverse=1), sorted([[2], [1, 5], [1]]))
print(sorted([(2, None), (1, print), (1.5,)]), sorted([3, float("nan"), 1, 2]), sorted([{1, 2}, {1}, {3}]))
print(sorted({"bb", "a", "ccc"}, key=len), sorted({"b", "a"}, reverse=True), sorted({"b", "A"}, key=str.lower))
attempt(
    lambda: sorted([(1, None), (1, 2)]),
    lambda: sorted(),
    lambda: sorted([], None),
    lambda: sorted([], cmp=None),
    lambda: sorted([], reverse=None),
    lambda: sorted([1], key=1),
    lambda: [].sort(None),
)
for reverse in (False, True):
    items = [3, 1, 2, "a", 0, 5]
    attempt(lambda: items.sort(reverse=reverse), lambda: items)
items = [3, 1, 2]
attempt(lambda: items.sort(key=lambda n: 1 / (n - 2)), lambda: items)
attempt(lambda: items.sort(key=lambda n: print(items) or -n), lambda: items)
attempt(lambda: items.sort(key=lambda n: items.append(0) or n), lambda: items)


def compared(numbers, allowed):
    """Digests of the comparisons that sorting makes, and of the list after so many of them."""
    log = []

    class Key(int):
        def __lt__(self, other):
            if len(log) == allowed:
                raise OverflowError
            log.append((+self, +other))
            return +self < +other

    try:
        numbers.sort(key=Key)
    except OverflowError:
        pass
    return len(log), hash(tuple(log)), hash(tuple(numbers))


def stretches(roll, size):
    numbers = []
    while len(numbers) < size:
        start, step = roll(200), (1, 2, -1, 0)[roll(4)]
        numbers += [start + step * n for n in range(1 + roll((3, 60)[roll(2)]))]
    return numbers


if __name__ == "__main__":
    for seed, size in enumerate((5, 30, 150), 1):
        numbers = stretches(Dice(seed), size)
        whole = compared(numbers[:], -1)
        print(whole, compared(numbers, whole[0] - 4))
