"""Calling `__del__`. Code that may need it asks after each statement which objects have become garbage."""

from typing import Any

from _core.slots import call_slot, get_slot
from _core.tracebacks import format_traceback
from _primitives.macros import GET_SLOT, MISSING, NEW, PRINT, SET_VALUE, TERM, VALUE_OF
from _primitives.vectors import vector_has, vector_push

# The objects whose `__del__` has not run. Being here does not make one reachable.
FINALISABLE = NEW(object, value=())


def watch_for_garbage(obj: Any) -> Any:
    if not vector_has(VALUE_OF(FINALISABLE), obj):
        SET_VALUE(FINALISABLE, vector_push(VALUE_OF(FINALISABLE), obj))
    return obj


def _finalise(due: tuple[Any, ...]) -> None:
    rest: tuple[Any, ...] = ()
    for other in VALUE_OF(FINALISABLE):
        if not vector_has(due, other):
            rest = vector_push(rest, other)
    SET_VALUE(FINALISABLE, rest)
    for obj in due:
        try:
            call_slot(obj, "__del__")
        except BaseException as error:
            culprit = GET_SLOT(obj, "__del__") if get_slot(obj, "close") is MISSING else obj
            PRINT(2, f"Exception ignored in: {culprit!r}\n{format_traceback(error)}")


def run_finalisers(with_cycles: bool) -> None:
    while VALUE_OF(FINALISABLE):
        due = TERM("collect", with_cycles)
        if not due:
            break
        _finalise(due)
        due = ()


def finalise_all() -> None:
    """At the end of the program, everything is garbage."""
    run_finalisers(True)
    _finalise(VALUE_OF(FINALISABLE))
