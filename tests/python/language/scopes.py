"""Local, cell, global and class variables."""

from attempts import attempt

level = "global"


def counter():
    count = 0

    def step(by=1):
        nonlocal count
        count += by
        return count

    def forget():
        nonlocal count
        del count

    return step, forget


def early():
    print(late)  # noqa: F821
    late = 1  # noqa: F841


def deleted(x):
    del x
    del x  # noqa: F821


def cell_too_early():
    def read():
        return value

    print(value)  # noqa: F821
    value = 1


def class_in_function():
    level = other = "function"

    class Inner:
        level = level + "+class"
        seen = other
        made = [level for _ in range(1)]

        def method(self):
            return level

        locals()["other"] = "planted"
        planted = other

    return Inner.level, Inner.seen, Inner.made, Inner().method(), Inner.planted


def rebinding():
    global fresh
    fresh = 1

    class Inner:
        global fresh
        fresh += 1

    return fresh, hasattr(Inner, "fresh")


def views(a, *b):
    c = 3
    first = locals()
    exec("extra = 4; c = 0")
    return (lambda: a)(), c, eval("extra"), first is locals(), sorted(first), dir()


class Private:
    __hidden = 1

    def __method(self, __argument=2):
        return self.__hidden + __argument

    def call(self):
        return self.__method(), [name for name in vars(Private) if "Private" in name]


step, forget = counter()
attempt(
    "step(), step(5), step.__closure__[0].cell_contents",
    "forget()",
    "step()",
    "forget()",
    "early()",
    "deleted(1)",
    "cell_too_early()",
    "class_in_function()",
    "rebinding()",
    "views(1, 2)",
    "Private().call()",
    "nowhere",
    "del nowhere",
    "[f() for f in [lambda: n for n in range(3)]]",
    "[f() for f in [lambda n=n: n for n in range(3)]]",
    "step.__code__.co_freevars, counter.__code__.co_cellvars, views.__code__.co_varnames, rebinding.__code__.co_names",
    "eval('level', {'level': 1}), eval('level', {}, {'level': 2})",
    "eval('len', {'__builtins__': {}})",
    "exec('def f(): return x\\nprint(f())', {}, {'x': 1})",
    "exec('global g; g = 1; h = 2', a := {}, b := {}), a['g'], b",
    "eval(' 1 +')",
    "exec('x = (')",
    "eval(5)",
    "exec('', [])",
    "eval(compile('__debug__', 'f', 'eval'))",
    "exec(compile('assert 0', 'f', 'exec', optimize=1))",
    "eval(b'1 + 1')",
    names=globals(),
)
len = "shadow"
print(len)
del len
print(len("back"))  # noqa: F821
number: int = 1
(parenthesised): int
print(__annotations__, __name__, __doc__)
