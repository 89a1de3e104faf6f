"""Iterators that may go on for ever."""

from typing import Any

from _core.iteration import get_iterator, next_or
from _core.protocols import to_index
from _primitives.macros import CLS_OF, IS_INSTANCE, MISSING, NEW
from _primitives.vectors import vector_push


def _is_number(obj: Any) -> bool:
    if IS_INSTANCE(obj, int) or IS_INSTANCE(obj, float) or IS_INSTANCE(obj, complex):
        return True
    cls = CLS_OF(obj)
    return hasattr(cls, "__index__") or hasattr(cls, "__int__") or hasattr(cls, "__float__")


class count:
    _next: Any
    _step: Any

    def __new__(cls, start: Any = 0, step: Any = 1) -> Any:
        if not _is_number(start) or not _is_number(step):
            raise TypeError("a number is required")
        if IS_INSTANCE(start, int) and IS_INSTANCE(step, int) and step == 1:
            start = to_index(start)
        return NEW(cls, next=start, step=step)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        current = self._next
        self._next = current + self._step
        return current

    def __repr__(self) -> str:
        step = self._step
        suffix = "" if IS_INSTANCE(step, int) and step == 1 else f", {step!r}"
        return f"{CLS_OF(self).__name__}({self._next!r}{suffix})"

    def __reduce__(self) -> tuple[Any, ...]:
        return CLS_OF(self), (self._next, self._step)


class cycle:
    _source: Any
    _seen: tuple[Any, ...]
    _index: int

    def __new__(cls, iterable: Any, /) -> Any:
        return NEW(cls, source=get_iterator(iterable), seen=(), index=0)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        source = self._source
        if source is not None:
            item = next_or(source, MISSING)
            if item is not MISSING:
                self._seen = vector_push(self._seen, item)
                return item
            self._source = None
        seen = self._seen
        if len(seen) == 0:
            raise StopIteration
        index = self._index
        self._index = (index + 1) % len(seen)
        return seen[index]


class repeat:
    _item: Any
    _left: int | None

    def __new__(cls, object: Any, times: Any = MISSING) -> Any:
        return NEW(cls, item=object, left=None if times is MISSING else max(to_index(times), 0))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        left = self._left
        if left is not None:
            if left == 0:
                raise StopIteration
            self._left = left - 1
        return self._item

    def __length_hint__(self) -> int:
        left = self._left
        if left is None:
            raise TypeError("len() of unsized object")
        return left

    def __repr__(self) -> str:
        suffix = "" if self._left is None else f", {self._left}"
        return f"{CLS_OF(self).__name__}({self._item!r}{suffix})"

    def __reduce__(self) -> tuple[Any, ...]:
        return CLS_OF(self), (self._item,) if self._left is None else (self._item, self._left)
