"""Which calls of `__hash__` and `__eq__` dictionaries and sets make."""

from attempts import attempt

calls = []


class Key:
    def __init__(self, number):
        self.number = number

    def __repr__(self):
        return f"k{self.number}"

    def __hash__(self):
        calls.append(f"hash {self}")
        return self.number % 4

    def __eq__(self, other):
        calls.append(f"{self} == {other}")
        return self.number == getattr(other, "number", other)


def traced(*actions):
    for action in actions:
        calls.clear()
        print(action(), calls)


table = {Key(1): 1, Key(5): 5, Key(2): 2}
members = {Key(1), Key(5), Key(2)}
other = {Key(5), Key(3)}
traced(
    lambda: table[Key(5)],
    lambda: table.setdefault(Key(9), 9),
    lambda: table.pop(Key(9)),
    lambda: 2 in table,
    lambda: {Key(2): 0} | table,
    lambda: table == {Key(1): 1, Key(2): 2, Key(5): 5},
    lambda: set(table),
    lambda: dict.fromkeys(table),
    lambda: dict.fromkeys(members),
    lambda: Key(5) in members,
    lambda: members.add(Key(1)),
    lambda: members.discard(Key(9)),
    lambda: members.copy(),
    lambda: members | other,
    lambda: members & other,
    lambda: members - other,
    lambda: members ^ other,
    lambda: members.difference(table),
    lambda: members.isdisjoint(other),
    lambda: other <= members,
    lambda: hash(frozenset(members)),
)


class Clears:
    def __hash__(self):
        return 1

    def __eq__(self, other):
        victim.clear()
        return True


for victim in ({Clears()}, {Clears(): 0}):
    attempt(lambda: Clears() in victim)
victim = {Clears()}
victim.add(1)
print(victim)
