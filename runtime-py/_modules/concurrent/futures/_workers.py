"""The workers of a pool, as a program sees them.

Each job runs on a thread of its own, so no state says which of several equal workers has it. Only when the
program looks, through `current_thread` or the like, does the crew become *watched*. From then on each job that
starts is given to any worker that is idle, or to a new one while there may be more.

`size` is the most workers that the crew can have by now: one for each job submitted, up to its limit.
"""

from typing import Any

from _modules._details import is_kept, recall
from _modules.threading._thread import Thread
from _primitives.macros import CHOOSE, FIELD, IS_RUNNING, MISSING, NEW, SET_FIELD, SETTING
from _primitives.vectors import vector_has, vector_push


def choose_usual(count: int) -> int:
    """Any of `0` to `count - 1`; but a plain run does what is usual, which is 0."""
    return 0 if count == 1 or IS_RUNNING() and SETTING("set_order") == "insertion" else CHOOSE(count)


def _give_number(worker: object, number: int) -> None:
    crew = FIELD(worker, "crew")
    SET_FIELD(crew, "numbers", vector_push(FIELD(crew, "numbers"), number))
    SET_FIELD(worker, "name", f"{FIELD(crew, 'prefix')}_{number}")


def _complete_name(worker: object) -> None:
    crew = FIELD(worker, "crew")
    if FIELD(crew, "lacks_number"):
        recall("thread_numbers")
    if FIELD(worker, "name") == FIELD(crew, "prefix"):
        free = [number for number in range(FIELD(crew, "size")) if not vector_has(FIELD(crew, "numbers"), number)]
        _give_number(worker, free[choose_usual(len(free))])
    SET_FIELD(worker, "namer", MISSING)


def add_worker(crew: object, is_idle: bool) -> Any:
    """Which of the crew's workers it is stays open until its name is read, unless the order of starts is known."""
    worker = NEW(Thread, name=FIELD(crew, "prefix"), namer=_complete_name, crew=crew, is_idle=is_idle, held=())
    SET_FIELD(worker, "is_daemon", False)
    SET_FIELD(worker, "is_started", True)
    SET_FIELD(worker, "is_alive", True)
    if IS_RUNNING() or FIELD(crew, "initializer") is not None:
        _give_number(worker, len(FIELD(crew, "workers")))
    SET_FIELD(crew, "workers", vector_push(FIELD(crew, "workers"), worker))
    return worker


def watch(crew: object) -> None:
    """No worker has been told from another yet, so those of the running jobs may as well be new."""
    if not FIELD(crew, "is_watched"):
        SET_FIELD(crew, "is_watched", True)
        for job in FIELD(crew, "active"):
            if FIELD(job, "call") is MISSING:
                SET_FIELD(job, "worker", add_worker(crew, False))


def assign_worker(crew: object, job: object) -> None:
    idle = [worker for worker in FIELD(crew, "workers") if FIELD(worker, "is_idle")]
    may_grow = FIELD(crew, "initializer") is None and len(FIELD(crew, "workers")) < FIELD(crew, "size")
    choice = choose_usual(len(idle) + may_grow)
    worker = idle[choice] if choice < len(idle) else add_worker(crew, False)
    SET_FIELD(worker, "is_idle", False)
    SET_FIELD(job, "worker", worker)
    _hand_over_locks(worker, job)


def _hand_over_locks(giver: object, taker: object) -> None:
    held = FIELD(giver, "held")
    SET_FIELD(giver, "held", ())
    SET_FIELD(taker, "held", held)
    for lock in held:
        SET_FIELD(lock, "holder", taker)


def free_worker(crew: object, job: object) -> None:
    """A reentrant lock that the job still holds stays with its worker, and tells that one from the others."""
    if len(FIELD(job, "held")) > 0:
        watch(crew)
    worker = FIELD(job, "worker")
    if worker is not MISSING:
        _hand_over_locks(job, worker)
        SET_FIELD(worker, "is_idle", True)


def note_load(crew: object) -> None:
    if is_kept("live_threads"):
        SET_FIELD(crew, "peak", max(FIELD(crew, "peak"), len(FIELD(crew, "active"))))


def all_workers(crew: object) -> tuple[Any, ...]:
    """There are as many as ever had a job at once. There may be more, since one can be slow to report idle."""
    watch(crew)
    if FIELD(crew, "initializer") is None:
        known = len(FIELD(crew, "workers"))
        least = max(known, FIELD(crew, "peak"))
        for _ in range(known, least + choose_usual(FIELD(crew, "size") - least + 1)):
            add_worker(crew, True)
    return tuple([worker for worker in FIELD(crew, "workers") if FIELD(worker, "is_alive")])
