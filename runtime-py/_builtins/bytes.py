"""The `bytes` type."""

from typing import Any

from _builtins.binary import Binary, bytes_of_arguments, converted_bytes
from _builtins.text import Text
from _builtins.text_iterators import BytesIterator
from _primitives.macros import MISSING, NEW, NEW_FROM_VALUE, VALUE_OF, builtin
from _primitives.reprs import plain_repr
from _primitives.tables import plain_hash


@builtin("bytes")
class Bytes(Binary, Text):
    _value: bytes

    def __new__(cls: Any, /, source: object = MISSING, encoding: object = MISSING, errors: object = MISSING) -> Any:
        if source is not MISSING and encoding is MISSING and errors is MISSING:
            result = converted_bytes(source)
            if result is not MISSING:
                return result if cls is bytes else NEW_FROM_VALUE(cls, VALUE_OF(result))
        return NEW_FROM_VALUE(cls, bytes_of_arguments(source, encoding, errors, "bytes"))

    def __repr__(self, /) -> str:
        return plain_repr(self._value)

    def __str__(self, /) -> str:
        return plain_repr(self._value)

    def __bytes__(self, /) -> bytes:
        return self._value

    def __hash__(self, /) -> Any:
        return plain_hash(self._value)

    def __getnewargs__(self, /) -> tuple[bytes]:
        return (self._value,)

    def __iter__(self, /) -> Any:
        return NEW(BytesIterator, source=self._value, offset=0)
