from attempts import attempt

NAN = float("nan")
for pick in (min, max):
    print(
        pick(1, 2.5),
        pick([1, 1.0, True]),
        pick("abc"),
        pick({"x", "y"}),
        pick({3: 0, 4: 0}),
        pick(range(3)),
        pick([1], [2]),
    )
    print(
        pick([], default=None), pick("aa", "b", "cc", key=len), pick({"aa", "b"}, key=len), pick(iter([2, 1]), key=None)
    )
    print(pick(NAN, 1), pick(1, NAN), pick([(1, None), (2, None)]), pick([None]), pick(set(), default=0))
    attempt(
        pick,
        lambda: pick(1),
        lambda: pick([]),
        lambda: pick(1, "a"),
        lambda: pick(1, 2, default=0),
        lambda: pick([], x=1),
    )

print(
    sum([]),
    sum([1, True]),
    sum([0.1] * 10),
    sum(range(101)),
    sum({1, 2}, 0.5),
    sum([[1], [2]], []),
    sum((1j, 2), start=1),
)
print(sum(n for n in (2**63, 2**63)), sum({1: 2}.values()), sum([], None), sum([-0.0], -0.0), sum(frozenset([4, 5])))
start = []
print(sum([[1]], start), start)
attempt(
    sum, lambda: sum(["a"]), lambda: sum([], ""), lambda: sum([], b""), lambda: sum([], bytearray()), lambda: sum(1)
)
attempt(lambda: sum([10**400, 1.0]))

rest = iter([0, 1, 0, 2])
print(all([]), any([]), all({"a", ""}), any({"a", ""}), any(rest), all(rest), list(rest), all([[0]]), any([[]]))
attempt(any, lambda: all(1), lambda: any([], []))
