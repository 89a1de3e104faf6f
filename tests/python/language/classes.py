"""Making classes: the MRO, metaclasses and `super`."""

from attempts import attempt, say


class Root:
    def __init_subclass__(cls, /, tag=None, **rest):
        super().__init_subclass__(**rest)
        cls.tag = tag

    def who(self):
        return ["Root"]

    @classmethod
    def make(cls):
        return cls.__name__


class Left(Root, tag="l"):
    def who(self):
        return ["Left", *super().who()]


class Right(Root):
    def who(self):
        return ["Right", *super(Right, self).who()]


class Both(Left, Right):
    def who(self):
        return [__class__.__name__, *(lambda s: super().who())(self)]

    @classmethod
    def make(cls):
        return super().make() + "!"


class Recording(dict):
    def __setitem__(self, key, value):
        super().__setitem__(say(key, key), value)


class Meta(type):
    @classmethod
    def __prepare__(mcls, name, bases, **options):
        return Recording(given=options)

    def __new__(mcls, name, bases, namespace, **options):
        return say("new", super().__new__(mcls, name, bases, namespace))

    def __init__(cls, *parts, **options):
        say("init")

    def __call__(cls, *args):
        return "called", super().__call__(*args).__class__

    def __instancecheck__(cls, obj):
        return obj == 7

    def __len__(cls):
        return 3

    def __repr__(cls):
        return f"<{cls.__name__}>"

    @property
    def title(cls):
        return cls.__name__.upper()


class Made(metaclass=Meta, colour="red"):
    seen = given  # noqa: F821
    title = "hidden"


class Reversing(type):
    def mro(cls):
        return [cls, *reversed(cls.__bases__), Root, object]


class Odd(Left, Right, metaclass=Reversing):
    pass


class Entries:
    def __mro_entries__(self, bases):
        return (Left,)


class Foreign:
    def __new__(cls, value):
        return value

    def __init__(self, value):
        say("init")


class Noisy:
    def __init__(self):
        return 1


class Failing:
    def __set_name__(self, owner, name):
        raise KeyError(name)


def outside(self):
    return super()


print()
attempt(
    "Both().who(), Both.make(), Left.tag, Both.tag",
    "Both.__mro__",
    "Root.__subclasses__(), Both.__bases__, Both.__base__, object.__base__",
    "Made(), Made.seen, Made.title, len(Made), isinstance(7, Made), type(Made)",
    "Odd.__mro__, Odd().who()",
    "class C(Root, Left): pass",
    "class C(Left, Left): pass",
    "class C(int, str): pass",
    "class C(bool): pass",
    "class C(Made, Odd): pass",
    "class C(Root, wrong=1): pass",
    "class C(1): pass",
    "class C: a = Failing()",
    "class C(metaclass=lambda *parts: parts[0]): pass",
    "C",
    "class C(Entries()): pass",
    "C.__bases__, len(C.__orig_bases__)",
    "Foreign(5)",
    "Noisy()",
    "object(1)",
    "object.__new__(list)",
    "list.__new__(dict)",
    "T = type('T', (Right,), {'a': 1}); print(T, T.a, T().who(), T.__module__)",
    "type(1, 2)",
    "type('T', [], {})",
    "type(type), type(None)(), type(...)()",
    "Root.who = lambda self: ['patched']",
    "Both().who()",
    "del Left.who",
    "Both().who()",
    "T.__bases__ = (Left,)",
    "T.__mro__",
    "Root.__bases__ = (T,)",
    "T.__name__ = 'U'; T.__qualname__ = 'V.U'; print(T, T.__name__)",
    "T.__name__ = 1",
    "T.__mro__ = ()",
    "T.__annotations__",
    "super(Left, Both()).who(), super(Left, Both).make(), super(Left, Both()), super(Left)",
    "super(Left, 1)",
    "super(1)",
    "outside(1)",
    "super()",
    "super(Left, Both()).absent",
    "type(len)()",
    "class C(Exception, Root): pass",
    "C(1).args, C.tag",
    names=globals(),
)
