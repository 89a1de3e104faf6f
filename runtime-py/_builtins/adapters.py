"""Iterators that wrap other iterables: `enumerate`, `filter`, `map`, `reversed` and `zip`.

Their `__next__` lets the `StopIteration` of what they wrap pass through, so it does not use the `advancer`.
An instance of a subclass has none, since its `__next__` may be another.
"""

from typing import Any, NoReturn

from _builtins.arguments import check_count, refuse_keywords, to_state
from _builtins.generic_alias import GenericAlias
from _builtins.iterators import advance, or_stop
from _core.iteration import get_iterator, next_or
from _core.protocols import length, to_index
from _core.slots import get_slot, type_name
from _primitives.macros import CLS_OF, FIELD, IS_INSTANCE, MISSING, NEW, SET_FIELD, builtin
from _primitives.vectors import vector_push


def _iterators(iterables: tuple[Any, ...]) -> tuple[Any, ...]:
    iterators: tuple[Any, ...] = ()
    for iterable in iterables:
        iterators = vector_push(iterators, get_iterator(iterable))
    return iterators


def _with_advancer(adapter: Any, cls: Any, advancer: Any) -> Any:
    if CLS_OF(adapter) is cls:
        SET_FIELD(adapter, "advancer", advancer)
    return adapter


def _numbered(adapter: Any, item: Any) -> Any:
    if item is MISSING:
        return MISSING
    count = FIELD(adapter, "count")
    SET_FIELD(adapter, "count", count + 1)
    return count, item


def _advance_enumerate(adapter: Any) -> Any:
    return _numbered(adapter, next_or(FIELD(adapter, "wraps"), MISSING))


@builtin("enumerate")
class Enumerate:
    _wraps: Any
    _count: int

    def __new__(cls, /, iterable: Any = MISSING, start: Any = 0) -> Any:
        if iterable is MISSING:
            raise TypeError("enumerate() missing required argument 'iterable'")
        count = to_index(start)
        return _with_advancer(NEW(cls, wraps=get_iterator(iterable), count=count), enumerate, _advance_enumerate)

    @classmethod
    def __class_getitem__(cls, parameters: Any, /) -> Any:
        return GenericAlias(cls, parameters)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> tuple[int, Any]:
        return _numbered(self, advance(self._wraps))

    def __reduce__(self) -> Any:
        return CLS_OF(self), (self._wraps, self._count)


@builtin("filter")
class Filter:
    _function: Any
    _iterator: Any

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            refuse_keywords(cls, filter, "__init__")
        check_count("filter", args, 2, 2)
        return NEW(cls, function=args[0], iterator=get_iterator(args[1]))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        function = self._function
        iterator = self._iterator
        while True:
            item = advance(iterator)
            if item if function is None else function(item):
                return item

    def __reduce__(self) -> Any:
        return CLS_OF(self), (self._function, self._iterator)


@builtin("map")
class Map:
    _function: Any
    _iterators: tuple[Any, ...]

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            refuse_keywords(cls, map, "__init__")
        if len(args) < 2:
            raise TypeError("map() must have at least two arguments.")
        return NEW(cls, function=args[0], iterators=_iterators(args[1:]))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        iterators = self._iterators
        function = self._function
        if len(iterators) == 1:
            return function(advance(iterators[0]))
        items: tuple[Any, ...] = ()
        for iterator in iterators:
            items = vector_push(items, advance(iterator))
        return function(*items)

    def __reduce__(self) -> Any:
        return CLS_OF(self), (self._function, *self._iterators)


@builtin("reversed")
class Reversed:
    _source: Any
    _index: int

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            refuse_keywords(cls, reversed, "__init__")
        check_count("reversed", args, 1, 1)
        source = args[0]
        method = get_slot(source, "__reversed__")
        if method is not MISSING and method is not None:
            return method()
        if method is None or IS_INSTANCE(source, dict) or get_slot(source, "__getitem__") is MISSING:
            raise TypeError(f"'{type_name(source)}' object is not reversible")
        return NEW(cls, source=source, index=length(source) - 1)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        index = self._index
        item = MISSING
        try:
            if index >= 0:
                item = self._source[index]
        except (IndexError, StopIteration):
            pass
        finally:
            if item is MISSING:
                self._source = None
                self._index = -1
        if item is MISSING:
            raise StopIteration
        self._index = max(self._index - 1, -1)
        return item

    def __length_hint__(self) -> int:
        return 0 if self._source is None or length(self._source) <= self._index else self._index + 1

    def __reduce__(self) -> Any:
        return (CLS_OF(self), ((),)) if self._source is None else (CLS_OF(self), (self._source,), self._index)

    def __setstate__(self, state: Any, /) -> None:
        index = to_state(state)
        if self._source is not None:
            self._index = max(-1, min(index, length(self._source) - 1))


def _refuse_length(position: int, comparative: str) -> NoReturn:
    earlier = "argument 1" if position == 1 else f"arguments 1-{position}"
    raise ValueError(f"zip() argument {position + 1} is {comparative} than {earlier}")


def _next_of_each(iterators: tuple[Any, ...]) -> tuple[Any, ...]:
    """An item of each iterator, up to the first that has none."""
    items: tuple[Any, ...] = ()
    for iterator in iterators:
        item = next_or(iterator, MISSING)
        if item is MISSING:
            break
        items = vector_push(items, item)
    return items


def _advance_zip(adapter: Any) -> Any:
    iterators = FIELD(adapter, "wraps")
    items = _next_of_each(iterators)
    if len(items) == len(iterators):
        return items if len(items) > 0 else MISSING
    if not FIELD(adapter, "is_strict"):
        return MISSING
    if len(items) > 0:
        _refuse_length(len(items), "shorter")
    for position in range(1, len(iterators)):
        if next_or(iterators[position], MISSING) is not MISSING:
            _refuse_length(position, "longer")
    return MISSING


@builtin("zip")
class Zip:
    _wraps: tuple[Any, ...]
    _is_strict: bool

    def __new__(cls, /, *iterables: Any, strict: Any = False) -> Any:
        is_strict = bool(strict)
        return _with_advancer(NEW(cls, wraps=_iterators(iterables), is_strict=is_strict), zip, _advance_zip)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> tuple[Any, ...]:
        iterators = self._wraps
        if self._is_strict or len(iterators) == 0:
            return or_stop(_advance_zip(self))
        items: tuple[Any, ...] = ()
        for iterator in iterators:
            items = vector_push(items, advance(iterator))
        return items

    def __reduce__(self) -> Any:
        return (CLS_OF(self), self._wraps, True) if self._is_strict else (CLS_OF(self), self._wraps)

    def __setstate__(self, state: Any, /) -> None:
        self._is_strict = bool(state)
