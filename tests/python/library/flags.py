import enum
from enum import Flag, IntFlag, auto

from attempts import attempt


class Access(Flag):
    NONE = 0
    READ = auto()
    WRITE = auto()
    RUN = auto()
    EDIT = READ | WRITE


class Bits(IntFlag):
    HIGH = 4
    LOW = 1


both = Access.READ | Access.RUN
print(list(Access), both, repr(both), both.name, both.value, list(both), len(both), both is Access(5), Access)
print(
    Access.READ | Access.WRITE,
    both & Access.EDIT,
    both ^ Access.READ,
    ~both,
    ~Access.NONE,
    bool(both & Access.WRITE),
    Access(-1),
)
print(Access.READ in both, Access.EDIT in both, Access.NONE in both, repr(Access(0)), repr(Access(7)))
print(
    [
        Bits.HIGH | Bits.LOW,
        Bits.LOW | 8,
        2 | Bits.LOW,
        Bits(0),
        Bits(8),
        ~Bits.LOW,
        Bits.HIGH & 4,
        Bits.LOW + 1,
        Bits(-2),
    ]
)
print(Bits(5), f"{Bits(5):b}", list(Bits(13)), Bits(5) == 5, str(Flag("F", "A B")(0)), enum.KEEP, repr(enum.STRICT))
for boundary in (enum.STRICT, enum.CONFORM, enum.EJECT, enum.KEEP):
    attempt(lambda: Flag("F", "A B", boundary=boundary)(5))
attempt(lambda: Access.READ | 1, lambda: 1 in both, lambda: Access("a"), lambda: Access(-20))
checked = enum.verify(enum.UNIQUE, enum.CONTINUOUS)
attempt(
    lambda: checked(enum.Enum("E", {"A": 1, "B": 2})),
    lambda: checked(enum.Enum("E", {"A": 1, "B": 1})),
    lambda: checked(enum.Enum("E", {"A": 1, "B": 4})),
    lambda: checked(Flag("F", {"A": 1, "B": 8})),
    lambda: (enum.verify(enum.NAMED_FLAGS)(Access), enum.UNIQUE),
)
