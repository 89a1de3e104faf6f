"""The `super` type."""

from typing import Any

from _core.attributes import attribute_name, bind_attribute, no_attribute, object_attribute
from _core.frames import calling_frame
from _core.slots import type_name
from _primitives.macros import (
    CLS_OF,
    ENTRY,
    FIELD,
    IS_INSTANCE,
    IS_SUBCLASS,
    LOAD,
    MISSING,
    NEW,
    RECORD,
    UNMODELLED,
    VALUE_OF,
    builtin,
)
from _primitives.objects import frame_variables
from _primitives.tables import name_get


def _implied_arguments() -> tuple[Any, Any]:
    """The class that the calling function was defined in, and its first argument."""
    frame = calling_frame()
    code, variables = frame[0], frame_variables(frame)
    first = FIELD(code, "slots")[0]
    if FIELD(code, "signature")[0] == 0 or first == ".namespace":
        raise RuntimeError("super(): no arguments")
    obj = name_get(variables, first)
    if first in FIELD(code, "cells"):
        obj = VALUE_OF(obj)
    if obj is MISSING and first != ".0":
        raise RuntimeError("super(): arg[0] deleted")
    if "__class__" not in FIELD(code, "free"):
        raise RuntimeError("super(): __class__ cell not found")
    cls = VALUE_OF(name_get(variables, "__class__"))
    if cls is MISSING:
        raise RuntimeError("super(): empty __class__ cell")
    if not IS_INSTANCE(cls, type):
        raise RuntimeError(f"super(): __class__ is not a type ({type_name(cls)})")
    return (cls, () if obj is MISSING else obj)


def _class_to_search(cls: Any, obj: Any) -> Any:
    if IS_INSTANCE(obj, type) and IS_SUBCLASS(obj, cls):
        return obj
    if IS_INSTANCE(obj, cls):
        return CLS_OF(obj)
    claimed = getattr(obj, "__class__", None)
    if IS_INSTANCE(claimed, type) and IS_SUBCLASS(claimed, cls):
        return claimed
    raise TypeError("super(type, obj): obj must be an instance or subtype of type")


def new_super(cls: Any = MISSING, obj: Any = None, /, *excess: Any) -> Any:
    if excess:
        raise TypeError(f"super() expected at most 2 arguments, got {2 + len(excess)}")
    if cls is MISSING:
        cls, obj = _implied_arguments()
    if not IS_INSTANCE(cls, type):
        raise TypeError(f"super() argument 1 must be a type, not {type_name(cls)}")
    searched = None if obj is None else _class_to_search(cls, obj)
    return RECORD(super, __thisclass__=cls, __self__=obj, __self_class__=searched)


@builtin("super")
class Super:
    """What a call of `super` itself gives has no address."""

    __thisclass__: Any
    __self__: Any
    __self_class__: Any

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        return NEW(cls, __thisclass__=None, __self__=None, __self_class__=None)

    def __init__(self, /, *args: Any) -> None:
        exact = new_super(*args)
        if LOAD(self) is self:
            UNMODELLED("initialising a super object again")
        self.__thisclass__ = exact.__thisclass__
        self.__self__ = exact.__self__
        self.__self_class__ = exact.__self_class__

    def __getattribute__(self, name: Any, /) -> Any:
        name, searched = attribute_name(name), self.__self_class__
        if searched is not None and name != "__class__":
            is_past = False
            for ancestor in FIELD(searched, "mro"):
                if is_past and ENTRY(ancestor, "names", name) is not MISSING:
                    obj = MISSING if self.__self__ is searched else self.__self__
                    return bind_attribute(ENTRY(ancestor, "names", name), obj, searched)
                is_past = is_past or ancestor is self.__thisclass__
        value = object_attribute(self, name)
        if value is MISSING:
            raise no_attribute(self, name)
        return value

    def __get__(self, obj: Any, cls: Any = None, /) -> Any:
        return self if obj is None or self.__self__ is not None else CLS_OF(self)(self.__thisclass__, obj)

    def __repr__(self) -> str:
        bound = "NULL" if self.__self_class__ is None else f"<{self.__self_class__.__name__} object>"
        return f"<super: <class '{self.__thisclass__.__name__}'>, {bound}>"
