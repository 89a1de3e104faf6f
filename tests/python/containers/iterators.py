from attempts import attempt


class Squares:
    def __getitem__(self, index):
        return [0, 1, 4][index]

    def __repr__(self):
        return "squares"


class Sized(Squares):
    def __len__(self):
        return 3


class Irreversible(Sized):
    __reversed__ = None


for make in (iter, reversed):
    for source in ([1, 2, 3], (1, 2, 3), range(1, 4), range(2**70, 2**70 + 3), Sized()):
        iterator = make(source)
        print(type(iterator).__name__, iter(iterator) is iterator, next(iterator), iterator.__length_hint__())
        print(iterator.__reduce__(), iterator.__setstate__(2), list(iterator), next(iterator, "end"))
        print(iterator.__length_hint__(), iterator.__reduce__())
for source in ({1, 2}, {1: 2, 3: 4}.items()):
    iterator = iter(source)
    print(next(iterator), iterator.__reduce__(), list(iterator))

countdown = [0, 1, 2, 3]
calls = iter(countdown.pop, 1.0)
print(list(calls), list(calls), countdown, calls.__reduce__(), list(iter(iter("ab").__next__, None)))
print(list(Squares()), 4 in Squares(), iter(Squares()).__length_hint__(), list(reversed("ab")))


def returning():
    return "value"
    yield


attempt(
    lambda: next(returning()),
    lambda: next(map(str, returning())),
    lambda: next(iter([])),
    lambda: next([]),
    lambda: next([], None),
    lambda: next(),
    lambda: iter(),
    lambda: iter(1),
    lambda: iter([], 1),
    lambda: iter([]).__setstate__("0"),
    lambda: reversed(Squares()),
    lambda: reversed(Irreversible()),
    lambda: reversed({1}),
    lambda: reversed(),
    lambda: reversed([], key=None),
)
