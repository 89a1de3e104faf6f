"""Loops, and jumps through `finally` and `with`."""

from attempts import attempt, say


class Guard:
    def __init__(self, name, swallows=False):
        self.name, self.swallows = name, swallows

    def __enter__(self):
        return say(f"<{self.name}", self.name)

    def __exit__(self, kind, error, traceback):
        return say(f"{self.name}:{kind and kind.__name__}:{traceback is not None}>", self.swallows)


def jumps():
    for n in range(4):
        try:
            with Guard(n):
                if n == 0:
                    continue
                if n == 2:
                    break
        finally:
            say("finally")
    else:
        say("never")
    while n:
        n -= 1
        if n:
            continue
    else:
        say("else")
    with Guard("a") as a, Guard("b"):
        return a


def overriding():
    for _ in "ab":
        try:
            raise KeyError
        finally:
            continue
    try:
        return say("first", 1)
    finally:
        return 2


def clauses(error):
    try:
        if error:
            raise error
    except (KeyError, IndexError) as caught:
        say(repr(caught))
    except ValueError:
        raise
    else:
        say("else")
    finally:
        say("finally")
    return "caught" in locals()


def swallowing():
    with Guard("outer"), Guard("inner", swallows=True) as (a, b):
        say("never")
    return "after"


def growing():
    items = [1, 2]
    for item in items:
        if len(items) < 5:
            items.append(item * 10)
    return items, item


def nested_else():
    for a in (1, 2):
        for _ in ():
            pass
        else:
            break
    return a


class Indexed:
    def __getitem__(self, index):
        return "abc"[index]


class OnlyEnter:
    def __enter__(self): ...


attempt(
    "jumps()",
    "overriding()",
    "clauses(None)",
    "clauses(KeyError)",
    "clauses(ValueError('v'))",
    "swallowing()",
    "growing()",
    "nested_else()",
    "[c for c in Indexed()], 'b' in Indexed()",
    "[n for n in range(2**70, 2**70 - 3, -2)]",
    "for _ in 5: pass",
    "with 5: pass",
    "with OnlyEnter(): pass",
    "a, b = 1",
    "a, b = [1]",
    "a, b = 'xyz'",
    "a, *b, c = [1]",
    "a, *b = 'x'; print(a, b)",
    "[] = ()",
    "a, b = iter(int, 1)",
    "[*5]",
    "{**5}",
    "{*'a', 1, *()} == {1, 'a'}",
    "assert [], ('why', 1)",
    "assert 0",
    "[(x, y) for x in range(3) if x for y in range(x) if y != 1]",
    "{n % 2 for n in range(5)}",
    "(n for n in 5)",
    "{[]: 1}",
    "{(1, 2): 'a', 1: 'b', 1.0: 'c', print: 0, len: 1}[1]",
    names=globals(),
)
