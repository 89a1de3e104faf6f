"""A queue of which the program uses only the methods.

Each operation is then one atomic step on a tuple of `items`, and waiters need no line. An operation gives
`MISSING` if the queue was opened while it waited: the fields that it waits on are then gone.
"""

from typing import Any

from _modules.queue._errors import Empty, Full
from _modules.time._passage import wait_at_most
from _primitives.macros import FIELD, MISSING, SET_FIELD
from _primitives.vectors import vector_push


def seal(queue: object) -> None:
    SET_FIELD(queue, "items", ())
    SET_FIELD(queue, "is_full", False)


def unseal(queue: object) -> tuple[Any, ...]:
    """Gives the items."""
    items: tuple[Any, ...] = FIELD(queue, "items")
    SET_FIELD(queue, "items", MISSING)
    SET_FIELD(queue, "is_full", MISSING)
    SET_FIELD(queue, "has_work", MISSING)
    return items


def put_sealed(queue: object, item: object, timeout: float | None) -> Any:
    if not wait_at_most(queue, "is_full", True, "for room in {}", timeout):
        raise Full
    items = FIELD(queue, "items")
    if items is MISSING:
        return MISSING
    SET_FIELD(queue, "items", vector_push(items, item))
    if 0 < FIELD(queue, "maxsize") <= len(items) + 1:
        SET_FIELD(queue, "is_full", True)
    return None


def get_sealed(queue: object, takes_newest: bool, timeout: float | None) -> Any:
    if not wait_at_most(queue, "items", (), "for an item in {}", timeout):
        raise Empty
    items = FIELD(queue, "items")
    if items is MISSING:
        return MISSING
    SET_FIELD(queue, "items", items[:-1] if takes_newest else items[1:])
    SET_FIELD(queue, "is_full", False)
    return items[-1] if takes_newest else items[0]
