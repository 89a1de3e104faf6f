"""The `tuple` type."""

from typing import Any

from _builtins.arguments import MAX_SIZE, check_count, refuse_keywords
from _builtins.collecting import collect
from _builtins.iterators import TupleIterator, forward_iterator
from _builtins.sequences import Sequence, are_equal, find_between, listed, repeated, to_position
from _builtins.slice import slice_parts
from _core.protocols import enter_repr, hash_of, leave_repr
from _core.slots import type_name
from _primitives.displays import display_items
from _primitives.macros import IS_INSTANCE, MISSING, NEW_FROM_VALUE, VALUE_OF, builtin
from _primitives.sequences import slice_span, vector_select, vector_splice
from _primitives.tables import combine_hashes, plain_hash
from _primitives.vectors import vector_push


@builtin("tuple")
class Tuple(Sequence):
    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            refuse_keywords(cls, tuple, "__init__")
        if len(args) == 1:
            return NEW_FROM_VALUE(cls, collect(args[0]))
        check_count("tuple", args, 0, 1)
        return NEW_FROM_VALUE(cls, ())

    def __getnewargs__(self) -> Any:
        return (self._value,)

    def __repr__(self) -> str:
        text = display_items(self._value)
        if text is MISSING:
            if not enter_repr(self):
                return "(...)"
            try:
                text = listed(self)
            finally:
                leave_repr(self)
        return "(" + text + (",)" if len(self._value) == 1 else ")")

    def __hash__(self) -> Any:
        known = plain_hash(self._value)
        if known is not MISSING:
            return known
        hashes: tuple[Any, ...] = ()
        for item in self._value:
            hashes = vector_push(hashes, hash_of(item))
        return combine_hashes(hashes)

    def __eq__(self, other: Any, /) -> Any:
        return are_equal(self, other) if IS_INSTANCE(other, tuple) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return not are_equal(self, other) if IS_INSTANCE(other, tuple) else NotImplemented

    def __iter__(self) -> Any:
        return forward_iterator(TupleIterator, self)

    def __getitem__(self, key: Any, /) -> Any:
        items = self._value
        if type(key) is slice:
            return vector_select(items, slice_span(slice_parts(key), len(items)))
        position = to_position(key, "tuple")
        if not -len(items) <= position < len(items):
            raise IndexError("tuple index out of range")
        return items[position % len(items)]

    def __add__(self, other: Any, /) -> tuple[Any, ...]:
        if not IS_INSTANCE(other, tuple):
            raise TypeError(f'can only concatenate tuple (not "{type_name(other)}") to tuple')
        return vector_splice(self._value, MAX_SIZE, MAX_SIZE, VALUE_OF(other))

    def __mul__(self, times: Any, /) -> tuple[Any, ...]:
        return repeated(self, times)

    def __rmul__(self, times: Any, /) -> tuple[Any, ...]:
        return repeated(self, times)

    def index(self, item: Any, start: Any = 0, stop: Any = MAX_SIZE, /) -> int:
        position = find_between(self, item, start, stop)
        if position < 0:
            raise ValueError("tuple.index(x): x not in tuple")
        return position
