"""Iterators that join several iterators, or several items of one."""

from typing import Any

from _core.iteration import get_iterator, next_or, to_tuple
from _modules._classes import Subscriptable
from _primitives.macros import MISSING, NEW
from _primitives.vectors import vector_push, vector_set


class accumulate:
    _source: Any
    _function: Any
    _initial: Any
    _total: Any

    def __new__(cls, iterable: Any, func: Any = None, *, initial: Any = None) -> Any:
        return NEW(cls, source=get_iterator(iterable), function=func, initial=initial)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        item = self._initial
        if item is not None:
            self._initial = None
        else:
            item = next(self._source)
            total = self._total
            if total is not MISSING:
                function = self._function
                item = total + item if function is None else function(total, item)
        self._total = item
        return item


class chain(Subscriptable):
    _sources: Any
    _current: Any

    def __new__(cls, /, *iterables: Any) -> Any:
        return NEW(cls, sources=get_iterator(iterables), current=None)

    @classmethod
    def from_iterable(cls, iterable: Any, /) -> Any:
        return NEW(cls, sources=get_iterator(iterable), current=None)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        while self._sources is not None:
            if self._current is None:
                try:
                    self._current = get_iterator(next(self._sources))
                except BaseException:
                    self._sources = None
                    raise
            item = next_or(self._current, MISSING)
            if item is not MISSING:
                return item
            self._current = None
        raise StopIteration


class pairwise:
    _source: Any
    _previous: Any

    def __new__(cls, iterable: Any, /) -> Any:
        return NEW(cls, source=get_iterator(iterable))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        source = self._source
        if source is None:
            raise StopIteration
        try:
            previous = self._previous
            if previous is MISSING:
                previous = next(source)
            item = next(source)
        except BaseException:
            self._source = None
            raise
        self._previous = item
        return previous, item


class starmap:
    _function: Any
    _source: Any

    def __new__(cls, function: Any, iterable: Any, /) -> Any:
        return NEW(cls, function=function, source=get_iterator(iterable))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        return self._function(*to_tuple(next(self._source)))


class zip_longest:
    # A source that has ended is `None`.
    _sources: tuple[Any, ...]
    _running: int
    _filler: Any

    def __new__(cls, /, *iterables: Any, fillvalue: Any = None, **kwargs: Any) -> Any:
        if kwargs:
            raise TypeError("zip_longest() got an unexpected keyword argument")
        sources: tuple[Any, ...] = ()
        for iterable in iterables:
            sources = vector_push(sources, get_iterator(iterable))
        return NEW(cls, sources=sources, running=len(sources), filler=fillvalue)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        if self._running == 0:
            raise StopIteration
        row: tuple[Any, ...] = ()
        for source in self._sources:
            item = self._filler if source is None else next_or(source, MISSING)
            if item is MISSING:
                self._running -= 1
                if self._running == 0:
                    raise StopIteration
                self._sources = vector_set(self._sources, len(row), None)
                item = self._filler
            row = vector_push(row, item)
        return row
