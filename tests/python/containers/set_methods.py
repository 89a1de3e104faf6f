from attempts import attempt

for kind in (set, frozenset):
    members = kind([1, 2, 3, 2.0])
    print(
        members,
        kind(),
        len(members),
        1.0 in members,
        "1" in members,
        members.copy(),
        members.copy() is members,
        kind[int],
    )
    print(members | {4}, members & {2, 9}, members - {1}, members ^ {3, 4}, {4} | members, members.__rsub__({1, 7}))
    print(members.union([5], (6,)), members.intersection([1, 2], range(2)), members.difference([1], {2: 0}))
    print(members.union(), members.intersection(), members.difference(), members.symmetric_difference([3, 4, 4]))
    print(members.issubset(range(9)), members.issuperset([1, 1]), members.isdisjoint("a"), members.isdisjoint(members))
    for other in ({1}, {1, 2, 3}, frozenset(range(5)), {7, 8, 9}):
        print(members < other, members <= other, members == other, members != other, members > other, members >= other)
    print(members.__reduce__(), sorted(kind("hello")), kind("ab") == kind("ba"), members == [1, 2, 3])
    attempt(lambda: kind(1), lambda: kind([], []), lambda: kind(x=1), lambda: kind([[]]), lambda: [] in members)
    attempt(lambda: members | [], lambda: members < [], lambda: members[0], lambda: members.union(1))

alias = members = {1}
members.add(2)
members.update([3], {4: 0}, (n for n in (5, 6)))
members.discard(9)
members.remove(6)
members |= {7}
members &= frozenset(range(1, 8))
members -= {2}
members ^= {1, 8}
print(alias, members.pop(), members)
members.difference_update([3], {4})
members.symmetric_difference_update([5, 10])
members.intersection_update(range(20), {7, 10, 11})
print(members, members.__init__([0]), members.symmetric_difference_update(members), members.clear(), bool(members))

nested = {frozenset([1]), frozenset()}
print({1} in nested, nested.remove({1}), nested.discard(set()), nested, {frozenset("ab"): 1}[frozenset("ba")])
print(hash(frozenset()), hash(frozenset([1, 2.5, (3,)])), frozenset(frozen := frozenset([1])) is frozen)
attempt(lambda: set().pop(), lambda: set().remove((1,)), lambda: set().remove({1}), lambda: set().add({1}))
attempt(lambda: hash(set()), lambda: frozenset().add, lambda: set().__ior__([]))

for members in ({1, 2}, {"a", "b"}):
    iterator = iter(members)
    print(iterator.__length_hint__(), next(iterator) in members, iterator.__length_hint__())
    members.add(3)
    attempt(iterator.__length_hint__, iterator.__next__)
    members.remove(3)
    attempt(iterator.__next__)

words = {str(n) for n in range(70)}
order = list(words)
assert order == [word for word in words] and sorted(map(int, order)) == list(range(70))
words.difference_update(order[:3])
assert list(words) == order[3:]
print(sorted([words.pop() for _ in range(67)]) == sorted(order[3:]), words, {3, 1, "a"} - {"a"})
