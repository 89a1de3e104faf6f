"""Short tuples of keys and values, where a key is an object's identity."""

from typing import Any

from _primitives.macros import MISSING
from _primitives.members import member_position
from _primitives.sequences import vector_column
from _primitives.vectors import vector_push, vector_set


def paired_with(pairs: tuple[Any, ...], key: object) -> Any:
    """The value under a key, or `MISSING`."""
    position = member_position(vector_column(pairs, 0), key)
    return MISSING if position < 0 else pairs[position][1]


def with_pair(pairs: tuple[Any, ...], key: object, value: object) -> tuple[Any, ...]:
    """With a value under a key, or without the key if the value is `MISSING`."""
    position = member_position(vector_column(pairs, 0), key)
    if value is MISSING:
        return pairs if position < 0 else pairs[:position] + pairs[position + 1 :]
    return vector_push(pairs, (key, value)) if position < 0 else vector_set(pairs, position, (key, value))
