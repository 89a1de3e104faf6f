"""The `BaseExceptionGroup` and `ExceptionGroup` types."""

from typing import Any

from _builtins.generic_alias import GenericAlias
from _core.raising import is_exception_class, link_of
from _core.slots import type_name
from _primitives.macros import CLS_OF, FIELD, GET_SLOT, IS_INSTANCE, IS_SUBCLASS, MISSING, NEW, SET_FIELD, builtin
from _primitives.vectors import vector_has

_LINKS = ("traceback", "context", "cause")


def members_of(group: Any) -> tuple[Any, ...]:
    return FIELD(group, "exceptions")


def _to_test(condition: Any) -> Any:
    if is_exception_class(condition) or (CLS_OF(condition) is tuple and all(map(is_exception_class, condition))):
        return lambda error: isinstance(error, condition)
    if callable(condition) and not IS_INSTANCE(condition, type):
        return condition
    raise TypeError("expected a function, exception type or tuple of exception types")


def _part(group: Any, members: list[Any]) -> Any:
    """A group like another, with only some of its members."""
    if not members:
        return None
    part = group.derive(members)
    if not IS_INSTANCE(part, BaseExceptionGroup):
        raise TypeError("derive must return an instance of BaseExceptionGroup")
    for field in _LINKS:
        SET_FIELD(part, field, FIELD(group, field))
    SET_FIELD(part, "suppresses_context", True)
    if isinstance(getattr(group, "__notes__", None), (list, tuple)):
        part.__notes__ = list(group.__notes__)
    return part


def _split(error: Any, test: Any, wants_rest: bool) -> tuple[Any, Any]:
    if test(error):
        return (error, None)
    if not IS_INSTANCE(error, BaseExceptionGroup):
        return (None, error)
    pairs = [_split(member, test, wants_rest) for member in members_of(error)]
    matched = _part(error, [pair[0] for pair in pairs if pair[0] is not None])
    return (matched, _part(error, [pair[1] for pair in pairs if pair[1] is not None]) if wants_rest else None)


def _leaves(error: Any) -> tuple[Any, ...]:
    if not IS_INSTANCE(error, BaseExceptionGroup):
        return (error,)
    return tuple([leaf for member in members_of(error) for leaf in _leaves(member)])


def regrouped(caught: Any, errors: tuple[Any, ...]) -> Any:
    """What is thrown after `except*`: the new exceptions, and the parts of the caught group in their old shape."""
    result: list[Any] = []
    kept: tuple[Any, ...] = ()
    for error in errors:
        if all([link_of(error, field) is link_of(caught, field) for field in _LINKS]):
            kept += _leaves(error)
        else:
            result.append(error)
    if kept:
        result.append(_split(caught, lambda error: vector_has(kept, error), False)[0])
    return result[0] if len(result) == 1 else BaseExceptionGroup("", result)


@builtin("BaseExceptionGroup")
class BaseExceptionGroup_(BaseException):
    message: str
    exceptions: tuple[Any, ...]

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if len(args) != 2:
            raise TypeError(f"BaseExceptionGroup.__new__() takes exactly 2 arguments ({len(args)} given)")
        message, given = args
        if not IS_INSTANCE(message, str):
            raise TypeError(f"BaseExceptionGroup.__new__() argument 1 must be str, not {type_name(message)}")
        if GET_SLOT(given, "__getitem__") is MISSING or IS_INSTANCE(given, dict):
            raise TypeError("second argument (exceptions) must be a sequence")
        members = tuple(given)
        if not members:
            raise ValueError("second argument (exceptions) must be a non-empty sequence")
        for number, member in enumerate(members):
            if not IS_INSTANCE(member, BaseException):
                raise ValueError(f"Item {number} of second argument (exceptions) is not an exception")
        are_ordinary = all([IS_INSTANCE(member, Exception) for member in members])
        if IS_SUBCLASS(cls, Exception) and not are_ordinary:
            holder = "an ExceptionGroup" if cls is ExceptionGroup else f"'{cls.__name__}'"
            raise TypeError(f"Cannot nest BaseExceptions in {holder}")
        chosen = ExceptionGroup if cls is BaseExceptionGroup and are_ordinary else cls
        return NEW(chosen, args=args, message=message, exceptions=members)

    @classmethod
    def __class_getitem__(cls, parameters: Any, /) -> Any:
        return GenericAlias(cls, parameters)

    def __str__(self) -> str:
        count = len(self.exceptions)
        return f"{self.message} ({count} sub-exception{'' if count == 1 else 's'})"

    def derive(self, members: Any, /) -> Any:
        return BaseExceptionGroup(self.message, members)

    def split(self, condition: Any, /) -> tuple[Any, Any]:
        return _split(self, _to_test(condition), True)

    def subgroup(self, condition: Any, /) -> Any:
        return _split(self, _to_test(condition), False)[0]


@builtin("ExceptionGroup")
class ExceptionGroup_(BaseExceptionGroup_, Exception):
    pass
