"""`list[int]` and `int | str`."""

from typing import Any, final

from _builtins.object import dotted_name
from _core.attributes import attribute_name, find_attribute, get_attribute, no_attribute, object_attribute
from _primitives.macros import CLS_OF, FIELD, IS_INSTANCE, MISSING, NEW, RECORD, VALUE_OF, builtin, mixin

# The attributes of an alias that are not those of its origin.
_OWN = (
    "__class__",
    "__origin__",
    "__args__",
    "__unpacked__",
    "__parameters__",
    "__mro_entries__",
    "__reduce_ex__",
    "__reduce__",
    "__copy__",
    "__deepcopy__",
)


def _shown(argument: Any) -> str:
    if argument is ...:
        return "..."
    return dotted_name(argument) if IS_INSTANCE(argument, type) else repr(argument)


def _is_variable(argument: Any) -> bool:
    return not IS_INSTANCE(argument, type) and FIELD(CLS_OF(argument), "name") in (
        "TypeVar",
        "ParamSpec",
        "TypeVarTuple",
    )


def _parameters(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    found: list[Any] = []
    for argument in arguments:
        inner = MISSING if IS_INSTANCE(argument, type) else find_attribute(argument, "__parameters__")
        for variable in (argument,) if _is_variable(argument) else () if inner is MISSING else inner:
            if variable not in found:
                found.append(variable)
    return tuple(found)


def _substituted(alias: Any, given: Any) -> tuple[Any, ...]:
    arguments = FIELD(alias, "__args__")
    parameters, values = _parameters(arguments), given if IS_INSTANCE(given, tuple) else (given,)
    if not parameters:
        raise TypeError(f"{alias!r} is not a generic class")
    if len(values) != len(parameters):
        excess = "many" if len(values) > len(parameters) else "few"
        raise TypeError(f"Too {excess} arguments for {alias!r}; actual {len(values)}, expected {len(parameters)}")
    chosen = dict(zip(parameters, values, strict=True))
    result = []
    for argument in arguments:
        inner = tuple([chosen[variable] for variable in _parameters((argument,))])
        result.append(inner[0] if _is_variable(argument) else argument[inner] if inner else argument)
    return tuple(result)


def union_of(left: Any, right: Any) -> Any:
    members: list[Any] = []
    for side in (left, right):
        if not (
            side is None or IS_INSTANCE(side, type) or IS_INSTANCE(side, GenericAlias) or CLS_OF(side) is UnionType
        ):
            return NotImplemented
        for member in FIELD(side, "__args__") if CLS_OF(side) is UnionType else (type(None) if side is None else side,):
            if member not in members:
                members.append(member)
    return members[0] if len(members) == 1 else RECORD(UnionType, __args__=tuple(members))


@mixin
class TypeExpression:
    __module__ = "types"
    __args__: tuple[Any, ...]

    def __or__(self, other: Any, /) -> Any:
        return union_of(self, other)

    def __ror__(self, other: Any, /) -> Any:
        return union_of(other, self)

    @property
    def __parameters__(self) -> tuple[Any, ...]:
        return _parameters(self.__args__)


@builtin("GenericAlias")
class GenericAlias(TypeExpression):
    __origin__: Any
    __unpacked__: bool

    def __new__(cls, origin: Any, arguments: Any, /) -> Any:
        arguments = VALUE_OF(arguments) if IS_INSTANCE(arguments, tuple) else (arguments,)
        if cls is GenericAlias:
            return RECORD(cls, __origin__=origin, __args__=arguments, __unpacked__=False)
        return NEW(cls, __origin__=origin, __args__=arguments, __unpacked__=False)

    def __getattribute__(self, name: Any, /) -> Any:
        name = attribute_name(name)
        value = object_attribute(self, name) if name in _OWN else get_attribute(self.__origin__, name)
        if value is MISSING:
            raise no_attribute(self, name)
        return value

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        obj = self.__origin__(*args, **kwargs)
        try:
            obj.__orig_class__ = self
        except (AttributeError, TypeError):
            pass
        return obj

    def __getitem__(self, given: Any, /) -> Any:
        return GenericAlias(self.__origin__, _substituted(self, given))

    def __iter__(self) -> Any:
        return iter((RECORD(GenericAlias, __origin__=self.__origin__, __args__=self.__args__, __unpacked__=True),))

    def __mro_entries__(self, bases: Any, /) -> tuple[Any]:
        return (self.__origin__,)

    def __eq__(self, other: Any, /) -> Any:
        if not IS_INSTANCE(other, GenericAlias):
            return NotImplemented
        is_alike = self.__unpacked__ is other.__unpacked__ and self.__origin__ == other.__origin__
        return is_alike and self.__args__ == other.__args__

    def __hash__(self) -> int:
        return hash((self.__origin__, self.__args__))

    def __repr__(self) -> str:
        arguments = ", ".join([_shown(argument) for argument in self.__args__]) or "()"
        return f"{'*' if self.__unpacked__ else ''}{_shown(self.__origin__)}[{arguments}]"


@final
@builtin("UnionType")
class UnionType(TypeExpression):
    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        raise TypeError("cannot create 'types.UnionType' instances")

    def __getitem__(self, given: Any, /) -> Any:
        union, *others = _substituted(self, given)
        for member in others:
            union |= member
        return union

    def __eq__(self, other: Any, /) -> Any:
        return frozenset(self.__args__) == frozenset(other.__args__) if CLS_OF(other) is UnionType else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.__args__))

    def __repr__(self) -> str:
        return " | ".join(["None" if member is type(None) else _shown(member) for member in self.__args__])
