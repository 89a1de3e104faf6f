"""One turn of a loop: it waits if it has nothing to do, runs what is ready, and then the timers that are due.

CPython settles which timers are due as a turn begins. Choosing them at its end, among those that were set by
then, gives the same behaviours, and no branch for a timer that the turn cancels.
"""

from typing import Any

from _core.threads import switch_point, wait_while
from _modules.asyncio._futures import call_back
from _modules.asyncio._handles import Handle, call_text, remove_timer, run_handle
from _modules.asyncio._stalls import why_idle
from _modules.asyncio._tasks import resume
from _modules.threading._roster import is_threaded
from _modules.time._passage import is_past, reach, sleep_until, wait_until
from _primitives.macros import CHOOSE, FIELD, IS_INSTANCE, IS_RUNNING, MISSING, SET_FIELD, SETTING, TERM
from _primitives.members import common_members
from _primitives.vectors import vector_push

# A plain run lets time pass after so many busy turns, as tasks that spin until a timer fires would otherwise for ever.
_PATIENCE = 200


def _complain(loop: Any, entry: Any, error: BaseException) -> None:
    if type(entry) is tuple:
        call = entry[1] if entry[0] is call_back else MISSING
    else:
        call = FIELD(entry, "call")
    message = "Exception in callback" if call is MISSING else f"Exception in callback {call_text(call[0], call[1])}"
    loop.call_exception_handler({"message": message, "exception": error})


def _run(loop: object, entry: Any) -> None:
    try:
        if type(entry) is tuple:
            entry[0](entry[1], entry[2])
        elif IS_INSTANCE(entry, Handle):
            run_handle(entry)
        else:
            resume(loop, entry)
    except (SystemExit, KeyboardInterrupt):
        raise
    except BaseException as error:
        _complain(loop, entry, error)


def _next_ready(loop: object) -> Any:
    if is_threaded():
        switch_point()
    ready = FIELD(loop, "ready")
    SET_FIELD(loop, "ready", ready[1:])
    return ready[0]


def _fire(loop: object, timer: object) -> None:
    reach(FIELD(timer, "deadline"))
    remove_timer(timer)
    _run(loop, timer)


def _sleep(loop: object) -> bool:
    """Waits for another thread to wake the loop, or for a timer. True if some timer has to fire."""
    timers = FIELD(loop, "timers")
    if len(timers) > 0 and SETTING("time") == "any" and not is_threaded():
        return True
    SET_FIELD(loop, "is_asleep", True)
    if len(timers) == 0:
        wait_while(loop, "is_asleep", True, why_idle(loop))
    elif SETTING("time") == "any":
        switch_point()
    else:
        wait_until(loop, "is_asleep", True, "for a timer of its event loop", FIELD(timers[0], "deadline"))
    is_unwoken: bool = FIELD(loop, "is_asleep")
    SET_FIELD(loop, "is_asleep", False)
    return is_unwoken


def _fire_any(loop: object, timers: tuple[Any, ...], must_fire: bool) -> None:
    """Fires any of the timers, in any order. Those without a delay all fire, in their own order."""
    usual_delay = FIELD(timers[0], "deadline")[0] if must_fire and not is_threaded() else 0
    while len(timers) > 0:
        if is_threaded():
            switch_point()
        instant = 0
        while instant < len(timers) and is_past(FIELD(timers[instant], "deadline")):
            instant += 1
        options = timers if instant == 0 else (timers[0], *timers[instant:])
        if instant == 0 and not must_fire:
            options = (None, *options)
        timer = options[0] if len(options) == 1 else options[CHOOSE(len(options))]
        del options
        if timer is None:
            return
        delay = FIELD(timer, "deadline")[0]
        if timer is not timers[0] or delay > usual_delay:
            TERM("timed_out", delay)
        must_fire = False
        _fire(loop, timer)
        timer = None
        timers = common_members(timers, FIELD(loop, "timers"))


def _due(loop: object, is_busy: bool) -> tuple[Any, ...]:
    """The timers that have run out, where time is ordered."""
    timers = FIELD(loop, "timers")
    if IS_RUNNING():
        turns = FIELD(loop, "busy_turns") + 1 if is_busy else 0
        SET_FIELD(loop, "busy_turns", turns % _PATIENCE)
        if turns == _PATIENCE:
            sleep_until(FIELD(timers[0], "deadline"))
    due: tuple[Any, ...] = ()
    while len(due) < len(timers) and is_past(FIELD(timers[len(due)], "deadline")):
        due = vector_push(due, timers[len(due)])
    return due


def take_turn(loop: object) -> None:
    if is_threaded():
        switch_point()
    is_busy = len(FIELD(loop, "ready")) > 0 or FIELD(loop, "is_stopping")
    must_fire = not is_busy and _sleep(loop)
    timers = FIELD(loop, "timers")
    if len(timers) > 0 and SETTING("time") == "ordered":
        timers = _due(loop, is_busy)
    left = len(FIELD(loop, "ready"))
    while left > 0:
        left -= 1
        _run(loop, _next_ready(loop))
    if len(timers) > 0:
        timers = common_members(timers, FIELD(loop, "timers"))
    if len(timers) > 0 and SETTING("time") == "any":
        _fire_any(loop, timers, must_fire)
        return
    for timer in timers:
        _fire(loop, timer)
