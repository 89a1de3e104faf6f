"""The built-in functions that look at objects, classes and frames."""

from typing import Any, NoReturn

from _builtins.generic_alias import GenericAlias, UnionType
from _core.attributes import attribute_name, delete_attribute, find_attribute, get_attribute, set_attribute
from _core.frames import calling_frame, frame_globals, frame_locals
from _core.identities import identify
from _core.slots import call_slot
from _primitives.macros import CLS_OF, FIELD, GET_SLOT, IS_INSTANCE, MISSING, UNMODELLED, VALUE_OF, builtin, recursive


@builtin("getattr")
def getattr_(obj: Any, name: Any, default: Any = MISSING, /) -> Any:
    if default is MISSING:
        return get_attribute(obj, attribute_name(name))
    value = find_attribute(obj, attribute_name(name))
    return default if value is MISSING else value


@builtin("hasattr")
def hasattr_(obj: Any, name: Any, /) -> bool:
    return find_attribute(obj, attribute_name(name)) is not MISSING


@builtin("setattr")
def setattr_(obj: Any, name: Any, value: Any, /) -> None:
    set_attribute(obj, attribute_name(name), value)


@builtin("delattr")
def delattr_(obj: Any, name: Any, /) -> None:
    delete_attribute(obj, attribute_name(name))


@builtin("callable")
def callable_(obj: Any, /) -> bool:
    return GET_SLOT(obj, "__call__") is not MISSING


@builtin("id")
def id_(obj: Any, /) -> int:
    return identify(obj)


@builtin("isinstance")
def isinstance_(obj: Any, classes: Any, /) -> bool:
    if CLS_OF(obj) is classes:
        return True
    return _satisfies(
        obj, classes, "__instancecheck__", "isinstance() arg 2 must be a type, a tuple of types, or a union"
    )


@builtin("issubclass")
def issubclass_(cls: Any, classes: Any, /) -> bool:
    if CLS_OF(classes) is type and cls is classes:
        return True
    return _satisfies(
        cls, classes, "__subclasscheck__", "issubclass() arg 2 must be a class, a tuple of classes, or a union"
    )


def refuse_as_class(obj: Any, complaint: str) -> NoReturn:
    bases = find_attribute(obj, "__bases__")
    if bases is not MISSING and IS_INSTANCE(bases, tuple):
        UNMODELLED("an object with __bases__ that stands in for a class")
    raise TypeError(complaint)


@recursive
def _satisfies(subject: Any, classes: Any, check: str, complaint: str) -> bool:
    if CLS_OF(classes) is not type:
        if CLS_OF(classes) is UnionType:
            classes = FIELD(classes, "__args__")
        if IS_INSTANCE(classes, GenericAlias):
            raise TypeError(f"{complaint[:12]} argument 2 cannot be a parameterized generic")
        if IS_INSTANCE(classes, tuple):
            for option in VALUE_OF(classes):
                is_exact = check == "__instancecheck__" and CLS_OF(subject) is option
                if is_exact or _satisfies(subject, option, check, complaint):
                    return True
            return False
    verdict = call_slot(classes, check, subject)
    if verdict is MISSING:
        refuse_as_class(classes, complaint)
    return True if verdict else False


@builtin("globals")
def globals_() -> Any:
    return frame_globals(calling_frame())


@builtin("locals")
def locals_() -> Any:
    return frame_locals(calling_frame())


@builtin("vars")
def vars_(obj: Any = MISSING, /) -> Any:
    namespace = locals_() if obj is MISSING else find_attribute(obj, "__dict__")
    if namespace is MISSING:
        raise TypeError("vars() argument must have __dict__ attribute")
    return namespace


@builtin("dir")
def dir_(obj: Any = MISSING, /) -> list[str]:
    return sorted(locals_().keys() if obj is MISSING else call_slot(obj, "__dir__"))
