"""Turning arguments into plain strings and bytes."""

from typing import Any

from _core.slots import type_name
from _primitives.macros import IS_INSTANCE, VALUE_OF


def is_buffer(obj: object) -> bool:
    return IS_INSTANCE(obj, bytes) or IS_INSTANCE(obj, bytearray)


def to_buffer(obj: object) -> Any:
    if IS_INSTANCE(obj, bytes) or IS_INSTANCE(obj, bytearray):
        return VALUE_OF(obj)
    raise TypeError(f"a bytes-like object is required, not '{type_name(obj)}'")


def bad_argument(which: str, wanted: str, obj: object) -> TypeError:
    return TypeError(f"{which} must be {wanted}, not {'None' if obj is None else type_name(obj)}")


def to_string(obj: object, which: str) -> Any:
    """An argument that must be a string. `which` names it in the message."""
    if IS_INSTANCE(obj, str):
        return VALUE_OF(obj)
    raise bad_argument(which, "str", obj)
