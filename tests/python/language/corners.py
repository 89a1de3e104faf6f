import builtins
import sys

from attempts import attempt, say


def handling(inner=None):
    try:
        raise KeyError("own")
    except KeyError:
        yield from inner() if inner else [0]


def cleaning():
    try:
        raise OSError("inner")
    finally:
        yield


def idle():
    yield


def context_of_thrown(generator):
    next(generator)
    try:
        raise IndexError("of the thrower")
    except IndexError:
        try:
            generator.throw(ValueError)
        except ValueError as error:
            return error.__context__


def closed_while_handling():
    try:
        yield
    except GeneratorExit as error:
        print(repr(error.__context__))


generator = closed_while_handling()
next(generator)
try:
    raise IndexError("of the closer")
except IndexError:
    generator.close()


class Items:
    def __iter__(self):
        return iter(say("iterated", [1]))


class Broken:
    def __iter__(self):
        return 1

    def __int__(self):
        return None


class Slotted:
    __slots__ = ("x",)


class Hiding(Slotted):
    __slots__ = ("x",)


class OnlyDict:
    __slots__ = ("__dict__",)


class Mixed(Slotted, Items):
    __slots__ = ("__dict__",)


class Reflecting(list):
    def __radd__(self, other):
        return "reflected"


class Same(Reflecting):
    pass


hiding = Hiding()
attempt(
    "context_of_thrown(idle()), context_of_thrown(cleaning())",
    "context_of_thrown(handling()), context_of_thrown(handling(idle)), context_of_thrown(handling(cleaning))",
    "print(*Items(), end=say('keyword', ' '))",
    "print(0, *Items(), end=say('keyword', ' '))",
    "say(*1)",
    "say(0, *1)",
    "1 in Broken()",
    "'%d' % Broken()",
    "del 'ab'[True]",
    "hiding.x = 1; Slotted.x.__set__(hiding, 2)",
    "hiding.x, Slotted.x.__get__(hiding)",
    "OnlyDict().__class__ = Items",
    "vars(Mixed()), vars(Items())",
    "[] + Reflecting(), Reflecting() + Same(), Same() + Reflecting()",
    "Items(1)",
    "type.__new__(type, 1)",
    "ExceptionGroup[int], type(vars(int))[int, str]",
    "import math.pi",
    "__annotations__, __cached__",
    names=globals(),
)
try:
    sys.setrecursionlimit(1)
except RecursionError:
    print("the limit stays", sys.getrecursionlimit())

builtins.__build_class__ = lambda body, name, *bases: (name, bases)


class Replaced(int):
    pass


print(Replaced)
