from attempts import attempt

items = [1]
items.append(items)
table = {"list": items}
table["self"] = table
holder = ([],)
holder[0].append(holder)
print(items, table, holder, [items, items])
table = {}
table[1] = table.values()
table[2] = table.items()
print(table)


class Member:
    def __repr__(self):
        return f"in {self.owner!r}"


for kind in (set, frozenset):
    member = Member()
    member.owner = kind([member])
    print(member.owner)


class Fails:
    def __repr__(self):
        raise ValueError("no repr")


items = [Fails()]
attempt(lambda: repr(items), lambda: repr({1: items}), lambda: repr([10**5000])[:5])
items[0] = []
print(items)
for _ in range(2000):
    items = [items]
try:
    repr(items)
except RecursionError:
    print("too deep")
