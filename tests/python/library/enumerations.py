import copy
import enum
from enum import Enum, IntEnum, StrEnum, auto, unique

from attempts import attempt


class Colour(Enum):
    RED = 1
    GREEN = auto()
    BLUE = 10
    CRIMSON = 1
    VIOLET = auto()

    def warm(self):
        return self is Colour.RED

    @property
    def lower(self):
        return self.name.lower()

    @classmethod
    def _missing_(cls, value):
        return cls.__members__.get(value) if isinstance(value, str) else None


red = Colour.RED
print(
    red,
    repr(red),
    f"{red:>12}",
    red.name,
    red.value,
    red.warm(),
    red.lower,
    Colour,
    type(Colour),
    Colour.CRIMSON is red,
)
print(
    list(Colour),
    list(reversed(Colour)),
    len(Colour),
    list(Colour.__members__),
    Colour(2),
    Colour["BLUE"],
    Colour("RED"),
    Colour(red),
)
print(
    red in Colour,
    red == 1,
    red != Colour.BLUE,
    {red: 1}[Colour(1)],
    isinstance(red, Colour),
    copy.deepcopy(red) is red,
    bool(red),
)
print(dir(Colour), red.BLUE)
match Colour(10):
    case Colour.RED:
        print("red")
    case Colour.BLUE:
        print("blue")


class Level(IntEnum):
    LOW = 0
    HIGH = auto()


class Mode(StrEnum):
    FAST = auto()
    SLOW = "s"


class Mixed(str, Enum):
    A = "a"


class Planet(Enum):
    EARTH = (6, 2)
    MARS = (1, 1)

    def __init__(self, mass, radius):
        self.density = mass / radius


class Coded(bytes, Enum):
    def __new__(cls, value, label):
        member = bytes.__new__(cls, [value])
        member._value_, member.label = value, label
        return member

    X = (1, "ex")


class Named(Enum):
    def _generate_next_value_(name, start, count, last_values):
        return name * (count + 1)


class Odd(Named):
    _ignore_ = "scratch"
    _order_ = "a name value items function"
    scratch = 1
    a = auto()
    name = auto()
    value = 3
    items = [1]
    function = enum.member(len)
    constant = enum.nonmember(7)
    __private = 8

    @enum.property
    def shout(self):
        return self.name.upper()


print(
    Level.HIGH,
    repr(Level.HIGH),
    f"{Level.HIGH:03}",
    Level.HIGH + 1,
    Level.LOW < Level.HIGH,
    bool(Level.LOW),
    "ab"[Level.HIGH],
    {1: 2}[Level.HIGH],
)
print(
    Mode.FAST,
    repr(Mode.SLOW),
    Mode("s").upper(),
    Mode.FAST == "fast",
    Mixed.A,
    f"{Mixed.A}",
    repr(Mixed.A),
    Mixed.A + "b",
    Mixed.A == "a",
)
print(
    Planet.EARTH.density,
    Planet((1, 1)),
    Coded(1),
    Coded.X.label,
    list(Odd),
    Odd.name.name,
    Odd.value.value,
    Odd([1]),
    Odd.constant,
    Odd.a.shout,
)
print(
    list(Enum("Pet", "CAT, DOG")),
    list(IntEnum("N", ["A", "B"], start=5)),
    list(Enum("P", {"X": "x"})),
    list(Enum("Q", [("Y", 2)], type=int)),
)
print(unique(Level) is Level, enum.EnumMeta is enum.EnumType, Level.__mro__, hasattr(Odd, "scratch"))


def twice():
    class Bad(Enum):
        A = 1
        A = 2


def extended():
    class Bad(Colour):
        PINK = 5


attempt(
    lambda: Colour(99),
    lambda: Colour["PINK"],
    lambda: Colour.PINK,
    lambda: red.pink,
    lambda: red < Colour.BLUE,
    lambda: setattr(Colour, "RED", 2),
    lambda: delattr(Colour, "RED"),
    lambda: setattr(red, "value", 2),
    lambda: unique(Colour),
    lambda: StrEnum("S", {"A": 1}),
    lambda: Enum("S", {"_odd_": 1}),
    lambda: 1 in Colour,
    twice,
    extended,
)
