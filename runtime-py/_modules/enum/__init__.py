"""Classes with a fixed set of named members."""

from _modules.enum._enums import Enum, IntEnum, ReprEnum, StrEnum, unique
from _modules.enum._flags import CONFORM, EJECT, KEEP, STRICT, Flag, IntFlag
from _modules.enum._meta import EnumType
from _modules.enum._namespace import MemberProperty as property
from _modules.enum._namespace import auto, member, nonmember

EnumMeta = EnumType

__all__ = (
    "CONFORM",
    "EJECT",
    "Enum",
    "EnumMeta",
    "EnumType",
    "Flag",
    "IntEnum",
    "IntFlag",
    "KEEP",
    "ReprEnum",
    "STRICT",
    "StrEnum",
    "auto",
    "member",
    "nonmember",
    "property",
    "unique",
)
