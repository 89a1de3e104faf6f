"""The order in which operands and targets are evaluated."""

from attempts import say


class Loud:
    def __init__(self, name, truth=True):
        vars(self).update(name=name, truth=truth)

    def __bool__(self):
        return say(f"bool({self.name})", self.truth)

    def __getitem__(self, key):
        return say(f"get[{key}]", 1)

    def __setitem__(self, key, value):
        say(f"set[{key}]={value}")

    def __delitem__(self, key):
        say(f"del[{key}]")

    def __getattr__(self, name):
        return say(f"get.{name}", 1)

    def __setattr__(self, name, value):
        say(f"set.{name}={value}")

    def __delattr__(self, name):
        say(f"del.{name}")

    def __lt__(self, other):
        return say("lt", Loud("result", self.truth))

    def __repr__(self):
        return self.name


yes, no = Loud("yes"), Loud("no", False)
say("a", yes)[say("b", 1)] = say("c", yes).x = say("d", 2)
print()
say("a", yes)[say("b", 1)] += say("c", 5)
say("d", yes).x *= say("e", 5)
print()
say("a", yes).x, (say("b", yes)[say("c", 0)], *say("d", yes).y) = say("e", 1), say("f", "pqr")
del say("g", yes).x, (say("h", yes)[1:2, ...],)
print()
print({say("k1", 1): say("v1"), **say("more", {}), say("k2", 2): say("v2")}, {say("k", 1): say("v") for _ in "x"})
print(yes and no or yes, no and yes, not (no or yes))
if no and yes or not no:
    print("tested once each")
print(yes < say("b", no) < say("c", 0) < say("never"))
print(1 < say("mid", 2) <= 2 != 3 in [3] not in [] is not None)  # noqa: F632
print(say("then", 1) if say("test", no) else say("else", 2))


def decorate(name):
    say(f"make {name}")
    return lambda target: say(f"apply {name}", target)


@decorate("outer")
@decorate("inner")
def function(a: say("a") = say("default"), /, b: say("b") = 0, *, c: say("c") = say("keyword")) -> say("return"): ...


@decorate("class")
class Made(say("base", object), metaclass=say("meta", type)):
    say("body")
    field: say("annotation") = say("value")


print()


def walrus():
    x = 1
    print(x, (x := x + 1), x, [x, (x := 10), x], x + (x := 5) + x)
    items = [0, 0]
    i = 0
    i = items[i] = 1
    print(items, [last := n for n in range(3)], last)
    i, items[i] = 0, 7
    print(items)


walrus()
print(f"{say('value', 3):{say('width', 4)}}{say('next', 'x')!r:>5}|{'é'!a}")
