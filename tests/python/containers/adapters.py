from attempts import Index, attempt

print(list(enumerate("ab")), list(enumerate("a", Index(5))), list(enumerate(start=2**70, iterable="a")), enumerate[int])
print(list(zip()), list(zip("a")), list(zip("abc", range(2), [0] * 9)), list(zip("ab", "cd", strict=True)))
print(
    list(map(str, [1])),
    list(map(pow, [2, 3], [5, 2, 1])),
    list(filter(None, [0, 1, "", "a"])),
    list(filter(str.isupper, "aB")),
)
shared = iter(range(5))
print(list(zip(shared, shared)), list(shared))
lazy = map(print, "ab")
print("before", next(lazy))
print(list(map(next, [iter("a"), iter(""), iter("b")])))
for adapter in (enumerate("ab", 1), zip("a", "b"), zip("a", strict=True), map(ord, "a"), filter(None, "a")):
    kind, arguments, *state = adapter.__reduce__()
    print(kind, state, list(kind(*arguments)), iter(adapter) is adapter)
uneven = zip("a", "")
uneven.__setstate__(True)
attempt(
    lambda: list(uneven),
    lambda: list(zip("a", "a", "", strict=True)),
    lambda: list(zip("", "a", strict=True)),
    lambda: list(zip("", "", "a", strict=True)),
    lambda: zip(1),
    lambda: zip(longest=True),
    lambda: enumerate(),
    lambda: enumerate("", "1"),
    lambda: enumerate("", 1, 2),
    lambda: enumerate("", begin=1),
    lambda: map(str),
    lambda: map(str, 1),
    lambda: map(str, "", x=1),
    lambda: next(map(None, "a")),
    lambda: filter(None),
    lambda: filter(None, "", x=1),
    lambda: len(map(str, "")),
)
