"""A list that changes while one of its own operations runs."""

from attempts import attempt

items = [1, 2, 3, 4]
for item in items:
    items.remove(item)
print(items)
forward, backward = iter(items), reversed(items)
items.append(5)
print(list(forward), next(backward))
items.append(6)
del items[1:]
print(list(forward), list(backward))


class Clears:
    def __eq__(self, other):
        items.clear()
        return NotImplemented

    def __repr__(self):
        del items[-1:]
        return "clears"

    def __index__(self):
        items.clear()
        return 1


for action in (
    lambda: 1 in items,
    lambda: items.count(1),
    lambda: items.index(1),
    lambda: items.remove(1),
    lambda: items == [0, 1, 1],
    lambda: items < [0, 1, 1],
    lambda: repr(items),
    lambda: items[Clears()],
    lambda: items[: Clears()],
    lambda: items.pop(Clears()),
):
    items = [Clears(), 1, 1]
    attempt(action)


def watching():
    for _ in range(3):
        yield len(items)
    raise KeyError("stop")


items = []
attempt(lambda: items.extend(watching()), lambda: items)


class Sized:
    def __init__(self, hint):
        self.hint = hint

    def __iter__(self):
        print("iter")
        return iter("a")

    def __length_hint__(self):
        print("hint")
        return self.hint


attempt(
    lambda: list(Sized(5)), lambda: tuple(Sized(NotImplemented)), lambda: list(Sized(-1)), lambda: tuple(Sized("1"))
)
