"""The unbounded queue that counts no tasks. It promises its waiters no order."""

from typing import Any

from _core.threads import switch_point
from _modules._classes import Subscriptable
from _modules.queue._errors import Empty, patience
from _modules.time._passage import wait_at_most
from _primitives.macros import FIELD, NEW, SET_FIELD
from _primitives.vectors import vector_push


def _take(queue: object, timeout: float | None) -> Any:
    if not wait_at_most(queue, "items", (), "for an item in {}", timeout):
        raise Empty
    items = FIELD(queue, "items")
    SET_FIELD(queue, "items", items[1:])
    return items[0]


class SimpleQueue(Subscriptable):
    __module__ = "_queue"

    _items: tuple[Any, ...]

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if args and cls.__init__ is object.__init__:
            raise TypeError("SimpleQueue() takes no positional arguments")
        if kwargs and cls.__init__ is object.__init__:
            raise TypeError("SimpleQueue() takes no keyword arguments")
        return NEW(cls, items=())

    def put(self, item: Any, block: Any = True, timeout: Any = None) -> None:
        switch_point()
        self._items = vector_push(self._items, item)

    def put_nowait(self, item: Any) -> None:
        SimpleQueue.put(self, item)

    def get(self, block: Any = True, timeout: Any = None) -> Any:
        return _take(self, patience(block, timeout))

    def get_nowait(self) -> Any:
        return _take(self, 0)

    def qsize(self) -> int:
        switch_point()
        return len(self._items)

    def empty(self) -> bool:
        return SimpleQueue.qsize(self) == 0
