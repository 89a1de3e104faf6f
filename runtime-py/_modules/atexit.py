"""Functions that run when the program has ended, latest first."""

from typing import Any

from _modules.threading._calls import invoke
from _modules.threading._hooks import report_lost, show_failure
from _modules.threading._roster import add_last_task
from _modules.threading._thread import plan_exit
from _primitives.macros import FIELD, IS_RUNNING, NEW, SET_FIELD
from _primitives.vectors import vector_has, vector_push

_HANDLERS = NEW(object, calls=())


def register(function: Any, /, *args: Any, **kwargs: Any) -> Any:
    if not callable(function):
        raise TypeError("the first argument must be callable")
    plan_exit()
    add_last_task(_run_exitfuncs, True)
    SET_FIELD(_HANDLERS, "calls", vector_push(FIELD(_HANDLERS, "calls"), (function, args, kwargs)))
    return function


def unregister(function: Any, /) -> None:
    kept = [call for call in FIELD(_HANDLERS, "calls") if not (call[0] is function or call[0] == function)]
    SET_FIELD(_HANDLERS, "calls", tuple(kept))


def _run_exitfuncs() -> None:
    for call in FIELD(_HANDLERS, "calls")[::-1]:
        try:
            if vector_has(FIELD(_HANDLERS, "calls"), call):
                invoke(call[0], call[1], call[2])
        except BaseException as error:
            if IS_RUNNING():
                show_failure(f"Exception ignored in atexit callback: {call[0]!r}", error)
            report_lost(error)
    SET_FIELD(_HANDLERS, "calls", ())
