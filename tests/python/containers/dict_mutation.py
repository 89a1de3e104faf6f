"""A dictionary that changes while it is iterated over."""

from attempts import attempt

for view in (iter, dict.values, dict.items, reversed):
    table = {1: 1, 2: 2}
    iterator = iter(view(table))
    print(iterator.__length_hint__(), next(iterator), iterator.__length_hint__())
    table[3] = 3
    attempt(iterator.__length_hint__, iterator.__next__)
    del table[3]
    attempt(iterator.__next__)

table = dict.fromkeys("abc", 0)
for key, value in table.items():
    table["c"] += 1
    print(key, value)
iterator = iter(table)
print(list(iterator), table.clear(), list(iterator))


def rename(size, view):
    table = {}
    for key in range(size):
        table[key] = None
    seen = []
    try:
        for key in view(table):
            seen.append(key)
            table[key + 100] = table.pop(key)
    except RuntimeError as error:
        seen.append(error)
    return seen


for size in (*range(1, 13), 21, 22, 40):
    print(rename(size, iter), rename(size, reversed))
