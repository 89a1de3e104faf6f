"""The jobs of a pool on their way through it.

A job is `waiting` until a worker is free, and then `active` on a thread of its own. It is also `queued` until
it, or a later job, has started: up to then no worker need have taken it, and it can be withdrawn. `capacity` is
how many jobs can be active. With an initializer, that is the number of workers who have run it.
"""

from typing import Any, final

from _core.attributes import find_attribute
from _core.threads import start_thread, switch_point, wait_while
from _modules.concurrent.futures._executor import BrokenExecutor
from _modules.concurrent.futures._future import InvalidStateError, begin, cancel_now, finish, new_future
from _modules.concurrent.futures._workers import (
    add_worker,
    all_workers,
    assign_worker,
    choose_usual,
    free_worker,
    note_load,
    watch,
)
from _modules.threading._calls import invoke
from _modules.threading._hooks import report_logged
from _modules.threading._roster import add_crew, remove_crew
from _modules.threading._thread import mark_ended, plan_exit
from _primitives.macros import FIELD, IS_RUNNING, MISSING, NEW, SET_FIELD
from _primitives.members import member_position, without_member
from _primitives.vectors import vector_push

__written_in_python__ = True

BROKEN = "A thread initializer failed, the thread pool is not usable anymore"


class BrokenThreadPool(BrokenExecutor):
    __module__ = "concurrent.futures.thread"


@final
class Job:
    """It has its `call` until it starts, and its `future` unless it is withdrawn."""

    def worker(self) -> Any:
        watch(FIELD(self, "crew"))
        return FIELD(self, "worker")


@final
class Crew:
    def workers(self) -> tuple[Any, ...]:
        return all_workers(self)

    def disband(self) -> None:
        wait_while(self, "is_busy", True, "for the jobs of a pool to end")
        SET_FIELD(self, "is_closed", True)
        _dismiss(self)


def new_crew(limit: int, prefix: str, lacks_number: bool, initializer: Any) -> Any:
    """`initializer` is `None`, or a function and its arguments."""
    crew = NEW(Crew, limit=limit, prefix=prefix, lacks_number=lacks_number, initializer=initializer)
    for line in ("waiting", "queued", "active", "starting", "workers", "numbers"):
        SET_FIELD(crew, line, ())
    for flag in ("is_busy", "is_closed", "is_broken"):
        SET_FIELD(crew, flag, False)
    SET_FIELD(crew, "is_watched", initializer is not None or IS_RUNNING())
    SET_FIELD(crew, "capacity", limit if initializer is None else 0)
    SET_FIELD(crew, "size", 0)
    SET_FIELD(crew, "peak", 0)
    return crew


def _add(crew: object, line: str, member: object) -> None:
    SET_FIELD(crew, line, vector_push(FIELD(crew, line), member))


def _remove(crew: object, line: str, member: object) -> None:
    SET_FIELD(crew, line, without_member(FIELD(crew, line), member))


def _dismiss(crew: object) -> None:
    remove_crew(crew)
    for worker in FIELD(crew, "workers"):
        mark_ended(worker)
    SET_FIELD(crew, "workers", ())


def advance(crew: object) -> None:
    """Starts what can start, and lets a closed crew go once it has nothing to do."""
    while len(FIELD(crew, "waiting")) > 0 and len(FIELD(crew, "active")) < FIELD(crew, "capacity"):
        job = FIELD(crew, "waiting")[0]
        SET_FIELD(crew, "waiting", FIELD(crew, "waiting")[1:])
        _add(crew, "active", job)
        _add(crew, "queued", job)
        note_load(crew)
        start_thread(job, False, _work)
    is_busy = len(FIELD(crew, "active")) + len(FIELD(crew, "starting")) > 0
    SET_FIELD(crew, "is_busy", is_busy)
    if not is_busy and FIELD(crew, "is_closed"):
        _dismiss(crew)


def submit_job(crew: object, call: tuple[Any, Any, Any]) -> Any:
    """`call` is a function, its arguments, and its keywords or `None`."""
    name = find_attribute(call[0], "__name__")
    name = f"{FIELD(crew, 'prefix')} ({'job' if name is MISSING else name})"
    job = NEW(Job, name=name, crew=crew, call=call, future=new_future(), held=(), is_daemon=False)
    if FIELD(crew, "size") == 0:
        plan_exit()
        add_crew(crew)
    if FIELD(crew, "size") < FIELD(crew, "limit"):
        SET_FIELD(crew, "size", FIELD(crew, "size") + 1)
    _add(crew, "waiting", job)
    if FIELD(crew, "initializer") is not None:
        _recruit(crew)
    advance(crew)
    return FIELD(job, "future")


def _work(job: object) -> None:
    crew = FIELD(job, "crew")
    if FIELD(job, "future") is not MISSING:
        queued = FIELD(crew, "queued")
        SET_FIELD(crew, "queued", queued[member_position(queued, job) + 1 :])
        del queued
        try:
            if begin(FIELD(job, "future")):
                if FIELD(crew, "is_watched"):
                    assign_worker(crew, job)
                _carry_out(job)
        except (InvalidStateError, RuntimeError) as error:
            report_logged("concurrent.futures", "Exception in worker of %r", FIELD(job, "future"), error)
    free_worker(crew, job)
    _remove(crew, "active", job)
    advance(crew)


def _carry_out(job: object) -> None:
    call = FIELD(job, "call")
    SET_FIELD(job, "call", MISSING)
    try:
        result = invoke(call[0], call[1], call[2])
    except BaseException as error:
        finish(FIELD(job, "future"), None, error)
    else:
        finish(FIELD(job, "future"), result, None)


def _withdraw(crew: object) -> Any:
    """The future of the first job that no worker has taken, which then none will; or `None`."""
    line = "queued" if len(FIELD(crew, "queued")) > 0 else "waiting"
    if len(FIELD(crew, line)) == 0:
        return None
    job = FIELD(crew, line)[0]
    SET_FIELD(crew, line, FIELD(crew, line)[1:])
    future = FIELD(job, "future")
    SET_FIELD(job, "future", MISSING)
    return future


def cancel_the_rest(crew: object) -> None:
    while (future := _withdraw(crew)) is not None:
        cancel_now(future)
        switch_point()


def _recruit(crew: object) -> None:
    """A worker is started if none is idle, and may be if one has been slow to say so."""
    count = len(FIELD(crew, "workers"))
    is_needed = count < len(FIELD(crew, "active")) + len(FIELD(crew, "waiting"))
    if count < FIELD(crew, "limit") and (is_needed or choose_usual(2) == 1):
        worker = add_worker(crew, False)
        _add(crew, "starting", worker)
        start_thread(worker, False, _initialise)


def _initialise(worker: Any) -> None:
    crew = FIELD(worker, "crew")
    try:
        invoke(FIELD(crew, "initializer")[0], FIELD(crew, "initializer")[1], None)
    except BaseException as error:
        report_logged("concurrent.futures", "Exception in initializer of %s:", FIELD(worker, "name"), error)
        switch_point()
        SET_FIELD(crew, "is_broken", True)
        while (future := _withdraw(crew)) is not None:
            if not FIELD(future, "is_done"):
                finish(future, None, BrokenThreadPool(BROKEN))
        mark_ended(worker)
    else:
        switch_point()
        SET_FIELD(worker, "is_idle", True)
        SET_FIELD(crew, "capacity", FIELD(crew, "capacity") + 1)
    _remove(crew, "starting", worker)
    advance(crew)
