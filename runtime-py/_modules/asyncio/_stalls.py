"""What the tasks of a loop are waiting for, in words for the report of a deadlock."""

from types import CoroutineType
from typing import Any

from _modules.asyncio._coroutines import name_of
from _modules.asyncio._tasks import Task
from _primitives.macros import FIELD, IS_INSTANCE, MISSING
from _primitives.system import waiting_site


def _place(coroutine: Any) -> str:
    """Where the last of the program's coroutines in a chain of awaits stands."""
    place, link = "", coroutine
    while type(link) is CoroutineType:
        site = waiting_site(FIELD(link, "frame"))
        if site is not None:
            place = f" at line {site[1]}" if link is coroutine else f" at line {site[1]} in {name_of(link)}"
        link = link.cr_await
    return place


def goal_of(future: object) -> str:
    if IS_INSTANCE(future, Task):
        return f"the task {name_of(FIELD(future, 'coroutine'))}"
    return "a future" if FIELD(future, "purpose") is MISSING else FIELD(future, "purpose")


def _stall(task: object) -> str:
    coroutine = FIELD(task, "coroutine")
    return f"{name_of(coroutine)} awaits {goal_of(FIELD(task, 'awaited'))}{_place(coroutine)}"


def why_idle(loop: object) -> str:
    stalls = [_stall(task) for task in FIELD(loop, "tasks")]
    return f"in its event loop, where {'; '.join(stalls)}" if stalls else "in its event loop, which has nothing to run"
