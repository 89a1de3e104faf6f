# outcomes: ["012\n", "021\n", "102\n", "120\n", "201\n", "210\n"]
"""Identities lie in any order, but all comparisons in one run agree."""

things = [object() for _ in range(3)]
ranked = sorted(range(3), key=lambda at: id(things[at]))
assert id(things[ranked[0]]) < id(things[ranked[2]])
assert not id(things[ranked[2]]) <= id(things[ranked[0]])
assert {thing: 1 for thing in things}.keys() == set(things)
print("".join(map(str, ranked)))
