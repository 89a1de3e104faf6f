"""Iterators that share one source."""

from typing import Any, final

from _core.iteration import get_iterator
from _core.protocols import same_or_equal, to_index
from _primitives.macros import FIELD, MISSING, NEW, SET_FIELD
from _primitives.vectors import vector_push


def _read_ahead(groups: Any) -> Any:
    """Makes sure that the groups hold an item that has not been handed out, and gives its key."""
    if FIELD(groups, "item") is MISSING:
        item = next(FIELD(groups, "source"))
        function = FIELD(groups, "function")
        SET_FIELD(groups, "key", item if function is None else function(item))
        SET_FIELD(groups, "item", item)
    return FIELD(groups, "key")


class groupby:
    _item: Any
    _group: Any
    _group_key: Any

    def __new__(cls, iterable: Any, key: Any = None) -> Any:
        return NEW(cls, source=get_iterator(iterable), function=key)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        self._group = None
        key = _read_ahead(self)
        while self._group_key is not MISSING and same_or_equal(self._group_key, key):
            self._item = MISSING
            key = _read_ahead(self)
        group = NEW(_grouper, groups=self, key=key)
        self._group = group
        self._group_key = key
        return key, group


@final
class _grouper:
    _groups: Any
    _key: Any

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        groups = self._groups
        if FIELD(groups, "group") is not self or not same_or_equal(self._key, _read_ahead(groups)):
            raise StopIteration
        item = FIELD(groups, "item")
        SET_FIELD(groups, "item", MISSING)
        return item


@final
class _tee_dataobject:
    """A link in the chain of items read so far. The last has no item yet; those behind every reader are garbage."""


@final
class _tee:
    _source: Any
    _link: Any

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        link = self._link
        if FIELD(link, "next") is MISSING:
            if FIELD(link, "is_reading") is True:
                raise RuntimeError("cannot re-enter the tee iterator")
            SET_FIELD(link, "is_reading", True)
            try:
                SET_FIELD(link, "item", next(self._source))
            finally:
                SET_FIELD(link, "is_reading", MISSING)
            SET_FIELD(link, "next", NEW(_tee_dataobject))
        self._link = FIELD(link, "next")
        return FIELD(link, "item")

    def __copy__(self) -> Any:
        return NEW(_tee, source=self._source, link=self._link)


def tee(iterable: Any, n: Any = 2, /) -> tuple[Any, ...]:
    n = to_index(n)
    if n < 0:
        raise ValueError("n must be >= 0")
    if n == 0:
        return ()
    first = get_iterator(iterable)
    if not hasattr(first, "__copy__"):
        first = NEW(_tee, source=first, link=NEW(_tee_dataobject))
    readers: tuple[Any, ...] = (first,)
    for _ in range(n - 1):
        readers = vector_push(readers, first.__copy__())
    return readers
