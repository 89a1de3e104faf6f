"""A queue with all its parts: a `mutex`, three conditions, and hooks that keep the items.

Programs see the parts, and subclasses run their own code under the mutex.
"""

from typing import Any

from _modules.queue._errors import Empty, Full
from _modules.threading._condition import Condition, wait_for_notice
from _modules.threading._locks import Lock, PlainLock, take
from _modules.time._passage import drop_deadline, is_past, new_deadline
from _primitives.macros import FIELD, MISSING, NEW, SET_FIELD, UNMODELLED


def add_parts(queue: object) -> None:
    mutex = Lock()
    SET_FIELD(queue, "mutex", mutex)
    for name in ("not_empty", "not_full", "all_tasks_done"):
        SET_FIELD(queue, name, NEW(Condition, lock=mutex, line=()))


def lock_queue(queue: object) -> None:
    mutex = FIELD(queue, "mutex")
    if mutex is MISSING:
        raise AttributeError(f"{type(queue).__name__!r} object has no attribute 'mutex'")
    if type(mutex) is not PlainLock or FIELD(FIELD(queue, "not_empty"), "lock") is not mutex:
        UNMODELLED("a queue whose mutex was replaced")
    take(mutex)


def unlock_queue(queue: object) -> None:
    """No switch comes first, so that an operation that runs none of the program's code is one step."""
    SET_FIELD(FIELD(queue, "mutex"), "is_locked", False)


def _is_full(queue: Any) -> bool:
    return 0 < FIELD(queue, "maxsize") <= queue._qsize()


def _is_empty(queue: Any) -> bool:
    return not queue._qsize()


def _wait_out(queue: object, obstacle: Any, condition: str, why: str, timeout: float | None) -> bool:
    """Waits, with the mutex, until an obstacle is gone. False if the time ran out first."""
    if not obstacle(queue):
        return True
    deadline = new_deadline(timeout)
    is_gone, is_in_time = False, True
    while is_in_time and not is_gone and not is_past(deadline):
        is_in_time = wait_for_notice(FIELD(queue, condition), why, deadline)
        is_gone = not obstacle(queue)
    drop_deadline(deadline)
    return is_gone


def wait_for_room(queue: object, timeout: float | None) -> None:
    if not _wait_out(queue, _is_full, "not_full", "for room in a queue", timeout):
        raise Full


def wait_for_item(queue: object, timeout: float | None) -> None:
    if not _wait_out(queue, _is_empty, "not_empty", "for an item in a queue", timeout):
        raise Empty


def _has_work(queue: object) -> bool:
    return bool(FIELD(queue, "unfinished_tasks"))


def wait_for_tasks(queue: object) -> None:
    _wait_out(queue, _has_work, "all_tasks_done", "for task_done() on every item of a queue", None)
