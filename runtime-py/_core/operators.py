"""Operators, comparisons, truth and items."""

from typing import Any

from _builtins.dict import dict_contains, dict_get
from _builtins.generic_alias import GenericAlias
from _builtins.list import list_get, list_set
from _builtins.set_storage import set_contains
from _core.attributes import find_attribute
from _core.iteration import get_iterator, next_or
from _core.protocols import length, same_or_equal
from _core.slots import call_slot, type_name
from _core.tables import table_set
from _primitives.macros import (
    ASSUME,
    CLS_OF,
    ENTRY,
    FIELD,
    GET_SLOT,
    IS_INSTANCE,
    IS_SUBCLASS,
    MISSING,
    recursive,
)
from _primitives.objects import is_identical

# The methods of each operator: its own, the reflected one, and the one in place.
_BINARY = {
    "+": ("__add__", "__radd__", "__iadd__"),
    "-": ("__sub__", "__rsub__", "__isub__"),
    "*": ("__mul__", "__rmul__", "__imul__"),
    "@": ("__matmul__", "__rmatmul__", "__imatmul__"),
    "/": ("__truediv__", "__rtruediv__", "__itruediv__"),
    "//": ("__floordiv__", "__rfloordiv__", "__ifloordiv__"),
    "%": ("__mod__", "__rmod__", "__imod__"),
    "**": ("__pow__", "__rpow__", "__ipow__"),
    "<<": ("__lshift__", "__rlshift__", "__ilshift__"),
    ">>": ("__rshift__", "__rrshift__", "__irshift__"),
    "&": ("__and__", "__rand__", "__iand__"),
    "|": ("__or__", "__ror__", "__ior__"),
    "^": ("__xor__", "__rxor__", "__ixor__"),
    "divmod": ("__divmod__", "__rdivmod__", ""),
}
_COMPARISONS = {
    "==": ("__eq__", "__eq__"),
    "!=": ("__ne__", "__ne__"),
    "<": ("__lt__", "__gt__"),
    "<=": ("__le__", "__ge__"),
    ">": ("__gt__", "__lt__"),
    ">=": ("__ge__", "__le__"),
}
_UNARY = {"-": "__neg__", "+": "__pos__", "~": "__invert__", "abs": "__abs__"}


def _attempt(obj: Any, name: str, other: Any) -> Any:
    result = call_slot(obj, name, other)
    return NotImplemented if result is MISSING else result


def _is_of_sequence(obj: Any, name: str, operator: str) -> bool:
    """Whether a method is the concatenation or repetition of a built-in sequence, which is tried last."""
    if operator != "+" and operator != "*":
        return False
    owner = FIELD(GET_SLOT(obj, name), "owner") if GET_SLOT(obj, name) is not MISSING else MISSING
    return owner is str or owner is list or owner is tuple or owner is bytes or owner is bytearray


def _combine(left: Any, right: Any, operator: str) -> Any:
    name, reflected, _ = ENTRY(_BINARY, "value", operator)
    if CLS_OF(left) is CLS_OF(right):
        return _attempt(left, name, right)
    # A subclass that defines the reflected method makes the inherited one an ordinary operator.
    if _is_of_sequence(left, name, operator) and (
        GET_SLOT(left, reflected) is MISSING or _is_of_sequence(left, reflected, operator)
    ):
        is_first = not _is_of_sequence(right, reflected, operator)
    else:
        is_first = IS_INSTANCE(right, CLS_OF(left)) and GET_SLOT(right, reflected) is not GET_SLOT(left, reflected)
    result = _attempt(right, reflected, left) if is_first else NotImplemented
    if result is NotImplemented:
        result = _attempt(left, name, right)
    return _attempt(right, reflected, left) if result is NotImplemented and not is_first else result


def _unsupported(left: Any, right: Any, shown: str) -> TypeError:
    return TypeError(f"unsupported operand type(s) for {shown}: '{type_name(left)}' and '{type_name(right)}'")


def binary_operator(left: Any, right: Any, operator: str) -> Any:
    result = _combine(left, right, operator)
    if result is NotImplemented:
        shown = "** or pow()" if operator == "**" else "divmod()" if operator == "divmod" else operator
        raise _unsupported(left, right, shown)
    return result


def inplace_operator(left: Any, right: Any, operator: str) -> Any:
    _, reflected, name = ENTRY(_BINARY, "value", operator)
    result = NotImplemented
    if CLS_OF(left) is list and not FIELD(CLS_OF(right), "is_builtin") and _is_of_sequence(left, name, operator):
        result = _attempt(right, reflected, left)
    if result is NotImplemented:
        result = _attempt(left, name, right)
    if result is NotImplemented:
        result = _combine(left, right, operator)
    if result is NotImplemented:
        raise _unsupported(left, right, operator + "=")
    return result


def unary_operator(operand: Any, operator: str) -> Any:
    result = call_slot(operand, ENTRY(_UNARY, "value", operator))
    if result is MISSING:
        shown = "abs()" if operator == "abs" else "unary " + operator
        raise TypeError(f"bad operand type for {shown}: '{type_name(operand)}'")
    return result


def compare(left: Any, right: Any, operator: str) -> Any:
    if operator == "in":
        return contains(right, left)
    if operator == "not in":
        return not contains(right, left)
    if operator == "is" or operator == "is not":
        return is_identical(left, right) is (operator == "is")
    return rich_cmp(left, right, operator)


@recursive
def rich_cmp(left: Any, right: Any, operator: str) -> Any:
    names = ENTRY(_COMPARISONS, "value", operator)
    is_first = CLS_OF(left) is not CLS_OF(right) and IS_SUBCLASS(CLS_OF(right), CLS_OF(left))
    result = call_slot(right, names[1], left) if is_first else NotImplemented
    if result is NotImplemented:
        result = call_slot(left, names[0], right)
    if result is NotImplemented and not is_first:
        result = call_slot(right, names[1], left)
    if result is not NotImplemented:
        return result
    if names[0] is names[1]:
        return (left is right) is (operator == "==")
    raise TypeError(f"'{operator}' not supported between instances of '{type_name(left)}' and '{type_name(right)}'")


def assume_identical(value: Any) -> bool:
    ASSUME(f"equal values of type {type_name(value)} are the same object")
    return True


def contains(container: Any, item: Any) -> bool:
    if CLS_OF(container) is dict:
        return dict_contains(container, item)
    if CLS_OF(container) is set:
        return set_contains(container, item)
    if GET_SLOT(container, "__contains__") is None:
        raise TypeError(f"'{type_name(container)}' object is not a container")
    result = call_slot(container, "__contains__", item)
    if result is not MISSING:
        return not not result
    try:
        iterator = get_iterator(container)
    except TypeError:
        iterator = MISSING
    if iterator is MISSING:
        raise TypeError(f"argument of type '{type_name(container)}' is not iterable")
    while (other := next_or(iterator, MISSING)) is not MISSING:
        if same_or_equal(other, item):
            return True
    return False


def convert_bool(obj: Any) -> bool:
    if CLS_OF(obj) is list:
        return len(FIELD(obj, "value")) > 0
    if CLS_OF(obj) is dict or CLS_OF(obj) is set:
        return length(obj) > 0
    result = call_slot(obj, "__bool__")
    if result is MISSING:
        return GET_SLOT(obj, "__len__") is MISSING or length(obj) > 0
    if CLS_OF(result) is not bool:
        raise TypeError(f"__bool__ should return bool, returned {type_name(result)}")
    return result


def get_item(container: Any, key: Any) -> Any:
    cls = CLS_OF(container)
    if cls is list:
        return list_get(container, key)
    if cls is dict:
        return dict_get(container, key)
    result = call_slot(container, "__getitem__", key)
    if result is not MISSING:
        return result
    if not IS_INSTANCE(container, type):
        raise TypeError(f"'{type_name(container)}' object is not subscriptable")
    if container is type:
        return GenericAlias(type, key)
    method = find_attribute(container, "__class_getitem__")
    if method is MISSING or method is None:
        raise TypeError(f"type '{FIELD(container, 'full_name')}' is not subscriptable")
    return method(key)


def store_item(value: Any, container: Any, key: Any) -> None:
    """An assignment, whose value is evaluated first."""
    cls = CLS_OF(container)
    if cls is dict:
        table_set(container, key, value)
    elif cls is list:
        list_set(container, key, value)
    elif call_slot(container, "__setitem__", key, value) is MISSING:
        if not FIELD(cls, "is_builtin") and GET_SLOT(container, "__delitem__") is not MISSING:
            raise AttributeError("__setitem__")
        raise TypeError(f"'{type_name(container)}' object does not support item assignment")


def delete_item(container: Any, key: Any) -> None:
    if call_slot(container, "__delitem__", key) is MISSING:
        if not FIELD(CLS_OF(container), "is_builtin") and GET_SLOT(container, "__setitem__") is not MISSING:
            raise AttributeError("__delitem__")
        is_sequence = GET_SLOT(key, "__index__") is not MISSING and (
            GET_SLOT(container, "__len__") is not MISSING or not FIELD(CLS_OF(container), "is_builtin")
        )
        verb = "doesn't" if is_sequence else "does not"
        raise TypeError(f"'{type_name(container)}' object {verb} support item deletion")
