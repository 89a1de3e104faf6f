import itertools as it

from attempts import attempt


def take(count, iterable):
    return list(it.islice(iterable, count))


counter = it.count(5)
print(
    take(3, counter), counter, it.count(1, 2.5), take(3, it.count(step=-2)), take(5, it.cycle("ab")), list(it.cycle([]))
)
print(list(it.repeat("x", 2)), list(it.repeat(1, -1)), it.repeat(1), it.repeat("a", times=3), take(2, it.repeat(0)))
print(list(it.accumulate([1, 2, 3])), list(it.accumulate([3, 1, 4], max)), list(it.accumulate([], initial=7)))
print(list(it.chain("ab", [], (1,))), list(it.chain.from_iterable(["ab", "c"])), it.chain[int], type(it.chain()))
print(
    list(it.compress("abcd", [1, 0, 1])),
    list(it.filterfalse(None, [0, 1, ""])),
    list(it.filterfalse(str.isupper, "aB")),
)
print(list(it.dropwhile(lambda x: x < 2, [1, 2, 1])), list(it.takewhile(lambda x: x < 2, [1, 2, 1])))
print(list(it.pairwise("abc")), list(it.pairwise("a")), list(it.starmap(pow, [(2, 3), [3, 2]])))
print(list(it.zip_longest("ab", "xyz", [])), list(it.zip_longest("a", "xy", fillvalue=0)), list(it.zip_longest()))
for bounds in [(3,), (None,), (2, 5), (1, None, 3), (0, 6, 4), (4, 2), (0,)]:
    source = iter(range(8))
    print(bounds, list(it.islice(source, *bounds)), list(source))
print(
    [(key, list(run)) for key, run in it.groupby("aabccc")],
    [key for key, _ in it.groupby([1, 3, 2, 5], key=lambda x: x % 2)],
)
print([list(run) for _, run in list(it.groupby("aab"))])
first, second, third = it.tee(iter(range(4)), 3)
print(next(first), list(second), list(first), next(third), it.tee([], 0), [list(copy) for copy in it.tee(third)])
for width in range(5):
    for kind in (it.combinations, it.combinations_with_replacement, it.permutations):
        print(["".join(drawn) for drawn in kind("abc", width)])
print(len(list(it.permutations(range(4)))), list(it.combinations_with_replacement("", 1)))
print(list(it.product("ab", range(2))), list(it.product("ab", repeat=2)), list(it.product()), list(it.product("a", [])))


class Counted(it.count):
    pass


print(Counted(2), next(Counted(2)))
attempt(
    lambda: it.count("a"),
    lambda: it.islice([], -1),
    lambda: it.islice([], -1, 2),
    lambda: it.islice([], 0, 2, 0),
    lambda: it.islice([], "a"),
    lambda: it.combinations("a", -1),
    lambda: it.permutations("a", "b"),
    lambda: it.product("a", repeat=-1),
    lambda: it.tee([], -1),
    lambda: list(it.chain([1], 2)),
    lambda: it.cycle(1),
    lambda: it.zip_longest([], fill=1),
    lambda: len(it.repeat(1, 2)),
    lambda: next(it.chain()),
)
