"""Lines of waiting threads, which are woken first in, first out.

A line is the field `line` of what they wait for. A thread in it has that object in its field `parked_on` until
it is woken.

Where a sleep orders nothing, no program can know that a thread has joined a line and is not just about to. A
semaphore, an event or a queue then needs no line, and has fewer states without one.
"""

from typing import Any

from _core.threads import switch_point
from _modules.threading._thread import own_name
from _modules.time._passage import drop_deadline, is_past, new_deadline, wait_at_most, wait_until
from _primitives.macros import FIELD, MISSING, SET_FIELD, SETTING
from _primitives.members import without_member
from _primitives.vectors import vector_push


def join_line(owner: object) -> None:
    me = own_name()
    SET_FIELD(me, "parked_on", owner)
    SET_FIELD(owner, "line", vector_push(FIELD(owner, "line"), me))


def wait_to_be_woken(owner: object, why: str, deadline: Any) -> bool:
    return wait_until(own_name(), "parked_on", owner, why.replace("{}", "{value}"), deadline)


def leave_line(owner: object) -> None:
    """For a thread that gave up waiting."""
    me = own_name()
    SET_FIELD(me, "parked_on", MISSING)
    SET_FIELD(owner, "line", without_member(FIELD(owner, "line"), me))


def wake(owner: object, count: int) -> None:
    line = FIELD(owner, "line")
    if len(line) > 0 and count > 0:
        SET_FIELD(owner, "line", line[count:])
        for thread in line[:count]:
            SET_FIELD(thread, "parked_on", MISSING)


def wake_all(owner: object) -> None:
    wake(owner, len(FIELD(owner, "line")))


def wait_in_line(owner: object, field: str, value: object, why: str, timeout: Any, looks_again: bool) -> bool:
    """Waits while a field holds a value. Unless it `looks_again`, a thread that was woken goes on regardless."""
    if SETTING("time") == "any":
        return wait_at_most(owner, field, value, why, timeout)
    switch_point()
    if FIELD(owner, field) is not value:
        return True
    deadline = new_deadline(timeout)
    is_over = False
    while not is_over and not is_past(deadline):
        join_line(owner)
        try:
            is_woken = wait_to_be_woken(owner, why, deadline)
        finally:
            leave_line(owner)
        is_over = FIELD(owner, field) is not value if looks_again else is_woken
    drop_deadline(deadline)
    return is_over
